// The interpreter's stack is a list that is never changed, so that any earlier stack can be kept or gone back to.
import {
  decide,
  defaultHead,
  REJECT,
  SHIFT,
  transition,
  type Automaton,
  type State,
  type Target,
} from "../lalr/automaton.ts";
import type { Rule } from "../lower/grammar.ts";
import { idleReductionLimit } from "./constants.ts";

export interface ParseNode {
  readonly token: number;
  /** Absent for a terminal. */
  readonly rule?: number;
  /** Offsets into the input. */
  readonly start: number;
  readonly end: number;
  readonly children: readonly ParseNode[];
  /** It is a terminal that repair has inserted. */
  readonly isMissing?: boolean;
}

export interface Stack {
  /** The state on top; negative only while a fused reduction is due. */
  readonly target: Target;
  /** What was shifted or reduced to get here. Absent at the bottom. */
  readonly node?: ParseNode;
  readonly below?: Stack;
  readonly depth: number;
}

export const START: Stack = { target: 0, depth: 0 };

export const NO_CHILDREN: readonly ParseNode[] = [];

export function push(below: Stack, target: Target, node: ParseNode): Stack {
  return { target, node, below, depth: below.depth + 1 };
}

export function pop(stack: Stack, count: number): { uncovered: Stack; children: ParseNode[] } {
  // An array that grew would keep room for 17, and a tree has millions of them.
  const children = new Array<ParseNode>(count);
  let uncovered = stack;
  for (let index = count - 1; index >= 0; index--, uncovered = uncovered.below!) children[index] = uncovered.node!;
  return { uncovered, children };
}

/** From the bottom up. */
export function stackEntries(stack: Stack): Stack[] {
  const entries: Stack[] = [];
  for (let entry: Stack | undefined = stack; entry; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

/** From the bottom up. */
export function targetsOf(stack: Stack): Target[] {
  return stackEntries(stack).map(({ target }) => target);
}

type ChooseHead = (rule: Rule, uncovered: State) => number;

/** Pops a rule and takes the goto. Returns undefined if the uncovered state has no goto on the chosen left side. */
export function reduce(
  automaton: Automaton,
  stack: Stack,
  rule: Rule,
  offset: number,
  choose: ChooseHead = defaultHead,
  keepsChildren = true,
): Stack | undefined {
  const { uncovered, children } = pop(stack, rule.elements.length);
  const state = automaton.states[uncovered.target];
  const token = choose(rule, state);
  const target = transition(state, token);
  const node = {
    token,
    rule: rule.id,
    start: children.length > 0 ? children[0].start : offset,
    end: children.length > 0 ? stack.node!.end : offset,
    children: keepsChildren ? children : NO_CHILDREN,
  };
  return target === undefined ? undefined : push(uncovered, target, node);
}

interface Rehearsal {
  readonly outcome: "shift" | "accept" | "reject" | "overflow";
  readonly stack: Stack;
  /** The depth above which the stack holds only what empty rules have just made. */
  readonly emptyFrom: number;
  /** The lowest depth that was popped to. */
  readonly lowest: number;
}

/**
 * Tries a lookahead out: makes the reductions that it calls for, without their procedures, until it would be shifted or
 * rejected. This is the exploratory parse of Bison's lookahead correction. `limit` is the deepest stack allowed.
 */
export function rehearse(
  automaton: Automaton,
  from: Stack,
  limit: number,
  terminalIn: (state: State) => number,
): Rehearsal {
  const patience = idleReductionLimit(automaton);
  for (let stack = from, lowest = from.depth, idle = 0; ; idle++) {
    const state = automaton.states[stack.target] as State | undefined;
    const decision = idle > patience ? REJECT : state ? decide(state, terminalIn(state)) : ~stack.target;
    const outcome = decision === 0 ? "accept" : decision === SHIFT ? "shift" : decision < 0 ? "reject" : "overflow";
    // An entry that a fused reduction is about to pop does not count against the limit.
    if (decision <= 0 || (state && stack.depth > limit))
      return { outcome, stack, lowest, emptyFrom: Math.min(from.depth, lowest + 1) };
    stack = reduce(automaton, stack, automaton.grammar.rules[decision], stack.node?.end ?? 0)!;
    if (stack.depth - 1 < lowest) [lowest, idle] = [stack.depth - 1, 0];
  }
}
