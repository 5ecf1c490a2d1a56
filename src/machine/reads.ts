// "single reads". A character is looked at by several states, as each reduction leads to the next. Reading it anew
// would make each of them wait for memory, so it is read only where it may have changed.
import { reachable } from "../support/collections.ts";
import { retarget, successorsOf, type Block, type Operation } from "./flow.ts";
import type { Machine } from "./machine.ts";

const READ: Operation = { kind: "read" };

function needsCode({ exit }: Block): boolean {
  return exit.kind === "read" || exit.kind === "bypass";
}

/** Puts a read on every way to a branch on the next code that lacks one. Changes the blocks, and gives the new entries. */
export function placeReads({ grammar, options }: Machine, entries: readonly Block[], newId: () => number): Block[] {
  const blocks = [...reachable(entries, successorsOf)];
  // The user's code may move the position, change the text or stop the parse. With a stream, looking ahead runs it too.
  const spoils = (operation: Operation): boolean =>
    operation.kind === "consume" ||
    operation.kind === "context" ||
    (operation.kind === "reduce" && grammar.rules[operation.rule].action !== undefined);
  const losesCode = ({ operations, exit }: Block): boolean =>
    !options.passes.has("single reads") || operations.some(spoils) || (options.streaming && exit.kind === "keywords");

  const passingOn = (block: Block): Block[] => successorsOf(block).filter((next) => !needsCode(next));
  const leftWithout = reachable(
    [...entries, ...blocks.filter(losesCode)].filter((block) => !needsCode(block)),
    passingOn,
  );
  const enteredWithout = new Set([...entries, ...[...leftWithout].flatMap(successorsOf)]);
  const enteredWith = new Set(blocks.filter((block) => !leftWithout.has(block)).flatMap(successorsOf));

  const readers = new Map<Block, Block>();
  for (const block of blocks.filter(needsCode)) {
    if (losesCode(block) || !enteredWith.has(block)) block.operations = [...block.operations, READ];
    else if (enteredWithout.has(block))
      readers.set(block, { id: newId(), operations: [READ], exit: { kind: "jump", block } });
  }
  const throughReader = (block: Block): Block => readers.get(block) ?? block;
  for (const block of leftWithout) block.exit = retarget(block.exit, throughReader);
  return entries.map(throughReader);
}
