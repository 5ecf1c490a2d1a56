import { getOrCreate } from "../support/collections.ts";
import type { Block, Exit, Operation } from "./flow.ts";

const UNFINISHED: Exit = { kind: "error", state: 0, slot: 0 };

/** Makes blocks, each distinct one once, and keeps the work list of those that are yet to be filled in. */
export class BlockTable {
  size = 0;
  private count = 0;
  private readonly byKey = new Map<string, Block>();
  private readonly pending: (() => void)[] = [];

  newId(): number {
    return this.count++;
  }

  /** A block that may be part of a cycle, and so is named before it is built. */
  deferred(key: string, about: Pick<Block, "state" | "group" | "token">, build: (block: Block) => Exit): Block {
    return getOrCreate(this.byKey, key, () => {
      const block: Block = { id: this.newId(), ...about, operations: [], exit: UNFINISHED };
      this.pending.push(() => {
        block.exit = build(block);
        this.size += 2 + ("cases" in block.exit ? block.exit.cases.length : 0);
      });
      return block;
    });
  }

  straight(operations: readonly Operation[], exit: Exit): Block {
    if (operations.length === 0 && exit.kind === "jump") return exit.block;
    const key = JSON.stringify([operations, exit], (name, value: unknown) =>
      name === "block" || name === "otherwise" || name === "table" ? (value as Block).id : value,
    );
    return getOrCreate(this.byKey, key, () => {
      this.size += operations.length + 1 + ("cases" in exit ? 3 * exit.cases.length : 0);
      return { id: this.newId(), operations, exit };
    });
  }

  /** False if the blocks have grown past the budget. */
  finish(budget: number): boolean {
    for (const fill of this.pending) {
      fill();
      if (this.size > budget) return false;
    }
    return true;
  }
}
