import { createSource, encode } from "../../src/diagnostics/source.ts";

const BYTE_ORDER_MARK = "\ufeff";

function encodeUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

/** Turns edited text into bytes with the line ends of the original file, and its encoding if that can hold the text. */
export function savingLike(original: Uint8Array): (text: string) => Uint8Array {
  const read = (content: string | Uint8Array) => createSource("", content);
  const source = read(original);
  const startsWith = (...bytes: number[]): boolean => bytes.every((byte, index) => original[index] === byte);
  const lineEnd = original.includes(13) ? "\r\n" : "\n";
  return (edited) => {
    if (edited === source.text) return original;
    const text = edited.replaceAll("\n", lineEnd);
    if (startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff)) return encodeUtf16(BYTE_ORDER_MARK + text, startsWith(0xff));
    if (source.encoding === "utf-8")
      return encode((startsWith(0xef, 0xbb, 0xbf) ? BYTE_ORDER_MARK : "") + text, "utf-8");
    const bytes = encode(text, source.encoding);
    return read(bytes).text === read(text).text ? bytes : encode(text, "utf-8");
  };
}
