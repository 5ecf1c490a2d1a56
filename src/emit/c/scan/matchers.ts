// The automata of the modes as C code. The first character of a token selects an opening. That is an outcome, if nothing
// can lengthen the token; or a blank; or else a function that matches the rest.
import { packTable, sparseRow, type PackedTable } from "../../../machine/packing.ts";
import type { Modes } from "../../../machine/scan/modes.ts";
import { codeRange, lookUpCode, unionOfAll } from "../../../support/code-set.ts";
import { ascending, commonest, getOrCreate, groupBy, range, reachable } from "../../../support/collections.ts";
import { SetTables } from "../../flow-printer.ts";
import { code } from "../../writer.ts";
import { codeLiteral, declareArray } from "../text.ts";
import { printCases, printSwitch } from "./switches.ts";

/** In states: of one function, and of all. That is about a second for gcc. Other automata are run from tables. */
const LARGEST_MATCHER = 300;
const MOST_STATES = 1500;

const BYTES = range(256);

export class Matchers {
  /** The opening of a blank. Those below it are outcomes, and those above it functions. */
  readonly blank: number;
  /** By row and class: the opening. And by state of the parser: its row. */
  readonly openings: PackedTable;
  readonly rows: readonly number[];
  readonly asciiClasses: readonly number[];
  private readonly modes: Modes;
  private readonly wideClasses: readonly number[];
  /** By opening, less the blank's and one: its first state, and all its states if it is code. */
  private readonly functions: { readonly entry: number; readonly states?: readonly number[] }[] = [];
  private readonly known = new Map<number, number>();
  private readonly sets = new SetTables();
  private budget = MOST_STATES;

  constructor(modes: Modes) {
    const { dfa, classes, classCodes } = modes.lexicon;
    this.modes = modes;
    this.blank = modes.outcomes.length;
    this.asciiClasses = range(128).map((byte) => lookUpCode(classes, byte));
    this.wideClasses = range(classCodes.length).filter((own) => classCodes[own].at(-1)! > 128);
    const rows = new Map<number, number>();
    this.rows = modes.starts.map((start) => getOrCreate(rows, start, () => rows.size));
    const rowOf = (start: number) => sparseRow(dfa[start].next.map((entry) => this.openingOf(entry)));
    this.openings = packTable([...rows.keys()].map(rowOf), classCodes.length, true);
  }

  get usesTables(): boolean {
    return this.functions.some(({ states }) => !states);
  }

  /** That of the character which leads to this state. */
  openingOf(entry: number): number {
    return getOrCreate(this.known, entry, () => {
      const { dfa } = this.modes.lexicon;
      if (entry === this.modes.blank) return this.blank;
      if (this.isFinal(entry)) return dfa[entry].accepts[0];
      let count = 0;
      const most = Math.min(LARGEST_MATCHER, this.budget);
      const states = reachable([entry], (id) =>
        ++count > most ? [] : ascending(dfa[id].next).filter((next) => !this.isFinal(next)),
      );
      if (count <= most) this.budget -= count;
      return this.blank + this.functions.push({ entry, states: count <= most ? [...states] : undefined });
    });
  }

  /** An expression for the match of an opening that is a function, from `from` on. */
  printCall(opening: number, from: string): string {
    const { entry, states } = this.functions[opening - this.blank - 1];
    if (states) return `ag_match_${opening}(${from}, ag_limit)`;
    return `ag_match_by_table(${entry * this.modes.lexicon.classCodes.length}, ${from}, ag_limit)`;
  }

  /** Those that an opening can have, but for 0. Nothing is known of one that runs from tables. */
  outcomesOf(opening: number): number[] {
    const { dfa } = this.modes.lexicon;
    const states = this.functions[opening - this.blank - 1].states ?? [];
    const last = ascending(states.flatMap((id) => [id, ...new Set(dfa[id].next)]));
    return ascending(last.flatMap((id) => [...new Set(dfa[id].accepts)])).filter(Boolean);
  }

