// The features, constants and tables that the run times of scan grammars need in both languages.
import { idleReductionLimit } from "../interpret/constants.ts";
import { ABSENT, spaceRuleOf } from "../interpret/language.ts";
import type { Remedies } from "../interpret/remedies.ts";
import { ag_REDUCE, ag_SHIFT, type ag_Lexicon } from "../interpret/runtime/language.ts";
import { stackSize } from "../interpret/stack-size.ts";
import type { TreePlan } from "../interpret/tree-plan.ts";
import type { Wording } from "../interpret/wording/index.ts";
import { skipsSpace } from "../lalr/automaton.ts";
import { findDescents } from "../lalr/descents.ts";
import type { Rule } from "../lower/grammar.ts";
import { packDistinctRows, packTable, sparseRow, type SparseRow } from "../machine/packing.ts";
import { TERMINAL_VALUE, type ScanMachine } from "../machine/scan/machine.ts";
import type { Modes } from "../machine/scan/modes.ts";
import type { ScanTables } from "../machine/scan/tables.ts";
import { commonest, runningTotals } from "../support/collections.ts";
import type { LookUp, TableData, TableValues } from "./table-data.ts";

/** What the tables must do to reduce a rule. Only C has "shown": the procedure is given the control block. */
export const EFFECT = { none: 0, plain: 1, chooses: 2, endsSpace: 3, shown: 4 } as const;

export function effectOf({ scanning, hasEffect }: ScanMachine, { id, heads }: Rule): number {
  if (heads.length > 1) return EFFECT.chooses;
  if (heads[0] === scanning.nested?.token) return EFFECT.endsSpace;
  return hasEffect[id] ? EFFECT.plain : EFFECT.none;
}

/** `showsSpans`: some procedure may read where its rule starts and ends. */
export function scanFeatures(machine: ScanMachine, showsSpans: boolean) {
  const { automaton, grammar, scanning, inLexeme, remedies, tree } = machine;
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
    lexemes: inLexeme.includes(true),
    nestedSpace: nested !== undefined,
    patternProcedures: patternRules.some(({ action }) => action),
    spaceProcedures: patternRules.some(({ action, terminal }) => action && terminal === gap),
  };
}

export function scanConstants({ automaton, grammar, scanning }: ScanMachine, { firstScanned }: ScanTables) {
  return {
    $SHIFT: ag_SHIFT,
    $REDUCE: ag_REDUCE,
    $TERMINAL_COUNT: grammar.terminalCount,
    $IDLE_REDUCTIONS: idleReductionLimit(automaton),
    $STACK_LIMIT: stackSize(grammar),
    $GAP: scanning.gap ?? ABSENT,
    $END: scanning.end,
    $ERROR_TOKEN: grammar.errorToken ?? ABSENT,
    $SPACE_MARKER: scanning.nested?.marker ?? ABSENT,
    $OPENING_RULE: scanning.nested?.opening ?? ABSENT,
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

/** How many numbers of `ag_covers` one cover takes. */
function coverWidth(terminals: number): number {
  return (terminals + 7) >> 3;
}

function coverBits({ coverLists }: Wording, terminals: number): Uint8Array {
  const width = coverWidth(terminals);
  const bits = new Uint8Array(coverLists.length * width);
  coverLists.forEach((list, row) => list.forEach((id) => (bits[row * width + (id >> 3)] |= 1 << (id & 7))));
  return bits;
}

function wordingData({ automaton: { states }, grammar, wording }: ScanMachine): TableData<TableValues> {
  // Asking about a state adds to the labels, prospects and covers, so all states are asked before those are printed.
  const [places, vocabularies] = [wording().prospectsOf, wording().vocabularyOf].map((ask) =>
    states.map(({ id }) => ask(id)),
  );
  return {
    ag_labels: ["What errors call things.", () => ({ texts: wording().labels })],
    ag_terminal_labels: ["By terminal: its label, or 0 if it is never expected.", () => wording().terminalLabels],
    ag_terminal_names: ["By terminal: the label of its name, or 0.", () => wording().terminalNames],
    ag_pattern_labels: ["By pattern: its label.", () => wording().patternLabels],
    ag_prospects: ["What states can go on with, by name.", () => wording().prospects],
    ag_prospect_starts: ["By state: where its prospects are.", () => places],
    ag_vocabularies: ["By state: the cover of what a stray token is read as.", () => vocabularies],
    ag_covers: ["Sets of terminals, with a bit for each.", () => coverBits(wording(), grammar.terminalCount)],
  };
}

/** Most states have one exit, whatever lies below them. */
function exitRow(exits: ReadonlyMap<number, number>): SparseRow {
  const fallback = commonest(exits.values()) ?? 0;
  return { fallback, entries: [...exits].filter(([, exit]) => exit !== fallback).flat() };
}

function repairData(
  { automaton, grammar }: ScanMachine,
  remedies: Remedies,
): { lookUps: LookUp[]; data: TableData<TableValues> } {
  const descentRows = findDescents(automaton).map((descents) => {
    const cells = new Int32Array(grammar.terminalCount);
    for (const [terminal, descent] of descents) cells[terminal] = descent;
    return sparseRow(cells);
  });
  const descents = packDistinctRows(descentRows, grammar.terminalCount);
  const lookUps: LookUp[] = [
    [
      ["descent", "of"],
      "By row and lookahead: 1 if it is shifted, else 1 more than the slots that it pops, or 0 if that depends.",
      descents.table,
    ],
    [
      ["exit", "of"],
      "By state and the state below: the shortest way out of it.",
      packTable(remedies.exitRows.map(exitRow), automaton.states.length, false),
    ],
  ];
  const data: TableData<TableValues> = {
    ag_descent_rows: ["By state: its row of descents.", () => descents.numbers],
    ag_edits: ["The terminals to insert, the preferred first. 0 is a deletion.", () => remedies.edits],
    ag_samples: ["By terminal: a short text of it.", () => ({ texts: remedies.samples })],
    ag_sample_rules: ["By terminal: the pattern rule of that text.", () => remedies.sampleRules],
    ag_joins: ["By class: 1 if it could be read as a part of the token before it.", () => remedies.joins],
    ag_exits: ["Each has a rule, how much of it has been read, and a link to the rest.", () => remedies.exits],
    ag_links: ["Each has a terminal and the next link.", () => remedies.links],
  };
  return { lookUps, data };
}

function treeData(plan: TreePlan): TableData<TableValues> {
  return {
    ag_kind_names: ["By kind of node.", () => ({ texts: plan.kindNames })],
    ag_label_names: ["By label.", () => ({ texts: plan.labelNames })],
    ag_token_kinds: ["By token: the kind of its node, 1 if it gives a text, or 0.", () => plan.tokenKinds],
    ag_comment_kinds: ["By pattern rule: the kind of its comment, or 0.", () => plan.commentKinds],
    ag_rule_steps: ["By rule: where its steps are.", () => plan.ruleSteps],
    ag_steps: ["What a rule makes, then each label and the element that has it, and 0.", () => plan.steps],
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
): { lookUps: LookUp[]; data: TableData<TableValues> } {
  const { automaton, grammar, terminalValues, remedies, tree } = machine;
  const repair = remedies && repairData(machine, remedies());
  const data: TableData<TableValues> = {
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
