// The action table: for the table engines, and for what direct code leaves to them.
import { resumesOn, SHIFT, type ActionRow, type Decision, type State } from "../lalr/automaton.ts";
import { overlaps } from "../support/code-set.ts";
import { ascending, getOrCreate, ListTable, range } from "../support/collections.ts";
import type { Machine } from "./machine.ts";
import { encodeMove, encodeTarget, MOVE, MOVE_MASK, RESUMES, TRY_KEYWORDS, WATCHED } from "./moves.ts";
import { isStoredWhole, packTable, sparseRow, type PackedTable, type SparseRow } from "./packing.ts";
import { foldEmptyRule, isLoop, keywordsToTry, repeats, type Reduction } from "./shortcuts.ts";

export interface Actions {
  /** By state and symbol. */
  readonly table: PackedTable;
  /** The tables are read often enough to be worth storing whole. */
  readonly isHot: boolean;
  /** What the operand of a reduction numbers: the rules; a unit rule for each nonterminal; pairs of folded rules. */
  readonly reductions: readonly Reduction[];
  /** The operand of a unit move is this plus its nonterminal, which saves looking that up. */
  readonly firstUnit: number;
  /** By state: its reduction, if it has only one. */
  readonly ownReductions: readonly number[];
  /** By state: 1 if that reduction is made by a close move. */
  readonly closing: readonly number[];
  /** In a large table, the operand that stands for a state's own reduction. Not naming it lets states share rows. */
  readonly ownOperand?: number;
  /** The moves that occur, as a bit for each. */
  readonly moves: number;
  /** The rules of the repeat moves. */
  readonly repeatedRules: readonly number[];
}

/**
 * Asks for the special moves of `MOVE`, which are only faster. Tables that merely assist direct code do without them.
 */
interface Shortcuts {
  readonly startsChain?: (token: number) => boolean;
}

export function buildActions(machine: Machine, shortcuts?: Shortcuts): Actions {
  const { automaton, grammar, symbols, options, hasEffect } = machine;
  const { states } = automaton;
  const reductions: Reduction[] = grammar.rules.map(({ heads, elements }) => ({
    length: elements.length,
    head: heads[0],
  }));
  const firstUnit = reductions.length;
  const hasUnits = shortcuts !== undefined && options.uses("unit rules");
  for (let head = grammar.terminalCount; hasUnits && head < grammar.tokens.length; head++)
    reductions.push({ length: 1, head });
  const unitsEnd = reductions.length;
  const isUnit = (id: number): boolean => id >= firstUnit && id < unitsEnd;
  const unitFor = ({ length, head }: Reduction): number | undefined =>
    hasUnits && length === 1 ? firstUnit + head - grammar.terminalCount : undefined;
  const reductionOf = (rule: number): number => (hasEffect[rule] ? rule : (unitFor(reductions[rule]) ?? rule));
  const folds = states.map((state) => {
    const fold = foldEmptyRule(machine, state);
    return fold?.closes && !hasUnits ? undefined : fold;
  });
  const closing = folds.map((fold) => Number(fold?.closes ?? false));
  const ownReductions = states.map((state) => {
    if (state.reductions.length !== 1) return 0;
    const folded = folds[state.id];
    return folded ? (unitFor(folded) ?? reductions.push(folded) - 1) : reductionOf(state.reductions[0]);
  });
  // Direct code turns to the tables at each token that a procedure chooses, and otherwise only at errors.
  const isHot = shortcuts !== undefined || grammar.rules.some(({ heads }) => heads.length > 1);
  const ownOperand = isStoredWhole(states.length, symbols.terminals.length, isHot) ? undefined : reductions.length;
  const recovers = grammar.recovery === "error token";
  const repeatedRules = new Set<number>();

  /**
   * "inline repetitions": this state reduces an empty `x?...`, and the next one reduces `x...` to the same token. So
   * when the repetition ends, this state's own reduction gives the same result.
   */
  const skips = (state: State, next: State): boolean => {
    if (!shortcuts || !options.uses("inline repetitions") || next.reductions.length !== 1) return false;
    const [own, after] = [ownReductions[state.id], next.reductions[0]];
    const sameToken = grammar.rules[after].heads[0] === grammar.rules[state.reductions[0]]?.heads[0];
    return (
      sameToken && isUnit(own) && grammar.rules[state.reductions[0]].elements.length === 0 && isUnit(reductionOf(after))
    );
  };

  const encodeShift = (state: State, index: number): number => {
    const terminal = state.expected[index];
    // Recovery compares these actions to see whether it is repeating itself, so two must not be shortened into one.
    if (terminal === grammar.errorToken) return encodeTarget(state.targets[index]);
    const target = machine.skipUnits(state, state.targets[index]);
    const resumes = recovers && resumesOn(automaton, state, terminal) ? RESUMES : 0;
    if (target >= 0) {
      // A skip does not store the value of what it shifts.
      const isSkip = skips(state, states[target]) && !machine.storesValue(state.targets[index]);
      return encodeMove(isSkip ? MOVE.skip : MOVE.shift, target) | resumes;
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
    const startsChain = shortcuts?.startsChain?.(reductions[id].head);
    const unitMove = closing[state.id] ? MOVE.close : startsChain ? MOVE.chain : MOVE.unit;
    const move = isUnit(id) ? unitMove : MOVE.reduce;
    return encodeMove(move, (isOwn ? ownOperand : undefined) ?? id);
  };

  const watchedSymbols = range(symbols.codes.length).filter((symbol) =>
    overlaps(symbols.codes[symbol], options.watched),
  );
  const cells = new Int32Array(symbols.terminals.length);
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
      for (const symbol of symbols.ofTerminal[terminals[index]]) cells[symbol] = move;
    }
    for (const move of [...shifts, ...reducing.values()]) moves |= 1 << (move & MOVE_MASK);
    for (const symbol of shortcuts && !options.streaming ? watchedSymbols : []) {
      const move = cells[symbol] & MOVE_MASK;
      if (move !== MOVE.reject && move < MOVE.reduce) cells[symbol] |= WATCHED;
    }
    if (options.customFolding && terminals.some((terminal) => symbols.ofFirstCharacter.has(terminal))) {
      for (let symbol = 0; symbol < symbols.codes.length; symbol++) cells[symbol] |= TRY_KEYWORDS;
    } else if (symbols.keywords.length > 0) {
      for (const symbol of keywordsToTry(machine, state).keys()) cells[symbol] |= TRY_KEYWORDS;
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

  return {
    table: packTable(actionRows, symbols.terminals.length, isHot),
    isHot,
    reductions,
    firstUnit,
    ownReductions,
    closing,
    ownOperand,
    moves,
    repeatedRules: ascending(repeatedRules),
  };
}
