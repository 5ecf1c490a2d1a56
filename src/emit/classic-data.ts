// The features, constants and tables that the run times of classic grammars need in both languages.
import * as FIGURES from "../interpret/constants.ts";
import { findBlanks } from "../interpret/blanks.ts";
import { findFrames, missingToken } from "../interpret/diagnosis.ts";
import { stackSize } from "../interpret/stack-size.ts";
import type { Actions } from "../machine/actions.ts";
import type { Gotos } from "../machine/gotos.ts";
import { buildKeywordTries } from "../machine/keyword-tries.ts";
import type { Machine } from "../machine/machine.ts";
import { hasMove, MOVE, MOVE_MASK, OPERAND_SHIFT, RESUMES, TRY_KEYWORDS, WATCHED } from "../machine/moves.ts";
import { ascending, lazy, maximum, runningTotals } from "../support/collections.ts";
import type { TableData } from "./table-data.ts";

export interface Tables {
  readonly actions: Actions;
  readonly gotos: Gotos;
}

export function commonTables(machine: Machine, { actions, gotos }: Tables): TableData {
  const { automaton, grammar, symbols } = machine;
  const { states } = automaton;
  const { reductions } = actions;
  const tries = lazy(() => buildKeywordTries(machine));
  const frames = lazy(() => findFrames(automaton));
  const choices = grammar.rules.map(({ heads }) => (heads.length > 1 ? [...heads, 0] : []));
  const choiceStarts = (): number[] => {
    const starts = runningTotals(choices.map(({ length }) => length));
    return reductions.map((_, rule) => (choices[rule]?.length ? 1 + starts[rule] : 0));
  };
  const boundaries = (): number[] => {
    const starts = runningTotals([1, ...tries().boundaries.map((set) => set.length + 1)]);
    return tries().boundaryOf.map((boundary) => starts[boundary]);
  };
  const byState = (value: (id: number) => number | boolean | undefined) => (): number[] =>
    states.map(({ id }) => Number(value(id) ?? 0));
  const bySymbol = (value: (terminal: number) => number | boolean) => (): number[] =>
    symbols.terminals.map((terminal) => Number(value(terminal)));
  const byRule = (value: (rule: number) => number | boolean) => (): number[] =>
    reductions.map((_, rule) => Number(value(rule)));
  const blanks = findBlanks(automaton);
  return {
    ag_actions: ["By state and symbol: the action.", () => actions.table.values],
    ag_action_bases: ["By state: where its row of actions starts.", () => actions.table.bases!],
    ag_action_checks: [
      "Rows overlap: a cell belongs to the row in which it has this symbol.",
      () => actions.table.checks!,
    ],
    ag_action_fallbacks: ["By state: the action on the symbols that its row lacks.", () => actions.table.fallbacks!],
    ag_gotos: ["By state and nonterminal: the goto.", () => gotos.table.values],
    ag_goto_bases: ["By state: where its row of gotos starts.", () => gotos.table.bases!],
    ag_goto_checks: ["Rows overlap: a cell belongs to the row in which it has this index.", () => gotos.table.checks!],
    ag_chain_cells: ["By row and symbol: the state where a chain of unit rules ends.", () => gotos.chainCells],
    ag_lengths: ["By rule: how many elements it pops.", byRule((rule) => reductions[rule].length)],
    ag_heads: [
      "By rule: its left side, counted from the first nonterminal.",
      byRule((rule) => reductions[rule].head - grammar.terminalCount),
    ],
    ag_own_rules: ["By state: the rule, if it can reduce only one.", () => actions.ownReductions],
    ag_reads: ["By state: whether it looks at the input.", byState((id) => states[id].needsLookahead)],
    ag_terminals: ["By symbol: its terminal.", () => symbols.terminals],
    ag_widths: ["By symbol: how many codes it has.", bySymbol((id) => Math.max(1, grammar.tokens[id].text.length))],
    ag_ends_input: ["By symbol: whether it is the end of input.", bySymbol((id) => grammar.endTokens.includes(id))],
    ag_range_starts: ["The codes at which the symbol changes.", () => [...symbols.ofCode.starts, 0]],
    ag_range_symbols: ["The symbol below the first of those, and from each on.", () => [0, ...symbols.ofCode.values]],
    ag_trie: [
      "Keywords. A node has the symbol of the keyword that ends there, a count, and as many codes with their nodes.",
      () => tries().nodes,
    ],
    ag_trie_roots: ["By state: the trie of its keywords, or 0.", () => tries().roots],
    ag_boundaries: ["By symbol: 0, or where ag_boundary_codes has the set that must not follow it.", boundaries],
    ag_boundary_codes: [
      "Sets: a count, then the codes at which membership changes.",
      () => [0, ...tries().boundaries.flatMap((set) => [set.length, ...set])],
    ],
    ag_missing: [
      'By state: the token that "Missing" names, or 0.',
      byState((id) => missingToken(automaton, states[id])),
    ],
    ag_frame_tokens: [
      "By state: the named token that it is in the middle of, or 0.",
      byState((id) => frames()[id]?.token),
    ],
    ag_frame_depths: ["By state: how many states below it that token began.", byState((id) => frames()[id]?.depth)],
    ag_blank_rules: [
      "By state: the rule that ends white space there, or 0.",
      byState((id) => blanks!.ruleIn(states[id])),
    ],
    ag_anchors: [
      "By rule: whether backtracking stops short of undoing it.",
      byRule((rule) => !grammar.settings.backtrack || grammar.rules[rule]?.action !== undefined),
    ],
    ag_choice_starts: ["By rule: 0, or where ag_choices has its left sides.", choiceStarts],
    ag_choices: ["The left sides of semantically determined productions. 0 ends a list.", () => [0, ...choices.flat()]],
  };
}

