// Prints a flow graph. C and TypeScript write branches alike; a dialect supplies the rest.
import { spellRule } from "../lower/grammar.ts";
import {
  successorsOf,
  type Block,
  type Exit,
  type Flow,
  type Loop,
  type Operation,
  type ReadCase,
  type Step,
} from "../machine/flow.ts";
import type { Machine } from "../machine/machine.ts";
import { countCodes, listCodes, runsOf, type CodeSet } from "../support/code-set.ts";
import { reachable } from "../support/collections.ts";
import { abbreviate } from "../support/wording.ts";
import { comment } from "./text.ts";
import type { Writer } from "./writer.ts";

export interface Dialect {
  /** What the names of the variables `code` and `row` begin with. */
  readonly prefix: string;
  readonly equals: string;
  /** The symbol of `code`. */
  readonly symbol: string;
  /** How long a block may be to be printed again at each use, where a jump costs more than the copy. */
  readonly copiedLength: number;
  stateIn(slot: number): string;
  literal(code: number): string;
  /** A table look-up that tests a code. */
  memberTest(codes: CodeSet, code: string): string;
  /** A statement that puts the next code in `code`. */
  readonly read: string;
  /** Statements that start with a code in `code`, and leave the first there that is none of the loop's. */
  loop(loop: Loop): string;
  /** What `scan` would find, compiled: whether a keyword stands here, given that its first codes do. "" if that is sure. */
  keywordTest(keyword: number, matched: number): string;
  /** A statement that must follow those tests, whatever they find, if reading ahead can end the parse. */
  readonly afterLookahead?: string;
  operation(operation: Step): string;
  /** Sets the anchor to slot 0 and the state that stands before `row` in this table. */
  rowAnchor(cells: string, shifted: boolean): string;
  /** An expression that reads an array, which is declared with these values. */
  lookUp(array: string, values: readonly number[], index: string): string;
  /** Where labels are numbers, a table can hold them, and so take the place of a switch. */
  readonly numbered?: { numberOf(block: Block): number; jump(number: string): string };
  leave(exit: Extract<Exit, { kind: "error" | "tables" }>): string;
  jump(block: Block): string;
  /** Prints a block that is jumped to. */
  labelled(block: Block, body: () => void): void;
  /** Prints a block in place although it jumps to its own start; absent if such blocks get labels. */
  repeating?(block: Block, body: () => void): void;
}

/** Up to this many cases, comparisons beat a jump table. */
const LONGEST_CHAIN = 3;
const MOST_CASE_LABELS = 24;
const DEEPEST_NESTING = 24;
const SHOWN_ITEMS = 8;

export function codeTest(
  dialect: Pick<Dialect, "equals" | "literal" | "memberTest">,
  codes: CodeSet,
  code: string,
): string {
  if (countCodes(codes) <= 2) {
    return listCodes(codes)
      .map((member) => `${code} ${dialect.equals} ${dialect.literal(member)}`)
      .join(" || ");
  }
  const [[first, last], ...others] = runsOf(codes);
  if (others.length > 0) return dialect.memberTest(codes, code);
  return `${code} >= ${dialect.literal(first)} && ${code} <= ${dialect.literal(last)}`;
}

function describe({ grammar, automaton }: Machine, { state, group, token }: Block): string[] {
  if (group) return [comment(`the shifts of states ${abbreviate(group.join(", "), 90)}`)];
  if (token !== undefined) return [comment(`after ${grammar.tokens[token].label}`)];
  if (state === undefined) return [];
  const { kernel } = automaton.states[state];
  const shown = kernel.slice(0, SHOWN_ITEMS).map(({ rule, dot }) => spellRule(grammar, grammar.rules[rule], dot));
  if (kernel.length > SHOWN_ITEMS) shown.push(`and ${kernel.length - SHOWN_ITEMS} more`);
  return shown.map((text, index) =>
    comment(`${index === 0 ? `state ${state}:` : " ".repeat(`state ${state}:`.length)} ${text}`),
  );
}

/** A block that is used once is printed in place, inside its branch. The others get labels. */
export class FlowPrinter {
  private readonly machine: Machine;
  private readonly writer: Writer;
  private readonly dialect: Dialect;
  private readonly entries: readonly Block[];
  /** How often each block is reached from outside itself. */
  private readonly uses = new Map<Block, number>();
  /** The blocks that are jumped to. Printing one may add others. */
  private readonly targets = new Set<Block>();
  /** The blocks being printed, the outermost first. */
  private readonly open: Block[] = [];

