// The tables by which the parser's loop takes the first character of a token.
import { syntaxOf } from "../../../interpret/language.ts";
import { ag_EXPECTED } from "../../../interpret/runtime/language.ts";
import { mapByScanning } from "../../../lalr/automaton.ts";
import type { ScanMachine } from "../../../machine/scan/machine.ts";
import { literalAt, type Modes } from "../../../machine/scan/modes.ts";
import { getOrCreate, ListTable } from "../../../support/collections.ts";

/**
 * By row plus class: 0 if the quick scanner cannot tell; a terminal that is just this character, and surely can come; the
 * count of terminals for a blank; or else that count plus the row of the automaton that matches the rest.
 */
export function buildOpenings({ automaton, grammar }: ScanMachine, modes: Modes): { cells: number[]; rows: number[] } {
  const { dfa, classCodes } = modes.lexicon;
  const { listing } = syntaxOf(automaton);
  const literals = new Map<number, number | undefined>();
  const distinct = new ListTable();
  const rows = mapByScanning(grammar, automaton.states, (state) => {
    const openingOf = (entry: number): number => {
      const literal = getOrCreate(literals, entry, () => literalAt(grammar, modes, entry));
      if (literal === 0 || (literal !== undefined && listing(state.id, literal) === ag_EXPECTED)) return literal;
      return grammar.terminalCount + (entry === modes.blank ? 0 : entry * classCodes.length);
    };
    return classCodes.length * distinct.intern(Array.from(dfa[modes.starts[state.id]].next, openingOf));
  });
  return { cells: distinct.lists.flat(), rows };
}

const ANY_LENGTH = 0xffff;

/** "keyword look-up". By class: a bit for the length, modulo 16, of each keyword that begins with it. */
export function findWordLengths({ scanning, uses }: ScanMachine): Int32Array {
  const { keywords, classCodes } = scanning.lexicon;
  const lengths = new Int32Array(classCodes.length).fill(uses("keyword look-up") ? 0 : ANY_LENGTH);
  for (const word of keywords.values()) {
    const mayHavePairs = word.flat().some((own) => classCodes[own].at(-1)! > 0x10000);
    for (const own of word[0]) lengths[own] |= mayHavePairs ? ANY_LENGTH : 1 << (word.length & 15);
  }
  return lengths;
}
