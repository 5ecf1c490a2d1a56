// Runs the automaton at build time, as far as what is known of the stack allows. What is left over is the flow graph.
import {
  decide,
  keywordsOf,
  REJECT,
  SHIFT,
  statesBelow,
  transition,
  type State,
  type Target,
} from "../lalr/automaton.ts";
import { isVirtual } from "../lower/grammar.ts";
import { hasCode, overlaps } from "../support/code-set.ts";
import { getOrCreate, groupBy, maximum, range } from "../support/collections.ts";
import { findChains, type Chains } from "./bypass.ts";
import { BlockTable } from "./flow-blocks.ts";
import type { Block, Exit, Flow, Freshness, Operation } from "./flow.ts";
import { findLateErrors } from "./late-errors.ts";
import type { Machine } from "./machine.ts";
import { arrangeCases } from "./read-cases.ts";
import { placeReads } from "./reads.ts";
import { isLoop, keywordsToTry, skipUnits, targetOf } from "./shortcuts.ts";
import { findFrames, findTwins, LONGEST_FRAME } from "./state-groups.ts";

/** What is known at a point in a block. */
interface Knowledge {
  /** The slot of the state on top. */
  readonly slot: number;
  /** The states in the slots up to that one; may be empty. */
  readonly known: readonly number[];
  /** What the state on top can be, if `known` is empty. */
  readonly possible: readonly number[];
  /** The state on top is not on the stack yet. */
  readonly unwritten: boolean;
  readonly freshness: Freshness;
}

/** A place where the next token is looked at: in a state, or in any of a group of twins, of which `state` is one. */
interface Origin extends Knowledge {
  readonly key: string;
  readonly state: State;
}

/** Nothing if the code would be longer than `budget`. */
export function buildFlow(machine: Machine, enterAnywhere: boolean, budget = Infinity): Flow | undefined {
  return new FlowBuilder(machine).build(enterAnywhere, budget);
}

class FlowBuilder {
  private readonly machine: Machine;
  private readonly states: readonly State[];
  private readonly frames: readonly (readonly number[])[];
  private readonly twins: ReadonlyMap<number, readonly number[]>;
  private readonly blocks = new BlockTable();
  private readonly keywordTests = new Map<number, Map<number, number[]>>();
  private readonly lateErrors = new Map<State, ReadonlySet<number>>();
  private readonly edges = new Map<string, Block>();
  private readonly chains: ReadonlyMap<number, Chains>;
  /** The blocks that can be reached with an anchor other than their own state. Only their loops must set it. */
  private readonly enteredStale = new Set<Block>();
  private readonly reads = new Set<Block>();

  constructor(machine: Machine) {
    this.machine = machine;
    this.states = machine.automaton.states;
    this.frames = findFrames(machine);
    this.twins = findTwins(machine);
    this.chains = findChains(machine);
  }

  build(enterAnywhere: boolean, budget: number): Flow | undefined {
    const entries = range(enterAnywhere ? this.states.length : 1).map((state) => {
      const frame = this.frames[state];
      const block = this.stateBlock(frame);
      if (enterAnywhere) this.enteredStale.add(block);
      return this.blocks.straight(moveBy(1 - frame.length), { kind: "jump", block });
    });
    if (!this.blocks.finish(budget)) return undefined;
    for (const block of this.reads) {
      const { exit } = block;
      if (exit.kind !== "read" || !exit.loop || this.enteredStale.has(block)) continue;
      const operations = exit.loop.operations.filter(({ kind }) => kind !== "anchor");
      block.exit = { ...exit, loop: { ...exit.loop, operations } };
    }
    return {
      entries: placeReads(this.machine, entries, () => this.blocks.newId()),
      reach: maximum(this.frames.map(({ length }) => length)) + 2,
      size: this.blocks.size,
    };
  }

  private originOf(frame: readonly number[]): Origin {
    const slot = frame.length - 1;
    const state = this.states[frame[slot]];
    return { key: frame.join(), state, slot, known: frame, possible: [], unwritten: true, freshness: "shift" };
  }

