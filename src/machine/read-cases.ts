// From the block that each column leads to, the branch on a state's next character.
import { countCodes, unionOfAll } from "../support/code-set.ts";
import { groupBy } from "../support/collections.ts";
import type { Block, Exit, ReadCase, Step } from "./flow.ts";
import type { Machine } from "./machine.ts";

/** Words, strings and comments run long. Digits and blanks do not. */
const FEWEST_CODES_OF_TEXT = 26;
const COPIES = 4;

function returnsTo(state: Block, { exit }: Block): boolean {
  return exit.kind === "jump" && exit.block === state;
}

function staysInPlace({ operations }: Block): boolean {
  return (
    operations.every((operation) =>
      operation.kind === "consume" ? !operation.watched : operation.kind !== "move" && operation.kind !== "push",
    ) && operations.some(({ kind }) => kind === "consume")
  );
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

  // "loops": of the cases that come straight back, one is run through before the others are tried. Best is one that
  // does nothing else.
  const looping = cases.filter(({ block }) => returnsTo(state, block) && staysInPlace(block));
  const loop = looping.find(({ block }) => !block.operations.some(({ kind }) => kind === "reduce")) ?? looping[0];
  if (!loop || !mayLoop || !options.passes.has("loops")) return { kind: "read", cases, otherwise };
  const { codes, block } = loop;
  const isLong = options.passes.has("unrolled loops") && countCodes(codes) >= FEWEST_CODES_OF_TEXT;
  return {
    kind: "read",
    loop: { codes, operations: block.operations as readonly Step[], copies: isLong ? COPIES : 1 },
    cases: cases.filter((entry) => entry !== loop),
    otherwise,
  };
}
