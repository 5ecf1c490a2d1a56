// What a generated TypeScript module promises, on both engines. The last tests give all these modules to tsc.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { typeCheck } from "../../support/type-check.js";
import { compileC, compileTypeScript, ENGINES, generate, loadModule, ROOT } from "../../support/tools.js";
import { CALLER, everything, GRAMMARS, WRONG } from "../../support/typescript-grammars.js";

const generated = {};
const textOf = (name, engine) =>
  (generated[`${engine} ${name}`] ??= generate(GRAMMARS[name], {
    language: "typescript",
    engine,
    file: `${name}.syn`,
    strict: true,
  })[0].text);

const describe = ({ message, line, column, offset, expected }) => ({ message, line, column, offset, expected });
const outcomeOf = ({ ok, value, errors }) => ({ ok, value, errors: errors.map(describe) });
const placesOf = ({ errors }) => errors.map(({ offset, message }) => `${offset}: ${message}`);

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.unreachable("nothing was thrown");
}

/** A test on each engine. Its body is given a function from a grammar's name to its module. */
function onBothEngines(title, body) {
  for (const engine of ENGINES) test(`${title} (${engine})`, () => body((name) => loadModule(textOf(name, engine))));
}

test("each engine is used when it is asked for", () => {
  for (const engine of ENGINES) assert.match(textOf("sums", engine), `(engine: ${engine})`);
});

onBothEngines("parse returns the value, or throws a ParseError", (load) => {
  const { parse, tryParse, ParseError } = load("sums");
  assert.is(parse(" 1 + (20 + nil)\n+ 300 "), 321);
  assert.equal(tryParse("7"), { ok: true, value: 7, errors: [] });
  const error = thrownBy(() => parse("1 +\n\t+ 2"));
  assert.ok(error instanceof ParseError && error instanceof Error);
  assert.equal(describe(error), {
    message: "Unexpected '+'",
    line: 2,
    column: 9,
    offset: 5,
    expected: ["'('", '"nil"', "number"],
  });
  assert.equal(error.errors, [error]);
  assert.is(JSON.parse(JSON.stringify(error)).offset, 5);
  assert.instance(
    thrownBy(() => parse(Buffer.from("1"))),
    TypeError,
  );
});

onBothEngines("expected holds all that could come next, and no more", (load) => {
  const expectedAfter = (text) => load("sums").tryParse(text).errors[0].expected.toSorted();
  assert.equal(expectedAfter("1 + 2 ?"), ["'+'", "eof"]);
  assert.equal(expectedAfter("(1 + 2 ?"), ["')'", "'+'"]);
  assert.equal(expectedAfter("(1?"), ["')'", "'+'", "digit"]);
});

onBothEngines("input left over after the grammar token is an error", (load) => {
  const { parse, tryParse } = load("unended");
  assert.is(parse("ab"), 2);
  assert.equal(outcomeOf(tryParse("abc")), {
    ok: false,
    value: undefined,
    errors: [{ message: "Unexpected 'c'", line: 1, column: 3, offset: 2, expected: ["end of input"] }],
  });
  assert.equal(placesOf(tryParse("a")), ["1: Missing 'b'"]);
});

onBothEngines("the end of the text is eof whatever its code, and NUL and ^Z are not the end", (load) => {
  for (const name of ["minusEnd", "zeroEnd", "dosEnd"]) {
    const { parse, tryParse } = load(name);
    assert.is(parse("abc"), "abc");
    for (const text of ["ab\0cd", "ab\x1acd"]) assert.not(tryParse(text).ok, `${name}: ${JSON.stringify(text)}`);
  }
});

onBothEngines("virtual productions have natural values", (load) => {
  const { parse } = load("values");
  const cases = {
    oA: "A",
    o: undefined,
    lA: ["A"],
    "lA,B,C": ["A", "B", "C"],
    rAB: ["A", "B"],
    uA: "A",
    u7: 7,
    "u!": true,
    a: [],
    aA1B: ["A", 1, "B"],
    "n;AB;;C": [["A", "B"], [], ["C"]],
    z: [0, undefined],
    cAkey: [65, 107],
    fAB: 102,
    iAB: "AA",
  };
  for (const [text, value] of Object.entries(cases)) assert.equal(parse(text), value, text);
  assert.is.not(parse("n"), parse("n"), "each empty list is a new one");
});

