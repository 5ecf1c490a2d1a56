// All that a scan grammar's scanner can find, over one set of classes: its patterns as minimal automata, its keywords as
// a trie, and its characters. Which of them it looks for is up to the parser's state.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Span } from "../diagnostics/source.ts";
import { WORD_CODES } from "../support/characters.ts";
import {
  buildCodeMap,
  codeRange,
  hasCode,
  lookUpCode,
  partition,
  union,
  type CodeMap,
  type CodeSet,
} from "../support/code-set.ts";
import { ascending, getOrCreate, ListTable, range } from "../support/collections.ts";
import { LAST_CODE_POINT } from "./alphabet.ts";
import { END_CLASS, minimize, type Dfa } from "./dfa.ts";
import type { Nfa, Word } from "./nfa.ts";
import { SubsetBuilder, type Classes } from "./subsets.ts";

/** Letters, digits, the underscore and all beyond ASCII. A keyword does not match the start of a run of these. */
const WORD_CHARACTERS = union(WORD_CODES, codeRange(128, LAST_CODE_POINT));

interface PatternBase {
  readonly terminal: number;
  /** The keywords that it does not match, ascending. */
  readonly reserved: readonly number[];
  readonly span: Span;
}

export interface PatternSource extends PatternBase {
  readonly nfa: Nfa;
}

export interface Pattern extends PatternBase {
  /** Its first state. */
  readonly start: number;
  /** The first state of an automaton for the keywords that it can start with, or 0. */
  readonly opener: number;
}

export interface KeywordSource {
  readonly terminal: number;
  readonly word: Word;
}

export interface TrieNode {
  /** By class. With case ignored, several lead to the same node. */
  readonly branches: ReadonlyMap<number, number>;
  /** The terminal of the keyword that ends here, or 0. */
  readonly keyword: number;
}

export interface Lexicon {
  readonly classes: CodeMap;
  /** By class: its codes, whether they are word characters, and their terminal or 0. */
  readonly classCodes: readonly CodeSet[];
  readonly isWordClass: readonly boolean[];
  readonly characters: readonly number[];
  readonly dfa: Dfa;
  /** Of equally long matches the earlier wins. White space is the last. */
  readonly patterns: readonly Pattern[];
  /** Node 0 is dead, and node 1 is the root. */
  readonly trie: readonly TrieNode[];
  /** By terminal: the classes that may stand at each place of a keyword. */
  readonly keywords: ReadonlyMap<number, readonly (readonly number[])[]>;
}

export const TRIE_ROOT = 1;

/** Only scanned tokens and white space have one. */
export function patternOf({ patterns }: Lexicon, terminal: number | undefined): Pattern | undefined {
  return patterns.find((pattern) => pattern.terminal === terminal);
}

/** The classes that have a code beyond ASCII. */
export function wideClassesOf({ classCodes }: Lexicon): number[] {
  return range(classCodes.length).filter((classId) => classCodes[classId].at(-1)! > 128);
}

/** Whether a keyword has only word characters. */
export function isWord({ keywords, isWordClass }: Lexicon, keyword: number): boolean {
  return keywords.get(keyword)!.every(([classId]) => isWordClass[classId]);
}

function setsIn({ nodes }: Nfa): CodeSet[] {
  return nodes.flatMap(({ edges, links }) => [
    ...edges.map(({ codes }) => codes),
    ...links.flatMap(({ notBefore }) => (notBefore ? [notBefore] : [])),
  ]);
}

function formClasses(sets: readonly CodeSet[]): Classes & { readonly codes: readonly CodeSet[] } {
  const distinct = new ListTable();
  const ids = new Map<CodeSet, number>();
  // The end of the text is the lowest code, and so gets the first class.
  for (const set of [codeRange(-1), codeRange(0, LAST_CODE_POINT), WORD_CHARACTERS, ...sets])
    getOrCreate(ids, set, () => distinct.intern(set));
  const { parts, partsOf } = partition(distinct.lists);
  const sorted = partsOf.map(ascending);
  return { count: parts.length, codes: parts, within: (codes) => sorted[ids.get(codes)!] };
}

function buildTrie(keywords: Lexicon["keywords"]): TrieNode[] {
  const createNode = () => ({ branches: new Map<number, number>(), keyword: 0 });
  const nodes = [createNode(), createNode()];
  for (const [terminal, word] of keywords) {
    let node = nodes[TRIE_ROOT];
    for (const classes of word) {
      const next = node.branches.get(classes[0]) ?? nodes.push(createNode()) - 1;
      for (const classId of classes) node.branches.set(classId, next);
      node = nodes[next];
    }
    node.keyword = terminal;
  }
  return nodes;
}

/** `characters.map` gives each code's terminal, and `characters.sets` are the codes of those terminals, from -1 on. */
export function buildLexicon(
  patterns: readonly PatternSource[],
  keywords: readonly KeywordSource[],
  characters: { readonly map: CodeMap; readonly sets: readonly CodeSet[] },
  reporter: Reporter,
): Lexicon {
  const classes = formClasses([
    ...characters.sets,
    ...patterns.flatMap(({ nfa }) => setsIn(nfa)),
    ...keywords.flatMap(({ word }) => word),
  ]);
  const builder = new SubsetBuilder(classes);
  const starts = patterns.flatMap(({ nfa, span }) => {
    const { start, isUndecided } = builder.add(nfa, span);
    if (isUndecided) {
      const message = "a repetition in this pattern ends at a keyword that may reach past the token's end";
      const hint = "write that keyword as characters in single quotes, which end no repetition";
      reporter.error("invalid-pattern", span, message, { hint });
    }
    return [start, builder.add(nfa.openers(), span).start];
  });
  const minimal = minimize(builder.states, starts);
  const words = new Map(keywords.map(({ terminal, word }) => [terminal, word.map(classes.within)]));
  return {
    classes: buildCodeMap(classes.codes.map((codes, classId) => [codes, classId])),
    classCodes: classes.codes,
    isWordClass: classes.codes.map(([first], classId) => classId !== END_CLASS && hasCode(WORD_CHARACTERS, first)),
    characters: classes.codes.map(([first]) => lookUpCode(characters.map, first)),
    dfa: minimal.dfa,
    patterns: patterns.map(({ terminal, reserved, span }, index) => ({
      terminal,
      reserved,
      span,
      start: minimal.starts[2 * index],
      opener: minimal.starts[2 * index + 1],
    })),
    trie: buildTrie(words),
    keywords: words,
  };
}