  /** The work of the last state of `frame`, with `depth` at the first. */
  private stateBlock(frame: readonly number[]): Block {
    const origin = this.originOf(frame);
    const { state, slot } = origin;
    return this.blocks.deferred(`state ${origin.key}`, { state: state.id }, (block) => {
      if (!state.needsToken) return { kind: "jump", block: this.reduceEdge(origin, state.defaultRule!) };
      const twins = this.twins.get(state.id);
      if (!twins) return this.readExit(origin, block);
      const key = `twins ${twins[0]}`;
      const shared = {
        ...origin,
        key,
        state: this.states[twins[0]],
        slot: 0,
        known: [],
        possible: twins,
        unwritten: false,
      };
      block.operations = [{ kind: "push", slot, state: state.id, freshness: "stale" }, ...moveBy(slot)];
      return { kind: "jump", block: this.blocks.deferred(key, { twins }, (common) => this.readExit(shared, common)) };
    });
  }

  private readExit(origin: Origin, block: Block): Exit {
    const { columns, options, grammar } = this.machine;
    const edges = columns.codes.map((_, column) => this.columnEdge(origin, column));
    const reducing = (column: number): boolean => decide(origin.state, columns.terminals[column]) >= 0;
    const keywords = options.customFolding ? keywordsOf(grammar, origin.state) : [];
    const read = arrangeCases(this.machine, block, edges, reducing, keywords.length === 0);
    this.reads.add(block);
    if (keywords.length === 0) return read;
    return this.keywordExit(
      origin,
      keywords,
      0,
      this.blocks.deferred(`characters ${origin.key}`, {}, () => read),
    );
  }

  private keywordsIn(state: State): Map<number, number[]> {
    const { machine } = this;
    return getOrCreate(this.keywordTests, state.id, () =>
      machine.options.customFolding ? new Map() : keywordsToTry(machine, state),
    );
  }

  private columnEdge(origin: Origin, column: number): Block {
    const { columns, options } = this.machine;
    const { state } = origin;
    if (getOrCreate(this.lateErrors, state, () => findLateErrors(this.machine, state)).has(column)) {
      return this.reduceEdge(origin, state.reductions[0]);
    }
    const plain = this.terminalEdge(
      origin,
      columns.terminals[column],
      overlaps(columns.codes[column], options.watched),
      column,
    );
    const keywords = this.keywordsIn(state).get(column);
    return keywords ? this.blocks.straight([], this.keywordExit(origin, keywords, 1, plain)) : plain;
  }

  private keywordExit(origin: Origin, keywords: readonly number[], matched: number, otherwise: Block): Exit {
    const { grammar, options } = this.machine;
    const longestFirst = keywords.toSorted((a, b) => grammar.tokens[b].text.length - grammar.tokens[a].text.length);
    const cases = longestFirst.map((keyword) => {
      const watched = grammar.tokens[keyword].text.some((code) => hasCode(options.watched, code));
      return { keyword, block: this.terminalEdge(origin, keyword, watched) };
    });
    return { kind: "keywords", matched, cases, otherwise };
  }

  private terminalEdge(origin: Origin, terminal: number, watched: boolean, column?: number): Block {
    const { state, slot } = origin;
    const decision = decide(state, terminal);
    if (decision === REJECT) return this.blocks.straight([], { kind: "error", state: origin.known.at(-1), slot });
    if (decision !== SHIFT) return this.reduceEdge(origin, decision);
    const target = transition(state, terminal)!;
    const length = Math.max(1, this.machine.grammar.tokens[terminal].text.length);
    // Twins may differ in where a fused rule leads.
    const landing = origin.unwritten ? skipUnits(this.machine, state, target) : target;
    const leftToLoop = column !== undefined && landing >= 0 && this.loopsOn(this.states[landing], column);
    return getOrCreate(this.edges, [origin.key, target, length, watched, leftToLoop].join(" "), () => {
      const operations = this.leaving(state, slot, !isLoop(this.machine, landing));
      if (this.machine.storesValue(target)) operations.push({ kind: "value", slot });
      if (!leftToLoop) operations.push({ kind: "consume", length, watched });
      return this.follow(operations, origin, target);
    });
  }

