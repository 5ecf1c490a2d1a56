// Jumps without a goto. Any block can be reached through a switch in a loop. A break out of a labelled block is much
// cheaper, but can only lead forward; so the blocks that are jumped to most come last, each after those that lead to it.
import { code } from "../writer.ts";

/** Each nests the code one level deeper, and tools that read it recurse. */
const MOST_BREAK_TARGETS = 64;

const JUMP = /ag_label = (\d+); continue ag_main;/g;

export function jumpTo(label: string | number): string {
  return `ag_label = ${label}; continue ag_main;`;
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

/** The body of the loop `ag_main`, whose top makes room on the stack, from the statements under each label. */
export function layOutBlocks(texts: ReadonlyMap<number, string>): string {
  const edges = new Map([...texts].map(([label, text]) => [label, [...text.matchAll(JUMP)].map(([, to]) => +to)]));
  const uses = new Map<number, number>();
  for (const label of [...edges.values()].flat()) uses.set(label, (uses.get(label) ?? 0) + 1);
  const busiest = new Set([...uses.keys()].sort((a, b) => uses.get(b)! - uses.get(a)!).slice(0, MOST_BREAK_TARGETS));
  const last = forwardOrder(edges).filter((label) => busiest.has(label));
  const textOf = (label: number): string =>
    texts
      .get(label)!
      .replace(JUMP, (jump, to: string) => (last.indexOf(+to) > last.indexOf(label) ? `break ag_to_${to};` : jump));
  const cases = [...texts.keys()].map((label) =>
    busiest.has(label)
      ? `case ${label}: break ag_to_${label};`
      : code`
        case ${label}:
          ${textOf(label)}`,
  );
  const labelled = last.map(
    (label) => code`
      } /* ag_to_${label} */
        if (ag_depth > ag_room) { ${jumpTo(label)} }
        ${textOf(label)}`,
  );
  return code`
    ${last.toReversed().map((label) => `ag_to_${label}: {`)}
    switch (ag_label) {
    ${cases}
    }
    ${labelled}`;
}
