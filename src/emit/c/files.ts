// The two files of any C parser: the order of their parts, and how the user's code gets into them.
import { asFileName, lineOf } from "../../diagnostics/source.ts";
import type { Grammar } from "../../lower/grammar.ts";
import type { Code } from "../../syntax/tree.ts";
import { bannerFor } from "../emission.ts";
import type { Engine } from "../engine-choice.ts";
import { baseName, citedPaths, outputPath, type Destination, type OutputFile } from "../output-paths.ts";
import { writeRuntime, type Bindings } from "../runtime.ts";
import { comment } from "../text.ts";
import { Writer } from "../writer.ts";
import { defaultMacro } from "./macros.ts";
import { exitCodesOf, includePath, tokenConstants } from "./names.ts";
import { digest, identifier, stringLiteral } from "./text.ts";

export interface ParserFile {
  readonly writer: Writer;
  /** `text` starts on the line where `code` does. */
  readonly writeUserCode: (code: Code, text?: string) => void;
}

interface Parts {
  /** A test by the preprocessor, before anything is included. */
  readonly requirement?: string;
  /** All that stands inside the header's guard. */
  readonly declarations: string;
  /** What comes before the embedded code, and after it. */
  readonly writePreamble: (writer: Writer) => void;
  readonly writeParser: (file: ParserFile) => void;
}

/** Expands a header of the run time, with the holes that every header has. */
export function printHeader(grammar: Grammar, name: string, file: string, bindings: Bindings): string {
  const writer = new Writer();
  const holes = {
    ...bindings.holes,
    "token constants": tokenConstants(grammar, name)
      .map(({ constant, token }) => `${constant} = ${token.id},`)
      .join("\n"),
    extensions: () => grammar.blockExtensions.forEach(({ text }) => writer.verbatim(text)),
    "exit codes": Object.entries(exitCodesOf(grammar))
      .map(([macro, value]) => defaultMacro(grammar, macro, `(${value})`))
      .join("\n"),
  };
  writeRuntime(writer, file, { ...bindings, holes });
  return writer.toString();
}

export function printFiles(grammar: Grammar, destination: Destination, engine: Engine, parts: Parts): OutputFile[] {
  const banner = bannerFor(destination, engine);
  const path = outputPath(grammar, "parser file name", destination);
  const cited = citedPaths(grammar, destination, path);
  const guard = `${identifier(baseName(destination.sourcePath)).toUpperCase()}_H_${digest(parts.declarations)}`;
  const header = `${banner}\n\n#ifndef ${guard}\n#define ${guard}\n\n${parts.declarations}\n#endif\n`;

  const writer = new Writer();
  const writeUserCode = (code: Code, text = code.text): void => {
    const [line, source] = [lineOf(code.span), cited.sourceOf(code.span.source)];
    const directives = grammar.settings["line numbers"];
    writer.verbatim(directives ? `#line ${line} ${stringLiteral(source)}` : comment(`${source}, line ${line}`));
    // A final backslash would join the next line to this one.
    writer.verbatim(/\\\s*$/.test(text) ? `${text}\n` : text);
    if (directives) writer.verbatim(`#line ${writer.nextLine + 1} ${stringLiteral(cited.parser)}`);
  };
  const prologue = grammar.embedded.find(({ first }) => first);
  if (prologue) writer.verbatim(`${prologue.code.text}\n`);
  writer.verbatim(`${banner}\n`);
  if (parts.requirement) writer.verbatim(parts.requirement);
  const include = asFileName(includePath(grammar, destination), grammar.alphabet.byteEncoding ?? "utf-8");
  writer.verbatim(`#ifndef ${guard}\n#include "${include}"\n#endif`);
  writer.line(`#ifndef ${guard}\n#error Mismatched header file\n#endif`);
  parts.writePreamble(writer);
  for (const { code, first } of grammar.embedded) if (!first) writeUserCode(code);
  writer.line();
  parts.writeParser({ writer, writeUserCode });
  return [
    { path, text: writer.toString() },
    { path: outputPath(grammar, "header file name", destination), text: header },
  ];
}
