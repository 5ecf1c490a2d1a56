import { test } from "uvu";
import * as assert from "uvu/assert";
import { createMutant, tryMutant } from "../fuzz/grammar-mutation.js";

test("a damaged grammar ends in a parser or in diagnostics", () => {
  const MUTANTS = 120;
  let parsers = 0;
  for (let seed = 1; seed <= MUTANTS; seed++) {
    const mutant = createMutant(seed);
    try {
      parsers += tryMutant(mutant);
    } catch (error) {
      assert.unreachable(`seed ${seed}: ${error.stack}\n${mutant.bytes}`);
    }
  }
  assert.ok(parsers > MUTANTS / 5 && parsers < MUTANTS * 1.5, `both outcomes are tried, but ${parsers} were parsers`);
});

test.run();
