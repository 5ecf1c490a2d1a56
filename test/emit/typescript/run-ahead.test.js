// "deferred procedures": the tables run ahead of the procedures, and nothing but the time may show it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ag_WINDOW_SIZE as WINDOW_SIZE } from "../../../src/emit/typescript/runtime/window.ts";
import { range } from "../../../src/support/collections.ts";
import { createChooser } from "../../support/random-grammars.js";
import { loadInRealm } from "../../support/realms.js";

const PASS = "deferred procedures";

const HEAD = `
[ language = typescript ]
[ default token type = string ]
[ context type = Hook ]
{ type Hook = { see(what: string): string }; }
eof = -1`;

/** Every procedure tells the context what it sees. */
const LANGUAGE = String.raw`${HEAD}
[ disregard space ]
[ lexeme {name} ]
[ distinguish keywords {'a-z'} ]
(void) space -> ' ' + '\n' | "/*", ~eof?..., "*/"
(void) name -> 'a-z'...
grammar -> statements, eof
statements -> statement | statements:all, statement:next = all + next;
statement
  -> "let", name@target, '=', sum:value@source, ';' = PCB.context.see(target + source + value + PCB.line + ":" + PCB.column);
  -> "stop", ';' = PCB.fail("stopped");
  -> error, ';' = PCB.context.see("error");
sum -> operand | operand:a, '+', sum:b = PCB.context.see(PCB.start + "-" + PCB.end + " " + (a.length + b.length));
operand -> name@text = PCB.context.see(text); | '0-9':digit = String(digit); | '(', sum:inner, ')' = inner;`;

const STATEMENTS = [
  "let a = b;",
  "let letter =\n(x + 1) + stops /* c */ ;",
  "let rate=((7));\n",
  `/*${" *".repeat(90)}*/`,
];

function randomText(seed, length, extras = []) {
  const { pick, chance } = createChooser(seed);
  let text = "";
  while (text.length < length) text += pick(extras.length > 0 && chance(0.004) ? extras : STATEMENTS);
  return text;
}

/** Counts the runs ahead that were kept and dropped, and the procedures that the table engine called itself. */
function load(without = [], grammar = LANGUAGE) {
  const parser = loadInRealm(grammar, "tables", { without, profiled: true });
  const counts = {
    get kept() {
      return parser.callsOf("ag_replay");
    },
    get dropped() {
      return parser.callsOf("ag_runAhead") - this.kept;
    },
    get calls() {
      return parser.callsOf("ag_reduce");
    },
  };
  return { ...parser, counts };
}

function observe(parse, options) {
  const seen = [];
  const { value, errors } = parse({ context: { see: (what) => (seen.push(what), what) }, ...options });
  return JSON.stringify([value, seen, errors.map(({ message, offset, expected }) => [message, offset, expected])]);
}

/** Gives the counts of the parser that has the pass. */
function assertSame(texts, options) {
  const [on, off] = [load(), load([PASS])];
  for (const text of texts) {
    const expected = observe((all) => off.tryParse(text, all), options);
    assert.ok(observe((all) => on.tryParse(text, all), options) === expected, text.slice(0, 80));
  }
  return on.counts;
}

test("hardly a procedure is called from within the loop that moves by the tables", () => {
  const text = randomText(1, 50_000);
  const [on, off] = [load(), load([PASS])];
  for (const { parse } of [on, off]) parse(text, { context: { see: String } });
  assert.ok(on.counts.calls * 50 < off.counts.calls, `${on.counts.calls} calls against ${off.counts.calls}`);
  assert.is(on.counts.dropped, 0);
});

test("no run is dropped at the end of a grammar that has no eof", () => {
  for (const end of ["'.'", '"END"']) {
    const { parse, counts } = load([], `${HEAD}\ngrammar -> 'a-z'...@text, ${end} = text;`);
    assert.is(parse("a".repeat(2000) + end.slice(1, -1)).length, 2000);
    assert.equal([counts.kept, counts.dropped], [1, 0]);
  }
});

test("procedures see the same, in the same order, with errors and failures anywhere in a long text", () => {
  const faults = ["let = 1;", "let a = (b;", "#", "let a = b c;", "/* */ + ;"];
  const { kept, dropped } = assertSame(
    range(12).map((seed) => randomText(seed + 1, 60_000, seed % 3 ? faults : [...faults, "stop;"])),
  );
  assert.ok(kept > 20 && dropped > 20, `${kept} kept, ${dropped} dropped`);
});

