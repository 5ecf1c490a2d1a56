// The log of "deferred procedures": what the loop that runs ahead writes for each rule, and how that is replayed.
import { spellRule } from "../../lower/grammar.ts";
import { getOrCreate } from "../../support/collections.ts";
import { tableRules } from "../table-data.ts";
import { code, comment, plus } from "../writer.ts";
import { printStoredEnd, printValueEffects } from "./effects.ts";
import type { Plan } from "./plan.ts";

/** The cells of the entry for a shift. */
const SHIFT_ENTRY = 3;

export interface EffectLog {
  /** By rule that has effects: the case of `noteCases` that logs them. Rules share those. */
  readonly notes: ReadonlyMap<number, number>;
  readonly noteCases: string;
  readonly replayCases: string;
  readonly longestEntry: number;
}

function printCase(label: string, statements: string): string {
  return code`
    case ${label}
      ${statements}
      break;`;
}

export function planEffectLog(plan: Plan): EffectLog {
  const { grammar, machine } = plan;
  const replays: string[] = [];
  const noteOfStatements = new Map<string, number>();
  const notes = new Map<number, number>();
  let longestEntry = SHIFT_ENTRY;
  for (const id of plan.has.runAhead ? tableRules(machine, false) : []) {
    const cells = ["rule", "depth"];
    // Each offset that the effects ask for gets the next cell.
    const carry = (offset: string): string => `from + ag_log[entry + ${cells.push(offset) - 1}]!`;
    const effects = printValueEffects(plan, id, 0, "input.slice", carry);
    const meaning = comment(spellRule(grammar, grammar.rules[id]));
    if (effects) replays.push(printCase(`${id}: ${meaning}`, `${effects}\nentry += ${cells.length};`));
    const statements = code`
      ${effects && cells.map((cell, index) => `ag_log[${plus("logged", index)}] = ${cell};`)}
      ${effects && `logged += ${cells.length};`}
      ${printStoredEnd(plan, id, 0)}`;
    const note = getOrCreate(noteOfStatements, statements, () => noteOfStatements.size + 1);
    notes.set(id, note);
    longestEntry = Math.max(longestEntry, cells.length);
  }
  const noteCases = [...noteOfStatements].map(([statements, note]) => printCase(`${note}:`, statements)).join("\n");
  return { notes, noteCases, replayCases: replays.join("\n"), longestEntry };
}
