// Which keywords and characters of a rule open something that a later one closes. Only messages go by this.
import type { Grammar, Rule } from "../../lower/grammar.ts";
import { countCodes } from "../../support/code-set.ts";

const OPENING = "([{<";
const CLOSING = ")]}>";
/** An opener is looked for no further back than this. */
const REACH = 64;

/** Empty unless the token is one keyword or one character. */
function literalText({ tokens, alphabet }: Grammar, id: number): string {
  const { kind, text, codes } = tokens[tokens[id].original];
  if (kind === "keyword") return alphabet.textOf(text);
  return countCodes(codes) === 1 && codes[0] > 32 ? alphabet.textOf([codes[0]]) : "";
}

function mirrorOf(text: string): string {
  return [...text].reduce((mirror, character) => (CLOSING[OPENING.indexOf(character)] ?? character) + mirror, "");
}

const isWord = (text: string): boolean => /^\w+$/.test(text);

/** The index of the element that the one at `closer` closes, or -1. */
export function findOpener(grammar: Grammar, { elements }: Rule, closer: number): number {
  const textAt = (index: number): string => literalText(grammar, elements[index]);
  const closing = textAt(closer);
  if (closing === "") return -1;
  const kind = isWord(closing) ? -1 : [...CLOSING].findIndex((bracket) => closing.includes(bracket));
  // Arrows and comparisons have angle brackets too, so those must match in full.
  const opens = (text: string): boolean =>
    OPENING[kind] === "<" ? mirrorOf(text) === closing : text.includes(OPENING[kind]);
  for (let index = closer - 1, unmatched = 1; kind >= 0 && index >= Math.max(0, closer - REACH); index--) {
    unmatched += Number(textAt(index) === closing) - Number(opens(textAt(index)));
    if (unmatched === 0) return index;
  }
  // Otherwise only the two ends of a rule pair up, as quotes do, or "if" and "end" around a phrase.
  if (closer === 0 || closer < elements.length - 1) return -1;
  if (!isWord(closing)) return mirrorOf(textAt(0)) === closing ? 0 : -1;
  return isWord(textAt(0)) && elements.some((_, index) => textAt(index) === "") ? 0 : -1;
}

/** The terminals whose place a message may give. */
export function findOpeners(grammar: Grammar): Set<number> {
  const { tokens, rules } = grammar;
  const openers = rules.flatMap((rule) =>
    rule.elements.flatMap((_, index) => rule.elements[findOpener(grammar, rule, index)] ?? []),
  );
  // A padded terminal is a rule around it.
  return new Set(openers.flatMap((id) => [...tokens[id].members, ...tokens[tokens[id].original].members]));
}
