// The features, constants and tables that the run times of scan grammars need in both languages.
import { idleReductionLimit } from "../interpret/constants.ts";
import { spaceRuleOf } from "../interpret/language.ts";
import { ag_REDUCE, ag_SHIFT, type ag_Lexicon } from "../interpret/runtime/language.ts";
import { stackSize } from "../interpret/stack-size.ts";
import { skipsSpace } from "../lalr/automaton.ts";
import type { Rule } from "../lower/grammar.ts";
import { TERMINAL_VALUE, type ScanMachine } from "../machine/scan/machine.ts";
import type { Modes } from "../machine/scan/modes.ts";
import type { ScanTables } from "../machine/scan/tables.ts";
import { runningTotals } from "../support/collections.ts";
import { coverWidth, repairData, treeData, wordingData, type LookUp, type ScanTable } from "./feature-data.ts";
import type { TableData } from "./table-data.ts";

/** What the tables must do to reduce a rule. Only C has "shown": the procedure is given the control block. */
export const EFFECT = { none: 0, plain: 1, chooses: 2, endsSpace: 3, shown: 4 } as const;

export function effectOf({ scanning, hasEffect }: ScanMachine, { id, heads }: Rule): number {
  if (heads.length > 1) return EFFECT.chooses;
  if (heads[0] === scanning.nested?.token) return EFFECT.endsSpace;
  return hasEffect[id] ? EFFECT.plain : EFFECT.none;
}

/** `showsSpans`: some procedure may read where its rule starts and ends. */
export function scanFeatures({ automaton, grammar, scanning, remedies, tree }: ScanMachine, showsSpans: boolean) {
  const { rules } = grammar;
  const { gap, nested, patternRules } = scanning;
  const errorToken = grammar.errorToken !== undefined;
  const choices = rules.some(({ heads }) => heads.length > 1);
  const doubts = automaton.doubts().some(({ length }) => length > 0);
  const texts = rules.some(({ form }) => form?.operands.some(({ kind }) => kind === "text"));
  const repair = remedies !== undefined;
  return {
    repair,
    repairedTexts: repair && texts,
    tree: tree !== undefined,
    comments: Array.from(tree?.commentKinds ?? []).some(Boolean),
    errorToken,
    choices,
    doubts,
    spans: showsSpans,
    /** The stack keeps where all tokens start and end, and not only where openers start. */
    positions: choices || showsSpans || texts || tree !== undefined,
    /** The stack is asked about terminals more than once in a parse, so what is known of it must be kept right. */
    questions: errorToken || doubts || repair,
    whiteSpace: gap !== undefined,
    /** White space can be a lookahead. */
    gaps: rules.some(({ elements }) => elements.includes(gap!)),
    /** Some states skip no white space, though the grammar has it. */
    lexemes: gap !== undefined && automaton.states.some((state) => !skipsSpace(grammar, state)),
    nestedSpace: nested !== undefined,
    patternProcedures: patternRules.some(({ action }) => action),
    spaceProcedures: patternRules.some(({ action, terminal }) => action && terminal === gap),
  };
}

export function scanConstants({ automaton, grammar, scanning }: ScanMachine, { firstScanned }: ScanTables) {
  /** No terminal has this number, nor is it the -1 of no lookahead. */
  const absent = -2;
  return {
    $SHIFT: ag_SHIFT,
    $REDUCE: ag_REDUCE,
    $TERMINAL_COUNT: grammar.terminalCount,
    $IDLE_REDUCTIONS: idleReductionLimit(automaton),
    $STACK_LIMIT: stackSize(grammar),
    $GAP: scanning.gap ?? absent,
    $END: scanning.end,
    $ERROR_TOKEN: grammar.errorToken ?? absent,
    $SPACE_MARKER: scanning.nested?.marker ?? absent,
    $OPENING_RULE: scanning.nested?.opening ?? absent,
    $SPACE_RULE: spaceRuleOf(grammar),
    $COVER_WIDTH: coverWidth(grammar.terminalCount),
    $FIRST_SCANNED: firstScanned,
    $SCANNED_COUNT: grammar.tokens.filter(({ kind }) => kind === "scanned").length,
    $CODE_VALUE: TERMINAL_VALUE.code,
    $TEXT_VALUE: TERMINAL_VALUE.text,
    $PROCEDURE_VALUE: TERMINAL_VALUE.procedure,
    $CHOOSES: EFFECT.chooses,
    $ENDS_SPACE: EFFECT.endsSpace,
  };
}

function scanLookUps(tables: ScanTables): LookUp[] {
  return [
    [
      ["action", "of"],
      "By state and terminal: a move in the two low bits, and then a state or a rule.",
      tables.actions,
    ],
    [["goto", "of"], "By nonterminal and state: the goto.", tables.gotos],
    [["listing", "of"], "By row and terminal: 1 if it can come, 2 if only the stack can tell.", tables.listings],
    [["branch", "of"], "By node of the trie of keywords and class: the next node.", tables.branches],
    [["reserved", "in"], "By scanned token and keyword: 1 if that is reserved in it.", tables.reserved],
  ];
}

export function scanData(
  machine: ScanMachine,
  tables: ScanTables,
  { outcomes }: Modes,
  lexicon: ag_Lexicon,
): { lookUps: LookUp[]; data: TableData<ScanTable> } {
  const { automaton, grammar, terminalValues, remedies, tree } = machine;
  const repair = remedies && repairData(machine, remedies());
  const data: TableData<ScanTable> = {
    ...wordingData(machine),
    ...repair?.data,
    ...(tree && treeData(tree)),
    ag_lengths: ["By rule: how many elements it pops.", () => tables.byRule(({ elements }) => elements.length, 1)],
    ag_head_starts: [
      "By rule: where ag_heads has its left sides.",
      () => runningTotals(tables.heads.map(({ length }) => length)),
    ],
    ag_heads: ["The left sides of all rules.", () => tables.heads.flat()],
    ag_first_heads: [
      "By rule: its left side, as a nonterminal.",
      () => tables.heads.map(([head]) => head - grammar.terminalCount),
    ],
    ag_terminal_values: [
      "By terminal: its value is its code (1), its text (2), or up to its rule (3).",
      () => terminalValues,
    ],
    ag_listing_rows: ["By state: its row of listings.", () => tables.listingRows],
    ag_skips: [
      "By state: 1 if it skips white space.",
      () => automaton.states.map((state) => Number(skipsSpace(grammar, state))),
    ],
    ag_outcomes: ["What matches a text: a keyword, pairs of another terminal and its rule, and 0.", () => outcomes],
    ag_word_classes: ["By class: 1 for word characters.", () => lexicon.wordClasses],
    ag_characters: ["By class: its terminal.", () => lexicon.characters],
    ag_keywords: ["By node of the trie: the keyword that ends there.", () => lexicon.keywords],
    ag_word_starts: ["By keyword: the terminal that it is at the start of a longer word.", () => lexicon.wordStarts],
  };
  return { lookUps: [...scanLookUps(tables), ...(repair?.lookUps ?? [])], data };
}
