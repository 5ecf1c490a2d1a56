// A rule without a procedure passes on the value of its first element, and nothing converts it.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { isVoid, typeKey, type Grammar, type ValueType } from "../lower/grammar.ts";
import { findReadTokens, passesFirstValue, typedSources } from "../lower/values.ts";
import { lazy } from "../support/collections.ts";
import { statementsOf, type SyntaxFile } from "../syntax/tree.ts";
import { mention } from "./wording.ts";

const PRIMITIVES = ["number", "string", "boolean", "bigint"];

/** Equal for types whose values are stored alike. In TypeScript only the compiler knows, unless both are primitive. */
function storageOf(type: ValueType, { settings }: Grammar): string | undefined {
  if (type.kind !== "written" || isVoid(type)) return undefined;
  if (settings.language === "c") return typeKey(type.text.replace(/\b(const|volatile)\b/g, "").trim());
  return PRIMITIVES.includes(type.text) ? type.text : undefined;
}

function textOf(type: ValueType): string {
  return type.kind === "written" ? type.text : "";
}

export function checkPassedTypes(file: SyntaxFile, grammar: Grammar, reporter: Reporter): void {
  const { tokens, rules, settings } = grammar;
  const storage = tokens.map(({ type }) => storageOf(type, grammar));
  const declared = new Set(
    statementsOf(file, "production").flatMap(({ type, heads }) => (type ? heads.map(({ name }) => name.text) : [])),
  );
  // A token that merely has the default type shows that it is meant to have a value only by being bound.
  const hasResult = declared.has(tokens[grammar.grammarToken].label);
  const read = lazy(() =>
    findReadTokens(hasResult ? grammar : { ...grammar, grammarToken: rules[0].heads[0] }, passesFirstValue),
  );
  for (const { terminal, action, span } of grammar.scanning?.patternRules ?? []) {
    const token = tokens[terminal];
    if (action || token.kind !== "scanned" || (storage[terminal] ?? "string") === "string") continue;
    reporter.warning(
      "type-mismatch",
      span,
      `${mention(token)} has the type ${textOf(token.type)}, but this rule gives its text`,
      {
        hint: "bind the text with @, and convert it in a procedure",
      },
    );
  }
  for (const { heads, elements, action, span } of rules) {
    const head = tokens[heads[0]];
    if (action || elements.length === 0 || storage[head.id] === undefined) continue;
    if (storage[elements[0]] === storage[head.id]) continue;
    const differing = typedSources(grammar, elements[0]).find(
      (id) => (storage[id] ?? storage[head.id]) !== storage[head.id],
    );
    if (differing === undefined) continue;
    const source = tokens[tokens[differing].original];
    if (!read().has(head.id) && !(declared.has(head.label) && source.kind === "nonterminal")) continue;
    const message = `${mention(head)} has the type ${textOf(head.type)}, but gets the ${textOf(source.type)} of ${mention(source)}`;
    const effect = settings.language === "c" ? "its bytes unconverted" : "it unconverted";
    reporter.warning("type-mismatch", span, message, {
      hint: `a rule without a procedure passes ${effect}; add a procedure, or give both the same type`,
    });
  }
}
