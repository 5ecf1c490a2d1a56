import * as assert from "uvu/assert";
import { compareWithReference } from "./comparison.js";

/** The comparison proves little unless the grammars and inputs vary. */
export function requireSameAsReference(first, count) {
  const results = Array.from({ length: count }, (_, at) => compareWithReference(first + at));
  const total = (key) => results.reduce((sum, result) => sum + Number(result[key]), 0);
  const inputs = total("accepted") + total("rejected") + total("undecided");
  assert.ok(inputs > 20 * count, "there are too few inputs");
  assert.ok(total("accepted") > inputs / 3, "too few inputs are accepted");
  assert.ok(total("rejected") > inputs / 4, "too few inputs are rejected");
  assert.ok(total("conflictFree") > count / 3, "too few grammars are free of conflicts");
  assert.ok(total("conflictFree") < count * 0.9, "too few grammars have conflicts");
}
