// Holds every engine to what the interpreter does, on one random grammar.
import * as assert from "uvu/assert";
import { expectedTokens } from "../../src/interpret/messages.ts";
import { analyze } from "../../stage1/library/analysis.ts";
import { filesWithout } from "../support/passes.js";
import { createChooser, randomGrammar, randomInputs } from "../support/random-grammars.js";
import { compileC, compileTypeScript, loadModule } from "../support/tools.js";
import { ANY_TEXT, createOracle, spellGrammar } from "./logging-parsers.js";

export const C_VARIANTS = [
  ["pointer", "direct"],
  ["pointer", "tables"],
  ["stream", "direct"],
  ["stream", "tables"],
  ["event", "tables"],
];

const INPUTS = 60;
/** Explaining the conflicts of a random grammar would take most of the time. */
const set = ["max conflicts = 0"];

function prepare(seed, mode) {
  const text = spellGrammar(randomGrammar(seed), mode);
  const { compilation, diagnostics } = analyze(text, { set, engine: "tables" });
  assert.ok(compilation, `seed ${seed}: ${diagnostics.find(({ severity }) => severity === "error")?.message}\n${text}`);
  const oracle = createOracle(compilation.automaton);
  const cases = randomInputs(compilation.automaton, seed, INPUTS).map((input) => ({ input, ...oracle(input) }));
  return { text, automaton: compilation.automaton, cases: cases.filter(({ run }) => run) };
}

function requireSame(actual, expected, seed, variant, input, text) {
  const pattern = expected.replace(/[^\w ]/g, (mark) => (mark === ANY_TEXT ? ".*?" : `\\${mark}`));
  if (!new RegExp(`^${pattern}$`).test(actual))
    assert.unreachable(
      `seed ${seed}, ${variant}, on ${JSON.stringify(input)}:\n  expected ${expected}\n  actual   ${actual}\n${text}`,
    );
}

/** Both give the runs that they compared. */
export function compareC(seed, mode, engine, options) {
  const { text, cases } = prepare(seed, mode);
  const lines = compileC(text, { engine, set, ...options })(cases.map(({ input }) => `${input}\0`).join("")).split(
    "\n",
  );
  cases.forEach(({ input, events, run }, index) => {
    requireSame(
      lines[index],
      `${events.map((event) => event.text).join("")}exit ${run.exit}`,
      seed,
      `${mode} ${engine}`,
      input,
      text,
    );
  });
  return cases.map(({ run }) => run);
}

export function compareTypeScript(seed) {
  const { text, automaton, cases } = prepare(seed, "typescript");
  const { below } = createChooser(seed);
  const parser = compileTypeScript(text, { engine: "direct", set });
  const shortRuns = { shortestRun: 0, fullLog: 1 + below(12) };
  const tables = loadModule(filesWithout(text, { engine: "tables", set }, [], shortRuns)[0].text);
  const whole = ({ tryParse }, input) => tryParse(input);
  const inChunks =
    (nextLength) =>
    ({ createParser }, input) => {
      const pushed = createParser();
      for (let at = 0; at < input.length;) pushed.push(input.slice(at, (at += nextLength())));
      return pushed.tryEnd();
    };
  const ways = {
    direct: [parser, whole],
    "one chunk": [parser, inChunks(() => Infinity)],
    chunks: [parser, inChunks(() => below(4))],
    "running ahead": [tables, whole],
    "running ahead in chunks": [tables, inChunks(() => below(16))],
  };
  for (const { input, events, run } of cases) {
    const labels = ({ shifted }) => [
      ...new Set(expectedTokens(automaton, shifted).map((token) => automaton.grammar.tokens[token].label)),
    ];
    const errors = run.errors.map((error) => [
      error.line,
      error.column,
      Math.min(error.offset, input.length),
      error.message,
      labels(error),
    ]);
    // A choice that is not expected ends a C parse without a message.
    const expected = [
      events
        .filter(({ error }) => !error)
        .map((event) => event.text)
        .join(""),
      errors,
    ];
    for (const [way, [module, parse]] of Object.entries(ways)) {
      module.log.length = 0;
      const found = parse(module, input).errors.slice(0, run.exit === 3 ? -1 : undefined);
      const described = found.map((error) => [
        error.line,
        error.column,
        error.offset,
        error.message,
        error.expected.filter((label) => label !== "end of input"),
      ]);
      requireSame(
        JSON.stringify([module.log.join(""), described]),
        JSON.stringify(expected),
        seed,
        `TypeScript ${way}`,
        input,
        text,
      );
    }
  }
  return cases.map(({ run }) => run);
}