onBothEngines("with a default token type, virtual productions have the values that they have in C", (load) => {
  assert.equal(
    ["345;6", "345;"].map((text) => load("defaultType").parse(text)),
    [36, 30],
  );
});

const listen = (visit) => ({ context: { seen: [], visit } });

onBothEngines("procedures get text, positions and the context", (load) => {
  const { parse, tryParse } = load("words");
  assert.equal(parse("one  \r\n\tinner < a  b > <> ? ", listen()), [
    ["one", 0, 3, 1, 1],
    ["inner", 8, 13, 2, 9],
    "a  b",
    "",
    [28, 2, 29],
  ]);
  assert.equal(placesOf(tryParse("in ! into", listen())), ["3: No shouting"]);
});

onBothEngines("embedded code can use the module's types, and hide the names of globals", (load) => {
  const { twice } = load("ownNames");
  assert.equal([twice("a").value, placesOf(twice("ab"))], [1, ["4: Missing '!'"]]);
});

onBothEngines("a procedure can read the text and move the position", (load) => {
  const { parse, createParser } = load("counted");
  assert.equal(parse("3:1:\n0:2:é!"), ["1:\n", "", "é!"]);
  assert.instance(
    thrownBy(() => parse("9:short")),
    RangeError,
  );
  assert.match(thrownBy(() => createParser().push("1:a")).message, "whole text");
});

onBothEngines("chunks may be split anywhere", (load) => {
  const cases = [
    ["words", "in into inner\r\n😀 < a\tb > ? i", listen],
    ["words", "into\n\t😁", listen],
    ["sums", "10 + (nil + 22) + ni"],
    ["errorToken", "ab;c1;;de;"],
    ["resynch", "a=1;b==2;c=3;d4;", () => ({ context: [] })],
    ["unended", "abc"],
  ];
  for (const [name, text, options] of cases) {
    const { tryParse, createParser } = load(name);
    const whole = outcomeOf(tryParse(text, options?.()));
    const halves = Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), "", text.slice(at)]);
    for (const chunks of [text.split(""), ...halves]) {
      const parser = createParser(options?.());
      for (const chunk of chunks) parser.push(chunk);
      assert.equal(outcomeOf(parser.tryEnd()), whole, JSON.stringify(chunks));
    }
  }
});

onBothEngines("a push parser works as the text comes, and says when it has failed", (load) => {
  const { createParser, ParseError } = load("words");
  const options = listen();
  const parser = createParser(options);
  assert.ok(parser.push("into in"));
  assert.equal(options.context.seen, ["INTO"]);
  assert.ok(parser.push(" x"));
  assert.equal(options.context.seen, ["INTO", "IN"]);
  assert.not(parser.push(" 1"));
  assert.instance(thrownBy(parser.end), ParseError);
  assert.match(thrownBy(() => parser.push("x")).message, "ended");

  const long = createParser(listen());
  for (const chunk of `\n${"in\n".repeat(500)}${"x".repeat(500)}`) long.push(chunk);
  assert.equal(long.end().at(-1), ["x".repeat(500), 1501, 2001, 502, 1]);
});

onBothEngines("tokens come from an iterable", (load) => {
  const { parseTokens, tryParseTokens, tokenCodes } = load("tokens");
  const { name, open, number, close } = tokenCodes;
  const start = [{ code: name, value: "f" }, open];
  assert.equal(parseTokens([...start, { code: number, value: 16, text: "0x10" }, close]), ["f", "0x10=16"]);

  let closed = false;
  function* endless() {
    try {
      yield* start;
      for (;;) yield { code: open, line: 4, column: 2 };
    } finally {
      closed = true;
    }
  }
  assert.equal(tryParseTokens(endless()).errors.map(describe), [
    { message: "Unexpected open", line: 4, column: 2, offset: 2, expected: ["close", "number"] },
  ]);
  assert.ok(closed);
  assert.equal(placesOf(tryParseTokens(start)), ["2: Unexpected eof"]);
});

onBothEngines("parses nest and interleave", (load) => {
  const { parse, createParser } = load("words");
  const inner = [];
  const outer = parse(
    "a\nb",
    listen((word) => inner.push(...parse(`<${word} ${word}> in`, listen()))),
  );
  assert.equal(inner, ["a a", "IN", "b b", "IN"]);
  assert.equal(outer, parse("a\nb", listen()));

  const texts = ["into <x y> in", "in\ninner <z> "];
  const parsers = texts.map(() => createParser(listen()));
  for (let at = 0; at < texts[0].length; at++) parsers.forEach((parser, index) => parser.push(texts[index][at]));
  assert.equal(
    parsers.map((parser) => parser.end()),
    texts.map((text) => parse(text, listen())),
  );
});