  constructor(machine: Machine, flow: Flow, writer: Writer, dialect: Dialect) {
    this.machine = machine;
    this.writer = writer;
    this.dialect = dialect;
    this.entries = flow.entries;
    const count = (block: Block): void => {
      this.uses.set(block, (this.uses.get(block) ?? 0) + 1);
      if (this.isCopied(block)) successorsOf(block).forEach(count);
    };
    flow.entries.forEach(count);
    for (const block of reachable(flow.entries, successorsOf))
      if (!this.isCopied(block)) successorsOf(block).forEach(count);
    for (const block of this.uses.keys()) this.uses.set(block, this.uses.get(block)! - this.selfUses(block));
  }

  /** Branches on the state to start in. */
  printEntries(state: string): void {
    const [start, ...others] = this.entries;
    if (others.length === 0) this.goTo(start);
    else
      this.select(
        state,
        others.map((block, index) => [[index + 1], block]),
        start,
      );
  }

  printRequired(): void {
    for (const block of this.targets) this.dialect.labelled(block, () => this.printBlock(block));
  }

  /** Prints `block` here if it is used nowhere else, and otherwise a jump to it. */
  private goTo(block: Block): void {
    const { dialect, writer } = this;
    const repeats = this.open.includes(block);
    const named = block.state !== undefined || block.token !== undefined;
    const single = this.uses.get(block) === 1 && (!named || dialect.repeating) && this.open.length < DEEPEST_NESTING;
    if (repeats && dialect.repeating && this.selfUses(block) > 0) writer.line(`continue loop_${block.id};`);
    else if (!repeats && (this.isCopied(block) || (single && !this.targets.has(block)))) this.printBlock(block);
    else {
      this.targets.add(block);
      writer.line(dialect.jump(block));
    }
  }

  private isCopied({ state, token, exit, operations }: Block): boolean {
    return (
      state === undefined &&
      token === undefined &&
      !("otherwise" in exit || "blocks" in exit) &&
      operations.length <= this.dialect.copiedLength
    );
  }

  /** The cases of a state that come straight back to it. */
  private selfUses(block: Block): number {
    if (block.exit.kind !== "read") return 0;
    const edges = successorsOf(block).filter(
      (edge) => this.isCopied(edge) || (edge.state === undefined && this.uses.get(edge) === 1),
    );
    return edges.filter(({ exit }) => exit.kind === "jump" && exit.block === block).length;
  }

  private printBlock(block: Block): void {
    const { dialect, writer, machine } = this;
    for (const line of describe(machine, block)) writer.line(line);
    const body = (): void => {
      for (const text of block.operations.map((operation) => this.operationText(operation)))
        if (text !== "") writer.line(text);
      this.printExit(block);
    };
    this.open.push(block);
    if (dialect.repeating && this.selfUses(block) > 0) dialect.repeating(block, body);
    else body();
    this.open.pop();
  }

  private operationText(operation: Operation): string {
    const { dialect } = this;
    if (operation.kind === "row anchor") return dialect.rowAnchor(`ag_cells_${operation.table.id}`, operation.shifted);
    if (operation.kind !== "row") return dialect.operation(operation);
    const { table, slot } = operation;
    return `${dialect.prefix}row = ${dialect.lookUp(`ag_rows_${table.id}`, table.rowOf, dialect.stateIn(slot))};`;
  }

  private branch(test: string, block: Block): void {
    this.writer.block(`if (${test})`, () => this.goTo(block));
  }

  private select(
    selector: string,
    cases: readonly (readonly [readonly (string | number)[], Block])[],
    otherwise: Block,
  ): void {
    const { writer } = this;
    writer.block(`switch (${selector})`, () => {
      for (const [labels, block] of cases) {
        for (let from = 0; from < labels.length; from += 10) {
          writer.label(
            labels
              .slice(from, from + 10)
              .map((label) => `case ${label}:`)
              .join(" "),
          );
        }
        this.goTo(block);
      }
      writer.label("default:");
      this.goTo(otherwise);
    });
  }

