// A comma at the end of a rule makes the left side of the next production one more element of that rule.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { lineOf, lineText, type Span } from "../diagnostics/source.ts";
import type { Grammar } from "../lower/grammar.ts";
import { statementsOf, type Element, type Name, type SyntaxFile, type WrittenRule } from "../syntax/tree.ts";

const TAB_WIDTH = 8;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

function indentOf(span: Span): number {
  const [blanks] = /^[ \t]*/.exec(lineText(span.source, lineOf(span)))!;
  return blanks.replaceAll("\t", " ".repeat(TAB_WIDTH)).length;
}

function isBareName(element: Element): element is Element & { readonly expression: Name } {
  return element.expression.kind === "name" && !element.value && !element.text;
}

/** The names that have the rule's last line to themselves, and the comma before that line. */
function lastLineOf({ elements, procedure }: WrittenRule): { names: Name[]; comma: Span } | undefined {
  const names: Name[] = [];
  for (let index = elements.length - 1; index > 0 && !procedure; index--) {
    const element = elements[index];
    if (!isBareName(element)) break;
    names.push(element.expression);
    const { source, end } = elements[index - 1].expression.span;
    const between = source.text.slice(end, element.expression.span.start);
    if (!between.includes("\n")) continue;
    const start = end + between.replace(COMMENTS, (comment) => " ".repeat(comment.length)).indexOf(",");
    return { names: names.reverse(), comma: { source, start, end: start + 1 } };
  }
  return undefined;
}

/** Returns the names that were swallowed. */
export function checkDanglingCommas(file: SyntaxFile, grammar: Grammar, reporter: Reporter): Set<string> {
  const swallowed = new Set<string>();
  const missing = grammar.tokenInput ? [] : grammar.tokens.filter(({ kind }) => kind === "undefined");
  const undefinedNames = new Set(missing.flatMap(({ aliases }) => aliases));
  for (const { heads, rules } of statementsOf(file, "production")) {
    rules.forEach((rule, index) => {
      const next = rules.at(index + 1);
      const last = next && lastLineOf(rule);
      if (!next || !last || lineOf(next.span) === lineOf(last.names[0].span)) return;
      const [name] = last.names;
      // It is laid out as a left side is: no further in than the one before, and further out than the rules.
      const likeHead = indentOf(name.span) <= indentOf(heads[0].name.span);
      const outdented = indentOf(name.span) < indentOf(next.span);
      if (undefinedNames.has(name.text) ? !likeHead && !outdented : !likeHead || !outdented) return;
      for (const { text } of last.names) swallowed.add(text);
      const message = `this comma makes "${name.text}" part of the rule, and gives the rules after it to "${heads[0].name.text}"`;
      const hint = `remove the comma if line ${lineOf(name.span)} starts a production, or else indent that line`;
      reporter.warning("dangling-comma", last.comma, message, { hint });
    });
  }
  return swallowed;
}
