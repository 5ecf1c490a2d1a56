import { test } from "uvu";
import * as assert from "uvu/assert";
import { codesOfTerminal, findShortest, shortestTerminals, textOfCodes } from "../../src/lower/shortest.ts";
import { PriorityQueue } from "../../src/support/priority-queue.ts";
import { createRandom } from "../bench/inputs/random.js";
import { automatonOf } from "../support/tools.js";

function shortestText(rules) {
  const { grammar } = automatonOf(`eof = 0\n${rules}`);
  const shortest = findShortest(grammar);
  if (shortest.costs[grammar.grammarToken] === Infinity) return undefined;
  const terminals = shortestTerminals(grammar, shortest, grammar.grammarToken);
  return textOfCodes(
    grammar,
    terminals.flatMap((terminal) => codesOfTerminal(grammar, terminal)),
  );
}

test("the shortest input counts characters, not tokens", () => {
  assert.is(shortestText(`grammar -> "long" | '(', grammar, ')' | 'x', 'y'?, 'z'...`), "xz");
});

test("a class is shown by its most readable character", () => {
  assert.is(shortestText("grammar -> ~eof, '.'"), "a.");
  assert.is(shortestText("grammar -> 0..'9', '.'"), "1.");
  assert.is(shortestText("grammar -> 0..' ', '.'"), " .");
  assert.is(shortestText("grammar -> 0..12, '.'"), "\n.");
});

test("a token that needs an error, or never ends, has no input", () => {
  assert.is(shortestText("grammar -> error, ';' | '(', grammar"), undefined);
});

test("the queue gives the cheapest first, and equals in the order of arrival", () => {
  const random = createRandom(1);
  const entries = random.several(200, 200, (_, order) => ({ order, cost: random.between(0, 20) }));
  const queue = new PriorityQueue();
  for (const entry of entries) queue.add(entry, entry.cost);
  assert.equal(
    entries.map(() => queue.take()),
    entries.toSorted((a, b) => a.cost - b.cost),
  );
  assert.is(queue.take(), undefined);
});

test.run();
