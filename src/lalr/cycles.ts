// A token that derives itself can make a parser reduce for ever without reading. Such loops become syntax errors.
import { findCyclicTokens } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { decide, defaultHead, REJECT, transition, type State, type Target } from "./automaton.ts";
import { terminalSeenIn } from "./keyword-lists.ts";

/**
 * A rule on a loop of fused reductions that a goto out of `state` leads into. No lookahead is asked for on the way, so no
 * syntax error can break it. It takes a rule with several left sides, as in `a, b -> a`.
 */
export function endlessRule({ rules }: Grammar, state: State, first: Target): number | undefined {
  const passed = new Set<Target>();
  for (let target = first; target < 0 && ~target !== 0 && rules[~target].elements.length === 1;) {
    if (passed.has(target)) return ~target;
    passed.add(target);
    target = transition(state, defaultHead(rules[~target], state))!;
  }
  return undefined;
}

/**
 * Makes the reductions on `terminal` that follow a goto from `base` to `start`. If they loop without popping `base`,
 * returns a state on the loop.
 */
function findLoop(
  grammar: Grammar,
  states: readonly State[],
  base: State,
  start: Target,
  terminal: number,
): State | undefined {
  const stack = [base];
  // What has stood at each height since the stack below that height last changed.
  const seen = [new Set<State>()];
  for (let target = start; stack.length <= states.length + 1;) {
    if (endlessRule(grammar, stack[stack.length - 1], target) !== undefined) return undefined;
    let rule = ~target;
    if (target >= 0) {
      const state = states[target];
      const here = (seen[stack.length] ??= new Set());
      if (here.has(state)) return state;
      here.add(state);
      seen.length = stack.length + 1;
      rule = decide(state, terminalSeenIn(grammar, state, terminal));
      if (rule <= 0) return undefined;
    }
    stack.push(states[Math.max(target, 0)]);
    const remaining = stack.length - grammar.rules[rule].elements.length;
    if (remaining < 1 || rule === 0) return undefined;
    stack.length = remaining;
    target = transition(stack[remaining - 1], defaultHead(grammar.rules[rule], stack[remaining - 1]))!;
  }
  return undefined;
}

function rejecting(state: State, terminal: number): State {
  const entries = new Map(state.row.terminals.map((listed, index) => [listed, state.row.decisions[index]]));
  const terminals = [...entries.set(terminal, REJECT).keys()].sort((a, b) => a - b);
  return {
    ...state,
    needsLookahead: true,
    row: { terminals, decisions: terminals.map((listed) => entries.get(listed)!) },
  };
}

export function breakReductionLoops(
  grammar: Grammar,
  nullable: readonly boolean[],
  given: readonly State[],
): readonly State[] {
  const cyclic = new Set(findCyclicTokens(grammar, nullable).flat());
  if (cyclic.size === 0) return given;
  const states = [...given];
  for (const base of given) {
    base.expected.forEach((token, index) => {
      if (!cyclic.has(token)) return;
      for (let terminal = 0; terminal < grammar.terminalCount; terminal++) {
        if (terminal === grammar.errorToken) continue;
        const state = findLoop(grammar, states, base, base.targets[index], terminal);
        if (state) states[state.id] = rejecting(state, terminalSeenIn(grammar, state, terminal));
      }
    });
  }
  return states;
}
