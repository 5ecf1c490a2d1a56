// What both engines of both languages are made from: the automaton, and what must really be done at run time.
import { kernelOf, type Automaton, type Target } from "../lalr/automaton.ts";
import type { Action, Grammar } from "../lower/grammar.ts";
import { elementsUsedImplicitly, findReadTokens } from "../lower/values.ts";
import type { CodeSet } from "../support/code-set.ts";
import { getOrCreate, lazy } from "../support/collections.ts";
import { findChains, type Chains } from "./bypass.ts";
import { findExtents, type Extents } from "./extents.ts";
import { createSkipUnits, type SkipUnits } from "./shortcuts.ts";
import { findSymbols, type Symbols } from "./symbols.ts";

/**
 * The optimisations that know no target language. docs/performance.md says what each does and gains. None changes what a
 * parser does, and each can be left out, which is how it is tested and measured.
 */
export const MACHINE_PASSES = [
  "dead values",
  "unit rules",
  "empty rules",
  "loops",
  "keyword pruning",
  "late errors",
  "shared shifts",
  "inline repetitions",
  "chain bypass",
] as const;

export type MachinePass = (typeof MACHINE_PASSES)[number];

/** Tells which passes a parser gets. `traditional engine` asks for none. */
export function passFilter({ settings }: Grammar, without: readonly string[]): (pass: string) => boolean {
  return (pass) => !settings["traditional engine"] && !without.includes(pass);
}

/** What a back end needs of the machine. */
interface MachineOptions {
  readonly uses: (pass: MachinePass) => boolean;
  /** The user can see when input is read, so keywords are looked for exactly as the automaton says. */
  readonly streaming: boolean;
  /** The user may fold case in ways we cannot know, so any character may begin a keyword. */
  readonly customFolding: boolean;
  /** Codes that do not simply move the position one column on, such as the newline, where the parser counts lines. */
  readonly watched: CodeSet;
  /** Every shift and empty reduction records a context. */
  readonly contexts: boolean;
  /** Every reduction is counted. */
  readonly counts: boolean;
  /** To list what was expected, an error needs the stack as it was after the last shift, and not only the anchor. */
  readonly recallsShift: boolean;
  /** The procedure may ask where its rule starts and ends. */
  readonly wantsSpan: (action: Action) => boolean;
  /** An empty text has a position too, which must lie within the text of its rule. */
  readonly placesEmptyTexts: boolean;
}

export interface Machine {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly options: MachineOptions;
  readonly symbols: Symbols;
  readonly extents: Extents;
  /** By rule: reducing it does more than pop the stack. */
  readonly hasEffect: readonly boolean[];
  /** Whether the value of the terminal that leads to this target is ever read. */
  readonly storesValue: (target: Target) => boolean;
  /** "chain bypass", by token. Direct code and tables both ask, and it is costly to find. */
  readonly chains: () => ReadonlyMap<number, Chains>;
  readonly skipUnits: SkipUnits;
}

/** "dead values": a terminal's value is read if a procedure binds it, or a rule passes it on to a token that is read. */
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
  const extents = findExtents(automaton, options.wantsSpan, options.placesEmptyTexts);
  const hasEffect = grammar.rules.map(
    (rule) =>
      rule.id === 0 ||
      options.counts ||
      rule.heads.length > 1 ||
      rule.action !== undefined ||
      rule.implicitValue !== undefined ||
      extents.storedEnds.has(rule.id),
  );
  const machine: Machine = {
    automaton,
    grammar,
    options,
    symbols: findSymbols(grammar, options.watched),
    extents,
    chains: lazy(() => findChains(machine)),
    hasEffect,
    skipUnits: createSkipUnits({ grammar, hasEffect }, options.uses("unit rules")),
    storesValue: options.uses("dead values") ? createValueTest(automaton) : () => true,
  };
  return machine;
}
