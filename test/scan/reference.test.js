import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareWithReference } from "./reference/comparison.js";

const SEEDS = 200;

test("the parsers and traces of random scan grammars do what a naive canonical LR(1) parser does", () => {
  const results = Array.from({ length: SEEDS }, (_, at) => compareWithReference(at + 1));
  const total = (key) => results.reduce((sum, result) => sum + Number(result[key]), 0);
  const inputs = total("accepted") + total("rejected") + total("undecided");
  assert.ok(inputs > 20 * SEEDS, "there are too few inputs");
  assert.ok(total("accepted") > inputs / 3, "too few inputs are accepted");
  assert.ok(total("rejected") > inputs / 4, "too few inputs are rejected");
  assert.ok(total("conflictFree") > SEEDS / 3, "too few grammars are free of conflicts");
  assert.ok(total("conflictFree") < SEEDS * 0.9, "too few grammars have conflicts");
});

test.run();
