// White space during automatic resynchronization. A blank before an error lets the parser make reductions that it would
// not make on the bad lookahead itself. The interpreter makes up for that with these functions, so that the same errors
// are found with the blank and without. The back ends use only `findBlanks`.
import { decide, REJECT, SHIFT, transition, type Automaton, type State } from "../lalr/automaton.ts";
import type { Rule } from "../lower/grammar.ts";
import type { Lookahead } from "../scanner/scanner.ts";
import { lookUpCode } from "../support/code-set.ts";
import { idleReductionLimit } from "./constants.ts";
import { push, reduce, type Stack } from "./stack.ts";

const SPACE = 32;

export interface Blanks {
  /** The token for any amount of white space. */
  readonly skip: number;
  /** A terminal that begins white space. As a lookahead, it ends the lexeme before it. */
  readonly terminal: number;
  /** The rule of `skip` that is complete in a state, if there is one. Reducing it ends the white space. */
  readonly ruleIn: (state: State) => number | undefined;
}

/** Undefined unless the grammar has both `disregard` and `auto resynch`. */
export function findBlanks({ grammar, first }: Automaton): Blanks | undefined {
  if (!grammar.whiteSpace || grammar.recovery !== "auto resynch") return undefined;
  const { skip } = grammar.whiteSpace;
  const space = lookUpCode(grammar.classes, SPACE);
  const terminal = first.has(skip, space) ? space : first.members(skip).at(0);
  const ruleIn = ({ reductions }: State): number | undefined =>
    reductions.find((rule) => grammar.rules[rule].heads[0] === skip);
  return terminal === undefined ? undefined : { skip, terminal, ruleIn };
}

interface Progress {
  readonly stack: Stack;
  /** The rule that was reduced in the previous state, and then those fused to it. */
  readonly rules: readonly Rule[];
  /** The lowest depth that has been popped to. */
  readonly lowest: number;
}

/**
 * Reduces for as long as `decideIn` gives a rule other than the start rule, without running procedures. Yields each
 * time a state is on top of the stack, and so not in the middle of a chain of fused reductions.
 */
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

/**
 * Reduces as if white space came next and then ended, which completes the token that was read last and its padding.
 * Returns undefined if that token cannot end here.
 */
export function closeToken(automaton: Automaton, blanks: Blanks, from: Stack): Progress | undefined {
  const decideIn = (state: State): number => blanks.ruleIn(state) ?? decide(state, blanks.terminal);
  for (const progress of reductions(automaton, from, decideIn)) {
    if (progress.rules[0].heads[0] === blanks.skip) return progress;
  }
  return undefined;
}

/**
 * Makes the reductions that the bad lookahead would have caused had white space come before it. With `backtrack`, only
 * those up to the last one that has a procedure are kept, as the parser would have undone the others.
 */
export function catchUp(automaton: Automaton, from: Stack, terminalIn: (state: State) => number): Stack {
  const { backtrack } = automaton.grammar.settings;
  let kept = from;
  for (const { stack, rules } of reductions(automaton, from, (state) => decide(state, terminalIn(state)))) {
    if (!backtrack || rules.some(({ action }) => action)) kept = stack;
  }
  return kept;
}

/**
 * Parses white space on a separate stack, so that it can be discarded whole: makes the reductions that the next
 * terminal calls for, and shifts it. Returns undefined if that terminal is not part of the white space.
 */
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
