// What procedures see and can do in a scan grammar.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileTypeScript, ENGINES, generate } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";
import { assertParses, errorAt, scanGrammar } from "./grammars.js";

const NAME = "name -> 'a-z'...";
const UNTRACED = { traces: false };

const HERE_DOCUMENT = scanGrammar(
  ["scan {name, document}", "disregard ' '"],
  "(unknown[]) g $ -> [name | document:body@whole = [body, whole];]...",
  `(string) document -> "<<", 'A-Z'...@tag, ':' ={
    const [from, to] = [PCB.offset, PCB.text.indexOf(tag, PCB.offset)];
    if (to < 0) PCB.fail("open", PCB.start);
    PCB.offset = to + tag.length;
    return PCB.text.slice(from, to);
  }`,
  NAME,
);

test("a scanned token ends where its procedure leaves the position", () => {
  const cases = [
    ["a <<END:?!END b", ["a", ["?!", "<<END:?!END"], "b"]],
    ["a <<END:", errorAt(2)],
  ];
  assertParses(HERE_DOCUMENT, cases, UNTRACED);
});

test("the procedure of white space runs once for each piece, and may move on", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard space"],
    "{ const seen: string[] = []; }",
    "(unknown) g $ -> word...:all = [all, seen.splice(0)];",
    "(string) word -> name | name:a, '!' = a + '!';",
    "space -> ' ' | '#', 'a-z'@c = seen.push(c); | '%' = PCB.offset += 2;",
    NAME,
  );
  assertParses(
    grammar,
    [
      [
        "a #x b#y %?? !",
        [
          ["a", "b!"],
          ["x", "y"],
        ],
      ],
    ],
    UNTRACED,
  );
});

test("a rule that nothing can lengthen is reduced before white space is read, and a move drops the lookahead", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "(unknown[]) g $ -> item...",
    "(unknown) item -> '{' = PCB.offset++; | name, '!'? = PCB.text[PCB.offset] === '{' ? ++PCB.offset : 0;",
    NAME,
  );
  assertParses(grammar, [["{? a { b", [1, 6, 0]]], UNTRACED);
});

const CHOICE = scanGrammar(
  ["scan {name, pattern}", "disregard ' '"],
  "(string) g $ -> command, pattern:p = `run ${p}`; | variable, '/', name:a, '/' = `divide ${a}`; | other, '!' = 'other';",
  "command, variable, other -> name:n, '?'? = PCB.reductionToken = n === 'grep' ? 'command' : n === 'x' ? 'variable' : 'other';",
  "pattern -> '/', ~'/'..., '/'",
  NAME,
);

test("after a choice the lookahead is scanned again", () => {
  const cases = [
    ["grep /a/", "run /a/"],
    ["x /a/", "divide a"],
    ["x? /a/", "divide a"],
    ["y /a/", errorAt(2)],
  ];
  assertParses(CHOICE, cases, UNTRACED);
});

test("an empty part lies inside the rule that holds it", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "(unknown) g $ -> '(', item:i, ')' = i;",
    "(unknown) item -> none:a, name, none:b, name, none:c = [PCB.start, a, b, c, PCB.end];",
    "(unknown) none -> = [PCB.start, PCB.end];",
    NAME,
  );
  assertParses(grammar, [["(  a  b  )", [3, [3, 3], [6, 6], [7, 7], 7]]]);
});

test("a span leaves out white space before eof", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "(unknown) g $ -> name, eof = [PCB.start, PCB.end];",
    NAME,
  );
  assertParses(grammar, [[" a  ", [1, 2]]]);
});

test("lines end at LF, CR LF or CR, and columns count code points", () => {
  const grammar = scanGrammar(["scan {}", "disregard ~'!'"], "(unknown) g $ -> ['!' = PCB.locate(PCB.start);]...");
  const places = [
    [1, 1],
    [1, 4],
    [2, 1],
    [3, 2],
    [5, 1],
  ].map(([line, column]) => ({ line, column }));
  assertParses(grammar, [["\ufeff!😀\t!\r\n!\r😀!\n\n!", places]]);
});

test("an error has the terminals that would have been shifted, whatever has been reduced since", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "nonassoc {'<'}", "left {'+'}"],
    "g $ -> '(', e, none, ')' | '[', e, none, ']'",
    "e -> name | e, {'<' | '+'}, e",
    "none ->",
    NAME,
  );
  for (const engine of ENGINES) {
    const { tryParse } = compileTypeScript(grammar, { engine });
    const [{ message, expected }] = tryParse("(a < b ]").errors;
    assert.equal(
      [message, expected.toSorted()],
      ["Expected ')' or '+', found ']' (the '(' at 1:1 is still open)", ["')'", "'+'"]],
    );
    assert.is(
      tryParse("(a bcd").errors[0].message,
      `Expected ')', '<' or '+', found "bcd" (the '(' at 1:1 is still open)`,
    );
  }
});

