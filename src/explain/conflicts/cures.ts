// The declaration or change that would end a conflict. A declaration is suggested only if it settles all of the cause.
import { decideActions } from "../../lalr/actions.ts";
import type { Conflict } from "../../lalr/automaton.ts";
import { findLookaheads } from "../../lalr/lookaheads.ts";
import { tokensUnder } from "../../lalr/properties.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { listWords } from "../../support/spelling.ts";
import { spineOf } from "../readings.ts";
import type { Atlas } from "../search/atlas.ts";
import type { Budget } from "../search/budget.ts";
import { operatorItems, type Cause } from "./causes.ts";
import type { Evidence } from "./evidence.ts";

const MOST_OPERATORS = 8;

/** The named token that the parser has just read in this state. */
export function namedTokenRead({ automaton, grammar }: Atlas, state: number): Token | undefined {
  const [{ rule, dot }] = automaton.states[state].kernel;
  const read = grammar.tokens[grammar.tokens[grammar.rules[rule].elements[dot - 1]]?.original] as Token | undefined;
  return read?.kind === "nonterminal" && read.aliases.length > 0 ? read : undefined;
}

function cureCycle({ tokens, rules }: Grammar, nullable: readonly boolean[], cyclic: number): string {
  const { label, origin, rules: own } = tokens[cyclic];
  const [item] = rules[own[0]].elements;
  return origin === "list" && nullable[item]
    ? `${tokens[item].label} can be empty, so it can be repeated any number of times on no input; repeat something that cannot be empty`
    : `${label} can consist of itself and nothing else; change the rule that allows that`;
}

function curePrecedence(atlas: Atlas, conflicts: readonly Conflict[]): string | undefined {
  const { tokens, rules } = atlas.grammar;
  const operators = new Set<Token>();
  for (const conflict of conflicts) {
    const { heads, elements, precedence } = rules[conflict.rules[0]];
    const rivals = operatorItems(atlas, conflict).map(({ rule }) => rules[rule].elements[1]);
    const others = elements.filter((element) => element !== heads[0] && !atlas.automaton.nullable[element]);
    const symbol = others.findLast((element) => tokens[tokens[element].original].kind !== "nonterminal");
    const own = precedence ? [] : [symbol ?? others.at(-1) ?? heads[0]];
    for (const id of [...own, ...rivals]) {
      if (id === heads[0] || atlas.automaton.nullable[id]) return undefined;
      if (!tokens[id].precedence) operators.add(tokens[id]);
    }
  }
  const labels = [...new Set([...operators].sort((a, b) => a.span.start - b.span.start).map(({ label }) => label))];
  if (labels.length === 0) return undefined;
  const listed = [...labels.slice(0, MOST_OPERATORS), ...(labels.length > MOST_OPERATORS ? ["..."] : [])].join(", ");
  const levels = labels.length > 1 ? "; a later statement binds more tightly than an earlier one" : "";
  return `declare precedence with left, right or nonassoc, as in [ left {${listed}} ]${levels}`;
}

/** The innermost token that one parse ends at the mark and the other goes on with, if it is a word and not a phrase. */
function findRunOnWord(grammar: Grammar, { parses: [left, right], conflict }: Evidence): Token | undefined {
  if (!left || !right || grammar.tokens[conflict.terminal ?? 0].kind !== "class") return undefined;
  for (const [ending, going] of [
    [right, left],
    [left, right],
  ]) {
    const longer = new Set(
      spineOf(going).flatMap(({ token, start, end }) => (start < going.mark && going.mark < end ? [token] : [])),
    );
    // Of a left-recursive token, only the last node has its whole extent.
    const wholes = new Map(ending.nodes.map((node) => [`${node.token} ${node.start}`, node]));
    const word = [...wholes.values()]
      .filter(({ token, start, end }) => start < end && end === ending.mark && longer.has(token))
      .map(({ token }) => grammar.tokens[token])
      .find(({ origin, aliases }) => origin === "written" && aliases.length > 0);
    if (!word) continue;
    const parts = [...tokensUnder(grammar, [word.id])].map((id) => grammar.tokens[id]);
    const nests = ({ id, rules }: Token): boolean =>
      rules.some((rule) => [id, word.id].some((inner) => grammar.rules[rule].elements.lastIndexOf(inner) > 0));
    if (!parts.some(nests) && !parts.some(({ id, lexeme }) => lexeme && id !== word.id)) return word;
  }
  return undefined;
}

