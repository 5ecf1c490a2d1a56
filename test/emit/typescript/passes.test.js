// The optimisations that only TypeScript parsers have. Each does what its name says, and changes no result.
import { createContext, runInContext } from "node:vm";
import { buildSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  ag_WINDOW_MARGIN as WINDOW_MARGIN,
  ag_WINDOW_SIZE as WINDOW_SIZE,
} from "../../../src/emit/typescript/runtime/window.ts";
import { range } from "../../../src/support/collections.ts";
import { createChooser } from "../../support/random-grammars.js";
import { loadInRealm, moduleWithout } from "../../support/realms.js";
import { ENGINES } from "../../support/tools.js";

/** Gives the items of a text. At "!" it calls the context, which may parse another text or move the position. */
const GRAMMAR = String.raw`
[ language = typescript ]
[ context type = Hook ]
{ type Hook = (control: ParserControl) => string; }
eof = -1
letter = ~(eof + ';' + '!' + '?' + '#')
(string[]) grammar -> item?...:items, eof = items;
(string) item
  -> letter?...@text, ';' = text;
  -> '!' = PCB.context(PCB);
  -> "#key" = "key";
  -> error, ';' = "error";
`;

function load(engine, { grammar = GRAMMAR, ...options } = {}) {
  const parser = loadInRealm(grammar, engine, options);
  return { ...parser, parse: (text, context) => [...parser.tryParse(text, { context }).value] };
}

const spell = (items) => items.map((item) => ({ key: "#key", error: "ab?c;" })[item] ?? `${item};`).join("");

/** Enough to fill the window several times. Some items are longer than it, and some hold half a surrogate pair. */
function randomItems(seed, length = 4 * WINDOW_SIZE) {
  const { below } = createChooser(seed);
  const letters = ["a", "b", "\0", "é", "\ud800", "\udc00", "\uffff"];
  const word = (count) => range(count).reduce((text) => text + letters[below(letters.length)], "");
  const items = [];
  for (let total = 0; total < length; total += items.at(-1).length + 1) {
    const kind = below(1000);
    items.push(kind === 0 ? word(WINDOW_SIZE + below(99)) : kind < 50 ? "key" : kind < 55 ? "error" : word(below(16)));
  }
  return items;
}

function onBothEngines(title, body) {
  for (const engine of ENGINES) test(`${title} (${engine})`, () => body(engine));
}

const hostWith = (Buffer) => ({ process: { getBuiltinModule: () => ({ Buffer }) } });

function callsOn(engine, text, without) {
  const { parse, calls } = load(engine, { without, globals: hostWith(Buffer) });
  parse(text);
  return calls;
}

const REPEATING = "name;other;".repeat(WINDOW_SIZE);

/** For each pass, how much there is of what it removes. */
const COSTS = {
  // The arrays that a bundler has made into variables of the module, which V8 does not take for constants.
  "constant tables": (engine, without) => {
    const stdin = { contents: moduleWithout(GRAMMAR, engine, without), loader: "ts" };
    const { outputFiles } = buildSync({ stdin, bundle: true, format: "cjs", write: false });
    const realm = createContext({ module: {} });
    runInContext(outputFiles[0].text, realm);
    return Object.values(realm).filter(ArrayBuffer.isView).length;
  },
  "text window": (engine, without) => callsOn(engine, REPEATING, without).charCodeAt,
};

for (const pass of Object.keys(COSTS)) {
  onBothEngines(`${pass}: it saves work, and changes no result`, (engine) => {
    assert.ok(COSTS[pass](engine, []) * 100 < COSTS[pass](engine, [pass]));
    const items = randomItems(1);
    for (const without of [[], [pass]]) assert.equal(load(engine, { without }).parse(spell(items)), items);
  });
}

test("dead values: the tables take the values of tokens only if a rule reads one", () => {
  const run = (rule, without) => {
    const grammar = `[ language = typescript ]\neof = -1\n(number) grammar -> ${rule}`;
    let reads = 0;
    const token = (code) => Object.defineProperty({ code }, "value", { get: () => (reads++, 7) });
    const value = load("tables", { without, grammar }).parseTokens([token(97), token(98)]);
    return { value, reads };
  };
  assert.equal(run("'a', 'b', eof = 1;", []), { value: 1, reads: 0 });
  assert.equal(run("'a', 'b', eof = 1;", ["dead values"]), { value: 1, reads: 2 });
  assert.equal(run("'a', 'b':value, eof = value;", []), { value: 7, reads: 2 });
});

test("the tables lose nothing when the stack grows, whichever move fills it", () => {
  const grammar = `
    [ language = typescript ]
    [ disregard ' ' ]
    [ lexeme {name} ]
    eof = -1
    name -> 'a-z', 'a-z'?...
    (string) grammar -> nest, eof
    (string) nest -> name@text = text; | name@text, '(', nest:inner, ')' = text + inner; | "<<", nest:inner = inner;
      -> '[', nest:inner, ']' = inner;`;
  const { tryParse } = load("tables", { grammar });
  const levels = [
    ["ab(", ")"],
    ["ab  (  ", " ) "],
    ["<< ab (", ")"],
    ["[", "]"],
  ];
  for (const [opener, closer] of levels) {
    const text = `${opener.repeat(40)}z${closer.repeat(40)}`;
    const outcomes = range(130).map((limit) => tryParse(text, { maxDepth: limit + 1 }));
    const enough = outcomes.findIndex(({ ok }) => ok);
    assert.ok(enough >= 40);
    for (const { value } of outcomes.slice(enough)) assert.is(value, text.replace(/[^a-z]/g, ""));
    outcomes.slice(0, enough).forEach(({ errors: [{ message, offset }] }, index) => {
      assert.match(message, /^Nested too deeply/);
      assert.ok(offset <= (index + 1) * opener.length, "each level takes a slot, so the limit is met by here");
    });
  }
});

