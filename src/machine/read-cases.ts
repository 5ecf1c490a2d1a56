// From the block that each column leads to, the branch on a state's next character.
import { countCodes, difference, intersection, unionOfAll } from "../support/code-set.ts";
import { groupBy } from "../support/collections.ts";
import type { Block, Exit, ReadCase } from "./flow.ts";
import type { Machine } from "./machine.ts";

function returnsTo(state: Block, { exit }: Block): boolean {
  return exit.kind === "jump" && exit.block === state;
}

function onlyConsumes({ operations }: Block): boolean {
  return operations.every(({ kind }) => kind === "consume" || kind === "anchor");
}

/** `edges` is by column. `reduces` tells the columns on which the state reduces. */
export function arrangeCases(
  { columns, options }: Machine,
  state: Block,
  edges: readonly Block[],
  reduces: (column: number) => boolean,
  mayLoop: boolean,
): Exit {
  const [otherwise] = edges;
  const groups = [...groupBy(edges.keys(), (column) => edges[column])].filter(([block]) => block !== otherwise);
  const cases = groups.map(([block, members]): ReadCase => {
    const codes = unionOfAll(members.map((column) => columns.codes[column]));
    const likely = returnsTo(state, block) || (block.exit.kind !== "keywords" && reduces(members[0]));
    return { columns: members, codes, block, likely };
  });
  const weight = ({ likely, codes }: ReadCase): number => Number(likely) * 1e12 + countCodes(codes);
  cases.sort((a, b) => weight(b) - weight(a));

  // "loops": what is left of a looping case is the codes that need more than moving on.
  const looping = cases.filter(({ block }) => returnsTo(state, block) && onlyConsumes(block));
  const codes = difference(unionOfAll(looping.map((loop) => loop.codes)), options.watched);
  if (codes.length === 0 || !mayLoop || !options.passes.has("loops")) return { kind: "read", cases, otherwise };
  const operations = looping[0].block.operations.filter(({ kind }) => kind === "anchor");
  const remaining = cases.map((entry) =>
    looping.includes(entry) ? { ...entry, codes: intersection(entry.codes, options.watched) } : entry,
  );
  return {
    kind: "read",
    loop: { codes, operations },
    cases: remaining.filter((entry) => entry.codes.length > 0),
    otherwise,
  };
}
