// Parse trees as the rows of an outline whose branches can be folded.
import type { TreeNode } from "../../../src/inspect/parse-tree.ts";

/** A node and its only child share a row while their labels fit in this many characters. */
const CHAIN_WIDTH = 30;

export interface OutlineRow {
  readonly depth: number;
  readonly chain: readonly TreeNode[];
}

export function outlineOf(roots: readonly TreeNode[], isFolded: (node: TreeNode) => boolean): OutlineRow[] {
  const rows: OutlineRow[] = [];
  const pending = roots.map((node) => ({ node, depth: 0 })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { node } = next;
    const chain = [node];
    for (let width = node.label.length; node.children.length === 1; chain.push((node = node.children[0]))) {
      width += node.children[0].label.length + 3;
      if (width > CHAIN_WIDTH) break;
    }
    rows.push({ depth: next.depth, chain });
    if (isFolded(node)) continue;
    for (const child of node.children.toReversed()) pending.push({ node: child, depth: next.depth + 1 });
  }
  return rows;
}