onBothEngines("what a procedure throws reaches the caller as it is", (load) => {
  const { parse, tryParse } = load("words");
  const inner = thrownBy(() => parse("1", listen()));
  const rethrow = () => {
    throw inner;
  };
  assert.is(
    thrownBy(() => tryParse("a", listen(rethrow))),
    inner,
  );
});

onBothEngines("text is UTF-16", (load) => {
  const { parse, tryParse } = load("unicode");
  assert.equal(parse('"é😀\0\x1a\ud800\uffff"λégröße👍'), ["é😀\0\x1a\ud800\uffff", "greek λ", "acute", "size", "yes"]);
  const [{ offset, column }] = tryParse("👍👎").errors;
  assert.equal([offset, column], [2, 3]);
});

onBothEngines("the stack grows, up to a limit that can be set", (load) => {
  const { parse, tryParse } = load("sums");
  const nested = (depth) => `${"(".repeat(depth)}5${")".repeat(depth)}`;
  assert.is(parse(nested(100_000)), 5);
  assert.match(tryParse(nested(1_000_000)).errors[0].message, /^Nested too deeply.* 1000000 .*maxDepth/);
  assert.match(tryParse(nested(60), { maxDepth: 50 }).errors[0].message, /^Nested too deeply.* 50 /);
  assert.is(parse(nested(40), { maxDepth: 50 }), 5);
  assert.is(parse(`${"1+".repeat(1000)}0`, { maxDepth: 10 }), 1000);
});

for (const engine of ENGINES) {
  const load = (rules) => compileTypeScript(`eof = -1\n${rules}\n`, { engine });

  test(`the stack's limit holds on a short way, and against endless empty rules: ${engine}`, () => {
    const brackets = load("grammar -> value, eof\nvalue -> '1' | '[', value, ']'");
    assert.match(brackets.tryParse("[[1]]", { maxDepth: 1 }).errors[0].message, /^Nested too deeply/);
    const endless = load("grammar -> [part, {';' | eof}]...\npart -> ['(', ')'], part, '+'?\npart ->");
    assert.match(endless.tryParse("", { maxDepth: 99 }).errors[0].message, /^Nested too deeply/);
  });

  test(`a rule that loops on eof stops after 1,000 turns, as if at an illegal code: ${engine}`, () => {
    const count = "(number) ends -> 'a' = 0; | ends:turns, eof = turns + 1;";
    assert.is(load(`(number) grammar -> ends\n${count}`).parse("a"), 1000);
    assert.is(load("(number) grammar -> 'a', eof...:all = all.length;").parse("a"), 1000);

    const unclosed = load(`grammar -> ends, ';'\n${count}`).tryParse("a");
    assert.equal(placesOf(unclosed), ["1: Unexpected input"]);

    // Here a table of precedence levels looks at the illegal code.
    const levels = load(`
      (number) grammar -> sum
      (number) sum -> product | sum, '+', product
      (number) product -> power | product, '*', power
      (number) power -> atom | power, '^', atom
      (number) atom -> 'a' = 0; | '(', sum, ')' = 0; | atom:turns, eof = turns + 1;`);
    assert.is(levels.parse("a"), 1000);
  });

  test(`a PCB that has been kept has the position of the procedure that is running: ${engine}`, () => {
    for (const keep of [
      "const kept = PCB; where = () => kept.offset;",
      "where = () => PCB.offset;",
      "where = { at() { return PCB.offset; } }.at;",
      "where = { at(): number { return PCB.offset; } }.at;",
      "where = class { static at(): number { return PCB.offset; } }.at;",
    ]) {
      const { parse, offsets } = load(`
        grammar -> opener, item..., eof
        opener -> '<' ={ ${keep} }
        item -> 'a', ';' = offsets.push(where());
        { let where: () => number; export const offsets: number[] = []; }`);
      parse("<a;a;a;");
      assert.equal(offsets, [3, 5, 7]);
    }
  });
}

