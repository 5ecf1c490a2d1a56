import { findFloor, lazy } from "../support/collections.ts";

/** How a file's characters map to bytes. Any file that is not Unicode is read as Windows-1252, which loses no byte. */
export type Encoding = "utf-8" | "windows-1252";

export interface Source {
  readonly file: string;
  /** Lines end in LF, the last one too. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly lineStarts: () => readonly number[];
  /** The path in the statement that includes this file. */
  readonly includedAt?: Span;
  /** The files that this one includes, once it has been read. */
  readonly includes?: readonly Source[];
}

export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Codes 0x80 to 0x9f of Windows-1252; the five that it leaves undefined stand for themselves. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decodeWindows1252(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes).map((byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
  return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
}

/** By its byte-order mark, or else by the zero bytes of its first two characters. */
function detectUtf16(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf-16be";
  return undefined;
}

function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const utf16 = detectUtf16(bytes);
  // DOS tools add Ctrl-Z as a single byte, whatever the encoding.
  const length = bytes.length - Number(bytes.length % 2 === 1 && bytes.at(-1) === 0x1a);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes.subarray(0, length)), encoding: "utf-8" };
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8" };
  } catch {
    return { text: decodeWindows1252(bytes).replace(/^ï»¿/, ""), encoding: "windows-1252" };
  }
}

/** Gives back the bytes that were decoded. What Windows-1252 cannot hold is written as UTF-8. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  const encoder = new TextEncoder();
  if (encoding === "utf-8") return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let size = 0;
  for (const character of text) {
    const code = character.charCodeAt(0);
    const index = code < 0x100 ? -1 : WINDOWS_1252.indexOf(character);
    if (code < 0x100 || index >= 0) bytes[size++] = index >= 0 ? 0x80 + index : code;
    else size += encoder.encodeInto(character, bytes.subarray(size)).written;
  }
  return bytes.slice(0, size);
}

/** The text that `encode` turns into the UTF-8 bytes of a file name, whatever the encoding. */
export function asFileName(name: string, encoding: Encoding): string {
  return encoding === "utf-8" ? name : decodeWindows1252(new TextEncoder().encode(name));
}

export function createSource(file: string, content: string | Uint8Array): Source {
  // Half a surrogate pair is no character, and no file could hold it.
  const decoded =
    typeof content === "string"
      ? { text: content.replace(/\p{Cs}/gu, "\ufffd"), encoding: "utf-8" as const }
      : decode(content);
  // CR CR LF is what a second conversion to DOS line ends leaves.
  let text = decoded.text.replace(/^\ufeff+/, "").replace(/\r\r?\n|\r/g, "\n");
  let end = text.length;
  while (end > 0 && "\x1a\n".includes(text[end - 1])) end--;
  text = `${text.slice(0, end)}\n`;
  const lineStarts = lazy(() => {
    const starts = [0];
    for (let at = text.indexOf("\n"); at < text.length - 1; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    return starts;
  });
  return { file, text, encoding: decoded.encoding, lineStarts };
}

/** Both from 1. A column counts UTF-16 units, and a tab as one. */
export function locate(source: Source, offset: number): { line: number; column: number } {
  const starts = source.lineStarts();
  const bounded = Math.min(offset, source.text.length - 1);
  const index = findFloor(starts, bounded);
  return { line: index + 1, column: bounded - starts[index] + 1 };
}

export function lineOf(span: Span): number {
  return locate(span.source, span.start).line;
}

export function lineText(source: Source, line: number): string {
  const starts = source.lineStarts();
  return source.text.slice(starts[line - 1], (starts[line] ?? source.text.length) - 1);
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function startOf(source: Source): Span {
  return { source, start: 0, end: 0 };
}
