// The quick scanners read many characters at once, hash keywords, and see the text through a window. Wherever a token
// starts and ends, they must find what the exact scanner finds. The trace has only that one.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ag_WINDOW_MARGIN, ag_WINDOW_SIZE } from "../../src/emit/typescript/runtime/window.ts";
import { ag_Lines } from "../../src/interpret/runtime/lines.ts";
import { range } from "../../src/support/collections.ts";
import { sections, VECTOR_PATHS } from "../emit/c/scan/programs.js";
import { compileTypeScript, ENGINES } from "../support/tools.js";
import { AS_C, requireAgreement } from "./agreement/comparison.js";
import { loggingFormOf } from "./agreement/grammars.js";
import { scanGrammar } from "./grammars.js";
import { createRandom } from "./reference/random.js";

const KEYWORDS = ["k", "ask", "a_1", "seven_7", "eight_88", "nine_9999", "sixteen_letters_", "seventeen_letters", "é"];

const grammarWith = (settings, keywords = KEYWORDS) =>
  loggingFormOf(
    [
      sections("scan {name, string, quoted, hex}", "disregard space", ...settings),
      "g $ -> item?...",
      "item -> name@t = t; | string = 0; | quoted = 0; | hex@t = t; | '=' = 0; | \"==\", '!' = 0;",
      ...keywords.map((keyword) => `  -> "${keyword}" = 0;`),
      "name -> letter, letter + '0-9'?...",
      "letter = 'a-z' + 'A-Z' + '_' + 'é' + 0x17F + 0x212A",
      String.raw`string -> '"', [~(0..31 + '"' + '\\') | '\\', ~eof]...@t, '"' = t;`,
      "quoted -> '«' + '<', ~('»' + '>')?...@t, '»' + '>' = t;",
      "hex -> '#', '0-9' + 'a-f' + 127...",
      String.raw`space -> ' ' + '\t' + '\n' | "/*", ~eof?..., "*/"`,
    ].join("\n"),
  );

function randomInput(seed) {
  const { pick, between, repeat, weighted, chance } = createRandom(seed);
  const run = (characters) => repeat(0, pick([3, 18, 40]), () => pick(characters)).join("");
  // The neighbours of each range's ends are among these.
  const odd = [..."/09:@AZ[^_`az{ !#", "\x7f", "é", "\u0080", "\u00ff", "😀"];
  const misspell = (word, at = between(0, word.length - 1)) =>
    word.slice(0, at) +
    pick(["", "x", "K", "\u212a", "\u017f", word[at].toUpperCase(), `${word[at]}_`]) +
    word.slice(at + 1);
  const token = () =>
    weighted(
      [4, () => pick(KEYWORDS)],
      [4, () => misspell(pick(KEYWORDS))],
      [3, () => `n${run([..."azAZ09_"])}`],
      [3, () => `"${run([...odd, ..."aaaaaaaaaaaa", '\\"'])}"`],
      [1, () => `${pick("«<")}${run(odd)}${pick("»>")}`],
      [1, () => `#f${run([..."09af", "\x7f"])}`],
      [2, () => `/*${run([...odd, "* ", "\n"])}*/`],
      [1, () => pick(["=", "==!"])],
    );
  const text = repeat(1, 8, () => token() + " ".repeat(between(1, pick([1, 14]))) + pick(["", "", "\n", "\t"])).join(
    "",
  );
  const at = between(0, [...text].length);
  const before = [...text].slice(0, at).join("");
  if (chance(0.4)) return before;
  return chance(0.7) ? text : before + pick([...odd, "\x1f", "\0"]) + text.slice(before.length);
}

const BUILDS = ENGINES.flatMap((engine) =>
  VECTOR_PATHS.map((flags) => ({ ...AS_C, flags: [...flags, ...AS_C.flags], engine })),
);
const casesOf = (inputs) => inputs.map((input) => ({ input, isOther: false }));
const isAccepted = (lines) => !lines.some((line) => line.startsWith("error"));

for (const settings of [[], ["keywords ignore case"], ["~case sensitive"]]) {
  test(`tokens of every length, with and without SSE2 ${settings}`, () => {
    const printed = requireAgreement("runs", grammarWith(settings), casesOf(range(600).map(randomInput)), BUILDS);
    const accepted = printed.filter(isAccepted).length;
    assert.ok(accepted > 300 && accepted < 550, `${accepted} were accepted`);
  });
}

