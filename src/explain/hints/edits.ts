// Changes to the text of a syntax file.
import type { Span } from "../../diagnostics/source.ts";
import { descendantsOf, operandsOf, type SyntaxFile, type WrittenRule } from "../../syntax/tree.ts";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replace({ start, end }: Pick<Span, "start" | "end">, text: string): Edit {
  return { start, end, text };
}

/** Adds statements at the end of the file. */
export function append({ source }: SyntaxFile, ...lines: string[]): Edit {
  return { start: source.text.length, end: source.text.length, text: `\n${lines.join("\n")}\n` };
}

/** Nothing comes back if two edits overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string | undefined {
  let [result, at] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < at) return undefined;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The rules of all productions, and of all virtual productions. */
export function rulesIn({ statements }: SyntaxFile): WrittenRule[] {
  const holders = [...statements, ...descendantsOf(statements.flatMap(operandsOf))];
  return holders.flatMap((holder) => (holder.kind === "production" || holder.kind === "choice" ? holder.rules : []));
}

/** The rule in the file that a rule of the grammar was made from. */
export function findWrittenRule(file: SyntaxFile, { span }: { readonly span: Span }): WrittenRule | undefined {
  return rulesIn(file).find((rule) => rule.span === span);
}
