// The functions that the module of a scan grammar offers its users. These names and shapes are a promise.
import { ag_excerpt } from "../../../../interpret/runtime/excerpts.ts";
import { ag_partsOf } from "../../../../interpret/runtime/parts.ts";
import type { ag_Options, ParseError } from "../types.ts";
import { ag_Parser } from "./parser.ts";
import type { ag_Result, ag_Start, ag_StartOption, ag_ValueOf } from "./results.ts";

/** By start token: its marker, and whether it has a value. */
const ag_starts = new globalThis.Map<unknown, readonly [number, boolean]>([
  // @starts
]);

/** Like parse, but syntax errors are returned and not thrown. */
export function tryParse<Start extends ag_Start = undefined>(
  text: string,
  options /* $OPTIONAL */ : ag_Options & ag_StartOption<Start>,
): ag_Result<ag_ValueOf<Start>> {
  if (typeof text !== "string") throw new globalThis.TypeError("the text to parse must be a string");
  const start = ag_starts.get(options?.start);
  if (!start) throw new globalThis.RangeError("the option start must name a token that the grammar lists in start");
  const parser = new ag_Parser(text, options);
  const value = (parser.run(start[0]) && start[1] ? parser.values[0] : undefined) as ag_ValueOf<Start>;
  const { errors } = parser;
  // A PCB that has been kept can still add errors, which must not change this result.
  parser.errors = [...errors];
  return errors.length === 0 ? { ok: true, value, errors } : { ok: false, value, errors };
}

/** The value of a whole text. Throws the first ParseError. */
export function parse<Start extends ag_Start = undefined>(
  text: string,
  options /* $OPTIONAL */ : ag_Options & ag_StartOption<Start>,
): ag_ValueOf<Start> {
  const result = tryParse(text, options);
  if (result.ok) return result.value;
  throw result.errors[0];
}

/** An error with its place, its line of the text and a caret, in three lines. */
export function formatError(error: ParseError, text: string, fileName?: string): string {
  const place = (fileName ? fileName + ":" : "") + error.line + ":" + error.column;
  return place + ": " + error.message + "\n" + ag_excerpt(text, error.offset, error.end);
}

// #if WITH_TREE
/** The nodes in a node's fields and its children, in the order of the text. */
export function partsOf(node: SyntaxNode): SyntaxNode[] {
  return ag_partsOf(node) as SyntaxNode[];
}
// #endif
