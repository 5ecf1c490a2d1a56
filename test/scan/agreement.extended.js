// Both C engines, both TypeScript engines and the interpreter run the same procedures with the same values at the same
// places, and report the same errors.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { scannedCases } from "../support/conformance.js";
import { ENGINES } from "../support/tools.js";
import { AS_C, AS_CPP, requireAgreement } from "./agreement/comparison.js";
import { loggingFormOf } from "./agreement/grammars.js";
import { compareRandomGrammars } from "./agreement/random.js";

test("on random grammars", () => {
  const buildsFor = (seed) => [
    ...ENGINES.map((engine) => ({ ...(seed % 4 === 0 ? AS_CPP : AS_C), engine })),
    ...(seed % 4 === 2 ? [{ compiler: "cc", flags: ["-std=c11", "-DAG_NO_SSE2"] }] : []),
    ...(seed % 4 === 1 ? [{ ...AS_C, set: ["traditional engine"] }] : []),
  ];
  const { accepted, recovered } = compareRandomGrammars(range(24), buildsFor);
  assert.ok(accepted > 200 && recovered > 40, `${accepted} were accepted, and ${recovered} recovered`);
});

for (const { name, grammar, runs } of scannedCases()) {
  test(`on the case ${name}`, () => {
    const cases = runs.map(({ input, start }) => ({ input, isOther: start !== undefined }));
    const builds = ENGINES.map((engine) => ({ ...AS_C, engine }));
    const printed = requireAgreement(name, loggingFormOf(grammar), cases, builds);
    assert.equal(
      printed.map((own) => /^error \d+ (\d+):(\d+)/m.exec(own.join("\n"))?.slice(1).map(Number)),
      runs.map(({ error }) => error),
    );
  });
}

test.run();
