// Holds the search for misreadings against sentences that are derived at random, with no regard to states or tables.
import * as assert from "uvu/assert";
import { createInterpreter } from "../../src/interpret/interpreter.ts";
import { analyze, examine } from "../../stage1/library/analysis.ts";
import { createChooser } from "../support/random-grammars.js";
import { countParses } from "./truth.js";

const TERMINALS = ["'a'", "'b'", "'.'", "'<'", "';'", "'1'", "letter", '"ab"', '"b"', '".."', '"<."', "name", "number"];
const WARNINGS = ["unreadable-input", "keyword-in-name", "dead-keyword", "keyword-anomaly"];

/** Small, and rich in the statements that settle conflicts without a word. */
export function randomSettledGrammar(seed) {
  const { chance, pick, several } = createChooser(seed);
  const names = several(1, 3, (_, index) => `n${index}`);
  const disregards = chance(0.5);
  const element = (owner) =>
    pick(chance(0.3) ? names.slice(chance(0.2) ? 0 : owner + 1).concat("name") : TERMINALS) +
    (chance(0.25) ? pick(["?", "...", "?..."]) : "");
  const rule = (owner) => [...several(1, 3, () => element(owner)), ...(disregards && chance(0.04) ? ["' '"] : [])];
  const some = () => [...new Set(several(1, 3, () => pick([...names, "name", "number"])))].join(", ");
  const settings = [
    "language = typescript",
    disregards && "disregard ' '",
    disregards && `lexeme {name, number${chance(0.2) ? `, ${names.at(-1)}` : ""}}`,
    disregards && chance(0.7) && "distinguish lexemes",
    chance(0.4) && "distinguish keywords {letter}",
    chance(0.6) && `sticky {${some()}}`,
    chance(0.4) && `subgrammar {${some()}}`,
  ];
  return [
    ...settings.filter(Boolean).map((setting) => `[ ${setting} ]`),
    "eof = -1\nletter = 'a-c'\ngrammar -> n0, eof",
    ...names.flatMap((name, owner) => several(1, 2, () => `${name} -> ${rule(owner).join(", ")}`)),
    pick(["name -> letter...", "name -> letter | name, letter"]),
    pick(["number -> '1'...", "number -> '1'..., ['.', '1'...]", "number -> '1' | number, '1'"]),
  ].join("\n");
}

/** Wherever white space is skipped there is one blank, so that no two tokens run together. */
function derive({ tokens, rules, whiteSpace, endTokens }, { pick }) {
  let text = "";
  const pending = [rules[0].heads[0]];
  for (let steps = 0; pending.length > 0; steps++) {
    if (steps > 60) return undefined;
    const { id, kind, members, codes, text: keyword, rules: own } = tokens[pending.pop()];
    if (id === whiteSpace?.skip) text += " ";
    else if (kind === "set") pending.push(pick(members));
    else if (kind === "keyword") text += String.fromCharCode(...keyword);
    else if (kind === "nonterminal") pending.push(...rules[pick(own)].elements.toReversed());
    else if (!endTokens.includes(id)) text += String.fromCharCode(pick([codes[0], codes.at(-1) - 1]));
  }
  return text;
}

export function checkRandomMisreadings(first, last) {
  const totals = { grammars: 0, rejecting: 0, examples: 0 };
  for (let seed = first; seed <= last; seed++) {
    const text = randomSettledGrammar(seed);
    const { automaton } = analyze(text, { set: ["max conflicts = 0"] }).compilation;
    if (automaton.conflicts.some(({ resolution }) => !resolution)) continue;
    const { grammar } = automaton;
    const { diagnostics, explanations } = examine(text);
    const interpret = createInterpreter(automaton);
    const isRejected = (sentence) =>
      interpret(grammar.alphabet.codesOf(sentence), { mostSteps: 5000 }).errors.length > 0;
    for (const { example, outcome } of explanations.misreadings) {
      const context = `${JSON.stringify(example)}, seed ${seed}:\n${text}`;
      assert.ok(countParses(grammar, example) > 0, `the rules allow ${context}`);
      assert.is(isRejected(example), outcome.includes("rejects"), `the parser does as is said with ${context}`);
      totals.examples++;
    }
    const chooser = createChooser(seed);
    const lost = Array.from({ length: 200 }, () => derive(grammar, chooser))
      .filter((own) => own !== undefined)
      .find(isRejected);
    totals.grammars++;
    totals.rejecting += Number(lost !== undefined);
    const isWarned = diagnostics.some(({ code }) => WARNINGS.includes(code));
    assert.ok(lost === undefined || isWarned, `no warning of ${JSON.stringify(lost)}, seed ${seed}:\n${text}`);
  }
  assert.ok(totals.rejecting > totals.grammars / 20 && totals.examples > totals.rejecting, JSON.stringify(totals));
  return totals;
}
