// Each state's keyword list as a trie. Equal branches are stored once, so similar lists cost little.
import { keywordsOf, type ActionRow } from "../lalr/automaton.ts";
import type { CodeSet } from "../support/code-set.ts";
import { getOrCreate, ListTable } from "../support/collections.ts";
import type { Machine } from "./machine.ts";

interface KeywordTries {
  /**
   * A node is: the symbol of the keyword that ends here, or 0; the number of edges; and for each edge, ascending, a code
   * and the index of a node. The node at index 0 is empty.
   */
  readonly nodes: readonly number[];
  /** By state. */
  readonly roots: readonly number[];
  /** The distinct sets that must not follow a keyword. */
  readonly boundaries: readonly CodeSet[];
  /** By symbol: 0, or 1 more than the index of its boundary. */
  readonly boundaryOf: readonly number[];
}

function compareTexts(left: readonly number[], right: readonly number[]): number {
  const index = left.findIndex((code, at) => code !== right[at]);
  return index < 0 ? left.length - right.length : index === right.length ? 1 : left[index] - right[index];
}

export function buildKeywordTries({ grammar, automaton, symbols }: Machine): KeywordTries {
  const { tokens } = grammar;
  const sorted = symbols.keywords.toSorted((a, b) => compareTexts(a.text, b.text)).map(({ id }) => id);
  const rank = new Int32Array(tokens.length);
  sorted.forEach((keyword, index) => (rank[keyword] = index));
  const nodes = [0, 0];
  const branches = new ListTable();
  const nodeOfBranch: number[] = [];

  /** `ranks` are ascending, and their keywords agree in the first `depth` codes. */
  const build = (ranks: readonly number[], depth: number): number => {
    const branch = branches.intern([depth, ...ranks]);
    if (branch < nodeOfBranch.length) return nodeOfBranch[branch];
    nodeOfBranch.push(0);
    const codeAt = (index: number): number | undefined => tokens[sorted[ranks[index]]].text[depth];
    const ends = codeAt(0) === undefined;
    const edges: number[] = [];
    for (let from = Number(ends), to = from; from < ranks.length; from = to) {
      while (to < ranks.length && codeAt(to) === codeAt(from)) to++;
      edges.push(codeAt(from)!, build(ranks.slice(from, to), depth + 1));
    }
    nodeOfBranch[branch] = nodes.length;
    nodes.push(ends ? symbols.ofToken.get(sorted[ranks[0]])! : 0, edges.length / 2);
    for (const value of edges) nodes.push(value);
    return nodeOfBranch[branch];
  };

  const rootOfRow = new Map<ActionRow, number>();
  const roots = automaton.states.map((state) =>
    getOrCreate(rootOfRow, state.row, () => {
      const ranks = new Int32Array(keywordsOf(grammar, state).map((keyword) => rank[keyword])).sort();
      return ranks.length === 0 ? 0 : build(Array.from(ranks), 0);
    }),
  );
  const boundaries = new ListTable();
  const boundaryOf = symbols.terminals.map((id) =>
    tokens[id].boundary.length > 0 ? boundaries.intern(tokens[id].boundary) + 1 : 0,
  );
  return { nodes, roots, boundaries: boundaries.lists, boundaryOf };
}
