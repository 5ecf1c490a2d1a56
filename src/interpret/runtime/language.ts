// The files of this folder are run twice over: by the interpreter as they stand, and by every TypeScript parser of a scan
// grammar, into which they are copied. So their names start with `ag_`, and they know a grammar only through this file.
type ag_Numbers = globalThis.ArrayLike<number>;

/**
 * An action is `operand << 2 | kind`, or 0 for an error. Kind 1 shifts and goes to the state in the operand. Kind 2
 * shifts and then reduces the rule in the operand. Kind 3 only reduces that rule.
 */
export const ag_SHIFT = 1;
export const ag_REDUCE = 3;

/**
 * A state's listing of a terminal: it can come on every stack, or only the stack can tell. 0 is that it never comes.
 */
export const ag_EXPECTED = 1;
export const ag_IN_DOUBT = 2;

export interface ag_Syntax {
  readonly terminals: number;
  /** 0 if the terminal never comes in this state. The action may then be a default reduction. */
  readonly listing: (state: number, terminal: number) => number;
  readonly action: (state: number, terminal: number) => number;
  /** The goto on a token, encoded as an action of kind 1 or 2; or 0 if the state has none. */
  readonly goto: (state: number, token: number) => number;
  /** By rule: its length, and where `heads` has its left sides. Those of the next rule come right after. */
  readonly lengths: ag_Numbers;
  readonly headStarts: ag_Numbers;
  readonly heads: ag_Numbers;
  /** More reductions in a row than this, which pop nothing that was there before, are an endless loop. */
  readonly patience: number;
  /** The rule that ends nested white space, or a number that no rule has. */
  readonly spaceRule: number;
}

export interface ag_Lexicon {
  /** The class of a code point. That of the end of the text is 0. */
  readonly classOf: (code: number) => number;
  /** By class: 1 for word characters. Also by class: the terminal that such a character is by itself, or 0. */
  readonly wordClasses: ag_Numbers;
  readonly characters: ag_Numbers;
  /** By row plus class: the next row, or 0; the rule that has matched if that class comes next, or 0. */
  readonly moves: ag_Numbers;
  readonly accepts: ag_Numbers;
  /**
   * Three numbers for each pattern, the preferred first: its terminal, the first row of its automaton, and the first
   * row of the automaton for the keywords that it starts with.
   */
  readonly patterns: ag_Numbers;
  /** The trie of keywords starts at node 1. By node: the keyword that ends there, or 0. */
  readonly branch: (node: number, next: number) => number;
  readonly keywords: ag_Numbers;
  /** By keyword: the terminal that it is at the start of a longer word, or 0. */
  readonly wordStarts: ag_Numbers;
  readonly isReserved: (terminal: number, keyword: number) => boolean;
  /** The terminals of white space, and of the end of the text. */
  readonly gap: number;
  readonly end: number;
}

/** The offsets of a prospect's fields in `prospects`. A prospect is one named thing that a state can go on with. */
export const ag_PROSPECT = { label: 0, cover: 1, dot: 2, height: 3, opener: 4, distance: 5, size: 6 } as const;

/** What messages are made from. src/interpret/wording/index.ts says how these are found. */
export interface ag_Wording {
  /** The first is empty. The second is for the end of the text. */
  readonly labels: readonly string[];
  /** By terminal: its label, or 0 if it is never expected. */
  readonly terminalLabels: ag_Numbers;
  // #if WITH_REPAIR
  /** By terminal: what a message calls it, or 0 if it has no name or is hidden. */
  readonly terminalNames: ag_Numbers;
  // #endif
  /** By pattern: the label for a token of it that is broken. */
  readonly patternLabels: ag_Numbers;
  /**
   * The index in `prospects` of a state's first prospect. Its prospects end with a 0. Then come a label and a cover for
   * each set that the state shifts, and another 0.
   */
  readonly prospectsOf: (state: number) => number;
  readonly prospects: ag_Numbers;
  /** A cover is a set of terminals. */
  readonly covers: (cover: number, terminal: number) => boolean;
  /** The cover of what a stray token can be read as: in a lexeme its terminals, otherwise those used outside lexemes. */
  readonly vocabularyOf: (state: number) => number;
}

// #if WITH_REPAIR
/** What repairs are made from. src/interpret/remedies.ts says how these are found. */
export interface ag_Remedies {
  /** The terminals that can be inserted, the preferred first. Among them, 0 stands for a deletion. */
  readonly edits: ag_Numbers;
  /** By terminal: a short text of it. That of white space sets an insertion apart. */
  readonly samples: readonly string[];
  /** By class: 1 if such a character could be read as a part of the token before it. */
  readonly joins: ag_Numbers;
  /** By state: 1 if it skips white space. */
  readonly skips: ag_Numbers;
  /** Where `exits` has the shortest way out of a state that lies on another, or 0 if there is none. */
  readonly exitOf: (state: number, below: number) => number;
  /** An exit has a rule, how many of its elements have been read, and the link to the terminals that complete it. */
  readonly exits: ag_Numbers;
  /** A link has a terminal and the next link. The link 0 ends a list. */
  readonly links: ag_Numbers;
  /** The pattern rule that begins nested white space, and the marker that is then shifted. */
  readonly openingRule: number;
  readonly spaceMarker: number;
}
// #endif

// #if WITH_TREE
/**
 * A token of the kind `ag_LITERAL` gives a text and no node. A part with the label `ag_MUTED` goes into no field. The
 * grammar's own kinds and labels are numbered after these.
 */
export const ag_LITERAL = 1;
export const ag_MUTED = 1;
/** What reducing a rule makes, which is the first number of its steps. For a nested comment, its kind is added. */
export const ag_OUTCOME = { none: 0, node: 1, comment: 2 } as const;

export interface ag_Node {
  kind: string;
  start: number;
  end: number;
  [field: string]: unknown;
}

/** What a syntax tree is made by. src/interpret/tree-plan.ts says how these are found. */
export interface ag_TreePlan {
  readonly kindNames: readonly string[];
  /** By token, and by pattern rule of white space: its kind, or 0. */
  readonly tokenKinds: ag_Numbers;
  readonly commentKinds: ag_Numbers;
  /** By rule: where `steps` has its outcome, then each label and the element that has it, and then 0. */
  readonly ruleSteps: ag_Numbers;
  readonly steps: ag_Numbers;
  /** A node with an empty array in each field that can have several parts, and `undefined` in some that must have one. */
  readonly create: (kind: number, start: number, end: number, children: ag_Node[]) => ag_Node;
  /** Puts a part in the field of a label, or adds it to the array there. */
  readonly attach: (node: ag_Node, label: number, part: unknown) => void;
}
// #endif
