// What the engines of a scan grammar are made from, in any language: the automaton, and what must be done at run time.
import { transition, type Automaton, type State, type Target } from "../../lalr/automaton.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import type { Scanning } from "../../lower/scan/scanning.ts";
import { findReadTokens } from "../../lower/values.ts";
import { getOrCreate } from "../../support/collections.ts";

/** The optimisations for scan grammars. None changes what a parser does. */
export const SCAN_PASSES = ["dead values", "unit rules", "modes"] as const;

export type ScanPass = (typeof SCAN_PASSES)[number];

/** What shifting a terminal stores as its value. */
export const TERMINAL_VALUE = { none: 0, code: 1, text: 2, procedure: 3 } as const;

export interface ScanMachine {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly scanning: Scanning;
  readonly uses: (pass: ScanPass) => boolean;
  /** By rule: reducing it does more than pop the stack and take the goto. */
  readonly hasEffect: readonly boolean[];
  /** By terminal: one of `TERMINAL_VALUE`. */
  readonly terminalValues: readonly number[];
  /** Where a shift or goto out of this state ends, after any fused rules of one element that have no effect. */
  readonly skipUnits: (state: State, target: Target) => Target;
}

export function buildScanMachine(automaton: Automaton, uses: ScanMachine["uses"]): ScanMachine {
  const { grammar } = automaton;
  const { tokens, rules } = grammar;
  const scanning = grammar.scanning!;
  const readTokens = findReadTokens(grammar.written!);
  const withProcedures = new Set(scanning.patternRules.flatMap(({ terminal, action }) => (action ? terminal : [])));
  const terminalValues = tokens.slice(0, grammar.terminalCount).map(({ kind, original }) => {
    if (kind === "scanned" && withProcedures.has(original)) return TERMINAL_VALUE.procedure;
    if (kind === "marker" || (uses("dead values") && !readTokens.has(original))) return TERMINAL_VALUE.none;
    return kind === "scanned" ? TERMINAL_VALUE.text : TERMINAL_VALUE.code;
  });
  const hasEffect = rules.map(
    ({ id, heads, action, implicitValue, form }: Rule) =>
      id === 0 ||
      heads.length > 1 ||
      heads[0] === scanning.nested?.token ||
      Boolean(action ?? implicitValue ?? form?.operands.length),
  );
  const isIdleUnit = (target: Target): boolean =>
    target < 0 && rules[~target].elements.length === 1 && !hasEffect[~target];
  // A long chain would otherwise be followed again from each of its links.
  const ends = new Map<State, Map<Target, Target>>();
  const skipUnits = (state: State, first: Target): Target => {
    if (!isIdleUnit(first) || !uses("unit rules")) return first;
    const known = getOrCreate(ends, state, () => new Map<Target, Target>());
    const chain: Target[] = [];
    let target = first;
    for (; isIdleUnit(target) && !known.has(target); target = transition(state, rules[~target].heads[0])!)
      chain.push(target);
    const end = known.get(target) ?? target;
    for (const link of chain) known.set(link, end);
    return end;
  };
  return { automaton, grammar, scanning, uses, hasEffect, terminalValues, skipUnits };
}
