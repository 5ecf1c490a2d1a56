// What both engines of both languages are made from: the automaton, and what must really be done at run time.
import { kernelOf, type Automaton, type State, type Target } from "../lalr/automaton.ts";
import type { Action, Grammar, Rule } from "../lower/grammar.ts";
import { elementsUsedImplicitly, findReadTokens } from "../lower/values.ts";
import type { CodeSet } from "../support/code-set.ts";
import { getOrCreate } from "../support/collections.ts";
import { findColumns, type Columns } from "./columns.ts";
import { findExtents, type Extents } from "./extents.ts";

/** By these, the tables of TypeScript parsers take several moves at once. */
export const TYPESCRIPT_TABLE_PASSES = [
  /** A name, string or operator and the white space after it are read by a finite automaton, in one move. */
  "whole words",
  /** A goto leads straight to the end of its chain of precedence levels, and to the action there. */
  "chained gotos",
] as const;

/** Only TypeScript parsers have these. */
export const TYPESCRIPT_PASSES = [
  /** The engines get their tables in a way that lets V8 take them for constants. */
  "constant tables",
  /** The text is read from a typed array. */
  "text window",
  /** A short text that was taken before is the same string again. */
  "shared texts",
  /** The lines before a position far into a text are counted, but not listed. */
  "skipped lines",
  ...TYPESCRIPT_TABLE_PASSES,
  /** Tables: a lean loop runs ahead and logs its reductions. Their procedures are then called from the log. */
  "deferred procedures",
] as const;

/** None of these changes what a parser does. Each can be left out, which is how each is tested. */
export const PASSES = [
  /** Values that nobody reads are not stored. */
  "dead values",
  /** Rules of one element and no effect cost nothing. */
  "unit rules",
  /** An empty rule and the fused rule that it completes are one step: mostly `S -> (empty)` and `T -> T%, S`. */
  "empty rules",
  /** A state that comes back to itself on a class of characters runs through them in a tight loop. */
  "loops",
  /** No keyword is looked for where finding it would change nothing. */
  "keyword pruning",
  /** Direct code: an error that the next state would find as well is left to it. */
  "late errors",
  /** Direct code: states that shift alike share their code. */
  "shared shifts",
  /** Direct code: states that can only lie on one other share its stack pointer, and know what they uncover. */
  "frames",
  /** A repetition, white space above all, is run through in the place where it is used. */
  "inline repetitions",
  /** A chain of precedence levels is crossed with one table look-up. */
  "chain bypass",
  /** Direct code: a character is read once, however many states look at it. */
  "single reads",
  /** Direct code in C: a loop that is likely to run long takes several characters in each turn. */
  "unrolled loops",
  /** Tables: the moves that are likely to come next are tested one by one, ahead of the switch on all. */
  "likely moves",
  /** Tables in C: the procedure for a word's first character leads straight into the loop over the others. */
  "word starts",
  /** An event-driven parser shifts a code, or lengthens a token by it, without entering the engine. */
  "quick events",
  ...TYPESCRIPT_PASSES,
] as const;

export type Pass = (typeof PASSES)[number];

/** What a back end needs of the machine. */
export interface MachineOptions {
  readonly passes: ReadonlySet<Pass>;
  /** The user can see when input is read, so keywords are looked for exactly as the automaton says. */
  readonly streaming: boolean;
  /** The user may fold case in ways we cannot know, so any character may begin a keyword. */
  readonly customFolding: boolean;
  /** Codes that cannot be consumed by just moving on, such as the newline. */
  readonly watched: CodeSet;
  /** Every shift and empty reduction records a context. */
  readonly contexts: boolean;
  /** Every reduction is counted. */
  readonly counts: boolean;
  /** Errors look at the stack as it was after the last shift, not only after the last procedure. */
  readonly recallsShift: boolean;
  readonly wantsSpan: (action: Action) => boolean;
}

export interface Machine {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly options: MachineOptions;
  readonly columns: Columns;
  readonly extents: Extents;
  /** By rule: reducing it does more than pop the stack. */
  readonly hasEffect: readonly boolean[];
  /** Whether the value of the terminal that leads to this target is ever read. */
  readonly storesValue: (target: Target) => boolean;
  /** What `skipUnits` remembers. */
  readonly chainEnds: Map<State, Map<Target, Target>>;
}

function createValueTest(automaton: Automaton): (target: Target) => boolean {
  const { grammar } = automaton;
  const readTokens = findReadTokens(grammar);
  const readElements = new Map<number, Set<number>>();
  const note = (rule: number, element: number): unknown =>
    getOrCreate(readElements, rule, () => new Set()).add(element);
  for (const rule of grammar.rules) {
    for (const { kind, element } of rule.action?.arguments ?? [])
      if (kind === "value") note(rule.action!.host, element);
    if (!rule.heads.some((head) => readTokens.has(head))) continue;
    for (const element of elementsUsedImplicitly(grammar, rule)) note(rule.id, element);
  }
  return (target) => kernelOf(automaton, target).some(({ rule, dot }) => readElements.get(rule)?.has(dot - 1));
}

export function buildMachine(automaton: Automaton, options: MachineOptions): Machine {
  const { grammar } = automaton;
  const extents = findExtents(automaton, options.wantsSpan);
  const hasEffect = (rule: Rule): boolean =>
    rule.id === 0 ||
    options.counts ||
    rule.heads.length > 1 ||
    rule.action !== undefined ||
    rule.implicitValue !== undefined ||
    extents.storedEnds.has(rule.id);
  return {
    automaton,
    grammar,
    options,
    columns: findColumns(grammar, options.watched),
    extents,
    chainEnds: new Map(),
    hasEffect: grammar.rules.map(hasEffect),
    storesValue: options.passes.has("dead values") ? createValueTest(automaton) : () => true,
  };
}

/** `traditional engine` asks for plain actions only. */
export function passesFor(grammar: Grammar, without: readonly Pass[] = []): Set<Pass> {
  return new Set(grammar.settings["traditional engine"] ? [] : PASSES.filter((pass) => !without.includes(pass)));
}
