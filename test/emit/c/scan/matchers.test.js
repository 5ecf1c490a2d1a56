// The functions that match the rest of a token.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../../src/support/collections.ts";
import { generate } from "../../../support/tools.js";

test("a function with many callers is not inlined into each", () => {
  const words = range(26).map((index) => `"${(10 + index).toString(36).repeat(4)}"`);
  const [{ text }] = generate(`[ scan {name, tagged} ]
g $ -> name | tagged
name -> 'a-z'...
tagged -> {${words.join(" | ")}}, '#', '0-9'...`);
  const inlined = [...text.matchAll(/^static AG_HOT ag_match (ag_match_\d+\()/gm)].map(([, call]) => call);
  assert.equal(
    inlined.filter((call) => text.split(call).length > 20),
    [],
  );
});

test.run();
