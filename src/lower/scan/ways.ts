// The ways to write out an optional part or a choice in the rule that has it.
import { ascending, groupBy, maximum } from "../../support/collections.ts";
import { forEachComponent } from "../../support/graph.ts";
import { abbreviate } from "../../support/wording.ts";
import type { Grammar, ImplicitValue, Precedence, Rule, Token } from "../grammar.ts";
import { storageKey } from "./c-types.ts";
import type { Rewriting } from "./rewriting.ts";

export interface Way {
  readonly elements: readonly number[];
  /** The element that has the value of the whole, or else what that value is. */
  readonly value: number | Exclude<ImplicitValue, "new list" | "append">;
  /** That of the last element which has one. */
  readonly precedence?: Precedence;
  /** By element: its label in a syntax tree. */
  readonly labels?: readonly (string | undefined)[];
}

/** A branch with more ways than this stays a token. Its own rule is then written out, in pieces. */
const MOST_IN_BRANCH = 64;
/** Definitions can use one another twice over, which would make these grow exponentially. Past them a choice stays a token. */
const MOST_WAYS = 1024;
const LONGEST_WAY = 256;

/** Each choice of one way for every part. */
export function combinations(parts: readonly (readonly Way[])[]): Way[][] {
  const count = parts.reduce((product, ways) => product * ways.length, 1);
  return Array.from({ length: count }, (_, index) => {
    let left = index;
    const backwards = parts.toReversed().map((ways) => {
      const way = ways[left % ways.length];
      left = Math.floor(left / ways.length);
      return way;
    });
    return backwards.reverse();
  });
}

export function lastPrecedence(ways: readonly Way[]): Precedence | undefined {
  return ways.findLast(({ precedence }) => precedence)?.precedence;
}

/** The labels of ways that stand for the elements of a rule from `from` on. An inner label wins. */
export function labelsOf({ labels }: Rule, ways: readonly Way[], from = 0): Way["labels"] {
  if (!labels && ways.every((way) => !way.labels)) return undefined;
  return ways.flatMap((way, part) =>
    way.elements.map((_, index) => way.labels?.[index] ?? labels?.[from + part]?.text),
  );
}

export function asItself({ id, precedence }: Token): Way[] {
  return [{ elements: [id], value: 0, precedence }];
}

/** An attribute belongs to the token as a whole, and would be lost if that were written out. */
function isWrittenOut({ origin, precedence, lexeme, spaced }: Token): boolean {
  return ["optional", "optional list", "choice"].includes(origin) && !precedence && !lexeme && !spaced;
}

/**
 * By token: its ways. `keep` is called for the branches that stay tokens, with the left side that they get for that.
 */
export function findWays(
  grammar: Grammar,
  readTokens: ReadonlySet<number>,
  rewriting: Rewriting,
  keep: (rule: Rule, head: number) => void,
): Way[][] {
  const { tokens, rules, terminalCount } = grammar;
  const ways = tokens.map(asItself);

  const countOf = ({ elements }: Rule): number => elements.reduce((product, id) => product * ways[id].length, 1);
  const staysToken = (rule: Rule): boolean => {
    const { action, elements } = rule;
    const count = countOf(rule);
    const hasCode = action !== undefined || elements.some((id) => tokens[id].origin === "immediate action");
    const length = elements.reduce((sum, id) => sum + maximum(ways[id].map((way) => way.elements.length)), 0);
    const isLarge =
      (count > MOST_IN_BRANCH && elements.every((id) => ways[id].length < count)) ||
      length > Math.max(LONGEST_WAY, elements.length);
    return hasCode || isLarge;
  };
  const waysOfBranch = (rule: Rule): Way[] =>
    combinations(rule.elements.map((id) => ways[id])).map((parts) => ({
      elements: parts.flatMap(({ elements }) => elements),
      value: (rule.implicitValue as Way["value"] | undefined) ?? parts[0]?.value ?? "undefined",
      precedence: rule.isMarked ? rule.precedence : lastPrecedence(parts),
      labels: labelsOf(rule, parts),
    }));

  /** Branches that are one terminal each, and have the same level, need only one way: a set of them. */
  const mergeTerminals = (token: Token, all: readonly Way[]): Way[] => {
    const isTerminal = (id: number | undefined): boolean =>
      id !== undefined && id !== grammar.errorToken && (id < terminalCount || rewriting.tokens[id].kind === "set");
    const storageOf = (id: number): string =>
      readTokens.has(token.id) ? storageKey(grammar, rewriting.tokens, id) : "";
    const groups = groupBy(all, (way) => {
      const [only, ...others] = way.elements;
      return others.length === 0 && isTerminal(only)
        ? `${way.value} ${way.precedence?.level} ${storageOf(only)} ${JSON.stringify(way.labels?.[0])}`
        : way;
    });
    return [...groups.values()].map((group) => {
      if (group.length === 1) return group[0];
      const parts = group.map(({ elements }) => rewriting.tokens[elements[0]]);
      const label =
        group.length === all.length ? token.label : `{${abbreviate(parts.map((part) => part.label).join(" | "), 70)}}`;
      const precedence = parts.every((part) => part.precedence) ? group[0].precedence : undefined;
      const set = rewriting.setOf(token.id, ascending(parts.flatMap(({ members }) => members)), { label, precedence });
      return { ...group[0], elements: [set] };
    });
  };

  const inside = (id: number): number[] =>
    isWrittenOut(tokens[id]) ? tokens[id].rules.flatMap((rule) => rules[rule].elements) : [];
  forEachComponent(tokens.length, inside, ([id, ...others]) => {
    // Through a definition, a virtual production can hold itself.
    if (!isWrittenOut(tokens[id]) || others.length > 0 || inside(id).includes(id)) return;
    const branches = groupBy(
      tokens[id].rules.map((rule) => rules[rule]),
      staysToken,
    );
    const [kept = [], opened] = [branches.get(true), branches.get(false)];
    if (!opened || opened.reduce((sum, rule) => sum + countOf(rule), 0) > Math.max(MOST_WAYS, opened.length)) return;
    const rest = kept.length > 0 ? rewriting.addVariant(id) : undefined;
    for (const rule of kept) keep(rule, rest!);
    ways[id] = mergeTerminals(tokens[id], opened.flatMap(waysOfBranch));
    if (rest !== undefined) ways[id].push(...asItself(rewriting.tokens[rest]));
  });
  return ways;
}
