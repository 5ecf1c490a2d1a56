import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import { createMutant } from "./grammar-mutation.js";
import { createCounts, tryMutant } from "./mutant-trial.js";

test("a damaged grammar ends in diagnostics, or in parsers that read its samples as a trace does", () => {
  const MUTANTS = 16;
  const counts = createCounts();
  for (let seed = 1; seed <= MUTANTS; seed++) {
    const mutant = createMutant(seed, { longest: 1000 });
    try {
      tryMutant(mutant, counts);
    } catch (error) {
      assert.unreachable(`seed ${seed}: ${error.stack}\n${[...mutant.files].flat().join("\n")}`);
    }
  }
  assert.ok(
    counts.built > MUTANTS / 5 && counts.built < MUTANTS,
    `both outcomes are tried, but ${counts.built} were built`,
  );
  assert.ok(counts["parses compared"] > 0);
});

test("a loop of fused reductions is an error, and does not hang the generator", () => {
  const { ok, diagnostics } = check("grammar -> b, 0\na -> 1\na, b -> a = 0;");
  assert.not.ok(ok);
  assert.equal(
    diagnostics.map(({ code, line }) => [code, line]),
    [["endless-rule", 3]],
  );
  assert.ok(check("grammar -> b, 0\na -> 1\nb, a -> a = 0;").ok);
});

test("conflicts in a loop on the end of input are explained in bounded time", () => {
  const { diagnostics } = check(`
    [ subgrammar {eof, grammar} ]
    eof = 0
    grammar -> {event | grammar, eof}..., eof | event..., eof
    event -> 1 = 0; | 2`);
  assert.ok(diagnostics.some(({ code }) => code === "conflict"));
});

test.run();
