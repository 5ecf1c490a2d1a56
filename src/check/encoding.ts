// A TypeScript parser matches characters and not bytes, so it matters which characters a file's bytes were meant to be.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { textOf } from "../diagnostics/source.ts";
import { actionsOf, type Grammar } from "../lower/grammar.ts";
import { descendantsOf, operandsOf, type SyntaxFile } from "../syntax/tree.ts";

export function checkEncoding({ source, statements }: SyntaxFile, grammar: Grammar, reporter: Reporter): void {
  if (grammar.alphabet.byteEncoding || source.encoding === "utf-8") return;
  // The notation's own comments do not reach the parser.
  const spans = [
    ...descendantsOf(statements.flatMap(operandsOf)).filter(({ kind }) => kind === "keyword" || kind === "range"),
    ...actionsOf(grammar).map(({ procedure }) => procedure.code),
    ...grammar.embedded.map(({ code }) => code),
  ].map(({ span }) => span);
  const first = spans.sort((a, b) => a.start - b.start).find((span) => /[^\0-\x7f]/.test(textOf(span)));
  if (!first) return;
  const start = first.start + textOf(first).search(/[^\0-\x7f]/);
  const message = `this file is not UTF-8, so this character was read as the "${source.text[start]}" of Windows-1252`;
  reporter.warning("legacy-encoding", { source, start, end: start + 1 }, message, { hint: "save the file as UTF-8" });
}
