// The steps that keep white space from changing what automatic resynchronization reports.
import { decide, REJECT, SHIFT, transition, type Automaton, type State } from "../lalr/automaton.ts";
import type { Rule } from "../lower/grammar.ts";
import type { Lookahead } from "../scanner/scanner.ts";
import { idleReductionLimit } from "./constants.ts";
import { push, reduce, type Stack } from "./stack.ts";
import type { Blanks } from "./white-space.ts";

interface Progress {
  readonly stack: Stack;
  /** Those reduced since the last state. */
  readonly rules: readonly Rule[];
  /** The lowest depth that has been popped to. */
  readonly lowest: number;
}

/** Gives each state that reductions lead to, up to where `decideIn` has no more, or the grammar ends. */
function* reductions(automaton: Automaton, from: Stack, decideIn: (state: State) => number): Generator<Progress> {
  let rules: Rule[] = [];
  for (let stack = from, lowest = from.depth, idle = 0; idle <= idleReductionLimit(automaton); idle++) {
    const decision = stack.target < 0 ? ~stack.target : decideIn(automaton.states[stack.target]);
    if (decision <= 0) return;
    const rule = automaton.grammar.rules[decision];
    rules.push(rule);
    stack = reduce(automaton, stack, rule, stack.node?.end ?? 0)!;
    if (stack.depth - 1 < lowest) [lowest, idle] = [stack.depth - 1, 0];
    if (stack.target < 0) continue;
    yield { stack, rules, lowest };
    rules = [];
  }
}

/** Ends the token before an error, and its white space. Nothing comes back if the token is not complete. */
export function closeToken(automaton: Automaton, blanks: Blanks, from: Stack): Progress | undefined {
  const decideIn = (state: State): number => blanks.ruleIn(state) ?? decide(state, blanks.terminal);
  for (const progress of reductions(automaton, from, decideIn)) {
    if (progress.rules[0].heads[0] === blanks.skip) return progress;
  }
  return undefined;
}

/** After white space, the first bad token would have led to reductions. These are the ones that backtracking keeps. */
export function catchUp(automaton: Automaton, from: Stack, terminalIn: (state: State) => number): Stack {
  const { backtrack } = automaton.grammar.settings;
  let kept = from;
  for (const { stack, rules } of reductions(automaton, from, (state) => decide(state, terminalIn(state)))) {
    if (!backtrack || rules.some(({ action }) => action)) kept = stack;
  }
  return kept;
}

/** Shifts the next terminal of white space on a stack of its own. Nothing comes back if the white space has ended. */
export function shiftBlank(
  automaton: Automaton,
  blanks: Blanks,
  from: Stack,
  scan: (state: State) => Lookahead,
): { stack: Stack; lookahead: Lookahead } | undefined {
  const decideIn = (state: State): number => {
    const decision = decide(state, scan(state).terminal);
    return decision === blanks.ruleIn(state) ? REJECT : decision;
  };
  const stack = [...reductions(automaton, from, decideIn)].at(-1)?.stack ?? from;
  const state = automaton.states[stack.target];
  if (decideIn(state) !== SHIFT) return undefined;
  const lookahead = scan(state);
  const { terminal } = lookahead;
  const shifted = push(stack, transition(state, terminal)!, { token: terminal, start: 0, end: 0, children: [] });
  return { lookahead, stack: [...reductions(automaton, shifted, () => REJECT)].at(-1)?.stack ?? shifted };
}
