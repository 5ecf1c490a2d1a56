// The shortest input that each token stands for, in characters that a person can read.
import { preferenceOf, preferredCodes, READABLE } from "../scanner/samples.ts";
import { codeRange, difference, hasCode, type CodeSet } from "../support/code-set.ts";
import { PriorityQueue } from "../support/priority-queue.ts";
import { findUses } from "./derivations.ts";
import type { Grammar, Rule } from "./grammar.ts";

/** The cost of the marker of another start token or of nested white space: high, so that examples prefer the grammar token. */
const OTHER_START = 50;

/** The codes of a set that are easiest to read. The end of input is among them only if nothing else is. */
export function readableCodes(grammar: Grammar, codes: CodeSet): CodeSet {
  const inner = difference(codes, grammar.endCodes);
  return inner.length === 0 ? codes : preferredCodes(inner);
}

/** A readable input for this terminal. Empty for `error`, the illegal token, a marker, and a name that nothing defines. */
export function codesOfTerminal(grammar: Grammar, terminal: number): readonly number[] {
  const { kind, text, codes } = grammar.tokens[terminal];
  if (kind === "scanned" || terminal === grammar.scanning?.gap) return grammar.scanning!.samplesOf(terminal)[0] ?? [];
  return kind === "keyword" ? text : readableCodes(grammar, codes).slice(0, 1);
}

/** Its length, and a little more for characters that are harder to read; Infinity if no input is this terminal. */
export function costOfTerminal(grammar: Grammar, terminal: number): number {
  const codes = codesOfTerminal(grammar, terminal);
  const { kind, origin } = grammar.tokens[terminal];
  if (kind === "marker" && terminal !== grammar.scanning!.gap)
    return terminal === grammar.scanning!.end ? 1 : OTHER_START;
  if (codes.length === 0) return Infinity;
  if (kind === "scanned" || origin === "word start") return codes.length + Number(origin === "word start");
  if (grammar.endTokens.includes(terminal) && (grammar.tokenInput || hasCode(grammar.endCodes, codes[0]))) return 4;
  if (grammar.tokenInput || kind === "keyword") return codes.length;
  const preference = preferenceOf(codeRange(codes[0]));
  return 1 + (preference < READABLE.length ? preference / 64 : 2);
}

export interface Shortest {
  /** By token: the cost of its cheapest input, which is about its length. Infinity if it has none. */
  readonly costs: readonly number[];
  /** By token: the rule of a nonterminal, or the member of a set, that gives that input. The choices have no cycle. */
  readonly choices: readonly number[];
}

/** Knuth's generalization of Dijkstra's algorithm. `surcharge` is what using a rule costs beyond its elements. */
export function findShortest(
  grammar: Grammar,
  costOf = (terminal: number): number => costOfTerminal(grammar, terminal),
  surcharge: (rule: Rule, head: number) => number = () => 0,
): Shortest {
  const { tokens, rules } = grammar;
  const costs = tokens.map(() => Infinity);
  const choices = tokens.map(() => -1);
  const { usedIn, memberOf } = findUses(grammar);
  const missing = rules.map(({ elements }) => elements.length);
  const sums = rules.map(() => 0);
  const settled = tokens.map(() => false);
  const queue = new PriorityQueue<number>();
  const offer = (token: number, cost: number, choice: number): void => {
    if (cost >= costs[token]) return;
    costs[token] = cost;
    choices[token] = choice;
    queue.add(token, cost);
  };

  for (let terminal = 0; terminal < grammar.terminalCount; terminal++) offer(terminal, costOf(terminal), terminal);
  for (const { id, heads, elements } of rules) {
    if (elements.length === 0) for (const head of heads) offer(head, surcharge(rules[id], head), id);
  }
  for (let token = queue.take(); token !== undefined; token = queue.take()) {
    if (settled[token]) continue;
    settled[token] = true;
    for (const set of memberOf[token]) offer(set, costs[token], token);
    for (const rule of usedIn[token]) {
      sums[rule] += costs[token];
      if (--missing[rule] === 0)
        for (const head of rules[rule].heads) offer(head, sums[rule] + surcharge(rules[rule], head), rule);
    }
  }
  return { costs, choices };
}

/** The terminals of a token's shortest input. Check its cost first: that can be exponential in the number of rules. */
export function shortestTerminals(grammar: Grammar, { costs, choices }: Shortest, token: number): number[] {
  const terminals: number[] = [];
  const pending = [token];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (costs[next] === 0 || costs[next] === Infinity) continue;
    if (next < grammar.terminalCount) terminals.push(next);
    else if (grammar.tokens[next].kind === "set") pending.push(choices[next]);
    else for (const element of grammar.rules[choices[next]].elements.toReversed()) pending.push(element);
  }
  return terminals;
}

/**
 * What separates two input codes when written out: nothing in text, and between token names a blank, or a comma if
 * names contain blanks.
 */
export function separatorOf({ tokenInput, tokens }: Grammar): string {
  if (!tokenInput) return "";
  return tokens.some(({ kind, label }) => kind === "undefined" && label.includes(" ")) ? ", " : " ";
}

/** Input codes as `trace` takes them: text, or the names of tokens where input is token numbers. */
export function textOfCodes(grammar: Grammar, codes: readonly number[]): string {
  if (grammar.tokenInput) return codes.map((code) => grammar.tokens[code].label).join(separatorOf(grammar));
  return grammar.alphabet.textOf(codes);
}
