// Makes a state's branch on the next code: groups the symbols by the block that they lead to, and orders the tests.
import { countCodes, unionOfAll } from "../support/code-set.ts";
import { groupBy } from "../support/collections.ts";
import type { Block, Exit, ReadCase, Step } from "./flow.ts";
import type { Machine } from "./machine.ts";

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

/** `edges` is by symbol. `reduces` tells the symbols on which the state reduces. */
export function arrangeCases(
  { symbols, options }: Machine,
  state: Block,
  edges: readonly Block[],
  reduces: (symbol: number) => boolean,
  mayLoop: boolean,
): Exit {
  const [otherwise] = edges;
  const groups = [...groupBy(edges.keys(), (symbol) => edges[symbol])].filter(([block]) => block !== otherwise);
  const cases = groups.map(([block, members]): ReadCase => {
    const codes = unionOfAll(members.map((symbol) => symbols.codes[symbol]));
    const likely = returnsTo(state, block) || (block.exit.kind !== "keywords" && reduces(members[0]));
    return { symbols: members, codes, block, likely };
  });
  const weight = ({ likely, codes }: ReadCase): number => Number(likely) * 1e12 + countCodes(codes);
  cases.sort((a, b) => weight(b) - weight(a));

  // "loops": of the cases that come straight back, one is run through before the others are tried. Best is one that
  // does nothing else.
  const looping = cases.filter(({ block }) => returnsTo(state, block) && staysInPlace(block));
  const loop = looping.find(({ block }) => !block.operations.some(({ kind }) => kind === "reduce")) ?? looping[0];
  if (!loop || !mayLoop || !options.uses("loops")) return { kind: "read", cases, otherwise };
  const { codes, block } = loop;
  return {
    kind: "read",
    loop: { codes, operations: block.operations as readonly Step[] },
    cases: cases.filter((entry) => entry !== loop),
    otherwise,
  };
}
