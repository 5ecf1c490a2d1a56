// Holds the product against the reference, on one random grammar. No other file here knows the product.
import { inspect, isDeepStrictEqual } from "node:util";
import { build, trace } from "../../../stage1/library/index.ts";
import { ENGINES, loadModule } from "../../support/tools.js";
import { randomInputs } from "./inputs.js";
import { automatonOf, referenceParse } from "./parser.js";
import { printGrammar, randomGrammar } from "./random-grammars.js";

const show = (value) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

/** Throws at the first difference. Gives what was compared: { conflictFree, accepted, rejected, undecided }. */
export function compareWithReference(seed) {
  const model = randomGrammar(seed);
  const grammar = printGrammar(model);
  const { unresolved, conflictsComparable } = automatonOf(model);
  const all = randomInputs(model, seed).map((input) => ({ input, ...referenceParse(model, input) }));
  const cases = all.filter(({ undecided }) => !undecided);

  function requireSame(subject, run, expected) {
    const fail = (actual, cause) => {
      const lines = [`seed ${seed}: ${subject}`, `  reference: ${show(expected)}`, `  product:   ${actual}`, grammar];
      throw new Error(lines.join("\n"), { cause });
    };
    let actual;
    try {
      actual = run();
    } catch (error) {
      fail(`throws ${error}`, error);
    }
    if (!isDeepStrictEqual(actual, expected)) fail(show(actual));
  }

  for (const engine of ENGINES) {
    let built, parser;
    const errors = () =>
      (built = build(grammar, { engine })).diagnostics.filter(({ severity }) => severity === "error");
    requireSame(`errors of the build, ${engine}`, () => errors().map(({ line, message }) => `${line}: ${message}`), []);
    if (conflictsComparable) {
      requireSame("has conflicts", () => built.diagnostics.some(({ code }) => code === "conflict"), unresolved);
    }
    for (const { input, value, errorOffset, expected } of cases) {
      const run = () => {
        parser ??= loadModule(built.files[0].text);
        const result = parser.tryParse(input);
        const [error] = result.errors;
        return error
          ? { errorOffset: error.offset, expected: expected && error.expected.toSorted() }
          : { value: result.value };
      };
      requireSame(
        `${engine} on ${JSON.stringify(input)}`,
        run,
        errorOffset === undefined ? { value } : { errorOffset, expected },
      );
    }
  }

  let traces;
  cases.forEach(({ input, errorOffset }, at) => {
    const run = () => {
      traces ??= trace(
        grammar,
        cases.map((each) => each.input),
      ).traces;
      return { accepted: traces[at].accepted, errorOffset: traces[at].errors[0]?.offset };
    };
    requireSame(`trace on ${JSON.stringify(input)}`, run, { accepted: errorOffset === undefined, errorOffset });
  });

  const accepted = cases.filter(({ errorOffset }) => errorOffset === undefined).length;
  return {
    conflictFree: !unresolved,
    accepted,
    rejected: cases.length - accepted,
    undecided: all.length - cases.length,
  };
}
