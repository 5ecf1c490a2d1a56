// Changes to the text of a grammar's files.
import { rangeOf, type Fix } from "../../diagnostics/diagnostics.ts";
import { sourcesOf } from "../../diagnostics/places.ts";
import { createSource, type Source, type Span } from "../../diagnostics/source.ts";
import { findBindings } from "../../resolve/names.ts";
import { unusedName } from "../../support/spelling.ts";
import { rulesIn, type Element, type SyntaxFile, type WrittenRule } from "../../syntax/tree.ts";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export function replace(span: Span, text: string): Edit {
  return { span, text };
}

/** The place just after an element and its parameters. The span of an expression leaves out its parentheses. */
export function endOf({ expression, value, text }: Element): Span {
  const { source, end } = (text ?? value ?? expression).span;
  const after = end + /^(?:\s*\))*/.exec(source.text.slice(end))![0].length;
  return { source, start: after, end: after };
}

/** Adds statements at the end of the main file. */
export function append({ source }: SyntaxFile, ...lines: string[]): Edit {
  const end = source.text.length - 1;
  return { span: { source, start: end, end }, text: `\n\n${lines.join("\n")}` };
}

/** This name for a new token, or else with a number after it, if the grammar has it already. */
export function freeName(file: SyntaxFile, name: string): string {
  return unusedName(name, " ", new Set(findBindings(file, "c").map(({ text }) => text)));
}

/** All files of the grammar as they are after the edits, the main one first. Nothing comes back if two edits overlap. */
export function applyEdits(main: Source, edits: readonly Edit[]): Source[] | undefined {
  const edited: Source[] = [];
  for (const source of sourcesOf(main)) {
    const own = edits.filter(({ span }) => span.source === source).sort((a, b) => a.span.start - b.span.start);
    let [result, at] = ["", 0];
    for (const { span, text } of own) {
      if (span.start < at) return undefined;
      result += source.text.slice(at, span.start) + text;
      at = span.end;
    }
    edited.push({ ...createSource(source.file, result + source.text.slice(at)), encoding: source.encoding });
  }
  return edited;
}

export function fixOf(title: string, edits: readonly Edit[]): Fix {
  return { title, edits: edits.map(({ span, text }) => ({ ...rangeOf(span), text })) };
}

/** The rule in the file that a rule of the grammar was made from. */
export function findWrittenRule(file: SyntaxFile, { span }: { readonly span: Span }): WrittenRule | undefined {
  return rulesIn(file).find((rule) => rule.span === span);
}
