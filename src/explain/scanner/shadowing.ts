// Terminals whose texts go to a preferred terminal.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { listedDecision, transition } from "../../lalr/automaton.ts";
import type { Token } from "../../lower/grammar.ts";
import { codesOfTerminal, textOfCodes } from "../../lower/shortest.ts";
import { TRIE_ROOT, type Lexicon, type Pattern } from "../../scanner/lexicon.ts";
import { keywordOf, matchesWhole } from "../../scanner/samples.ts";
import { countCodes } from "../../support/code-set.ts";
import { addNew, findSorted, ListTable } from "../../support/collections.ts";
import { listSome } from "../../support/wording.ts";
import { quote } from "../drawing.ts";
import type { Places } from "./places.ts";

const MOST_STEPS = 10_000;
const MOST_LISTED = 11;

/**
 * The preferred terminals, among those that `isThere`, which between them take every text of the pattern. Nothing comes
 * back if a text is left to it, or if it would take too long to tell.
 */
function findWinners(lexicon: Lexicon, pattern: Pattern, isThere: (terminal: number) => boolean): number[] | undefined {
  const { dfa, patterns, characters, trie } = lexicon;
  const earlier = patterns.slice(0, patterns.indexOf(pattern)).filter(({ terminal }) => isThere(terminal));
  const winners = new Set<number>();
  // Each is where a text leads: the pattern's state, the trie's node, its terminal as a character, and the others' states.
  const steps = new ListTable();
  steps.intern([pattern.start, TRIE_ROOT, 0, ...earlier.map(({ start }) => start)]);
  for (const [index, [state, node, character, ...states]] of steps.lists.entries()) {
    if (index > MOST_STEPS) return undefined;
    const { keyword, branches } = trie[node];
    const matches = ({ reserved }: Pattern, id: number, next: number): boolean =>
      dfa[id].accepts[next] !== 0 && findSorted(reserved, keyword) < 0;
    for (let next = 0; next < characters.length; next++) {
      if (matches(pattern, state, next)) {
        const winner =
          earlier.find((other, place) => matches(other, states[place], next))?.terminal ??
          [keyword, character].find((literal) => literal !== 0 && isThere(literal));
        if (winner === undefined) return undefined;
        winners.add(winner);
      }
      if (dfa[state].next[next] === 0) continue;
      const [own, ...others] = [state, ...states].map((id) => dfa[id].next[next]);
      steps.intern([own, branches.get(next) ?? 0, index === 0 ? characters[next] : 0, ...others]);
    }
  }
  return [...winners];
}

/** Groups of terminals that some state lists together with the pattern, and that leave it no text. */
function* shadowsOf(places: Places, pattern: Pattern): Generator<number[]> {
  const seen = new Set<string>();
  for (const state of places.states()) {
    const isListed = (terminal: number): boolean => listedDecision(state, terminal) !== undefined;
    const winners = isListed(pattern.terminal) ? findWinners(places.lexicon, pattern, isListed) : undefined;
    if (winners && addNew(seen, winners.join())) yield winners;
  }
}

export function reportDeadTokens(places: Places, reporter: Reporter): void {
  const { grammar, lexicon } = places;
  const { tokens } = grammar;
  const report = ({ id, label, span }: Token, winners: readonly number[], hint: string): boolean => {
    const place = places.find([id, ...winners]);
    if (!place) return false;
    const names = listSome(
      winners.map((winner) => tokens[winner].label),
      MOST_LISTED,
    );
    const codes = codesOfTerminal(grammar, id);
    const outcome = `${quote(textOfCodes(grammar, codes))} is never taken for ${label} here.`;
    reporter.warning("dead-token", span, `${label} can never win where ${names} can come too`, {
      ...places.show(place, codes, outcome),
      hint,
    });
    return true;
  };
  for (const pattern of lexicon.patterns) {
    const token = tokens[pattern.terminal];
    if (token.kind !== "scanned") continue;
    const anywhere = findWinners(lexicon, pattern, () => true);
    if (!anywhere) continue;
    if (anywhere.length === 0) {
      const hint = "look for a rule that never ends, an empty set, a name that is not defined, or a reserved keyword";
      reporter.warning("dead-token", token.span, `${token.label} matches no text at all`, { hint });
      continue;
    }
    for (const winners of shadowsOf(places, pattern)) {
      const hint =
        tokens[winners[0]].kind === "scanned"
          ? `of equally long matches the token listed first in scan wins, so list ${token.label} before ${tokens[winners[0]].label}`
          : "a keyword or a character wins against a scanned token of the same length, so write it one way only";
      if (report(token, winners, hint)) break;
    }
  }
  for (const token of tokens) {
    const keyword =
      token.kind === "class" && countCodes(token.codes) === 1 ? keywordOf(lexicon, token.codes.slice(0, 1)) : 0;
    if (keyword !== 0)
      report(token, [keyword], `a keyword wins against a character, so write ${token.label} in both places`);
  }
}

/** One report, for all the keywords that hide a name in some place but are names elsewhere. */
export function reportUnreservedKeywords(places: Places, reporter: Reporter): void {
  const { grammar, lexicon } = places;
  const { tokens } = grammar;
  const found = lexicon.patterns.flatMap(({ terminal, start, reserved }) => {
    if (tokens[terminal].kind !== "scanned") return [];
    const shifting = places.states().filter((state) => transition(state, terminal) !== undefined);
    // Only a word can be mistaken for a name. A mark that ends a text, such as a quote, is meant to win.
    const hasWordCharacter = (keyword: number): boolean =>
      lexicon.keywords.get(keyword)!.some(([classId]) => lexicon.isWordClass[classId]);
    return [...lexicon.keywords.keys()].flatMap((keyword) => {
      if (findSorted(reserved, keyword) >= 0 || !hasWordCharacter(keyword)) return [];
      const { text } = tokens[keyword];
      if (!matchesWhole(lexicon, start, text)) return [];
      if (shifting.every((state) => transition(state, keyword) !== undefined)) return [];
      const place = places.find([terminal, keyword]);
      return place ? { name: tokens[terminal], keyword: tokens[keyword], place } : [];
    });
  });
  if (found.length === 0) return;
  const [{ name, keyword, place }] = found;
  const labels = [...new Set(found.map((each) => each.keyword.label))];
  const subject =
    labels.length > 1
      ? `the keywords ${listSome(labels, MOST_LISTED)} are not reserved, but keep`
      : `the keyword ${labels[0]} is not reserved, but keeps`;
  const own = found.filter((each) => each.name === name).map((each) => each.keyword.label);
  const statement = `reserve keywords ${own.length > MOST_LISTED + 1 ? "" : `{${own.join(", ")}} `}in ${name.label}`;
  reporter.warning("unreserved-keyword", keyword.span, `${subject} ${name.label} from being read in some places`, {
    ...places.show(place, keyword.text, `Here this is the keyword, although elsewhere it can be ${name.label}.`),
    hint: `add [ ${statement} ], or else a rule that allows ${labels.length > 1 ? "them" : "it"} wherever ${name.label} is`,
  });
}
