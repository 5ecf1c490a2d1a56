// What direct code can gain from how states stand to one another.
import type { ActionRow } from "../lalr/automaton.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import type { Machine } from "./machine.ts";

export const LONGEST_FRAME = 6;

/** Fewer states or shifts than this are not worth an extra jump. */
const FEWEST_SHARED = 4;

/** "frames": for each state, the states that must lie directly below it, and itself. */
export function findFrames({ automaton, options }: Machine): (readonly number[])[] {
  const frames: (readonly number[])[] = [];
  automaton.predecessors().forEach((below, state) => {
    const frame = below.length === 1 && options.passes.has("frames") ? frames[below[0]] : [];
    frames.push(frame.length < LONGEST_FRAME ? [...frame, state] : [state]);
  });
  return frames;
}

/**
 * "shared shifts": states that can only shift, and shift alike, such as the one after each binary operator. They differ
 * only in their gotos, so once they are on the stack they can share their code. By state, its group.
 */
export function findTwins({ automaton, extents, options }: Machine): Map<number, readonly number[]> {
  const shifting = automaton.states.filter(
    ({ reductions, firstGoto }) => reductions.length === 0 && firstGoto >= FEWEST_SHARED,
  );
  const rows = new Map<ActionRow, number>();
  const groups = groupBy(options.passes.has("shared shifts") ? shifting : [], ({ id, row, targets, firstGoto }) =>
    [getOrCreate(rows, row, () => rows.size), extents.marks[id], targets.subarray(0, firstGoto)].join(" "),
  );
  const twins = [...groups.values()]
    .filter(({ length }) => length >= FEWEST_SHARED)
    .map((group) => group.map(({ id }) => id));
  return new Map(twins.flatMap((group) => group.map((id) => [id, group])));
}
