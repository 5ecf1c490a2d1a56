// "shared texts": a short text that was taken before is the same string again. Names and keys repeat, and a string
// that is used again needs no allocation, no collection and, as a property's name, no new hash.
import { code } from "../writer.ts";

/** V8 makes a longer slice point into the whole text, which the table would then keep alive. */
export const LONGEST_SHARED = 12;
const HASH_BITS = 10;
/** The pairs of codes between the first pair and the last. */
const INNER_PAIRS = ["second", "third", "fourth", "fifth"];
const PAIRS = ["first", ...INNER_PAIRS, "last"];
/** One for each pair. Any odd numbers with well-mixed bits would do. */
const FACTORS = [0x2c1b3c6d, 0x297a2d39, 0x1b873593, 0x27d4eb2f, 0x165667b1, 0x3d4d51cb];
const KEY = [...PAIRS, "length"];
const KEY_WIDTH = 8;

export const SHARED_TEXT_DATA = {
  ag_pairs: () => "const ag_pairs = new globalThis.DataView(ag_window.buffer);",
  ag_texts: () => code`
    /* By hash: the latest short text. */
    const ag_texts = globalThis.Array.from({ length: ${1 << HASH_BITS} }, () => "");`,
  ag_text_keys: () => code`
    /* By hash: its codes in pairs, and its length. */
    const ag_text_keys = new globalThis.Int32Array(${KEY_WIDTH << HASH_BITS});`,
};

export function printShare(): string {
  const pairAt = (byte: string): string => `ag_pairs.getInt32(${byte}, true)`;
  const inner = INNER_PAIRS.map((name, index) => {
    const offset = 2 * index + 2;
    return `const ${name} = ${pairAt(`byte + ${2 * offset}`)} & ((${offset + 1} - length) >> 31);`;
  });
  const terms = PAIRS.map((name, index) => `globalThis.Math.imul(${name}, 0x${FACTORS[index].toString(16)})`);
  return code`
    /** The text of a few codes, which stand at this index of the window too. It masks, as branches would be mispredicted. */
    function ag_share(source: string, start: number, length: number, index: number): string {
      const byte = index << 1;
      const first = ${pairAt("byte")};
      ${inner}
      const last = ${pairAt("byte + 2 * length - 4")};
      const hash = (
        ${terms.join(" +\n")}
      ) >>> ${32 - HASH_BITS};
      const key = hash * ${KEY_WIDTH};
      if ((${KEY.map((name, index) => `(ag_text_keys[key + ${index}]! ^ ${name})`).join(" | ")}) === 0) return ag_texts[hash]!;
      const text = (ag_texts[hash] = source.slice(start, start + length));
      ${KEY.map((name, index) => `ag_text_keys[key + ${index}] = ${name};`)}
      return text;
    }`;
}