test("case is ignored where nothing else in the grammar tells capitals from small letters", () => {
  const rules = 'g $ -> [name = 0; | "if" = 0; | "ask" = 0;]...\nname -> \'\\p{L}\'...';
  const grammar = loggingFormOf(`${sections("scan {name}", "disregard ' '", "keywords ignore case")}\n${rules}`);
  const input = "if IF iF ask a\u017f\u212a iff".padEnd(60);
  const [lines] = requireAgreement("case", grammar, casesOf([input]), [BUILDS[2]]);
  assert.equal(
    lines.slice(0, -1).map((line) => line[1]),
    [..."222331"],
  );
});

test("each of many keywords is told from all others, and from names", () => {
  const varied = range(1200).map((number) => `w${(number * 7919).toString(36)}`.padEnd(number % 19, "_"));
  // No hash is found for these.
  const alike = range(800).map(
    (number) => `matrix_${(number % 35).toString(36)}_column${Math.floor(number / 35).toString(36)}`,
  );
  for (const words of [varied, alike]) {
    const keywords = words.filter((_, index) => index % 2 === 0);
    const [lines] = requireAgreement("keywords", grammarWith([], keywords), casesOf([words.join(" ")]), [BUILDS[2]]);
    assert.is(new Set(lines.slice(0, -1).map((line) => parseInt(line.slice(1)))).size, 1 + keywords.length);
  }
});

const ITEMS = scanGrammar(
  ["scan {name}", "disregard ' '", "context type = Hook"],
  "{ type Hook = (control: ParserControl) => string; }",
  "(string[]) g $ -> item?...",
  `(string) item -> name | "key" = "KEY"; | "<<" = "<<"; | '<' = "<"; | '!' = PCB.context(PCB);`,
  "name -> 'a-z' + '😀'...",
);

for (const engine of ENGINES) {
  test(`a token may lie across the edge of the window, or be longer than that (${engine})`, () => {
    const { parse } = compileTypeScript(ITEMS, { engine });
    const rest = ["KEY", "keys", "<<", "<", "a😀b", "x".repeat(ag_WINDOW_SIZE + 9), "end"];
    for (const edge of [ag_WINDOW_SIZE - ag_WINDOW_MARGIN, ag_WINDOW_SIZE]) {
      for (const length of range(24).map((shift) => edge - shift)) {
        const text = rest.join(" ").toLowerCase();
        assert.equal(parse(" ".repeat(length) + text, {}), rest);
        assert.equal(parse(`${"y".repeat(length)} ${text}`, {}), ["y".repeat(length), ...rest]);
      }
    }
  });

  test(`a procedure may parse another text, throw there, or move out of the window (${engine})`, () => {
    const { parse } = compileTypeScript(ITEMS, { engine });
    const failing = () => parse("zzzzzz ! zzzzzz", { context: () => JSON.parse("") });
    assert.equal(parse("a ! b key", { context: () => parse("<< zzzzzzzz", {}).join() }), [
      "a",
      "<<,zzzzzzzz",
      "b",
      "KEY",
    ]);
    assert.equal(parse("a ! b key", { context: () => (assert.throws(failing), "!") }), ["a", "!", "b", "KEY"]);
    const text = `! a ! ${"x".repeat(3 * ag_WINDOW_SIZE)} b !`;
    const stops = [text.length - 3, 1, text.length];
    assert.equal(parse(text, { context: (control) => ((control.offset = stops.shift()), "!") }), [..."!b!a!"]);
  });
}

test("lines are the same whether they are counted in long stretches or a character at a time", () => {
  for (const odd of ["\n", "\r\n", "\r", "😀"]) {
    const { repeat, pick } = createRandom(1);
    const text = repeat(40_000, 40_000, (at) => (at % 9001 < 300 && at % 2 ? odd : pick([..."abc\n"]))).join("");
    const slowly = new ag_Lines(text);
    const places = range(text.length + 1).map((at) => slowly.locate(at));
    for (const step of [33, 700, 2047, 9000]) {
      const lines = new ag_Lines(text);
      for (let at = 0; at <= text.length; at += step) assert.equal(lines.locate(at), places[at]);
    }
  }
});

test.run();
