import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import { createMutant, tryMutant } from "./grammar-mutation.js";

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