/** Facts of a grammar that decide which parts of a run time its parser gets. */
export function grammarFeatures({ automaton, grammar, symbols, extents }: Machine) {
  const { settings, recovery } = grammar;
  const { keywords } = symbols;
  return {
    keywords: keywords.length > 0,
    /** Some keyword must not be followed by certain codes. */
    boundaries: keywords.some(({ boundary }) => boundary.length > 0),
    tokenInput: grammar.tokenInput,
    /** Some state reduces without looking at the input. */
    blindStates: automaton.states.some(({ needsLookahead }) => !needsLookahead),
    /** Some procedure chooses among several left sides. */
    choices: grammar.rules.some(({ heads }) => heads.length > 1),
    /** The stack keeps where the text of a token starts and ends. */
    texts: extents.used,
    markedEnds: extents.marksEnd,
    backtracking: settings.backtrack,
    diagnosis: settings["diagnose errors"],
    errorToken: recovery === "error token",
    resynch: recovery === "auto resynch",
    /** Resynchronization has white space to deal with. */
    blanks: findBlanks(automaton) !== undefined,
  };
}

export function tableFeatures({ actions, gotos }: Tables) {
  return {
    sparseActions: actions.table.bases !== undefined,
    sparseGotos: gotos.table.bases !== undefined,
    loops: hasMove(actions, MOVE.loop),
    closes: hasMove(actions, MOVE.close),
  };
}

/** Each move under its name in a run time. */
export const MOVE_NAMES = Object.entries(MOVE).map(
  ([name, move]) => [name.replace(/[A-Z]/, "_$&").toUpperCase(), move] as const,
);

export function commonConstants({ automaton, grammar, symbols }: Machine, { actions, gotos }: Tables) {
  const blanks = findBlanks(automaton);
  return {
    $MOVE_MASK: MOVE_MASK,
    $TRY_KEYWORDS: TRY_KEYWORDS,
    $WATCHED: WATCHED,
    $RESUMES: RESUMES,
    $OPERAND_SHIFT: OPERAND_SHIFT,
    $ERROR_RETRIES: FIGURES.ERROR_RETRIES,
    $RESYNCH_REACH: FIGURES.RESYNCH_REACH,
    $SHORT_UNDO: FIGURES.SHORT_UNDO,
    $LONG_UNDOS: FIGURES.LONG_UNDOS,
    $IDLE_REDUCTIONS: FIGURES.idleReductionLimit(automaton),
    $STACK_LIMIT: stackSize(grammar),
    $STATE_COUNT: automaton.states.length,
    $TERMINAL_COUNT: grammar.terminalCount,
    $SYMBOL_COUNT: symbols.terminals.length,
    $CLASS_COUNT: symbols.codes.length,
    $RANGE_COUNT: symbols.ofCode.starts.length,
    /** How many codes a parser may have to see to find a keyword. */
    $LOOKAHEAD: 1 + maximum(symbols.keywords.map(({ text }) => text.length)),
    $ERROR_SYMBOL: symbols.ofToken.get(grammar.errorToken!) ?? 0,
    $BLANK_SYMBOL: blanks ? symbols.ofTerminal[blanks.terminal][0] : 0,
    $BLANKS_HEAD: blanks ? blanks.skip - grammar.terminalCount : 0,
    /** The slot of the grammar token's value, after any leading white space. */
    $RESULT_DEPTH: grammar.whiteSpace ? 1 : 0,
    $ACTION_WIDTH: actions.table.width,
    $GOTO_WIDTH: gotos.table.width,
    $OWN_OPERAND: actions.ownOperand ?? 0,
    $FIRST_UNIT: actions.firstUnit,
  };
}

/** The rules whose effects the table engine needs: all, or beside direct code only those that it can be left with. */
export function tableRules({ automaton, grammar, hasEffect }: Machine, besideDirectCode: boolean): number[] {
  const used = new Set<number>();
  for (const { targets, reductions } of automaton.states) {
    for (const target of targets) if (target < 0) used.add(~target);
    for (const rule of reductions) if (!besideDirectCode || grammar.rules[rule].heads.length > 1) used.add(rule);
  }
  return ascending(used).filter((rule) => rule !== 0 && hasEffect[rule]);
}
