// A short text for each named token, made from its rules alone. Unlike a sentence it cannot be tried on the parser.
import { createTokenNames } from "../interpret/trace-input.ts";
import type { Grammar } from "../lower/grammar.ts";
import { Random } from "../support/random.ts";
import type { SyntaxFile } from "../syntax/tree.ts";
import { createSamplingTools, END_COST } from "./sample.ts";

/** A token gets no sample if its shortest text costs more than so many terminals and an end of input. */
const LONGEST = 30;
/** How many terminals a sample may have beyond the fewest possible. The later are for a token that can be empty. */
const SPARES = [2, 4, 8, 8, 16];
/** For all tokens together, as a long chain of unit rules takes quadratic time. */
const STEPS = 1_000_000;

/** By token. */
export function sampleTokens(file: SyntaxFile, grammar: Grammar): Map<number, string> {
  const names = grammar.tokenInput ? createTokenNames(file, grammar) : undefined;
  const { speller, shortest, deriver } = createSamplingTools(grammar, new Random(1), names !== undefined);
  const samples = new Map<number, string>();
  let steps = 0;
  for (const { id, aliases } of grammar.tokens) {
    if (aliases.length === 0 || shortest.costs[id] > LONGEST + END_COST) continue;
    for (const spare of SPARES) {
      const derived = steps < STEPS ? deriver.deriveToken(id, spare) : undefined;
      steps += derived?.steps ?? STEPS;
      const codes = derived ? speller.spell(derived.pieces, 1) : [];
      const text = names ? names.spell(codes) : grammar.alphabet.textOf(codes);
      if (text !== "") samples.set(id, text);
      if (text.trim() !== "") break;
    }
  }
  return samples;
}
