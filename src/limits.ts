/** What a grammar may ask for. Past one of these it is refused, rather than left to exhaust time or memory. */
export const LIMITS = {
  /** Of one file, and as characters also of all files of a grammar. */
  fileBytes: 32 * 1024 * 1024,
  /** The reader recurses over these. */
  includeDepth: 200,
  /** Names, characters, operations, rules and pieces of code, as written. */
  treeSize: 1_000_000,
  typeLength: 10_000,
  procedureLength: 1_000_000,
  /** Braces, brackets, parentheses and complements inside one another. Passes recurse over this nesting only. */
  nesting: 200,
  /** Uses of templates that come of one another. A template that would expand without end meets this. */
  templateDepth: 200,
  /** The count of `times`. */
  count: 10_000,
  /** Of one scanned token: the nodes of its pattern with every name written out, and the states of its automaton. */
  patternSize: 200_000,
  patternStates: 20_000,
  /** Of all the patterns together: the steps to make their automata, which is about the cells of their table. */
  scannerSize: 20_000_000,
  /** After virtual productions and white space have been expanded. */
  rules: 200_000,
  tokens: 200_000,
  /** The left sides and elements of those rules, and the parameters that immediate actions are given. */
  ruleSize: 1_000_000,
  keywordLength: 1000,
  /** The ranges of all sets that are worked out, and the classes of all sets in rules. */
  setSize: 2_000_000,
  states: 200_000,
  /** Kernel items and transitions of all states together. */
  automatonSize: 12_000_000,
  /** Lookahead sets and actions: bits in the former, weighted cells in the latter. */
  lookaheadBits: 3_000_000_000,
  actions: 5_000_000,
  /** The steps to find out which states must be split. */
  splitting: 20_000_000,
  stackSize: 10_000_000,
} as const;

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}
