// The tables for the messages and repairs of a scan grammar, and for its syntax tree. Both languages read them alike.
import type { Remedies } from "../interpret/remedies.ts";
import type { TreePlan } from "../interpret/tree-plan.ts";
import type { Wording } from "../interpret/wording/index.ts";
import { findDescents } from "../lalr/descents.ts";
import { packDistinctRows, packTable, sparseRow, type PackedTable, type SparseRow } from "../machine/packing.ts";
import type { ScanMachine } from "../machine/scan/machine.ts";
import { commonest } from "../support/collections.ts";
import type { TableData } from "./table-data.ts";

export type ScanTable = ArrayLike<number> | { readonly texts: readonly string[] };

/** A table of two dimensions: the words of the name of the function that reads it, and what it means. */
export type LookUp = [name: [string, string], meaning: string, table: PackedTable];

/** How many numbers of `ag_covers` one cover takes. */
export function coverWidth(terminals: number): number {
  return (terminals + 7) >> 3;
}

function coverBits({ coverLists }: Wording, terminals: number): Uint8Array {
  const width = coverWidth(terminals);
  const bits = new Uint8Array(coverLists.length * width);
  coverLists.forEach((list, row) => list.forEach((id) => (bits[row * width + (id >> 3)] |= 1 << (id & 7))));
  return bits;
}

export function wordingData({ automaton: { states }, grammar, wording }: ScanMachine): TableData<ScanTable> {
  // The wording grows as it is asked, so these come first.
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

export function repairData(
  { automaton, grammar }: ScanMachine,
  remedies: Remedies,
): { lookUps: LookUp[]; data: TableData<ScanTable> } {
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
  const data: TableData<ScanTable> = {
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

export function treeData(plan: TreePlan): TableData<ScanTable> {
  return {
    ag_kind_names: ["By kind of node.", () => ({ texts: plan.kindNames })],
    ag_label_names: ["By label.", () => ({ texts: plan.labelNames })],
    ag_token_kinds: ["By token: the kind of its node, 1 if it gives a text, or 0.", () => plan.tokenKinds],
    ag_comment_kinds: ["By pattern rule: the kind of its comment, or 0.", () => plan.commentKinds],
    ag_rule_steps: ["By rule: where its steps are.", () => plan.ruleSteps],
    ag_steps: ["What a rule makes, then each label and the element that has it, and 0.", () => plan.steps],
  };
}
