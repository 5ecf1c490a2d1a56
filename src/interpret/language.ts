// A scan grammar's automaton in the form that the code in runtime/ takes. A back end packs the same data into tables.
import {
  decide,
  listedDecision,
  REJECT,
  SHIFT,
  skipsSpace,
  transition,
  type Automaton,
  type Decision,
  type Target,
} from "../lalr/automaton.ts";
import type { Grammar } from "../lower/grammar.ts";
import { flatten } from "../scanner/dfa.ts";
import type { Lexicon } from "../scanner/lexicon.ts";
import { lookUpCode } from "../support/code-set.ts";
import { findSorted, range, runningTotals } from "../support/collections.ts";
import { idleReductionLimit } from "./constants.ts";
import { ag_EXPECTED, ag_IN_DOUBT, ag_REDUCE, ag_SHIFT, type ag_Lexicon, type ag_Syntax } from "./runtime/language.ts";

const SHIFT_REDUCE = 2;

/** Stands for a terminal or a rule that the grammar lacks. None has this number, nor is it the -1 of no lookahead. */
export const ABSENT = -2;

export function encodeTarget(target: Target | undefined): number {
  return target === undefined ? 0 : target >= 0 ? (target << 2) | ag_SHIFT : (~target << 2) | SHIFT_REDUCE;
}

/** An error, or no rule at all, is 0. */
export function encodeReduction(rule: Decision | undefined): number {
  return rule === undefined || rule === REJECT ? 0 : (rule << 2) | ag_REDUCE;
}

export function spaceRuleOf({ tokens, scanning }: Grammar): number {
  return scanning!.nested ? tokens[scanning!.nested.token].rules[0] : -1;
}

export function syntaxOf(automaton: Automaton): ag_Syntax {
  const { grammar, states } = automaton;
  const { gap, nested } = grammar.scanning!;
  return {
    terminals: grammar.terminalCount,
    listing(state, terminal) {
      if (terminal === gap && skipsSpace(grammar, states[state])) return ag_EXPECTED;
      if (terminal === 0 || listedDecision(states[state], terminal) === undefined) return 0;
      return findSorted(automaton.doubts()[state], terminal) < 0 ? ag_EXPECTED : ag_IN_DOUBT;
    },
    action(state, terminal) {
      if (terminal === nested?.marker) return encodeTarget(transition(states[0], terminal));
      const decision = decide(states[state], terminal);
      if (decision === SHIFT) return encodeTarget(transition(states[state], terminal));
      return encodeReduction(decision);
    },
    goto: (state, token) => encodeTarget(transition(states[state], token)),
    lengths: grammar.rules.map(({ elements }) => elements.length),
    headStarts: runningTotals(grammar.rules.map(({ heads }) => heads.length)),
    heads: grammar.rules.flatMap(({ heads }) => heads),
    patience: idleReductionLimit(automaton),
    spaceRule: spaceRuleOf(grammar),
  };
}

/** `lexicon` may be the grammar's with more automata in it. */
export function lexiconOf(grammar: Grammar, lexicon: Lexicon = grammar.scanning!.lexicon): ag_Lexicon {
  const { terminalCount } = grammar;
  const { gap, end, wordStarts } = grammar.scanning!;
  const { classes, classCodes, dfa, patterns, trie } = lexicon;
  const reserved = new Map(patterns.map((pattern) => [pattern.terminal, pattern.reserved]));
  return {
    classOf: (code) => lookUpCode(classes, code),
    wordClasses: lexicon.isWordClass.map(Number),
    characters: lexicon.characters,
    ...flatten(dfa),
    patterns: patterns.flatMap(({ terminal, start, opener }) => [
      terminal,
      start * classCodes.length,
      opener * classCodes.length,
    ]),
    branch: (node, next) => trie[node].branches.get(next) ?? 0,
    keywords: trie.map(({ keyword }) => keyword),
    wordStarts: range(terminalCount).map((id) => wordStarts.get(id) ?? 0),
    isReserved: (terminal, keyword) => findSorted(reserved.get(terminal) ?? [], keyword) >= 0,
    gap: gap ?? -1,
    end,
  };
}
