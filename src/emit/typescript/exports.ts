// The exports that depend on the grammar.
import type { Grammar } from "../../lower/grammar.ts";
import { countCodes } from "../../support/code-set.ts";
import { stringLiteral } from "./text.ts";

export const CLASSIC_TYPES = {
  ParserControl: "ag_Control",
  ParseOptions: "ag_Options",
  PushParser: "ag_PushParser",
  ParseResult: "ag_Result",
  InputToken: "ag_Token",
};

export const SCAN_TYPES = { ParserControl: "ag_Control", ParseOptions: "ag_Options", ParseResult: "ag_Result" };

/** Embedded code can use these names too, unless it has a type of its own by such a name. */
export function printTypeExports({ embedded, scanning }: Grammar, types: Readonly<Record<string, string>>): string {
  const printExport = ([name, own]: [string, string]): string => {
    const declaration = new RegExp(`\\b(?:type|interface|class|enum)\\s+${name}\\b|\\bimport\\b[^;"']*\\b${name}\\b`);
    if (embedded.some(({ code: { text } }) => declaration.test(text))) return `export type { ${own} as ${name} };`;
    if (scanning && own === "ag_Result") return `export type ${name}<Value = ag_Value> = ${own}<Value>;`;
    return own === "ag_Control"
      ? `export type ${name}<Choice extends string = string> = ${own}<Choice>;`
      : `export type ${name} = ${own};`;
  };
  return Object.entries(types).map(printExport).join("\n");
}

/** `$OPTIONAL`: the options of a parse can be left out, unless they must bring a context. */
export function optionalMark({ settings }: Grammar): string {
  return settings["context type"] === "" ? "?" : "";
}

export function printTokenCodes({ tokens, terminalCount }: Grammar): string {
  const coded = tokens.slice(0, terminalCount).filter(({ codes }) => countCodes(codes) === 1);
  return coded
    .flatMap(({ aliases, codes }) => aliases.map((alias) => `[${stringLiteral(alias)}]: ${codes[0]},`))
    .join("\n");
}
