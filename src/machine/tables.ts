// The machine as tables: for the table engines, and for what direct code leaves to them.
import { resumesOn, SHIFT, type ActionRow, type Decision, type State } from "../lalr/automaton.ts";
import { overlaps } from "../support/code-set.ts";
import { getOrCreate, ListTable, range } from "../support/collections.ts";
import { findChains, type Chains } from "./bypass.ts";
import { buildChainedGotos, buildGotos, type Gotos, type LookUp } from "./gotos.ts";
import type { Machine } from "./machine.ts";
import { encodeMove, encodeTarget, MOVE, MOVE_MASK, OPERAND_SHIFT, RESUMES, TRY_KEYWORDS, WATCHED } from "./moves.ts";
import { cellOf, isStoredWhole, packTable, sparseRow, type PackedTable, type SparseRow } from "./packing.ts";
import { foldEmptyRule, isLoop, keywordsToTry, repeats, skipUnits, type Reduction } from "./shortcuts.ts";
import { findWords, type Words } from "./words.ts";

export interface Tables extends Gotos {
  /** By state and column. */
  readonly actions: PackedTable;
  /** The rules, by number, and then those that stand for several. */
  readonly reductions: readonly Reduction[];
  /** Unit moves name this plus their column of gotos, which saves looking that up. */
  readonly firstUnit: number;
  /** By state: its reduction, if it has only one. */
  readonly ownReductions: readonly number[];
  /** By state: 1 if that reduction is made by a close. */
  readonly closing: readonly number[];
  /** In a large table, the operand that stands for a state's own reduction. Not naming it lets states share rows. */
  readonly ownOperand?: number;
  /** By reduction: its column of chains among the gotos, or 0. */
  readonly chainColumns: readonly number[];
  readonly words: Words;
  /** The moves that occur, as a bit for each, and the rules that are repeated. */
  readonly moves: number;
  readonly repeatedRules: readonly number[];
}

