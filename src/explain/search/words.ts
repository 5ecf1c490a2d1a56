// Words and the white space between them, so that examples are spaced as a person would write them.
import type { ParseNode } from "../../interpret/stack.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { codesOfTerminal, shortestTerminals } from "../../lower/shortest.ts";
import { BLANK, isWordCode } from "../../support/characters.ts";
import type { StateGraph } from "./state-graph.ts";

const LONGEST_SEPARATOR = 20;

/** Texts that may separate two words: the shortest disregarded text, and a blank, which rules may match explicitly. */
export function separatorsOf({ grammar, shortest }: StateGraph): (readonly number[])[] {
  const { whiteSpace, tokenInput } = grammar;
  const skipped =
    whiteSpace && shortest.costs[whiteSpace.token] < LONGEST_SEPARATOR
      ? [shortestTerminals(grammar, shortest, whiteSpace.token).flatMap((id) => codesOfTerminal(grammar, id))]
      : [];
  return tokenInput || skipped[0]?.[0] === BLANK ? skipped : [...skipped, [BLANK]];
}

/** The places in a parse where white space is skipped, or could be, between two letters. */
function gapsBetweenLetters({ whiteSpace }: Grammar, codes: readonly number[], root: ParseNode, word?: number) {
  const gaps: { start: number; end: number; isInWord: boolean }[] = [];
  const pending: [node: ParseNode, wordEnd: number][] = [[root, 0]];
  for (const [{ token, start, end, children }, wordEnd] of pending) {
    if (token !== whiteSpace?.skip) {
      for (const child of children) pending.push([child, token === word ? Math.max(end, wordEnd) : wordEnd]);
    } else if (isWordCode(codes[start - 1]) && isWordCode(codes[end]))
      gaps.push({ start, end, isInWord: end < wordEnd });
  }
  return gaps;
}

/** The text of a parse, with white space wherever two words touch. */
export function setApart(graph: StateGraph, codes: readonly number[], root: ParseNode): number[] {
  const empty = gapsBetweenLetters(graph.grammar, codes, root).filter(({ start, end }) => start === end);
  const offsets = new Set(empty.map(({ start }) => start));
  const [separator = []] = offsets.size > 0 ? separatorsOf(graph) : [];
  return codes.flatMap((code, offset) => (offsets.has(offset) ? [...separator, code] : [code]));
}

/** The text of a parse, without the white space between the letters of each `word`. */
export function closeUp(grammar: Grammar, codes: readonly number[], root: ParseNode, word: number): number[] {
  const gaps = gapsBetweenLetters(grammar, codes, root, word).filter(({ isInWord }) => isInWord);
  return codes.filter((_, offset) => !gaps.some(({ start, end }) => start <= offset && offset < end));
}
