// The ways in which text and numbers get into C.
import { boundsOf, wrapList } from "../text.ts";
import { code } from "../writer.ts";

/** The longest string that C89 compilers must accept. */
export const LONGEST_STRING = 509;

export function stringLiteral(text: string): string {
  const spelled = [...new TextEncoder().encode(text).slice(0, LONGEST_STRING)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (byte < 32 || byte > 126) return `\\${byte.toString(8).padStart(3, "0")}`;
    return character === '"' || character === "\\" ? `\\${character}` : character;
  });
  // Two question marks may begin a trigraph.
  return `"${spelled.join("").replace(/\?(?=\?)/g, "\\077")}"`;
}

export function codeLiteral(code: number): string {
  if (code === 10) return "'\\n'";
  return code >= 32 && code < 127 && !`'\\`.includes(String.fromCharCode(code))
    ? `'${String.fromCharCode(code)}'`
    : String(code);
}

export function identifier(text: string): string {
  return text.replace(/\W/gu, "_").replace(/^(?=\d|$)/, "_");
}

function integerType(values: ArrayLike<number>): string {
  const { least, most } = boundsOf(values);
  if (least >= 0 && most < 65536) return most < 256 ? "unsigned char" : "unsigned short";
  return least >= -32767 && most <= 32767 ? "short" : "int";
}

export function declareArray(name: string, values: ArrayLike<number>): string {
  return `AG_UNUSED static const ${integerType(values)} ${name}[] = {${wrapList(values)}};`;
}

/** `type name`, with the blank where C programmers put it. */
export function declaration(type: string, name: string): string {
  return /[*&]$/.test(type) ? type + name : `${type} ${name}`;
}

/** Known now, or else a constant expression that the C compiler works out. */
export type Condition = boolean | string;

export function branch(condition: Condition, then: () => string, otherwise: () => string): string {
  if (typeof condition === "boolean") return condition ? then() : otherwise();
  return code`
    if (${condition}) {
      ${then()}
    } else {
      ${otherwise()}
    }`;
}

/** FNV-1a, which tells a header from another run's. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return String(hash >>> 0);
}