onBothEngines("recovery with the error token gives every error, and a value", (load) => {
  const { parse, tryParse } = load("errorToken");
  const result = tryParse("ab;c1;;de;");
  assert.equal([result.ok, result.value], [false, ["ab", "?", "?", "de"]]);
  assert.equal(placesOf(result), ["4: Unexpected '1'", "6: Unexpected ';'"]);
  assert.equal(placesOf(thrownBy(() => parse("ab;c1;;de;"))), placesOf(result));
  assert.is(tryParse("ab;c1").value, undefined);
});

onBothEngines("automatic resynchronization gives every error, and runs no procedure after the first", (load) => {
  const context = [];
  const result = load("resynch").tryParse("a=1;b==2;c=3;d4;e=5;", { context });
  assert.equal([result.ok, result.value, context], [false, undefined, ["a"]]);
  assert.equal(
    result.errors.map(({ offset }) => offset),
    [6, 14],
  );
});

onBothEngines("braces and quotes in literals and comments do not end a block", (load) => {
  const { parse } = load("braces");
  const [[first], [second]] = [parse("a"), parse("b")];
  assert.equal([first.text, first.test("}/"), second.text, second.test(";")], ["}{2}'", true, ";}", true]);
});

test("the whole notation runs the same procedures as in C, at the same places", () => {
  const inC = compileC(
    `${everything("CHANGE_REDUCTION(long_name)")}
    {
    #define SYNTAX_ERROR printf("[%s@%d] ", PCB.error_message, PCB.column)
    static void note(int rule, int column) { printf("%d@%d ", rule, column); }
    int main(void) { grammar(); return 0; }
    }`.replace("[\n", "[\nparser name = grammar\n"),
  );
  const modules = ENGINES.map((engine) => loadModule(textOf("everything", engine)));
  const texts = ["SAY a + b ** c ** d + e; sayer :", "x = Say a < b < c; say # ; y = ; long :", "x : ; say a +"];
  for (const text of texts) {
    const expected = inC(text);
    for (const { tryParse, notes } of modules) {
      const { errors } = tryParse(text);
      assert.equal(notes.splice(0), expected.match(/\b\d+@\d+(?= )/g), text);
      assert.equal(
        errors.map(({ message, column }) => `[${message}@${column}]`),
        expected.match(/\[.*?\]/g) ?? [],
      );
    }
  }
  assert.is(inC("say a+b**c;").replace(/@\d+/g, ""), "2 7 7 7 10 9 3 1 ");
});

let compilation;

/** One run of tsc, with neither Node's types nor a browser's. Gives its errors as { file, line, message }. */
function compileAll() {
  if (compilation) return compilation;
  const examples = join(ROOT, "grammar/examples/typescript");
  const files = { "caller.ts": CALLER };
  files["wrong.ts"] = generate(WRONG, { language: "typescript", file: "wrong.syn" })[0].text;
  for (const engine of ENGINES) {
    for (const name of Object.keys(GRAMMARS)) files[`${engine}/${name}.ts`] = textOf(name, engine);
  }
  for (const file of readdirSync(examples).filter((name) => name.endsWith(".syn"))) {
    const [{ path, text }] = generate(readFileSync(join(examples, file)), { file });
    files[`examples/${path}`] = text;
  }
  const stdout = typeCheck(files);
  const errors = [...stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error (.*)/gm)];
  return (compilation = {
    files,
    errors: errors.map(([, file, line, message]) => ({ file, line: Number(line), message })),
  });
}

test("the modules pass tsc's strictest checks, and callers see their types", () => {
  assert.equal(
    compileAll().errors.filter(({ file }) => file !== "wrong.ts"),
    [],
  );
});

test("a wrong type is a tsc error, and the nearest comment leads back to its line", () => {
  const { files, errors } = compileAll();
  const lines = files["wrong.ts"].split("\n");
  const origins = errors
    .filter(({ file }) => file === "wrong.ts")
    .map(({ line }) => {
      const marked = lines.findLastIndex((text, index) => index < line && /wrong\.syn:\d+/.test(text));
      return Number(/wrong\.syn:(\d+)/.exec(lines[marked])[1]) + (line - 1 - marked);
    });
  assert.equal(
    origins.toSorted((a, b) => a - b),
    WRONG.split("\n").flatMap((text, index) => (text.endsWith("// wrong") ? [index + 1] : [])),
  );
});

test.run();