  /** "loops": the next state would run through this character anyway, so it may as well start with it. */
  private loopsOn(state: State, column: number): boolean {
    const terminal = this.machine.columns.terminals[column];
    if (decide(state, terminal) !== SHIFT || this.keywordsIn(state).has(column) || this.machine.options.customFolding)
      return false;
    return isLoop(this.machine, targetOf(this.machine, state, terminal));
  }

  private leaving(state: State, slot: number, startsToken: boolean): Operation[] {
    const operations: Operation[] = [];
    if (startsToken && this.machine.extents.marks[state.id]) operations.push({ kind: "mark", slot });
    if (this.machine.options.contexts) operations.push({ kind: "context", slot });
    return operations;
  }

  private reduceEdge(origin: Origin, rule: number): Block {
    return getOrCreate(this.edges, `${origin.key} reduces ${rule}`, () => {
      const { state, slot } = origin;
      const { elements, action } = this.machine.grammar.rules[rule];
      const operations = elements.length === 0 ? this.leaving(state, slot, true) : [];
      if (operations.length > 0 && !action) operations.unshift({ kind: "preserve", slot });
      const at: Knowledge = { ...origin, freshness: "stale" };
      const reduced = this.reduce(operations, this.pop(at, elements.length), rule);
      return "id" in reduced ? reduced : this.follow(operations, reduced.at, reduced.target);
    });
  }

  private pop(at: Knowledge, count: number): Knowledge {
    if (count === 0) return at;
    const popped = { ...at, slot: at.slot - count, unwritten: false };
    if (count < at.known.length) return { ...popped, known: at.known.slice(0, -count) };
    const lowest = at.known.length > 0 ? [at.known[0]] : at.possible;
    const steps = count - Math.max(at.known.length - 1, 0);
    const below = new Set(lowest.flatMap((state) => statesBelow(this.machine.automaton, state, steps)));
    return this.narrow(
      popped,
      [...below].sort((a, b) => a - b),
    );
  }

  private narrow(at: Knowledge, possible: readonly number[]): Knowledge {
    return possible.length === 1
      ? { ...at, known: this.frames[possible[0]], possible: [] }
      : { ...at, known: [], possible };
  }

  /** Goes on from a transition out of the state on top, through all that is fused to it. */
  private follow(operations: Operation[], from: Knowledge, first: Target): Block {
    for (let at = from, target = first; ;) {
      if (target >= 0) return this.land(operations, at, target);
      const reduced = this.reduce(
        operations,
        this.pop(at, this.machine.grammar.rules[~target].elements.length - 1),
        ~target,
      );
      if ("id" in reduced) return reduced;
      ({ at, target } = reduced);
    }
  }

  /** `at` has the rule popped. Gives the goto if that is known, and otherwise ends the block. */
  private reduce(operations: Operation[], popped: Knowledge, id: number): { at: Knowledge; target: Target } | Block {
    const { grammar, hasEffect, options } = this.machine;
    const { heads, action } = grammar.rules[id];
    const { slot } = popped;
    const state = popped.known.at(-1);
    if (id === 0 || heads.length > 1) {
      this.write(operations, popped);
      return this.blocks.straight([...operations, ...moveBy(slot)], {
        kind: "tables",
        rule: id,
        freshness: popped.freshness,
      });
    }
    const isProcedure = action && popped.freshness === "stale";
    const at: Knowledge = isProcedure ? { ...popped, freshness: options.recallsShift ? "procedure" : "shift" } : popped;
    if (hasEffect[id] && at.freshness === "stale") operations.push({ kind: "preserve", slot });
    if (hasEffect[id]) operations.push({ kind: "reduce", rule: id, slot, state });
    const possible = state === undefined ? at.possible : [state];
    const [[target], ...others] = this.groupByGoto(possible, heads[0]);
    if (others.length === 0) return { at, target };
    return this.blocks.straight([...operations, ...moveBy(slot)], {
      kind: "jump",
      block: this.gotoBlock(heads[0], possible, at.freshness),
    });
  }