  private printExit({ exit, id }: Block): void {
    const { dialect, writer } = this;
    switch (exit.kind) {
      case "jump":
        return this.goTo(exit.block);
      case "read":
        return this.printRead(exit);
      case "keywords":
        return this.printKeywords(exit);
      case "uncover":
        return this.printUncover(exit, id);
      case "bypass":
        return this.printBypass(exit);
      case "has row":
        this.branch(`${dialect.prefix}row ${dialect.equals} 0`, exit.otherwise);
        return this.goTo(exit.block);
      default:
        return writer.line(dialect.leave(exit));
    }
  }

  /** Has the block printed under a label, and gives the number by which it is jumped to. */
  private numberOf(block: Block): number {
    this.targets.add(block);
    return this.dialect.numbered!.numberOf(block);
  }

  private printKeywords({ cases, matched, otherwise }: Extract<Exit, { kind: "keywords" }>): void {
    const { dialect, writer } = this;
    const goOn = (block: Block): void => {
      if (dialect.afterLookahead) writer.line(dialect.afterLookahead);
      this.goTo(block);
    };
    for (const { keyword, block } of cases) {
      const test = dialect.keywordTest(keyword, matched);
      // No test is left for a keyword of one character. It is the shortest, and so the last.
      if (test === "") return goOn(block);
      writer.block(`if (${test})`, () => goOn(block));
    }
    goOn(otherwise);
  }

  private printUncover({ cases, otherwise }: Extract<Exit, { kind: "uncover" }>, id: number): void {
    const { dialect, writer, machine } = this;
    if (cases.flatMap(({ states }) => states).length <= LONGEST_CHAIN) {
      for (const { states, block } of cases) {
        this.branch(states.map((state) => `${dialect.stateIn(0)} ${dialect.equals} ${state}`).join(" || "), block);
      }
      this.goTo(otherwise);
    } else if (dialect.numbered) {
      const numbers = machine.automaton.states.map(() => this.numberOf(otherwise));
      for (const { states, block } of cases) for (const state of states) numbers[state] = this.numberOf(block);
      writer.line(dialect.numbered.jump(dialect.lookUp(`ag_next_${id}`, numbers, dialect.stateIn(0))));
    } else
      this.select(
        dialect.stateIn(0),
        cases.map(({ states, block }) => [states, block]),
        otherwise,
      );
  }

  private printBypass({ table, blocks }: Extract<Exit, { kind: "bypass" }>): void {
    const { dialect, writer, machine } = this;
    const width = machine.symbols.codes.length + 1;
    const values = dialect.numbered
      ? table.cells.map((cell, index) => (index % width === 0 ? cell : this.numberOf(blocks[cell])))
      : table.cells;
    writer.line(dialect.read);
    const selector = dialect.lookUp(`ag_cells_${table.id}`, values, `${dialect.prefix}row + ${dialect.symbol}`);
    if (dialect.numbered) writer.line(dialect.numbered.jump(selector));
    else
      this.select(
        selector,
        blocks.slice(1).map((block, index) => [[index + 1], block]),
        blocks[0],
      );
  }

  private printRead({ loop, cases, otherwise }: Extract<Exit, { kind: "read" }>): void {
    const { dialect, writer } = this;
    writer.line(dialect.read);
    if (loop) writer.line(dialect.loop(loop));
    const ahead = cases.length <= LONGEST_CHAIN + 1 ? cases : cases.filter(({ likely }) => likely).slice(0, 2);
    const rest = cases.filter((entry) => !ahead.includes(entry));
    const chained = rest.length <= LONGEST_CHAIN ? [...ahead, ...rest] : ahead;
    for (const { codes, block } of chained) this.branch(codeTest(dialect, codes, `${dialect.prefix}code`), block);
    if (chained.length === cases.length) return this.goTo(otherwise);
    const byCode = rest.reduce((count, { codes }) => count + countCodes(codes), 0) <= MOST_CASE_LABELS;
    const labels = ({ codes, symbols }: ReadCase): readonly (string | number)[] =>
      byCode ? listCodes(codes).map((code) => dialect.literal(code)) : symbols;
    this.select(
      byCode ? `${dialect.prefix}code` : dialect.symbol,
      rest.map((entry) => [labels(entry), entry.block]),
      otherwise,
    );
  }
}
