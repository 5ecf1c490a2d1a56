// The log of "deferred procedures". An entry has a rule, the depth that it was popped to, and the offsets that its
// procedure needs. Rule 0 stands for the shift of a code whose value is read.
import { spellRule } from "../../lower/grammar.ts";
import { getOrCreate } from "../../support/collections.ts";
import { namesIn } from "../pieces.ts";
import { tableRules } from "../table-data.ts";
import { code, comment, plus } from "../writer.ts";
import { printStoredEnd, printValueEffects, SLICE } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { storesValues } from "./table-moves.ts";

/** In cells: small enough to stay in the processor's cache. From here on, the next shift ends a run. */
const FULL = 4096;
/** Leaves room for the reductions up to that shift, unless they are very many. */
const OVERFULL = 2 * FULL;

export interface EffectLog {
  readonly size: number;
  /** By rule that has effects: its note, which is the case of `reduce` that logs them. Rules share those. */
  readonly notes: ReadonlyMap<number, number>;
  readonly reduce: string;
  readonly storeValue: string;
  /** Declares `ag_replay`. */
  readonly replay: string;
}

function printEntry(cells: readonly string[]): string {
  return code`
    ${cells.map((cell, index) => `ag_log[${plus("ag_logged", index)}] = ${cell};`)}
    ag_logged += ${cells.length};`;
}

/** `giveUp` leaves a run whose log cannot hold it. */
export function planEffectLog(plan: Plan, giveUp: string): EffectLog {
  const { grammar, machine } = plan;
  const roomCheck = code`
    if (ag_logged >= ${FULL}) ag_limit = 0;
    if (ag_logged >= ${OVERFULL}) ${giveUp}`;
  const shiftCells = ["0", "ag_depth", "ag_code"];
  const replays = storesValues(plan)
    ? [printReplayCase(0, "a shift", "ag_values[ag_depth] = ag_log[ag_entry + 2];", shiftCells)]
    : [];
  const noteOfStatements = new Map<string, number>();
  const notes = new Map<number, number>();
  let longest = shiftCells.length;
  for (const id of tableRules(machine, false)) {
    const cells = ["ag_rule", "ag_depth"];
    // Each offset that the effects ask for gets the next cell.
    const effects = printValueEffects(
      plan,
      id,
      0,
      SLICE,
      (offset) => `ag_from + ag_log[ag_entry + ${cells.push(offset) - 1}]!`,
    );
    if (effects) replays.push(printReplayCase(id, spellRule(grammar, grammar.rules[id]), effects, cells));
    const statements = code`
      ${effects && printEntry(cells)}
      ${printStoredEnd(plan, id, 0)}`;
    notes.set(
      id,
      getOrCreate(noteOfStatements, statements, () => noteOfStatements.size + 1),
    );
    longest = Math.max(longest, cells.length);
  }
  const reduce = code`
    const ag_note = ag_notes[ag_rule];
    if (ag_note !== 0) {
      switch (ag_note) {
        ${[...noteOfStatements].map(
          ([statements, note]) => code`
          case ${note}:
            ${statements}
            break;`,
        )}
      }
      ${roomCheck}
    }`;
  return {
    size: OVERFULL + longest,
    notes,
    reduce,
    storeValue: `${printEntry(shiftCells)}\n${roomCheck}`,
    replay: printReplay(replays),
  };
}

function printReplayCase(rule: number, meaning: string, effects: string, cells: readonly string[]): string {
  return code`
    case ${rule}: ${comment(meaning)}
      ${effects}
      ag_entry += ${cells.length};
      break;`;
}

function printReplay(cases: readonly string[]): string {
  const used = namesIn(cases.join("\n"));
  return code`
    /** Does to the values what the log calls for. */
    function ag_replay(ag_parser: ag_Parser, ag_logged: number): void {
      ${used.has("ag_values") ? "const ag_values = ag_parser.values;" : "void ag_parser;"}
      ${used.has("ag_from") && "const ag_from = ag_parser.from | 0;"}
      for (let ag_entry = 0; ag_entry < ag_logged; ) {
        ${used.has("ag_depth") && "const ag_depth = ag_log[ag_entry + 1]!;"}
        switch (ag_log[ag_entry]) {
          ${cases}
        }
      }
    }`;
}