/** Works the lookaheads out again, to see that no conflict is left in these states. */
function subgrammarWorks(atlas: Atlas, word: Token, conflicts: readonly Conflict[], budget: Budget): boolean {
  const { automaton, grammar } = atlas;
  if (!budget.spend(10 * automaton.states.length)) return false;
  const changed = { ...grammar, tokens: grammar.tokens.with(word.id, { ...word, subgrammar: true }) };
  const lookaheads = findLookaheads(changed, automaton, automaton.states);
  const states = new Set(conflicts.map(({ state }) => state));
  const remaining = decideActions(changed, automaton, automaton.states, lookaheads).conflicts;
  return remaining.every(({ state, resolution }) => resolution || !states.has(state));
}

function cureSticky(atlas: Atlas, conflicts: readonly Conflict[]): string | undefined {
  const read = new Set(conflicts.map(({ state }) => namedTokenRead(atlas, state)));
  if (read.has(undefined) || read.size > 3 || conflicts.some(({ kind }) => kind !== "shift-reduce")) return undefined;
  return `if shifting is what you mean, say so with [ sticky {${[...read].map((token) => token!.label).join(", ")}} ]`;
}

function cureRunOn(atlas: Atlas, word: Token, conflicts: readonly Conflict[], budget: Budget): string {
  const { grammar } = atlas;
  const { rules, whiteSpace, settings } = grammar;
  const goal = `to make each ${word.label} as long as it can be`;
  const distinguish = settings["distinguish lexemes"] ? [] : ["[ distinguish lexemes ]"];
  const shifts = conflicts.every(({ kind }) => kind === "shift-reduce");
  const reduced = conflicts.flatMap((conflict) => conflict.rules).map((rule) => rules[rule]);
  if (shifts && distinguish.length > 0 && reduced.every(({ lexical }) => lexical)) return `${goal}, add ${distinguish}`;
  const parts = tokensUnder(grammar, [word.id]);
  const inside = reduced.every(({ heads, lexical }) => parts.has(heads[0]) && !lexical);
  // Between reductions, a lexeme helps only with the choice of lengthening the word or starting another.
  const lengthens = (rule: number): boolean => rules[rule].elements[0] === rules[rule].heads[0];
  const helps = conflicts.every(({ kind, rules: rivals }) => kind === "shift-reduce" || rivals.some(lengthens));
  if (whiteSpace && inside && helps)
    return `${goal}, add ${listWords([`[ lexeme {${word.label}} ]`, ...distinguish], "and")}`;
  if (shifts && subgrammarWorks(atlas, word, conflicts, budget)) return `${goal}, add [ subgrammar {${word.label}} ]`;
  return cureSticky(atlas, conflicts) ?? `nothing shows where ${word.label} ends; require a separator after it`;
}

/** For a choice that has to be made too early. */
function cureByWaiting({ tokens, rules }: Grammar, { conflict, parses }: Evidence): string | undefined {
  const heads = [...new Set(conflict.rules.map((rule) => tokens[rules[rule].heads[0]]))];
  const action = heads.find(({ origin }) => origin === "immediate action");
  if (action) return `move ${action.label} further right, to where the input has shown which rule applies`;
  const isPlain = ({ id, origin, rules: own }: Token): boolean =>
    origin === "written" && own.length <= 3 && !own.some((rule) => rules[rule].elements.includes(id));
  // The elements must then run on in one rule past the lookahead.
  const isInside = (parse: Evidence["parses"][number]): boolean =>
    parse !== undefined && (parse.marked.rule === undefined || spineOf(parse)[1]?.end > parse.mark);
  if (!heads.every(isPlain) || !parses.every(isInside) || heads.length < conflict.rules.length) return undefined;
  const names = listWords(
    heads.map(({ label }) => label),
    "and",
  );
  return `to put off the choice, write out the elements of ${names} in the rules that use ${heads.length > 1 ? "them" : "it"}`;
}

export function findCure(atlas: Atlas, cause: Cause, evidence: Evidence, budget: Budget): string | undefined {
  const { grammar, nullable } = atlas.automaton;
  if (cause.cyclic !== undefined) return cureCycle(grammar, nullable, cause.cyclic);
  if (cause.operators) return curePrecedence(atlas, cause.conflicts);
  if (evidence.verdict === "lalr-merge") {
    const { label } = grammar.tokens[grammar.rules[evidence.conflict.rules[1]].heads[0]];
    return `in one of the two places, use a copy of ${label} under another name, which keeps the states apart`;
  }
  const word = findRunOnWord(grammar, evidence);
  if (word) return cureRunOn(atlas, word, cause.conflicts, budget);
  return evidence.verdict === "ambiguous" ? cureSticky(atlas, cause.conflicts) : cureByWaiting(grammar, evidence);
}
