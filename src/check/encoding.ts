// A classic C parser keeps the bytes of its syntax files, so those must agree. Any other matches characters, so it matters
// which characters a file's bytes were meant to be.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { sourcesOf } from "../diagnostics/places.ts";
import { textOf } from "../diagnostics/source.ts";
import type { Grammar } from "../lower/grammar.ts";
import { firstBeyondAscii } from "../syntax/encoding.ts";
import type { SyntaxFile } from "../syntax/tree.ts";

export function checkEncoding(file: SyntaxFile, { alphabet }: Grammar, reporter: Reporter): void {
  if (sourcesOf(file.source).every(({ encoding }) => encoding === "utf-8")) return;
  const firsts = firstBeyondAscii(file);
  const unicode = firsts.find(({ source }) => source.encoding === "utf-8");
  const hint = "save the file as UTF-8";
  for (const span of firsts.filter(({ source }) => source.encoding !== "utf-8")) {
    if (!alphabet.byteEncoding) {
      const message = `this file is not UTF-8, so this character was read as the "${textOf(span)}" of Windows-1252`;
      reporter.warning("legacy-encoding", span, message, { hint });
    } else if (unicode) {
      const message = `this file is not UTF-8 and ${unicode.source.file} is, but their parser can have only one encoding`;
      reporter.error("include", span, message, { hint });
    }
  }
}
