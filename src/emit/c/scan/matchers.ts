// The automata of the modes as C code. The first character of a token selects an opening. That is a terminal, if it is just
// this character; or a blank; or else a function that matches the rest.
import type { Grammar } from "../../../lower/grammar.ts";
import { packDistinctRows, sparseRow, type PackedTable } from "../../../machine/packing.ts";
import type { ScanMachine } from "../../../machine/scan/machine.ts";
import { literalAt, type Modes } from "../../../machine/scan/modes.ts";
import { isFinal } from "../../../scanner/dfa.ts";
import { wideClassesOf } from "../../../scanner/lexicon.ts";
import { lookUpCode } from "../../../support/code-set.ts";
import { ascending, getOrCreate, memoized, range, reachable } from "../../../support/collections.ts";
import type { Loops } from "./loops.ts";
import { matchFunctionOf, printMatchFunctions } from "./match-functions.ts";

/** In states: of one function, and of all. That is about a second for gcc. Other automata are run from tables. */
const LARGEST_MATCHER = 300;
const MOST_STATES = 1500;

/** A larger table is a little faster whole, but would be much of a parser's size. */
export const MOST_WHOLE_CELLS = 8000;

export class Matchers {
  /** The opening of a blank. Those below it are terminals. */
  readonly blank: number;
  /** The opening of a byte on which the modes disagree. Those above it are functions. */
  readonly unshared: number;
  /** By row and class: the opening. And by state of the parser: its row. */
  readonly openings: PackedTable;
  readonly rows: readonly number[];
  /** By byte: the opening that modes share. */
  readonly sharedOpenings: readonly number[];
  /** The functions that `openings` and `sharedOpenings` name. Direct code may ask for more. */
  readonly functionOpenings: readonly number[];
  readonly asciiClasses: readonly number[];
  readonly loops: Loops;
  private readonly grammar: Grammar;
  private readonly modes: Modes;
  /** By opening: its first state, and all its states if it is code. */
  private readonly functions = new Map<number, { readonly entry: number; readonly states?: readonly number[] }>();
  private readonly known = new Map<number, number>();
  private budget = MOST_STATES;

  constructor({ grammar, inLexeme }: ScanMachine, modes: Modes, loops: Loops) {
    const { dfa, classes, classCodes } = modes.lexicon;
    this.grammar = grammar;
    this.modes = modes;
    this.loops = loops;
    this.blank = grammar.terminalCount;
    this.unshared = this.blank + 1;
    this.asciiClasses = range(128).map((byte) => lookUpCode(classes, byte));
    this.sharedOpenings = range(256).map((byte) => {
      const entry = byte < 128 ? modes.shared[this.asciiClasses[byte]] : -1;
      return entry < 0 ? this.unshared : this.openingOf(entry);
    });
    // Outside lexemes, the parser asks the state's mode only about the classes that `sharedOpenings` does not settle.
    const isAsked = modes.shared.map((entry) => entry < 0);
    for (const own of wideClassesOf(modes.lexicon)) isAsked[own] = true;
    const [wholeRow, askedRow] = [() => true, (own: number) => isAsked[own]].map((isNeeded) =>
      memoized((start: number) =>
        sparseRow(dfa[start].next.map((entry, own) => (isNeeded(own) ? this.openingOf(entry) : 0))),
      ),
    );
    const rows = modes.starts.map((start, state) => (inLexeme[state] ? wholeRow : askedRow)(start));
    // Few tokens need this table, so it is packed sooner than the others.
    ({ table: this.openings, numbers: this.rows } = packDistinctRows(rows, classCodes.length, MOST_WHOLE_CELLS / 4));
    this.functionOpenings = [...this.functions.keys()];
  }

  get usesTables(): boolean {
    return [...this.functions.values()].some(({ states }) => !states);
  }

  /** The opening of a character that leads from the start of a mode to this state. */
  openingOf(entry: number): number {
    return getOrCreate(this.known, entry, () => {
      const { dfa } = this.modes.lexicon;
      if (entry === this.modes.blank) return this.blank;
      const literal = literalAt(this.grammar, this.modes, entry);
      if (literal !== undefined) return literal;
      let count = 0;
      const most = Math.min(LARGEST_MATCHER, this.budget);
      const states = reachable([entry], (id) =>
        ++count > most ? [] : ascending(dfa[id].next).filter((next) => !isFinal(dfa[next])),
      );
      if (count <= most) this.budget -= count;
      const opening = this.unshared + 1 + this.functions.size;
      this.functions.set(opening, { entry, states: count <= most ? [...states] : undefined });
      return opening;
    });
  }

  /** An expression for the match of an opening that is a function, from `from` on. */
  printCall(opening: number, from: string): string {
    const { entry, states } = this.functions.get(opening)!;
    if (states) return `${matchFunctionOf(entry)}(${from}, ag_limit)`;
    return `ag_match_by_table(${entry}, ${from}, ag_limit)`;
  }

  /** The outcomes other than 0 that an opening's function can give. None are known if it runs from tables. */
  outcomesOf(opening: number): number[] {
    const { dfa } = this.modes.lexicon;
    const states = this.functions.get(opening)!.states ?? [];
    const last = ascending(states.flatMap((id) => [id, ...new Set(dfa[id].next)]));
    return ascending(last.flatMap((id) => [...new Set(dfa[id].accepts)])).filter(Boolean);
  }

  printFunctions(): string {
    const automata = [...this.functions.values()].flatMap(({ states }) => (states ? [states] : []));
    const functions = printMatchFunctions(this.modes.lexicon, automata, this.loops);
    return [...this.loops.printDefinitions(), ...functions].join("\n\n");
  }
}