test("a token that begins and fails further on is named", () => {
  const grammar = scanGrammar(
    ["scan {name, string, number}", "disregard space", "reserve keywords in name"],
    'g $ -> {name | string | number}, "end"',
    "string -> '\"', [~('\"' + '\\\\' + '\\n') | '\\\\', 'n']..., '\"'",
    "number -> '0-9'... | \"0x\", '0-9'...",
    'space -> \' \' | "/*", ~eof?..., "*/"',
    NAME,
  );
  const { tryParse } = compileTypeScript(grammar);
  const messages = {
    '"': "Unterminated string",
    '"ab\n"': "Unterminated string",
    '"a\\qb"': "Invalid string",
    "0xg": "Invalid number",
    "a /* b": "Unterminated comment",
    end: 'Expected name, string or number, found the reserved word "end"',
    "a b\u0007": `Expected "end", found 'b'`,
  };
  for (const [input, message] of Object.entries(messages)) assert.is(tryParse(input).errors[0].message, message);
});

test("a reserved word is named whole, even if no rule has it", () => {
  const grammar = scanGrammar(["scan {name}", 'reserve keywords {"goto"} in name'], "g $ -> name", NAME);
  assert.is(
    compileTypeScript(grammar).tryParse("goto").errors[0].message,
    'Expected name, found the reserved word "goto"',
  );
});

test("a choice that does not fit is an error where its rule starts", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "g $ -> '!', a | '?', b",
    "a, b -> name = PCB.reductionToken = 'b';",
    NAME,
  );
  assertParses(grammar, [["! abc ", errorAt(2)]], UNTRACED);
});

test("the stack has its limit, and a start must be listed", () => {
  for (const engine of ENGINES) {
    const { parse, ...others } = compileTypeScript(scanGrammar(["scan {}"], "g $ -> 'x' | '(', g, ')'"), { engine });
    const nested = (depth) => `${"(".repeat(depth)}x${")".repeat(depth)}`;
    parse(nested(500_000));
    parse(nested(9), { maxDepth: 10 });
    assert.throws(() => parse(nested(10), { maxDepth: 10 }), /Nested too deeply/);
    assert.throws(() => parse("x", { start: "g" }), /must name a token/);
    assert.equal(Object.keys(others).sort(), ["ParseError", "formatError", "tryParse"]);
  }
});

const TYPED = scanGrammar(
  ["scan {name, number, flag}", "disregard space", "lexeme {tight}", "start {entry, name}"],
  "(Map<string, number | boolean>) g $ -> within('{', separated(entry, ',')?, '}'):all = new Map(all ?? []);",
  "-> error, tight = new Map();",
  "([string, number | boolean]) entry -> pair(name, {number | flag})",
  "(x) within(open, x, close) -> open, x:inner, close = inner;",
  "([a, b]) pair(a, b) -> a:left, ':', b:right = [left, right];",
  "tight -> '#', name",
  "number -> '0-9'...@digits = Number(digits);",
  "flag -> '+' + '-'@mark, '!' = mark === '+';",
  "space -> ' ' | comment",
  "comment -> '<', [~'>' | comment]..., '>' = void PCB.line;",
  NAME,
);

test("the modules have exact types", () => {
  const user = `
    import { parse, tryParse, type ParseResult } from "./tables0.ts";
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    const [whole, entry, name] = [parse(""), parse("", { start: "entry" }), tryParse("", { start: "name" })];
    export const checks: [Same<typeof whole, Map<string, number | boolean>>, Same<typeof entry, [string, number | boolean]>, Same<typeof name, ParseResult<string>>] = [true, true, true];
    // @ts-expect-error It is not listed.
    parse("", { start: "number" });`;
  const grammars = [TYPED, HERE_DOCUMENT, CHOICE, scanGrammar(["scan {}"], "g $ -> 'x'")];
  const modules = ENGINES.flatMap((engine) =>
    grammars.map((grammar, index) => [`${engine}${index}.ts`, generate(grammar, { engine })[0].text]),
  );
  const wrong = TYPED.replace("[string, number | boolean]) entry", "[string, number]) entry");
  const printed = typeCheck({ ...Object.fromEntries(modules), "user.ts": user, "wrong.ts": generate(wrong)[0].text });
  assert.equal(printed.match(/^\w+\.ts/gm), ["wrong.ts"], printed);
});

test.run();
