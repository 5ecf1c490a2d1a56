// After the last character a parser is given the end code for as long as it asks, so a loop that takes it never stops.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import {
  decide,
  defaultHead,
  kernelOf,
  SHIFT,
  transition,
  type Automaton,
  type State,
  type Target,
} from "../lalr/automaton.ts";
import { derivable, findCyclicTokens } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { countCodes, lookUpCode } from "../support/code-set.ts";
import { mention } from "./wording.ts";

/** Shifting the end of input this many times in a row counts as an endless loop. */
const ENDS_IN_A_LOOP = 32;
const MOST_STEPS = 4000;

/** Without an eof token, only the null that ends a string is sure to arrive. */
function endTerminals({ endTokens, endCode, classes, settings }: Grammar): readonly number[] {
  if (endTokens.length > 0) return endTokens;
  const terminal = settings["pointer input"] || endCode < 0 ? lookUpCode(classes, endCode) : 0;
  return terminal === 0 ? [] : [terminal];
}

/** Groups of tokens that derive one another with nothing but ends of input added. */
function findSuspects(grammar: Grammar, ends: readonly number[]): (readonly number[])[] {
  const onlyEnds = derivable(grammar, (id) => ends.includes(id));
  return findCyclicTokens(grammar, onlyEnds);
}

/** Feeds the parser `end`. If it goes on taking that without popping `base`, gives the target of the last shift. */
function runOn({ grammar, states }: Automaton, base: State, above: readonly Target[], end: number): Target | undefined {
  const stack = [base.id, ...above];
  for (let steps = 0, shifts = 0; steps < MOST_STEPS; steps++) {
    const top = stack[stack.length - 1];
    const decision = top < 0 ? ~top : decide(states[top], end);
    if (decision === SHIFT) {
      stack.push(transition(states[top], end)!);
      if (++shifts === ENDS_IN_A_LOOP) return stack.at(-1);
      continue;
    }
    const rule = grammar.rules[decision];
    if (decision <= 0 || rule.elements.length >= stack.length) break;
    stack.length -= rule.elements.length;
    const uncovered = states[stack[stack.length - 1]];
    stack.push(transition(uncovered, defaultHead(rule, uncovered))!);
  }
  return undefined;
}

function report(automaton: Automaton, shifted: Target, reporter: Reporter): void {
  const { tokens, rules, settings, endTokens, endCode } = automaton.grammar;
  const [{ rule, dot }] = kernelOf(automaton, shifted);
  const taker = tokens[tokens[rules[rule].elements[dot - 1]].original];
  const end = endTokens.length > 0 ? settings["eof token"] : String(endCode);
  const isWider = countCodes(taker.codes) > 1 && !taker.aliases.includes(end);
  const hint = isWider
    ? `leave the end of input out of the set: ${taker.label} - ${end}`
    : `move ${taker.label} out of the loop, to the end of the grammar token's rule`;
  const message = `${mention(taker)} takes the end of input inside a loop, so the parser would run past it`;
  reporter.warning("eof-loop", rules[rule].span, message, { hint });
}

/** The rules give the suspects, and the automaton is then run on each, since a resolved conflict may break the loop. */
export function checkEndLoops(automaton: Automaton, reporter: Reporter): void {
  const ends = endTerminals(automaton.grammar);
  const groups = ends.length > 0 ? findSuspects(automaton.grammar, ends) : [];
  const suspects = new Map(groups.flatMap((group) => group.map((token) => [token, group] as const)));
  for (const base of suspects.size > 0 ? automaton.states : []) {
    for (let index = base.firstGoto; index < base.expected.length; index++) {
      const group = suspects.get(base.expected[index]);
      if (!group) continue;
      // Left recursion loops after the token, and right recursion inside it.
      const [shifted] = ends.flatMap(
        (end) => runOn(automaton, base, [base.targets[index]], end) ?? runOn(automaton, base, [], end) ?? [],
      );
      if (shifted === undefined) continue;
      report(automaton, shifted, reporter);
      for (const token of group) suspects.delete(token);
    }
  }
}
