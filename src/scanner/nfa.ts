// A pattern as a nondeterministic automaton over code points, in the manner of Thompson.
import type { CodeSet } from "../support/code-set.ts";
import { reachable } from "../support/collections.ts";

/** A keyword, as the codes that may stand at each of its places. */
export type Word = readonly CodeSet[];

/** A move that reads nothing. */
export interface Link {
  readonly to: number;
  /** It cannot be taken if one of these characters comes next. */
  readonly notBefore?: CodeSet;
  /** It begins a further turn of the repetition with this number. */
  readonly turnOf?: number;
}

export interface NfaNode {
  readonly edges: { readonly codes: CodeSet; readonly to: number }[];
  readonly links: Link[];
  /** The keywords whose edges start here. */
  readonly keywords: Word[];
  /** The rule that has matched when this node is reached, or 0. Of several, the lowest counts. */
  accepts: number;
}

/** Node 0 is the start. */
export class Nfa {
  readonly nodes: NfaNode[] = [];

  constructor() {
    this.addNode();
  }

  addNode(accepts = 0): number {
    return this.nodes.push({ edges: [], links: [], keywords: [], accepts }) - 1;
  }

  addEdge(from: number, codes: CodeSet, to: number): void {
    this.nodes[from].edges.push({ codes, to });
  }

  addLink(from: number, link: Link): void {
    this.nodes[from].links.push(link);
  }

  addWord(from: number, word: Word, to: number): void {
    word.reduce((node, codes, index) => {
      const next = index === word.length - 1 ? to : this.addNode();
      this.addEdge(node, codes, next);
      return next;
    }, from);
  }

  addKeyword(from: number, word: Word, to: number): void {
    this.nodes[from].keywords.push(word);
    this.addWord(from, word, to);
  }

  /** The nodes that links lead to from here, without a further turn of the given repetition. */
  closure(from: number, without?: number): NfaNode[] {
    const next = (id: number): number[] =>
      this.nodes[id].links.flatMap(({ to, turnOf }) => (turnOf !== undefined && turnOf === without ? [] : to));
    return [...reachable([from], next)].map((id) => this.nodes[id]);
  }

  /** The texts that must not come next if the link is to be taken. A repetition ends at the keyword after it. */
  forbiddenAt(from: number, { notBefore, turnOf }: Link): Word[] {
    if (turnOf === undefined) return notBefore ? [[notBefore]] : [];
    return this.closure(from, turnOf).flatMap(({ keywords }) => keywords);
  }

  /** Matches just the keywords that this pattern can start with. */
  openers(): Nfa {
    const openers = new Nfa();
    const end = openers.addNode(1);
    for (const { keywords } of this.closure(0)) for (const word of keywords) openers.addWord(0, word, end);
    return openers;
  }
}
