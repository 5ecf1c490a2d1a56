// Jumps without a goto. Any block can be reached through a switch in the loop `main`. A break out of a labelled block is
// much cheaper, but can only lead forward; so the blocks that are jumped to most come last, each after those that lead
// to it.
import { code } from "../writer.ts";

/** Each nests the code one level deeper, and tools that read it recurse. */
const MOST_BREAK_TARGETS = 64;

export function jumpThroughSwitch(label: string | number): string {
  return `label = ${label}; continue main;`;
}

/** The nodes in reverse postorder, in which only the edges that close a cycle lead back. */
function forwardOrder(edges: ReadonlyMap<number, readonly number[]>): number[] {
  const finished: number[] = [];
  const seen = new Set<number>();
  const path = [{ node: -1, waiting: [...edges.keys()].reverse() }];
  while (path.length > 0) {
    const next = path[path.length - 1].waiting.pop();
    if (next === undefined) finished.push(path.pop()!.node);
    else if (!seen.has(next)) {
      seen.add(next);
      path.push({ node: next, waiting: edges.get(next)!.toReversed() });
    }
  }
  return finished.slice(0, -1).reverse();
}

/** The labels of the blocks that follow the switch, in order. `jumps` has, by label, the labels that a block jumps to. */
export function chooseBreakTargets(jumps: ReadonlyMap<number, readonly number[]>): number[] {
  const uses = new Map<number, number>();
  for (const label of [...jumps.values()].flat()) uses.set(label, (uses.get(label) ?? 0) + 1);
  const busiest = new Set([...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!).slice(0, MOST_BREAK_TARGETS));
  return forwardOrder(jumps).filter((label) => busiest.has(label));
}

export function printJump(targets: readonly number[], from: number, to: number): string {
  return targets.indexOf(to) > targets.indexOf(from) ? `break to_${to};` : jumpThroughSwitch(to);
}

/** The body of the loop, from the statements under each label. A full stack is sent to the loop's top, which makes room. */
export function layOutBlocks(targets: readonly number[], texts: ReadonlyMap<number, string>): string {
  const cases = [...texts].map(([label, text]) =>
    targets.includes(label)
      ? `case ${label}: break to_${label};`
      : code`
        case ${label}:
          ${text}`,
  );
  const labelled = targets.map(
    (label) => code`
      } /* to_${label} */
        if (depth > room) { ${jumpThroughSwitch(label)} }
        ${texts.get(label)}`,
  );
  return code`
    ${targets.toReversed().map((label) => `to_${label}: {`)}
    switch (label) {
    ${cases}
    }
    ${labelled}`;
}
