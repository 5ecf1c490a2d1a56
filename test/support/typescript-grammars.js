// The grammars of emit/typescript/parsers.test.js.
const syn = String.raw;

export const GRAMMARS = {
  sums: syn`
    [
      disregard blank
      lexeme {number}
    ]
    eof = -1
    blank = ' ' + '\t' + '\n'
    digit = '0-9'
    (number) input $ -> sum, eof
    (number) sum
      -> term
      -> sum:a, '+', term:b = a + b;
    (number) term
      -> number
      -> "nil" = 0;
      -> '(', sum:inner, ')' = inner;
    (number) number -> digit...@text = Number(text);`,

  unended: syn`(number) word $ -> 'a', 'b' = 2;`,
  startOnly: syn`(number) word $ -> 'a', 'b' = PCB.start;`,

  ...Object.fromEntries(
    Object.entries({ minus: "-1", zero: "0", dos: "^Z" }).map(([name, code]) => [
      `${name}End`,
      syn`
        eof = ${code}
        (string) input $ -> 'a-z'?...@text, eof = text;`,
    ]),
  ),

  values: syn`
    eof = -1
    (unknown) input $ -> part, eof
    (unknown) part
      -> 'o', item?:maybe = maybe satisfies string | undefined;
      -> 'l', item:first, [',', item:next = next;]...:rest = [first, ...rest] satisfies string[];
      -> 'r', item...:items = items satisfies string[];
      -> 'u', {item | count | '!' = true;}:either = either satisfies string | number | boolean;
      -> 'a', [item | count]/...:mixed = mixed satisfies (string | number)[];
      -> 'n', [';', item?...:items = items;]...:groups = groups satisfies string[][];
      -> 'z', no number:zero, no string:nothing = [zero, nothing];
      -> 'c', 'A-Z':code, "key":keyword = [code, keyword];
      -> 'f', item...
      -> 'i', item:first, !first + first;:twice, item = twice satisfies string;
    (string) item -> 'A-Z'@letter = letter;
    (number) count -> '0-9':code = code - 48;
    (number) no number ->
    (string | undefined) no string ->`,

  defaultType: syn`
    [ default token type = number ]
    input $ -> digit...:first, ';', digit?:maybe, -1 = 10 * first + maybe;
    digit -> '0-9':code = code - 48;`,

  words: syn`
    [
      context type = { seen: unknown[]; visit?: (word: string) => void }
      disregard blank
      lexeme {word}
      distinguish lexemes
      distinguish keywords {'a-z'}
    ]
    eof = -1
    blank = ' ' + '\t' + '\r' + '\n'
    (unknown[]) input $ -> item?..., eof = PCB.context.seen;
    item
      -> word@text ={
        PCB.context.visit?.(text);
        PCB.context.seen.push([text, PCB.start, PCB.end, PCB.locate(PCB.start).line, PCB.locate(PCB.start).column]);
      }
      -> "in" = PCB.context.seen.push("IN");
      -> "into" = PCB.context.seen.push("INTO");
      -> "😀" = PCB.context.seen.push("SMILE");
      -> '<', word?...@text, '>' = PCB.context.seen.push(text);
      -> '?' = PCB.context.seen.push([PCB.offset, PCB.line, PCB.column]);
      -> '!' = PCB.fail("No shouting", PCB.start);
    word -> 'a-z'...`,

  counted: syn`
    (string[]) input $ -> field?...:fields, -1 = fields;
    (string) field
      -> '0-9':code, ':' ={
        const start = PCB.offset;
        PCB.offset += code - 48;
        return PCB.text.slice(start, PCB.offset);
      }`,

  tokens: syn`
    (string) name
    (string[]) call $ -> name:callee, open, argument?...:list, close, eof = [callee, ...list];
    (string) argument -> number:value@text = text + "=" + value;`,

  unicode: syn`
    eof = -1
    (string[]) input $ -> item?...:items, eof = items;
    (string) item
      -> '"', ~(eof + '"')?...@text, '"' = text;
      -> 'α-ω'@letter = "greek " + letter;
      -> 'é' = "acute";
      -> "größe" = "size";
      -> "👍" = "yes";`,

  errorToken: syn`
    eof = -1
    (string[]) input $ -> statement?...:list, eof = list;
    (string) statement
      -> 'a-z'...@text, ';' = text;
      -> error, ';' = "?";`,

  resynch: syn`
    [
      auto resynch
      context type = string[]
    ]
    eof = -1
    (number) input $ -> statement?..., eof = 1;
    statement -> 'a-z'@name, '=', '0-9', ';' = PCB.context.push(name);`,

  ownNames: syn`
    {
    export type ReturnType = "void" | "int";
    export interface Iterable { items: ReturnType[] }
    export class Uint8Array {}
    const widthOf = (control: ParserControl): number => control.end - control.start;
    export const twice = (text: string, options?: ParseOptions): ParseResult => tryParse(text + text, options);
    }
    (number) input $ -> {narrow = 1; | wide, '!' = 2;}:kind, -1 = kind;
    narrow, wide -> 'a-z'... ={ if (widthOf(PCB) > 2) PCB.reductionToken = "wide"; }`,

  braces: [
    "{",
    "// It's a } in a comment.",
    "const shape = (depth: number) => `}${`{${depth}}`}'`; /* \" } */",
    "}",
    "(Array<{ text: string; test(text: string): boolean }> | [() => void]) input $",
    "  -> 'a', -1 ={ const half = 4 / 2 / 1; return [{ text: shape(half), test: (text) => /[}'\"/]{2}/.test(text) }]; }",
    "  -> 'b', -1 = [{ text: `;${'}'}`, test: (text) => /;/.test(text) }];",
  ].join("\n"),
};

