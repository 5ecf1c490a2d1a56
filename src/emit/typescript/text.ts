// The ways in which text and numbers get into TypeScript.
import { boundsOf, wrapList } from "../writer.ts";

export const RESERVED_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield PCB`.split(/\s+/),
);

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[^\x20-\x7e]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function arrayType(values: ArrayLike<number>): string {
  const { least, most } = boundsOf(values);
  if (least >= 0 && most < 65536) return most < 256 ? "Uint8Array" : "Uint16Array";
  return "Int32Array";
}

export function declareArray(name: string, values: ArrayLike<number>): string {
  return `const ${name} = new globalThis.${arrayType(values)}([\n  ${wrapList(values)}\n]);`;
}

export function declareStrings(name: string, texts: readonly string[]): string {
  return `const ${name}: readonly string[] = [\n  ${wrapList(texts.map(stringLiteral))}\n];`;
}