onBothEngines("any token may lie across the window's edge", (engine) => {
  const { parse } = load(engine);
  for (const shift of range(24)) {
    const items = ["x".repeat(WINDOW_SIZE - shift), "key", "ab", "error", "", "cde"];
    assert.equal(parse(spell(items)), items);
  }
});

onBothEngines("the engine is entered anew for each window", (engine) => {
  const { parse, callsOf } = load(engine, { profiled: true });
  parse(REPEATING);
  const entries = { count: callsOf("ag_runTables", "ag_runDirectly") };
  const windows = REPEATING.length / WINDOW_SIZE;
  assert.ok(entries.count >= windows && entries.count < 2 * windows, `${entries.count} for ${windows} windows`);
});

onBothEngines("the window may move at any point of an expression, or of an error in it", (engine) => {
  const grammar = `
    [ language = typescript ]
    [ disregard ' ' ]
    [ lexeme {number} ]
    eof = -1
    number -> '0-9'...
    (number) grammar -> shift, eof
    (number) shift -> sum | shift:a, "<<", sum:b = a << b;
    (number) sum -> product | sum:a, '+' + '-':sign, product:b = sign === 43 ? a + b : a - b;
    (number) product -> unary | product:a, '*', unary:b = a * b;
    (number) unary -> primary | '-', unary:a = -a;
    (number) primary -> number@text = Number(text); | '(', shift:a, ')' = a;`;
  const { tryParse } = load(engine, { grammar });
  const text = "1+23 * -(4<<1+ 1) - 5*(6 -7)*--8 - -9*2 << 2";
  const wrong = `${text} <+ 1`;
  const [error] = tryParse(wrong).errors;
  for (const edge of [WINDOW_SIZE - WINDOW_MARGIN, WINDOW_SIZE]) {
    for (const start of range(wrong.length).map((shift) => edge - shift)) {
      const padded = (middle) => middle.padStart(start + middle.length).padEnd(2 * WINDOW_SIZE);
      assert.is(tryParse(padded(text)).value, -1236);
      const [{ offset, expected }] = tryParse(padded(wrong)).errors;
      assert.equal([offset - start, expected], [error.offset, error.expected]);
    }
  }
});

onBothEngines("the window is filled alike without a Buffer, and with one that mends surrogates", (engine) => {
  const mending = { from: (bytes) => ({ write: (text, as) => Buffer.from(bytes).write(text.toWellFormed(), as) }) };
  const items = randomItems(2);
  for (const globals of [{}, { process: {} }, hostWith(mending), hostWith({})])
    assert.equal(load(engine, { globals }).parse(spell(items)), items);
});

onBothEngines("a global Buffer, which may be a slow polyfill, is never used", (engine) => {
  let writes = 0;
  const polyfill = { from: (bytes) => ({ write: (text, as) => (writes++, Buffer.from(bytes).write(text, as)) }) };
  load(engine, { globals: { Buffer: polyfill } }).parse(REPEATING);
  assert.is(writes, 0);
});

onBothEngines("a procedure may parse other texts, at any depth, and even if that throws", (engine) => {
  const { parse } = load(engine);
  const [before, after, long] = [3, 4, 5].map((seed) => randomItems(seed, 1.5 * WINDOW_SIZE));
  const innermost = () => (assert.equal(parse(spell(long)), long), "innermost");
  const failing = () =>
    parse("y".repeat(WINDOW_SIZE) + ";!", () => {
      throw new Error("thrown");
    });
  const hooks = {
    // The short text in the middle covers less of the window than the one inside it.
    "a,innermost,b": () => parse("a;!b;", innermost).join(),
    caught: () => (assert.throws(failing, /thrown/), "caught"),
  };
  for (const [result, hook] of Object.entries(hooks))
    assert.equal(parse(`${spell(before)}!${spell(after)}`, hook), [...before, result, ...after]);
});

onBothEngines("a procedure may move the position out of the window, either way", (engine) => {
  const [first, second] = [6, 7].map((seed) => randomItems(seed));
  const text = `!${spell(first)}!${spell(second)}!`;
  const stops = [spell(first).length + 2, 1, text.length];
  const jump = (control) => ((control.offset = stops.shift()), "jump");
  assert.equal(load(engine).parse(text, jump), ["jump", ...second, "jump", ...first, "jump"]);
});

test("parsers that take chunks in turn do not disturb each other", () => {
  const { createParser } = load("tables");
  const { below } = createChooser(8);
  const lists = [9, 10].map((seed) => randomItems(seed));
  const [texts, parsers] = [lists.map(spell), lists.map(() => createParser({}))];
  for (let at = 0, size; texts.some(({ length }) => at < length); at += size) {
    size = below(40) === 0 ? WINDOW_SIZE + 1 : below(100);
    parsers.forEach((parser, index) => parser.push(texts[index].slice(at, at + size)));
  }
  assert.equal(
    parsers.map((parser) => [...parser.tryEnd().value]),
    lists,
  );
});

test.run();
