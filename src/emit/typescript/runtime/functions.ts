// The functions that the module offers its users. These names and shapes are a promise.
import { ag_Parser } from "./parser.ts";
import type { ag_Options, ag_PushParser, ag_Result, ag_Token } from "./types.ts";

type ag_Tokens = globalThis.Iterable<number | ag_Token>;

function ag_valueOf(result: ag_Result): ag_Value {
  if (result.ok) return result.value;
  throw result.errors[0];
}

/** Like parse, but syntax errors are returned and not thrown. */
export function tryParse(text: string, options /* $OPTIONAL */ : ag_Options): ag_Result {
  if (typeof text !== "string") throw new globalThis.TypeError("the text to parse must be a string");
  const parser = new ag_Parser(options);
  parser.input.source = text;
  parser.input.whole = true;
  return parser.finish();
}

/** The value of a whole text. Throws the first ParseError. */
export function parse(text: string, options /* $OPTIONAL */ : ag_Options): ag_Value {
  return ag_valueOf(tryParse(text, options));
}

/** A parser for a text that comes in chunks, which may be split anywhere. */
export function createParser(options /* $OPTIONAL */ : ag_Options): ag_PushParser {
  const parser = new ag_Parser(options);
  return {
    push(chunk) {
      if (typeof chunk !== "string") throw new globalThis.TypeError("a chunk must be a string");
      if (parser.input.finished) throw new globalThis.Error("this parser has been ended");
      if (parser.status !== "failed") parser.input.append(chunk);
      return parser.feed();
    },
    end: () => ag_valueOf(parser.finish()),
    tryEnd: () => parser.finish(),
  };
}

/** Like parseTokens, but syntax errors are returned and not thrown. */
export function tryParseTokens(tokens: ag_Tokens, options /* $OPTIONAL */ : ag_Options): ag_Result {
  const parser = new ag_Parser(options);
  parser.input.tokens = [];
  for (const token of tokens) {
    parser.input.appendToken(typeof token === "number" ? { code: token } : token);
    if (!parser.feed()) break;
  }
  return parser.finish();
}

/** The value of a scanner's tokens. Their end is the eof token. Throws the first ParseError. */
export function parseTokens(tokens: ag_Tokens, options /* $OPTIONAL */ : ag_Options): ag_Value {
  return ag_valueOf(tryParseTokens(tokens, options));
}

/** The code of each named terminal, for parseTokens. */
export const tokenCodes = {
  // @token codes
} as const;