  private groupByGoto(possible: readonly number[], token: number): Map<Target, number[]> {
    return groupBy(possible, (id) => targetOf(this.machine, this.states[id], token));
  }

  private write(operations: Operation[], { unwritten, freshness, slot, known }: Knowledge): void {
    if (unwritten) operations.push({ kind: "push", slot, state: known[known.length - 1], freshness });
  }

  private land(operations: Operation[], at: Knowledge, state: number): Block {
    const inlined = at.known.length > 0 && at.known.length <= LONGEST_FRAME && this.isRepetition(this.states[state]);
    const frame = inlined ? [...this.frames[at.known[at.known.length - 1]], state] : this.frames[state];
    const block = this.stateBlock(frame);
    const slot = frame.length - 1;
    this.write(operations, at);
    operations.push(...moveBy(at.slot + 1 - slot));
    if (at.freshness !== "shift") this.enteredStale.add(block);
    if (at.freshness !== "stale") operations.push({ kind: "anchor", state, slot, shifted: at.freshness === "shift" });
    return this.blocks.straight(operations, { kind: "jump", block });
  }

  /** "inline repetitions": the state is in the middle of `x?...` and nothing else, and x can be one character. */
  private isRepetition(state: State): boolean {
    const { grammar, columns, options } = this.machine;
    const repeats = state.kernel.every(({ rule }) => isVirtual(grammar.tokens[grammar.rules[rule].heads[0]]));
    return (
      repeats &&
      options.passes.has("inline repetitions") &&
      columns.codes.some((_, column) => this.loopsOn(state, column))
    );
  }

  /** Finds the goto on `token` from the state in slot 0. */
  private gotoBlock(token: number, possible: readonly number[], freshness: Freshness): Block {
    const uncover = (states: readonly number[]): Block =>
      this.blocks.deferred(`goto ${token} ${freshness} ${states.join()}`, { token }, () => {
        const cases = [...this.groupByGoto(states, token)].map(([target, group]) => {
          const at = this.narrow({ slot: 0, known: [], possible: [], unwritten: false, freshness }, group);
          return { states: group, block: this.follow([], at, target) };
        });
        const { block: otherwise } = cases.reduce((best, next) =>
          next.states.length > best.states.length ? next : best,
        );
        return { kind: "uncover", cases: cases.filter(({ block }) => block !== otherwise), otherwise };
      });
    const bypass = this.chains.get(token);
    if (!bypass || !possible.some((state) => bypass.rows.has(state))) return uncover(possible);

    return this.blocks.deferred(`bypass ${token} ${freshness}`, { token }, (start) => {
      const blocks = new Map<Block, number>();
      const rowOf = this.states.map(() => 0);
      const offsets = new Map<string, number>();
      const cells: number[] = [];
      for (const [state, { first, last }] of bypass.rows) {
        const row = last.map((id, column) => {
          const frame = this.frames[id];
          const block = this.blocks.straight(moveBy(1 - frame.length), {
            kind: "jump",
            block: this.columnEdge(this.originOf(frame), column),
          });
          return getOrCreate(blocks, block, () => blocks.size);
        });
        rowOf[state] = getOrCreate(offsets, `${first} ${row.join()}`, () => cells.push(first, ...row) - row.length);
      }
      this.blocks.size += blocks.size;
      const table = { id: start.id, rowOf, cells };
      const anchor: Operation[] =
        freshness === "stale" ? [] : [{ kind: "row anchor", table, shifted: freshness === "shift" }];
      const branch: Block = {
        id: this.blocks.newId(),
        operations: [],
        exit: { kind: "bypass", table, blocks: [...blocks.keys()] },
      };
      const block = this.blocks.straight([...moveBy(1), ...anchor], { kind: "jump", block: branch });
      start.operations = [{ kind: "row", table, slot: 0 }];
      if (bypass.others.length === 0) return { kind: "jump", block };
      return { kind: "has row", block, otherwise: uncover(bypass.others) };
    });
  }
}

function moveBy(by: number): Operation[] {
  return by === 0 ? [] : [{ kind: "move", by }];
}