/** `shortcuts` asks for the moves that only allow a faster way, which an engine that is seldom run has no use for. */
export function buildTables(machine: Machine, shortcuts: boolean): Tables {
  const { automaton, grammar, columns, options, hasEffect } = machine;
  const { states } = automaton;
  const reductions: Reduction[] = grammar.rules.map(({ heads, elements }) => ({
    length: elements.length,
    head: heads[0],
  }));
  const firstUnit = reductions.length;
  const hasUnits = shortcuts && options.passes.has("unit rules");
  for (let head = grammar.terminalCount; hasUnits && head < grammar.tokens.length; head++)
    reductions.push({ length: 1, head });
  const unitsEnd = reductions.length;
  const isUnit = (id: number): boolean => id >= firstUnit && id < unitsEnd;
  const unitFor = ({ length, head }: Reduction): number | undefined =>
    hasUnits && length === 1 ? firstUnit + head - grammar.terminalCount : undefined;
  const reductionOf = (rule: number): number => (hasEffect[rule] ? rule : (unitFor(reductions[rule]) ?? rule));
  const folds = states.map((state) => {
    const fold = state.reductions.length === 1 ? foldEmptyRule(machine, state, state.reductions[0]) : undefined;
    return fold?.closes && !hasUnits ? undefined : fold;
  });
  const closing = folds.map((fold) => Number(fold?.closes ?? false));
  const ownReductions = states.map((state) => {
    if (state.reductions.length !== 1) return 0;
    const folded = folds[state.id];
    return folded ? (unitFor(folded) ?? reductions.push(folded) - 1) : reductionOf(state.reductions[0]);
  });
  // Direct code turns to the tables at each token that a procedure chooses, and otherwise only at errors.
  const isHot = shortcuts || grammar.rules.some(({ heads }) => heads.length > 1);
  const ownOperand = isStoredWhole(states.length, columns.terminals.length, isHot) ? undefined : reductions.length;
  const chains = shortcuts ? findChains(machine) : new Map<number, Chains>();
  const chainsGotos = chains.size > 0 && options.passes.has("chained gotos");
  const words = findWords(machine);
  const recovers = grammar.recovery === "error token";
  const repeatedRules = new Set<number>();

  /** "inline repetitions": after `x...` in the next state, `x?...` is complete, and so is this state's rule. */
  const skips = (state: State, next: State): boolean => {
    if (!shortcuts || !options.passes.has("inline repetitions") || next.reductions.length !== 1) return false;
    const [own, after] = [ownReductions[state.id], next.reductions[0]];
    const sameToken = grammar.rules[after].heads[0] === grammar.rules[state.reductions[0]]?.heads[0];
    return (
      sameToken && isUnit(own) && grammar.rules[state.reductions[0]].elements.length === 0 && isUnit(reductionOf(after))
    );
  };

  const encodeShift = (state: State, index: number): number => {
    const terminal = state.expected[index];
    // Recovery tells its attempts apart by where the error token leads.
    if (terminal === grammar.errorToken) return encodeTarget(state.targets[index]);
    const target = skipUnits(machine, state, state.targets[index]);
    const resumes = recovers && resumesOn(automaton, state, terminal) ? RESUMES : 0;
    if (target >= 0) {
      // A skip does not store the value of what it shifts.
      const isSkip = skips(state, states[target]) && !machine.storesValue(state.targets[index]);
      return encodeMove(words.starts[target] ? MOVE.word : isSkip ? MOVE.skip : MOVE.shift, target) | resumes;
    }
    if (isLoop(machine, target)) return encodeMove(MOVE.loop, ~target) | resumes;
    if (!shortcuts || !repeats(machine, target) || grammar.tokens[terminal].kind === "keyword")
      return encodeTarget(target) | resumes;
    repeatedRules.add(~target);
    return encodeMove(MOVE.repeat, ~target) | resumes;
  };

  const encodeReduction = (state: State, decision: Decision | undefined): number => {
    if (decision === undefined || decision < 0) return MOVE.reject;
    const isOwn = state.reductions.length === 1;
    const id = isOwn ? ownReductions[state.id] : reductionOf(decision);
    const startsChain = !chainsGotos && chains.has(reductions[id].head);
    const unitMove = closing[state.id] ? MOVE.close : startsChain ? MOVE.chain : MOVE.unit;
    const move = isUnit(id) ? unitMove : MOVE.reduce;
    return encodeMove(move, (isOwn ? ownOperand : undefined) ?? id);
  };

  const watchedColumns = range(columns.codes.length).filter((column) =>
    overlaps(columns.codes[column], options.watched),
  );
  const cells = new Int32Array(columns.terminals.length);
  let moves = 0;

  const buildRow = (state: State, shifts: readonly number[]): SparseRow => {
    const { terminals, decisions } = state.row;
    const reducing = new Map(
      state.reductions.map((rule) => [rule, encodeReduction(state, rule) | (recovers ? RESUMES : 0)]),
    );
    cells.fill(encodeReduction(state, state.defaultRule));
    for (let index = 0, shift = 0; index < terminals.length; index++) {
      const decision = decisions[index];
      while (decision === SHIFT && state.expected[shift] !== terminals[index]) shift++;
      const move = decision === SHIFT ? shifts[shift] : (reducing.get(decision) ?? MOVE.reject);
      for (const column of columns.ofTerminal[terminals[index]]) cells[column] = move;
    }
    for (const move of [...shifts, ...reducing.values()]) moves |= 1 << (move & MOVE_MASK);
    for (const column of shortcuts && !options.streaming ? watchedColumns : []) {
      const move = cells[column] & MOVE_MASK;
      if (move !== MOVE.reject && move < MOVE.reduce) cells[column] |= WATCHED;
    }
    if (options.customFolding && terminals.some((terminal) => columns.ofFirstCharacter.has(terminal))) {
      for (let column = 0; column < columns.codes.length; column++) cells[column] |= TRY_KEYWORDS;
    } else if (columns.ofFirstCharacter.size > 0) {
      for (const column of keywordsToTry(machine, state).keys()) cells[column] |= TRY_KEYWORDS;
    }
    return sparseRow(cells);
  };

  const rowIds = new Map<ActionRow, number>();
  const signatures = new ListTable();
  const distinctRows: SparseRow[] = [];
  const actionRows = states.map((state) => {
    const shifts: number[] = [];
    for (let index = 0; index < state.firstGoto; index++) shifts.push(encodeShift(state, index));
    const row = getOrCreate(rowIds, state.row, () => rowIds.size);
    const signature = [row, state.defaultRule ?? -1, encodeReduction(state, state.reductions[0]), ...shifts];
    return (distinctRows[signatures.intern(signature)] ??= buildRow(state, shifts));
  });

  const actions = packTable(actionRows, columns.terminals.length, isHot);
  const lookUp: LookUp = (state, column) => {
    const action = cellOf(actions, state, column);
    if ((action & (MOVE_MASK | TRY_KEYWORDS)) !== MOVE.unit) return { action };
    const operand = action >> OPERAND_SHIFT;
    return { action, unit: reductions[operand === ownOperand ? ownReductions[state] : operand].head };
  };
  const gotos = chainsGotos ? buildChainedGotos(machine, chains, lookUp) : buildGotos(machine, chains, isHot);
  return {
    ...gotos,
    actions,
    reductions,
    firstUnit,
    ownReductions,
    closing,
    ownOperand,
    chainColumns: reductions.map(({ head }) => gotos.columnOfChain.get(head) ?? 0),
    words,
    moves,
    repeatedRules: [...repeatedRules].sort((a, b) => a - b),
  };
}
