// Derivations of one token: its shortest, and variations to try where the parser would misread that one.
import { codesOfTerminal, readableCodes } from "../../lower/shortest.ts";
import { countCodes, listCodes, lookUpCode } from "../../support/code-set.ts";
import type { Budget } from "./budget.ts";
import type { StateGraph } from "./state-graph.ts";

/** The shift of a terminal, or a reduction to `token`. */
export interface Move {
  readonly token: number;
  readonly rule?: number;
  /** The element that it stands for: the token itself, or a set that holds it. */
  readonly element: number;
  /** Of a terminal whose text is settled. */
  readonly codes?: readonly number[];
}

/** The moves that parse one token, in order. */
export type Phrase = readonly Move[];

const ALTERNATIVES = 12;
const VARIED_MOVES = 24;

/** The shortest phrase for a token; with `rule`, the shortest by that rule. */
export function expand(
  graph: StateGraph,
  budget: Budget,
  element: number,
  token = element,
  rule?: number,
): Phrase | undefined {
  const { tokens, rules, terminalCount } = graph.grammar;
  const { costs, choices } = graph.shortest;
  const moves: Move[] = [];
  const pending: Move[] = [{ element, token, rule }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (costs[next.token] === Infinity || !budget.spend(1 / 4)) return undefined;
    const member = tokens[next.token].kind === "set" ? choices[next.token] : next.token;
    const chosen = member < terminalCount ? undefined : (next.rule ?? choices[member]);
    moves.push({ element: next.element, token: member, rule: chosen });
    if (chosen !== undefined)
      for (const inner of rules[chosen].elements) pending.push({ element: inner, token: inner });
  }
  return moves.reverse();
}

/** Text for a terminal. Different values of `turn` give different characters, where a class has several. */
export function spellTerminal({ grammar }: StateGraph, terminal: number, turn: number): readonly number[] {
  if (terminal === grammar.errorToken) {
    const marks = [..."?@#$~`"].map((mark) => mark.charCodeAt(0));
    return grammar.tokenInput ? [] : [marks.find((code) => lookUpCode(grammar.classes, code) === 0) ?? marks[0]];
  }
  const samples = grammar.tokens[terminal].kind === "scanned" ? grammar.scanning!.samplesOf(terminal) : [];
  if (samples.length > 0) return samples[turn % samples.length];
  const readable = readableCodes(grammar, grammar.tokens[terminal].codes);
  const count = countCodes(readable);
  const varies = count > 1 && count <= 26 && !grammar.endTokens.includes(terminal);
  return varies ? [listCodes(readable)[turn % count]] : codesOfTerminal(grammar, terminal);
}

function cheapest(options: readonly number[], costOf: (option: number) => number): number[] {
  return options.toSorted((a, b) => costOf(a) - costOf(b)).slice(0, ALTERNATIVES);
}

/**
 * Replacements for the subtree that ends with this move: another character of its class, another member of its set, or
 * another rule of its token.
 */
function* replacementsFor(graph: StateGraph, budget: Budget, move: Move): Generator<Phrase | undefined> {
  const { tokens, rules, errorToken } = graph.grammar;
  const { element, token } = move;
  if (token === errorToken) yield [{ ...move, codes: [] }];
  else if (countCodes(tokens[token].codes) > 1 && move.rule === undefined) {
    for (const turn of [0, 1, 23]) yield [{ ...move, codes: spellTerminal(graph, token, turn) }];
  }
  budget.spend((tokens[element].members.length + tokens[token].rules.length) / 4);
  const members = tokens[element].members.filter((member) => member !== token);
  for (const member of cheapest(members, (id) => graph.costOf(id))) yield expand(graph, budget, element, member);
  const others = tokens[token].rules.filter((rule) => rule !== move.rule);
  const costOfRule = (rule: number): number => rules[rule].elements.reduce((sum, id) => sum + graph.costOf(id), 0);
  for (const rule of cheapest(others, costOfRule)) yield expand(graph, budget, element, token, rule);
}

/** Phrases for the same token that differ in one place. */
export function* variantsOf(graph: StateGraph, budget: Budget, phrase: Phrase): Generator<Phrase> {
  for (let end = Math.max(0, phrase.length - VARIED_MOVES); end < phrase.length; end++) {
    let start = end + 1;
    for (let missing = 1; missing > 0; missing--) {
      const { rule } = phrase[--start];
      if (rule !== undefined) missing += graph.grammar.rules[rule].elements.length;
    }
    for (const replacement of replacementsFor(graph, budget, phrase[end])) {
      if (replacement) yield [...phrase.slice(0, start), ...replacement, ...phrase.slice(end + 1)];
    }
  }
}