  /** Moves `ag_at` over all of these bytes. */
  printLoop(bytes: readonly number[]): string {
    if (bytes.length === 0) return "";
    const loop = (test: string): string => `while (ag_at < ag_limit && ${test}) ag_at++;`;
    if (bytes.length === 1) return loop(`*ag_at == ${codeLiteral(bytes[0])}`);
    const { table, mask } = this.sets.locate(unionOfAll(bytes.map((byte) => codeRange(byte))));
    return loop(`(${table}[*ag_at] & ${mask})`);
  }

  /** Comes last, as it has the tables for all loops. */
  printFunctions(): string {
    const functions = this.functions.flatMap(({ states }, index) =>
      states ? this.printFunction(this.blank + 1 + index, states) : [],
    );
    const tables = this.sets.contents().map(([name, map]) =>
      declareArray(
        name,
        BYTES.map((byte) => lookUpCode(map, byte)),
      ),
    );
    return [...tables, ...functions].join("\n\n");
  }

  /** The cases of the switch on the opening. */
  printOpenings(): string {
    const openings = range(this.functions.length).map((index) => this.blank + 1 + index);
    return printCases(
      openings,
      (opening) => `return ${this.printCall(opening, "ag_at")};`,
      "return ag_matched(ag_at, 0);",
    ).join("\n");
  }

  /** The state has one outcome, whatever comes next. So has the dead state. */
  private isFinal(id: number): boolean {
    const { next, accepts } = this.modes.lexicon.dfa[id];
    return next.every((state) => state === 0) && accepts.every((outcome) => outcome === accepts[0]);
  }

  /** Whether characters beyond ASCII can be taken a byte at a time: all end the token alike, or all lead into a loop on them. */
  private ignoresWidths(id: number): boolean {
    const { dfa } = this.modes.lexicon;
    const [{ next, accepts }, first] = [dfa[id], this.wideClasses[0]];
    return this.wideClasses.every(
      (own) =>
        next[own] === next[first] &&
        (next[own] === 0 ? accepts[own] === accepts[first] : dfa[next[own]].next[own] === next[own]),
    );
  }

  private printFunction(opening: number, states: readonly number[]): string {
    const { dfa } = this.modes.lexicon;
    const targets = new Set<number>();
    const printState = (id: number): string => {
      const { next, accepts } = dfa[id];
      const moveOn = (own: number, width: string): string => {
        if (next[own] === 0) return `return ag_matched(ag_at, ${accepts[own]});`;
        if (this.isFinal(next[own])) return `return ag_matched(ag_at + ${width}, ${dfa[next[own]].accepts[0]});`;
        targets.add(next[own]);
        return `ag_at += ${width}; goto ag_${next[own]};`;
      };
      const branchOn = (
        selector: string,
        keys: readonly number[],
        moveOf: (key: number) => string,
        spell?: typeof codeLiteral,
      ): string =>
        printSwitch(selector, keys, moveOf, commonest(keys.map(moveOf)) ?? "return ag_matched(ag_at, 0);", spell);
      const isBytewise = this.ignoresWidths(id);
      const classOf = (byte: number): number => this.asciiClasses[byte] ?? this.wideClasses[0];
      const bytes = groupBy(isBytewise ? BYTES : range(128), (byte) => next[classOf(byte)] === id);
      const wide = (): string => code`
        if (*ag_at > 127) {
          ag_character ag_next = ag_classify(ag_at, ag_limit);
          ${branchOn("ag_next.ag_code", this.wideClasses, (own) => moveOn(own, "ag_next.ag_width"))}
          (void) ag_next;
        }`;
      return code`
        ${this.printLoop(bytes.get(true) ?? [])}
        if (ag_at >= ag_limit) return ag_matched(ag_at, 0);
        ${!isBytewise && wide()}
        ${branchOn("*ag_at", bytes.get(false) ?? [], (byte) => moveOn(classOf(byte), "1"), codeLiteral)}`;
    };
    const bodies = states.map(printState);
    const labelled = bodies.map(
      (body, index) => (targets.has(states[index]) ? `ag_${states[index]}:\n` : "") + body.replace(/^/gm, "  "),
    );
    return `static AG_INLINE ag_match ag_match_${opening}(const ag_byte *ag_at, const ag_byte *ag_limit) {\n${labelled.join("\n")}\n}`;
  }
}
