// Terminals whose texts go to a preferred terminal.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { transition } from "../../lalr/automaton.ts";
import type { Token } from "../../lower/grammar.ts";
import type { Dfa } from "../../scanner/dfa.ts";
import type { Pattern } from "../../scanner/lexicon.ts";
import { keywordOf, matchesWhole, shortTexts } from "../../scanner/samples.ts";
import { countCodes, lookUpCode } from "../../support/code-set.ts";
import { findSorted } from "../../support/collections.ts";
import { listWords } from "../../support/spelling.ts";
import { quote } from "../drawing.ts";
import { codesOfTerminal, textOfCodes } from "../shortest.ts";
import type { Places } from "./places.ts";

const MOST_PAIRS = 10_000;
/** A pattern with more texts than this is not taken to be just a few keywords. */
const FEW_TEXTS = 8;
const MOST_LISTED = 12;

/** Whether `outer` matches wherever `inner` does. False if that would take too long to tell. */
function includes(dfa: Dfa, outer: number, inner: number): boolean {
  const pairs = new Set([inner * dfa.length + outer]);
  for (const pair of pairs) {
    const [small, large] = [dfa[Math.floor(pair / dfa.length)], dfa[pair % dfa.length]];
    if (pairs.size > MOST_PAIRS || small.accepts.some((rule, own) => rule !== 0 && large.accepts[own] === 0))
      return false;
    for (let own = 0; own < small.next.length; own++) {
      if (small.next[own] === 0) continue;
      if (large.next[own] === 0) return false;
      pairs.add(small.next[own] * dfa.length + large.next[own]);
    }
  }
  return true;
}

/** Groups of terminals that between them take every text of the pattern. */
function* shadowsOf({ lexicon, grammar }: Places, pattern: Pattern): Generator<number[]> {
  const { dfa, patterns, characters, classes } = lexicon;
  const matches = (keyword: number): boolean => matchesWhole(lexicon, pattern.start, grammar.tokens[keyword].text);
  for (const { terminal, start, reserved } of patterns.slice(0, patterns.indexOf(pattern))) {
    const isLeft = (keyword: number): boolean => findSorted(pattern.reserved, keyword) < 0 && matches(keyword);
    if (includes(dfa, start, pattern.start) && !reserved.some(isLeft)) yield [terminal];
  }
  const literalOf = (text: readonly number[]): number =>
    keywordOf(lexicon, text) || (text.length === 1 ? characters[lookUpCode(classes, text[0])] : 0);
  const firsts = lexicon.classCodes.filter((_, own) => dfa[pattern.start].next[own] !== 0);
  const texts =
    firsts.reduce((sum, codes) => sum + countCodes(codes), 0) <= FEW_TEXTS ? shortTexts(lexicon, pattern) : [];
  if (texts.length > 0 && texts.length <= FEW_TEXTS && texts.every(literalOf)) yield [...new Set(texts.map(literalOf))];
}

export function reportDeadTokens(places: Places, reporter: Reporter): void {
  const { grammar, lexicon } = places;
  const { tokens } = grammar;
  const report = ({ id, label, span }: Token, winners: readonly number[], hint: string): boolean => {
    const place = places.find([id, ...winners]);
    if (!place) return false;
    const names = listWords(
      winners.map((winner) => tokens[winner].label),
      "and",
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
    if (pattern.start === 0) {
      const hint = "look for a rule that never ends, an empty set, or a name that is not defined";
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
    const isWord = (keyword: number): boolean =>
      lexicon.keywords.get(keyword)!.some(([own]) => lexicon.isWordClass[own]);
    return [...lexicon.keywords.keys()].flatMap((keyword) => {
      if (findSorted(reserved, keyword) >= 0 || !isWord(keyword)) return [];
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
  const shown =
    labels.length > MOST_LISTED
      ? [...labels.slice(0, MOST_LISTED - 1), `${labels.length - MOST_LISTED + 1} more`]
      : labels;
  const subject =
    labels.length > 1
      ? `the keywords ${listWords(shown, "and")} are not reserved, but keep`
      : `the keyword ${labels[0]} is not reserved, but keeps`;
  const own = found.filter((each) => each.name === name).map((each) => each.keyword.label);
  const statement = `reserve keywords ${own.length > MOST_LISTED ? "" : `{${own.join(", ")}} `}in ${name.label}`;
  reporter.warning("unreserved-keyword", keyword.span, `${subject} ${name.label} from being read in some places`, {
    ...places.show(place, keyword.text, `Here this is the keyword, although elsewhere it can be ${name.label}.`),
    hint: `add [ ${statement} ], or else a rule that allows ${labels.length > 1 ? "them" : "it"} wherever ${name.label} is`,
  });
}
