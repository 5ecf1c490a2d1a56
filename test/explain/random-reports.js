// Whatever is said about a random grammar's conflicts and anomalies must be true.
import * as assert from "uvu/assert";
import { examine } from "../../stage1/library/analysis.ts";
import { randomGrammar } from "../support/random-grammars.js";
import { assertTrue, countParses } from "./truth.js";

export function plainRandomGrammar(seed) {
  return randomGrammar(seed)
    .replace(/ =«.*?»|[:@][vt]\d/g, "")
    .replace(/!«.*?»/g, "!act();");
}

export function checkRandomReports(first, last) {
  const totals = { conflicts: 0, examples: 0, ambiguous: 0, anomalies: 0 };
  for (let seed = first; seed <= last; seed++) {
    const text = plainRandomGrammar(seed);
    const analysis = examine(text, { set: ["max conflicts = 4"] });
    if (!analysis.compilation) continue;
    const { grammar } = analysis.compilation.automaton;
    const { conflicts, anomalies } = analysis.explanations;
    try {
      assertTrue(analysis);
      for (const { verdict, example, readings } of conflicts) {
        totals.conflicts++;
        totals.examples += Number(example !== undefined);
        if (verdict !== "ambiguous" || grammar.errorToken !== undefined) continue;
        totals.ambiguous++;
        assert.is(countParses(grammar, readings[0].text), 2, `${JSON.stringify(readings[0].text)} has two parses`);
      }
      for (const { readings } of anomalies) assert.ok(countParses(grammar, readings[0].text) > 0);
      totals.anomalies += anomalies.length;
    } catch (error) {
      error.message += `\nseed ${seed}:\n${text}`;
      throw error;
    }
  }
  // Some conflicts lie behind others, where no input gets. But the checks prove little unless most are explained.
  assert.ok(totals.examples > 0.75 * totals.conflicts, JSON.stringify(totals));
  assert.ok(totals.ambiguous > 0.1 * totals.conflicts && totals.anomalies > 0, JSON.stringify(totals));
}
