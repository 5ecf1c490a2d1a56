// Holds every engine to what the interpreter does, on one random grammar.
import * as assert from "uvu/assert";
import { EXIT } from "../../src/interpret/constants.ts";
import { createExpectedTokens } from "../../src/interpret/messages.ts";
import { stackSize } from "../../src/interpret/stack-size.ts";
import { getOrCreate, range } from "../../src/support/collections.ts";
import { analyze } from "../../stage1/library/analysis.ts";
import { createChooser, randomGrammar, randomInputs } from "../support/random-grammars.js";
import { compileC, compileTypeScript } from "../support/tools.js";
import { ANY_TEXT, createOracle, spellGrammar } from "./logging-parsers.js";

export const C_VARIANTS = [
  ["pointer", "direct"],
  ["pointer", "tables"],
  ["stream", "direct"],
  ["stream", "tables"],
  ["event", "tables"],
];

const INPUTS = 60;
/** How many entries past the limit an engine may go before it overflows, as docs/limits.md promises. */
export const STACK_SLACK = { usual: 2, typescriptDirect: 30 };
/** The most that the white space of a random grammar needs, which resynchronization parses on top of the stack. */
const ROOM_FOR_BLANKS = 4;
/** Explaining the conflicts of a random grammar would take most of the time. */
const QUICKLY = ["max conflicts = 0"];

/**
 * What a parser may do with an input. That is one thing, unless the interpreter overflows. Then a parser does the same up
 * to there, and may go on as if the stack were larger by its slack, but can overflow at any point of that.
 */
function createOutcomes(automaton) {
  const oracles = new Map();
  const limit = stackSize(automaton.grammar);
  const runWith = (room, input) => getOrCreate(oracles, room, () => createOracle(automaton, limit + room))(input);
  const overflows = ({ run }) => run.exit === EXIT.stackError;
  return (input) => {
    const exact = runWith(0, input);
    const firstError =
      automaton.grammar.recovery === "auto resynch" ? exact.events.findIndex(({ error }) => error) : -1;
    const lacksRoom = firstError >= 0 && overflows(runWith(-ROOM_FOR_BLANKS, input));
    const earliest = lacksRoom ? firstError + 1 : overflows(exact) ? exact.events.length : Infinity;
    const outcomesWith = (slack) => {
      const { events, run } = overflows(exact) ? runWith(slack, input) : exact;
      const stops = range(events.length + 1).slice(earliest);
      return [
        { events, exit: run.exit },
        ...stops.map((count) => ({ events: events.slice(0, count), exit: EXIT.stackError })),
      ];
    };
    return { run: exact.run, outcomesWith };
  };
}

function prepare(seed, mode, set) {
  const text = spellGrammar(randomGrammar(seed), mode);
  const { compilation, diagnostics } = analyze(text, { set, engine: "tables" });
  assert.ok(compilation, `seed ${seed}: ${diagnostics.find(({ severity }) => severity === "error")?.message}\n${text}`);
  const { automaton } = compilation;
  const outcomesOf = createOutcomes(automaton);
  return {
    text,
    automaton,
    cases: randomInputs(automaton, seed, INPUTS).map((input) => ({ input, ...outcomesOf(input) })),
  };
}

function requireAmong(actual, allowed, seed, variant, input, text) {
  const matches = (expected) =>
    new RegExp(`^${expected.replace(/[^\w ]/g, (mark) => (mark === ANY_TEXT ? ".*?" : `\\${mark}`))}$`).test(actual);
  if (!allowed.some(matches))
    assert.unreachable(
      `seed ${seed}, ${variant}, on ${JSON.stringify(input)}:\n  expected ${allowed.join("\n  or       ")}\n  actual   ${actual}\n${text}`,
    );
}

const logOf = (events) => events.map((event) => event.text).join("");

/** Both give the runs that they compared. */
export function compareC(seed, mode, engine, { set: settings = [], ...options } = {}) {
  const set = [...QUICKLY, ...settings];
  const { text, cases } = prepare(seed, mode, set);
  const printed = compileC(text, { engine, set, ...options })(cases.map(({ input }) => `${input}\0`).join(""));
  const lines = printed.split("\n");
  cases.forEach(({ input, outcomesWith }, index) => {
    const allowed = outcomesWith(STACK_SLACK.usual).map(({ events, exit }) => `${logOf(events)}exit ${exit}`);
    requireAmong(lines[index], allowed, seed, `${mode} ${engine}`, input, text);
  });
  return cases.map(({ run }) => run);
}

export function compareTypeScript(seed, settings = []) {
  const set = [...QUICKLY, ...settings];
  const { text, automaton, cases } = prepare(seed, "typescript", set);
  const { below } = createChooser(seed);
  const parser = compileTypeScript(text, { engine: "direct", set });
  const tables = compileTypeScript(text, { engine: "tables", set });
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
    tables: [tables, whole],
    "tables, in chunks": [tables, inChunks(() => below(16))],
  };
  const labels = ({ shifted }) => [
    ...new Set(createExpectedTokens(automaton)(shifted).map((token) => automaton.grammar.tokens[token].label)),
  ];
  const spell = ({ events, exit }, input) => {
    const errors = events.flatMap(({ error }) =>
      error ? [[error.line, error.column, Math.min(error.offset, input.length), error.message, labels(error)]] : [],
    );
    return JSON.stringify([logOf(events.filter(({ error }) => !error)), errors, exit === EXIT.stackError]);
  };
  for (const { input, outcomesWith } of cases) {
    const allowedWith = (slack) => {
      const outcomes = outcomesWith(slack);
      return { exit: outcomes[0].exit, allowed: outcomes.map((outcome) => spell(outcome, input)) };
    };
    const usual = allowedWith(STACK_SLACK.usual);
    for (const [way, [module, parse]] of Object.entries(ways)) {
      const { exit, allowed } = way === "direct" ? allowedWith(STACK_SLACK.typescriptDirect) : usual;
      module.log.length = 0;
      const { errors } = parse(module, input);
      const overflows = /^Nested too deeply/.test(errors.at(-1)?.message);
      // These two end a C parse without a message.
      const isLastExtra = overflows || exit === EXIT.reductionError;
      const described = errors
        .slice(0, isLastExtra ? -1 : undefined)
        .map((error) => [
          error.line,
          error.column,
          error.offset,
          error.message,
          error.expected.filter((label) => label !== "end of input"),
        ]);
      const actual = JSON.stringify([module.log.join(""), described, overflows]);
      requireAmong(actual, allowed, seed, `TypeScript ${way}`, input, text);
    }
  }
  return cases.map(({ run }) => run);
}
