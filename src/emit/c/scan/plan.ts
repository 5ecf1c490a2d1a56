// All that is decided about the C parser of a scan grammar before any of it is written.
import type { Automaton } from "../../../lalr/automaton.ts";
import type { Action, Grammar, Rule } from "../../../lower/grammar.ts";
import { passFilter } from "../../../machine/machine.ts";
import { buildScanMachine, type ScanMachine } from "../../../machine/scan/machine.ts";
import { buildModes, type Modes } from "../../../machine/scan/modes.ts";
import { groupBy, lazy, range } from "../../../support/collections.ts";
import { EFFECT, effectOf } from "../../scan-data.ts";
import { Effects } from "./effects.ts";
import { Loops } from "./loops.ts";
import { Matchers } from "./matchers.ts";
import { findSignatures, type Signature } from "./procedures.ts";
import { findStorage, type Storage } from "./storage.ts";

export interface ScanPlan {
  readonly machine: ScanMachine;
  readonly grammar: Grammar;
  readonly name: string;
  readonly storage: Storage;
  readonly signatures: ReadonlyMap<Action, Signature>;
  readonly effects: Effects;
  /** One of `EFFECT`. Popping more than one element counts as an effect. */
  readonly effectOf: (rule: Rule) => number;
  readonly patternRulesOf: (terminal: number) => readonly number[];
  /** Checking a large grammar needs neither of these. */
  readonly modes: () => Modes;
  readonly matchers: () => Matchers;
}

export function planScanParser(automaton: Automaton, name: string, without: readonly string[] = []): ScanPlan {
  const { grammar } = automaton;
  const storage = findStorage(grammar, name);
  const signatures = findSignatures(grammar, storage);
  const effects = new Effects(grammar, storage, signatures, name);
  const machine = buildScanMachine(automaton, passFilter(grammar, without), {
    movesValues: (rule) => effects.ofRule(rule) !== "",
    convertsText: (terminal) =>
      storage.isRead(terminal) && ![undefined, storage.text].includes(storage.heldType(terminal)),
  });
  const effectIn = (rule: Rule): number => {
    const effect = effectOf(machine, rule);
    if (effect === EFFECT.none && rule.elements.length > 1) return EFFECT.plain;
    return effect === EFFECT.plain && rule.action && signatures.get(rule.action)!.usesPcb ? EFFECT.shown : effect;
  };
  const { patternRules } = machine.scanning;
  const byTerminal = groupBy(range(patternRules.length), (rule) => patternRules[rule].terminal);
  const patternRulesOf = (terminal: number): number[] => byTerminal.get(terminal) ?? [];
  const modes = lazy(() => buildModes(machine));
  const matchers = lazy(() => new Matchers(machine, modes(), new Loops(machine.uses("vector loops"))));
  return { machine, grammar, name, storage, signatures, effects, effectOf: effectIn, patternRulesOf, modes, matchers };
}
