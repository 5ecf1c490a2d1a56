// "shared shifts". Some states can only shift, and shift alike: the one after each binary operator, for example. They
// differ only in their gotos, so once such a state is on the stack, direct code can use one block for all of them.
import type { ActionRow } from "../lalr/automaton.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import type { Machine } from "./machine.ts";

/** Fewer states or shifts than this are not worth an extra jump. */
const FEWEST_SHARED = 4;

/** By state, the group that it shares its shifts with, itself included. */
export function findShiftGroups({ automaton, extents, options }: Machine): Map<number, readonly number[]> {
  const shifting = automaton.states.filter(
    ({ reductions, firstGoto }) => reductions.length === 0 && firstGoto >= FEWEST_SHARED,
  );
  const rows = new Map<ActionRow, number>();
  const alike = groupBy(options.uses("shared shifts") ? shifting : [], ({ id, row, targets, firstGoto }) =>
    [getOrCreate(rows, row, () => rows.size), extents.marks[id], targets.subarray(0, firstGoto)].join(" "),
  );
  const groups = [...alike.values()]
    .filter(({ length }) => length >= FEWEST_SHARED)
    .map((group) => group.map(({ id }) => id));
  return new Map(groups.flatMap((group) => group.map((id) => [id, group])));
}
