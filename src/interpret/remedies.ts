// What a parser repairs its input with: the terminals to insert, their texts, and the shortest way out of each state.
import { skipsSpace, type Automaton } from "../lalr/automaton.ts";
import type { Grammar } from "../lower/grammar.ts";
import { codesOfTerminal } from "../lower/shortest.ts";
import { END_CLASS, isAccepting } from "../scanner/dfa.ts";
import { patternOf } from "../scanner/lexicon.ts";
import { nodeAfter, stateAfter } from "../scanner/samples.ts";
import { range, reachable } from "../support/collections.ts";
import { findExits, type Exits } from "./exits.ts";
import { ABSENT } from "./language.ts";
import type { ag_Remedies, ag_Wording } from "./runtime/language.ts";

export interface Remedies extends ag_Remedies, Exits {
  /** By terminal: the pattern rule that its sample matches, or 0. */
  readonly sampleRules: readonly number[];
}

/** These end or separate things, so of equally good repairs they are the likeliest. */
const PUNCTUATION = [",", ";", ")", "]", "}", "\n"];

/** By class: whether a token that is used outside lexemes, or white space, could go on with it after a whole token. */
function findJoins(
  { scanning }: Grammar,
  samples: readonly (readonly number[])[],
  isOrdinary: (id: number) => boolean,
): number[] {
  const { lexicon, gap } = scanning!;
  const { dfa, trie } = lexicon;
  const joins = lexicon.classCodes.map(() => 0);
  if (gap === undefined) return joins;
  const patterns = lexicon.patterns.filter(({ terminal }) => terminal === gap || isOrdinary(terminal));
  const texts = samples.filter((text, terminal) => text.length > 0 && isOrdinary(terminal));
  const tokenStarts = patterns.flatMap(({ terminal, start }) => (terminal === gap ? [] : start));
  const states = [
    ...[...reachable(tokenStarts, (id) => dfa[id].next)].filter((id) => isAccepting(dfa[id])),
    ...patterns.flatMap(({ start }) => texts.map((text) => stateAfter(lexicon, start, text))),
  ];
  for (const { next, accepts } of [...new Set(states)].map((id) => dfa[id]))
    next.forEach((target, own) => (joins[own] |= Number(target !== 0 || accepts[own] !== accepts[END_CLASS])));
  for (const text of texts) for (const own of trie[nodeAfter(lexicon, text)].branches.keys()) joins[own] = 1;
  return joins;
}

export function remediesOf(automaton: Automaton, wording: ag_Wording): Remedies {
  const { grammar, states } = automaton;
  const { tokens, terminalCount, alphabet } = grammar;
  const { lexicon, patternRules, nested, gap } = grammar.scanning!;
  const codes = range(terminalCount).map((id) =>
    id === lexicon.characters[END_CLASS] ? [] : codesOfTerminal(grammar, id),
  );
  const samples = codes.map((text) => alphabet.textOf(text));
  const sampleRules = codes.map((text, id) =>
    tokens[id].kind === "scanned"
      ? lexicon.dfa[stateAfter(lexicon, patternOf(lexicon, id)!.start, text)].accepts[END_CLASS]
      : 0,
  );

  // The order of preference: punctuation, scanned tokens, other keywords and characters, and last a deletion. An
  // inserted name or number shows in the tree, which a keyword does not, and a deletion loses what has been typed.
  const rankOf = (id: number): number => {
    if (id === 0) return 4;
    if (tokens[id].kind === "scanned") return patternRules[sampleRules[id]].action ? 2 : 1;
    return PUNCTUATION.includes(samples[id]) ? PUNCTUATION.indexOf(samples[id]) / PUNCTUATION.length : 3;
  };
  const listed = new Map(lexicon.patterns.map(({ terminal }, index) => [terminal, index]));
  const insertable = range(terminalCount).filter(
    (id) => samples[id] !== "" && id !== gap && tokens[id].origin !== "word start",
  );
  const edits = [0, ...insertable].sort((a, b) => rankOf(a) - rankOf(b) || (listed.get(a) ?? a) - (listed.get(b) ?? b));
  const ordinary = wording.vocabularyOf(0);
  return {
    edits,
    samples,
    sampleRules,
    joins: findJoins(grammar, codes, (id) => wording.covers(ordinary, id)),
    skips: states.map((state) => Number(skipsSpace(grammar, state))),
    ...findExits(automaton, edits),
    openingRule: nested?.opening ?? ABSENT,
    spaceMarker: nested?.marker ?? ABSENT,
  };
}