/** The whole notation at once, with procedures that read alike in both languages. */
export const everything = (choose) => syn`
  [
    ~case sensitive
    disregard blank
    lexeme {name}
    distinguish lexemes
    distinguish keywords {'a-z'}
    nonassoc {'<'}
    left {'+'}
    right {"**"}
  ]
  eof = -1
  blank = ' ' + '\n'
  program $ -> statement?..., eof = note(1, PCB.column);
  statement
    -> "say", !note(2, PCB.column);, expression, ';' = note(3, PCB.column);
    -> "say", '#', ';'
    -> long name, ':' = note(4, PCB.column);
    -> short name, '=' = note(5, PCB.column);
    -> error, ';' = note(6, PCB.column);
  short name, long name
    -> name ={ if (PCB.column > 20) ${choose}; }
  expression
    -> name = note(7, PCB.column);
    -> expression, '<', expression = note(8, PCB.column);
    -> expression, '+', expression = note(9, PCB.column);
    -> expression, "**", expression = note(10, PCB.column);
  name -> 'a-z'...
`;

GRAMMARS.everything = `${everything('PCB.reductionToken = "long name"')}
  {
  export const notes: string[] = [];
  const note = (rule: number, column: number) => notes.push(rule + "@" + column);
  }`;

/** Each marked line has one type error. */
export const WRONG = syn`
  [ context type = { depth: number } ]
  (string) input $
    -> count:n, -1 = n; // wrong
    -> 'a', count?:n = n.toFixed(); // wrong
    -> 'b', count...:list = list.toUpperCase(); // wrong
    -> 'c' = PCB.context.height; // wrong
    -> 'd'@text ={
      const fine = text.length;
      return fine; // wrong
    }
    -> count, 'e' // wrong
    -> 'f', nothing:text = text;
    -> 'g', one@text, 'h' = text;
  (string) nothing
    -> // wrong
  one, other
    -> 'x' = PCB.reductionToken = "another"; // wrong
  (number) count -> '0-9':code = code - 48;
  {
  export const embedded: string = 1; // wrong
  }`;

/** Compiles only if the modules export the right types. */
export const CALLER = `
  import { parse, tryParse, ParseError, type ParseOptions } from "./direct/sums.ts";
  import * as words from "./direct/words.ts";
  export const total: number = parse("1", { maxDepth: 9 } satisfies ParseOptions);
  const result = tryParse("1");
  export const either: number | readonly ParseError[] = result.ok ? result.value : result.errors;
  // @ts-expect-error
  export const text: string = parse("1");
  // @ts-expect-error
  export const unchecked: number = result.value;
  // @ts-expect-error
  words.parse("a");
  // @ts-expect-error
  words.parse("a", { context: { seen: 1 } });`;