test("a keyword or an error may lie across the end of a chunk, and each chunk's procedures run before the next", () => {
  const text = `${randomText(2, 600)}let letter = stops; let = 2; stop;`;
  const [on, off] = [load(), load([PASS])];
  for (const at of range(40).map((back) => text.length - back)) {
    const pushInto = ({ createParser }) =>
      observe((options) => {
        const parser = createParser(options);
        for (const chunk of [text.slice(0, at), text.slice(at)]) options.context.see(`pushed ${parser.push(chunk)}`);
        return parser.tryEnd();
      });
    assert.is(pushInto(on), pushInto(off));
  }
  assert.ok(on.counts.kept > 20 && on.counts.dropped > 0);
});

test("a stack may outgrow its copy, and the limit on depth is met at the same place", () => {
  const nest = (depth) => `let a = ${"(".repeat(depth)}b${")".repeat(depth)};${randomText(3, 20_000)}`;
  assert.ok(assertSame([40, 200, 1000, 1020, 1030, 3000].map(nest)).dropped > 0);
  for (const maxDepth of range(20)) assertSame([nest(7)], { maxDepth });
  // It deepens slowly enough for the runs to keep up.
  assert.ok(assertSame([`let a = ${`(${" ".repeat(200)}`.repeat(1100)}b${")".repeat(1100)};`]).kept > 20);
});

test("runs are not tried again and again among many errors, or on a stack too deep to copy", () => {
  const errors = "let = 1;".repeat(WINDOW_SIZE);
  assert.ok(assertSame([errors]).dropped <= (2 * errors.length) / WINDOW_SIZE);
  assert.is(assertSame([`let a = ${"(".repeat(2000)}${" ".repeat(8 * WINDOW_SIZE)}`]).dropped, 1);
});

test("more reductions may fall due at one place than the log holds", () => {
  const grammar = `${HEAD}
    grammar -> list:all, ';', ' '..., eof = all;
    list -> 'a' = "a"; | 'a'@a, 'b'?@b, last:rest@c = PCB.context.see(rest + a + b + c.length + PCB.start + PCB.line);
    last -> list:all@text = PCB.context.see(all + text.length + PCB.end);`;
  const text = `${"a".repeat(500)};${" ".repeat(2000)}`;
  const [on, off] = [[], [PASS]].map((without) => loadInRealm(grammar, "tables", { without }));
  // The first runs, which the stack outgrows, would hide the one that is meant.
  const pushInto = ({ createParser }) =>
    observe((options) => {
      const parser = createParser(options);
      for (const chunk of [text.slice(0, 499), text.slice(499)]) parser.push(chunk);
      return parser.tryEnd();
    });
  assert.ok(pushInto(on) === pushInto(off));
  assert.match(pushInto(on), /,\[\]\]$/);
});

test("a procedure may parse another long text, or throw, while the log is replayed", () => {
  const [outer, inner] = [randomText(4, 20_000), randomText(5, 3000)];
  const [on, off] = [load(), load([PASS])];
  const nestIn = ({ parse }) => {
    let calls = 0;
    return parse(outer, {
      context: { see: (what) => (++calls % 100 ? what : parse(inner, { context: { see: String } })) },
    });
  };
  assert.ok(nestIn(on) === nestIn(off));
  assert.ok(on.counts.kept > 0);
  assert.throws(() => on.parse(outer, { context: { see: (what) => JSON.parse(what) } }), /JSON/);
  const kept = on.counts.kept;
  assert.is(on.parse(inner, { context: { see: String } }), off.parse(inner, { context: { see: String } }));
  assert.ok(on.counts.kept > kept);
});

test("a procedure that changes what is parsed next has its way, however long the text", () => {
  const parse = (rules, text) =>
    load([], `${HEAD}\ngrammar -> all, eof\nall -> item | all:a, item:b = a + b;\n${rules}`).parse(text.repeat(2000));
  const skipping = (procedure) => parse(`item -> 'a' = ${procedure}, "a"; | 'b' = "b";`, "ab");
  assert.is(skipping("PCB.offset++"), "a".repeat(2000));
  assert.is(skipping(`Reflect.set(PCB, "offset", PCB.end + 1)`), "a".repeat(2000));
  const choice = `item -> one, 'b' = "1"; | other, 'b' = "2";\none, other -> 'a' = PCB.reductionToken = "other";`;
  assert.is(parse(choice, "ab"), "2".repeat(2000));
});

test.run();
