// All the keywords of a grammar in one trie, so that finding those at a place does not mean trying each of them.
import { hasCode, type CodeSet } from "../support/code-set.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import type { CaseFolding } from "./alphabet.ts";

export interface Keyword {
  /** Its terminal. */
  readonly id: number;
  /** After case folding. Not empty, and different for each keyword. */
  readonly text: readonly number[];
  /** It does not match if one of these codes comes right after it. */
  readonly boundary: CodeSet;
}

/** Gives the input code at an offset. Where there is none it gives NaN, which no keyword and no set holds. */
export type CodeReader = (offset: number) => number;

interface Node {
  /** The keyword that ends here. */
  keyword: Keyword | undefined;
  readonly branches: Map<number, Node>;
}

function createNode(): Node {
  return { keyword: undefined, branches: new Map() };
}

export class KeywordTrie {
  private readonly root = createNode();
  private readonly byFirstCode: ReadonlyMap<number, readonly Keyword[]>;
  private readonly folding: CaseFolding;

  constructor(keywords: readonly Keyword[], folding: CaseFolding) {
    this.folding = folding;
    this.byFirstCode = groupBy(keywords, ({ text }) => text[0]);
    for (const keyword of keywords) {
      keyword.text.reduce((node, code) => getOrCreate(node.branches, code, createNode), this.root).keyword = keyword;
    }
  }

  /** The keywords whose folded text begins with this code, in the order in which they were given. */
  beginningWith(code: number): readonly Keyword[] {
    return this.byFirstCode.get(code) ?? [];
  }

  /** The keywords that match the input at `start`, the longest first. */
  matchesAt(codeAt: CodeReader, start: number): Keyword[] {
    const matches: Keyword[] = [];
    for (let node: Node | undefined = this.root, at = start; node; at++) {
      const next = codeAt(at);
      if (node.keyword && !hasCode(node.keyword.boundary, next)) matches.push(node.keyword);
      node = node.branches.get(this.folding.fold(next));
    }
    return matches.reverse();
  }
}
