// Replays a derivation move by move, and checks that the real parser would make the same moves on its text. Keywords
// and resolved conflicts can make it do something else.
import { Input } from "../../interpret/input.ts";
import { pop, push, reduce, START, type ParseNode, type Stack } from "../../interpret/stack.ts";
import { decide, defaultHead, SHIFT, transition, type State } from "../../lalr/automaton.ts";
import type { Lookahead } from "../../scanner/scanner.ts";
import type { StateGraph } from "./state-graph.ts";
import type { Move } from "./phrases.ts";
import { reductionsIn } from "./plans.ts";
import { findLeads } from "./spacing.ts";

/** A move of a whole parse, with its text settled. */
export interface ScriptMove extends Move {
  readonly codes: readonly number[];
  /** The step of the plan that it comes from. */
  readonly step: number;
  /** It completes a token that the plan shifts whole. */
  readonly whole: boolean;
}

/** Which of the moves the real parser must agree with. The mark is the place in the input that the example is about. */
export type Rigor = "all" | "all but the mark" | "up to the mark" | "none";

export interface Script {
  readonly moves: readonly ScriptMove[];
  /** The first move after the marked place, and the state in which it is made. */
  readonly markedMove: number;
  readonly markedState: number;
  readonly rigor: Rigor;
  /**
   * A keyword that the scanner is to ignore at the mark. If it is given, every move must be the parser's own choice,
   * and not merely one side of an unresolved conflict.
   */
  readonly overlooked?: number;
  /** From this step of the plan on, the parser need not follow. */
  readonly freeFrom?: number;
}

export interface Parse {
  readonly codes: readonly number[];
  readonly mark: number;
  /** The marker of the start token that it is a text of, if that is not the grammar token. */
  readonly start?: number;
  /** Children before their parents, and so the root last. */
  readonly nodes: readonly ParseNode[];
  /** What the first move after the mark made. */
  readonly marked: ParseNode;
  /** The nodes of tokens that the plan shifted whole. Their derivations are filler, which reports leave out. */
  readonly wholes: ReadonlySet<ParseNode>;
}

/** The lookahead that a state would find if this keyword were not on its list. */
export function scanWithout(input: Input, state: State, keyword: number | undefined): Lookahead {
  const lookahead = input.scan(state);
  if (lookahead.terminal !== keyword) return lookahead;
  return input.scan({ row: { terminals: state.row.terminals.filter((listed) => listed !== keyword) } });
}

/** The parse, or else the index of the first move that cannot be made. */
export function replay(graph: StateGraph, script: Script): Parse | number {
  const { moves, markedMove, markedState, rigor, overlooked, freeFrom = Infinity } = script;
  const { automaton, grammar } = graph;
  const leads = findLeads(graph, moves);
  const codes = moves.flatMap((move, index) => [...leads[index], ...move.codes]);
  /** By move: the next one that is a shift, or -1. */
  const nextShifts = moves.map(() => -1);
  for (let index = moves.length - 1; index >= 0; index--)
    nextShifts[index] = moves[index].rule === undefined ? index : (nextShifts[index + 1] ?? -1);
  const before = moves
    .slice(0, markedMove)
    .reduce((length, move, index) => length + leads[index].length + move.codes.length, 0);
  const mark = before + (leads[nextShifts[markedMove]]?.length ?? 0);
  const input = new Input(grammar, codes);
  const nodes: ParseNode[] = [];
  const wholes = new Set<ParseNode>();
  const lastError = moves.findLastIndex(({ token }) => token === grammar.errorToken);

  const follows = (stack: Stack, { token, rule, step }: ScriptMove, index: number): boolean => {
    const early = index < markedMove;
    if (step >= freeFrom || (rigor === "all but the mark" && input.offset === mark)) return true;
    // Moves up to an `error` before the mark are not checked here: only running the parser shows what recovery does.
    if (index <= lastError && lastError < markedMove) return true;
    if (stack.target < 0 || rigor === "none" || (rigor === "up to the mark" && index > markedMove)) return true;
    const state = automaton.states[stack.target];
    // A scan grammar's terminals are set apart, so it is enough to confirm the finished example on the real scanner.
    const terminal = grammar.scanning
      ? moves[nextShifts[index]].token
      : scanWithout(input, state, input.offset === mark && !early ? overlooked : undefined).terminal;
    if (rule === undefined && terminal !== token) return false;
    const exact = early || overlooked !== undefined || rigor === "all but the mark";
    return exact ? decide(state, terminal) === (rule ?? SHIFT) : graph.allows(state.id, terminal, rule ?? SHIFT);
  };

  const make = (stack: Stack, move: ScriptMove, index: number): Stack | undefined => {
    const { token, rule } = move;
    input.consume(leads[index].length);
    const start = input.offset;
    if (rule === undefined) {
      const target = stack.target < 0 ? undefined : transition(automaton.states[stack.target], token);
      input.consume(move.codes.length);
      return target === undefined ? undefined : push(stack, target, { token, start, end: input.offset, children: [] });
    }
    if (!reductionsIn(graph, stack.target).includes(rule)) return undefined;
    if (rule === 0) {
      const { children } = pop(stack, grammar.rules[0].elements.length);
      return push(START, 0, { token, rule, start: 0, end: start, children });
    }
    const after = reduce(automaton, stack, grammar.rules[rule], start, () => token);
    // With no procedure to choose, the parser takes the default left side.
    const chooses = after && token !== defaultHead(grammar.rules[rule], automaton.states[after.below!.target]);
    const isBound = rigor === "all but the mark" || (index < markedMove && rigor !== "none");
    return chooses && isBound ? undefined : after;
  };

  let stack: Stack | undefined = START;
  for (const [index, move] of moves.entries()) {
    if ((index === markedMove && stack.target !== markedState) || !follows(stack, move, index)) return index;
    stack = make(stack, move, index);
    if (!stack) return index;
    nodes.push(stack.node!);
    if (move.whole) wholes.add(stack.node!);
  }
  const start = grammar.scanning?.starts.find(({ marker }) => marker === moves[0].token)?.marker;
  return { codes, mark, start, nodes, marked: nodes[markedMove], wholes };
}
