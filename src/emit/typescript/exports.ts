// What the module offers its users. These names and shapes are a promise.
import { stackSize } from "../../interpret/stack-size.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { countCodes } from "../../support/code-set.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";

const EXPORTED_TYPES = {
  ParserControl: "ag_Control",
  ParseOptions: "ag_Options",
  PushParser: "ag_PushParser",
  ParseResult: "ag_Result",
  InputToken: "ag_Token",
};

/** Embedded code can use the name too, unless it has a type of its own by that name. */
function printTypeExport({ embedded }: Grammar, name: string, own: string): string {
  const declaration = new RegExp(`\\b(?:type|interface|class|enum)\\s+${name}\\b|\\bimport\\b[^;"']*\\b${name}\\b`);
  if (embedded.some(({ code: { text } }) => declaration.test(text))) return `export type { ${own} as ${name} };`;
  return own === "ag_Control"
    ? `export type ${name}<Choice extends string = string> = ${own}<Choice>;`
    : `export type ${name} = ${own};`;
}

export function printTypes({ grammar }: Plan): string {
  const needsContext = grammar.settings["context type"] !== "";
  return code`
    interface ag_Options {
      /** Any value, for procedures to read as PCB.context. */
      readonly context${!needsContext && "?"}: ag_Context;
      /** How deep the parser's stack may grow. The default is ${stackSize(grammar)}. */
      readonly maxDepth?: number;
    }

    /** After recovery from errors there may be a value as well. */
    type ag_Result =
      | { readonly ok: true; readonly value: ag_Value; readonly errors: readonly ParseError[] }
      | { readonly ok: false; readonly value: ag_Value | undefined; readonly errors: readonly ParseError[] };

    interface ag_Token {
      readonly code: number;
      /** The terminal's value; without this, that is its code. */
      readonly value?: unknown;
      readonly text?: string;
      readonly line?: number;
      readonly column?: number;
    }

    interface ag_PushParser {
      /** Parses as far as the text so far allows. False once the parse has failed, so that more text is of no use. */
      push(chunk: string): boolean;
      /** The value of all that was pushed. Throws the first ParseError. */
      end(): ag_Value;
      tryEnd(): ag_Result;
    }

    /** What a procedure sees as PCB. */
    interface ag_Control<Choice extends string = string> {
      readonly context: ag_Context;
      /** The whole text; not for chunks or tokens. */
      readonly text: string;
      /** Of the first character not yet consumed. With a whole text it can be moved, which drops the lookahead. */
      offset: number;
      readonly line: number;
      readonly column: number;
      /** The offsets of the rule's text, without disregarded text after it. */
      readonly start: number;
      readonly end: number;
      /** The left side to reduce to, where a production has several. */
      reductionToken: Choice;
      locate(offset: number): { line: number; column: number };
      /** Ends the parse with a ParseError, even if the procedure catches that. */
      fail(message: string, offset?: number): never;
    }

    ${Object.entries(EXPORTED_TYPES).map(([name, own]) => printTypeExport(grammar, name, own))}

    export class ParseError extends globalThis.Error {
      override readonly name = "ParseError";
      /** Both from 1. */
      readonly line: number;
      readonly column: number;
      /** From 0, in UTF-16 units or in tokens. */
      readonly offset: number;
      /** What could have come next, in the grammar's own names. */
      readonly expected: readonly string[];
      /** All the errors of the parse, this one included. */
      declare readonly errors: readonly ParseError[];

      constructor(message: string, line: number, column: number, offset: number, expected: readonly string[], errors: readonly ParseError[]) {
        super(message);
        this.line = line;
        this.column = column;
        this.offset = offset;
        this.expected = expected;
        // Not enumerable, as it refers back to this error and JSON.stringify would fail.
        globalThis.Object.defineProperty(this, "errors", { value: errors });
      }
    }
  `;
}

export function printFunctions({ grammar }: Plan): string {
  const options = `options${grammar.settings["context type"] === "" ? "?" : ""}: ag_Options`;
  const coded = grammar.tokens.slice(0, grammar.terminalCount).filter(({ codes }) => countCodes(codes) === 1);
  const codes = coded.flatMap(({ aliases, codes: [only] }) =>
    aliases.map((alias) => `[${stringLiteral(alias)}]: ${only},`),
  );
  return code`
    function ag_valueOf(result: ag_Result): ag_Value {
      if (result.ok) return result.value;
      throw result.errors[0];
    }

    /** Like parse, but syntax errors are returned and not thrown. */
    export function tryParse(text: string, ${options}): ag_Result {
      if (typeof text !== "string") throw new globalThis.TypeError("the text to parse must be a string");
      const parser = new ag_Parser(options);
      parser.source = text;
      parser.whole = true;
      return parser.finish();
    }

    /** The value of a whole text. Throws the first ParseError. */
    export function parse(text: string, ${options}): ag_Value {
      return ag_valueOf(tryParse(text, options));
    }

    /** A parser for a text that comes in chunks, which may be split anywhere. */
    export function createParser(${options}): ag_PushParser {
      const parser = new ag_Parser(options);
      return {
        push(chunk) {
          if (typeof chunk !== "string") throw new globalThis.TypeError("a chunk must be a string");
          if (parser.finished) throw new globalThis.Error("this parser has been ended");
          if (parser.status !== ag_FAILED) parser.append(chunk);
          return parser.feed();
        },
        end: () => ag_valueOf(parser.finish()),
        tryEnd: () => parser.finish(),
      };
    }

    /** Like parseTokens, but syntax errors are returned and not thrown. */
    export function tryParseTokens(tokens: globalThis.Iterable<number | ag_Token>, ${options}): ag_Result {
      const parser = new ag_Parser(options);
      parser.tokens = [];
      for (const token of tokens) {
        parser.appendToken(typeof token === "number" ? { code: token } : token);
        if (!parser.feed()) break;
      }
      return parser.finish();
    }

    /** The value of a scanner's tokens. Their end is the eof token. Throws the first ParseError. */
    export function parseTokens(tokens: globalThis.Iterable<number | ag_Token>, ${options}): ag_Value {
      return ag_valueOf(tryParseTokens(tokens, options));
    }

    /** The code of each named terminal, for parseTokens. */
    export const tokenCodes = {
      ${codes}
    } as const;
  `;
}
