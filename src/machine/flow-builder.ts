// Makes the flow graph by partial evaluation: it runs the automaton at build time, as far as what is known of the stack
// allows, and what cannot be decided then becomes operations and branches.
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
import { ascending, getOrCreate, groupBy, range } from "../support/collections.ts";
import { BlockTable } from "./flow-blocks.ts";
import type { Block, Commitment, Exit, Flow, Operation } from "./flow.ts";
import { findLateErrors } from "./late-errors.ts";
import type { Machine } from "./machine.ts";
import { arrangeCases } from "./read-cases.ts";
import { findShiftGroups } from "./shared-shifts.ts";
import { isLoop, keywordsToTry, targetOf } from "./shortcuts.ts";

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
  readonly committedBy: Commitment;
}

/** A place where the lookahead is examined: in `state`, or in any state of the group that it shares its shifts with. */
interface Origin extends Knowledge {
  readonly key: string;
  readonly state: State;
}

/** Nothing if the code would be longer than `budget`. */
export function buildFlow(machine: Machine, enterAnywhere: boolean, budget: number): Flow | undefined {
  return new FlowBuilder(machine).build(enterAnywhere, budget);
}

class FlowBuilder {
  private readonly machine: Machine;
  private readonly states: readonly State[];
  private readonly shiftGroups: ReadonlyMap<number, readonly number[]>;
  private readonly blocks = new BlockTable();
  private readonly keywordTests = new Map<number, Map<number, number[]>>();
  private readonly lateErrors = new Map<State, ReadonlySet<number>>();
  private readonly edges = new Map<string, Block>();
  /** The states that can be entered without becoming the anchor. Only their loops must set the anchor in each turn. */
  private readonly enteredUncommitted = new Set<Block>();
  private readonly reads = new Set<Block>();

  constructor(machine: Machine) {
    this.machine = machine;
    this.states = machine.automaton.states;
    this.shiftGroups = findShiftGroups(machine);
  }

  build(enterAnywhere: boolean, budget: number): Flow | undefined {
    const entries = range(enterAnywhere ? this.states.length : 1).map((state) => {
      const block = this.stateBlock([state]);
      if (enterAnywhere) this.enteredUncommitted.add(block);
      return block;
    });
    if (!this.blocks.finish(budget)) return undefined;
    for (const block of this.reads) {
      const { exit } = block;
      if (exit.kind !== "read" || !exit.loop || this.enteredUncommitted.has(block)) continue;
      const operations = exit.loop.operations.filter(({ kind }) => kind !== "anchor");
      block.exit = { ...exit, loop: { ...exit.loop, operations } };
    }
    return { entries, size: this.blocks.size };
  }

  private originOf(known: readonly number[]): Origin {
    const slot = known.length - 1;
    const state = this.states[known[slot]];
    return { key: known.join(), state, slot, known, possible: [], unwritten: true, committedBy: "shift" };
  }

  /**
   * The code of a state. `known` is that state; or for an inlined copy, the state below it and then that state. On
   * entry, `depth` is at the first of those.
   */
  private stateBlock(known: readonly number[]): Block {
    const origin = this.originOf(known);
    const { state, slot } = origin;
    return this.blocks.deferred(`state ${origin.key}`, { state: state.id }, (block) => {
      if (!state.needsLookahead) return { kind: "jump", block: this.reduceEdge(origin, state.defaultRule!) };
      const group = this.shiftGroups.get(state.id);
      if (!group) return this.readExit(origin, block);
      const key = `group ${group[0]}`;
      const shared = {
        ...origin,
        key,
        state: this.states[group[0]],
        slot: 0,
        known: [],
        possible: group,
        unwritten: false,
      };
      block.operations = [{ kind: "push", slot, state: state.id, committedBy: "nothing" }, ...moveBy(slot)];
      return { kind: "jump", block: this.blocks.deferred(key, { group }, (common) => this.readExit(shared, common)) };
    });
  }

  private readExit(origin: Origin, block: Block): Exit {
    const { symbols, options, grammar } = this.machine;
    const edges = symbols.codes.map((_, symbol) => this.symbolEdge(origin, symbol));
    const reducing = (symbol: number): boolean => decide(origin.state, symbols.terminals[symbol]) >= 0;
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

  private symbolEdge(origin: Origin, symbol: number): Block {
    const { symbols, options } = this.machine;
    const { state } = origin;
    if (getOrCreate(this.lateErrors, state, () => findLateErrors(this.machine, state)).has(symbol)) {
      return this.reduceEdge(origin, state.reductions[0]);
    }
    const plain = this.terminalEdge(
      origin,
      symbols.terminals[symbol],
      overlaps(symbols.codes[symbol], options.watched),
      symbol,
    );
    const keywords = this.keywordsIn(state).get(symbol);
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

  private terminalEdge(origin: Origin, terminal: number, watched: boolean, symbol?: number): Block {
    const { state, slot } = origin;
    const decision = decide(state, terminal);
    if (decision === REJECT) return this.blocks.straight([], { kind: "error", state: origin.known.at(-1), slot });
    if (decision !== SHIFT) return this.reduceEdge(origin, decision);
    const target = transition(state, terminal)!;
    const length = Math.max(1, this.machine.grammar.tokens[terminal].text.length);
    // The states of a group may differ in where a fused rule leads.
    const landing = origin.unwritten ? this.machine.skipUnits(state, target) : target;
    const leftToLoop = symbol !== undefined && landing >= 0 && this.loopsOn(this.states[landing], symbol);
    return getOrCreate(this.edges, [origin.key, target, length, watched, leftToLoop].join(" "), () => {
      const operations = this.leaving(state, slot, !isLoop(this.machine, landing));
      if (this.machine.storesValue(target)) operations.push({ kind: "value", slot });
      if (!leftToLoop) operations.push({ kind: "consume", length, watched });
      return this.follow(operations, origin, target);
    });
  }

  /** "loops": whether this state has a loop over the symbol. A shift into the state can then leave the code for that loop. */
  private loopsOn(state: State, symbol: number): boolean {
    const terminal = this.machine.symbols.terminals[symbol];
    if (decide(state, terminal) !== SHIFT || this.keywordsIn(state).has(symbol) || this.machine.options.customFolding)
      return false;
    return isLoop(this.machine, targetOf(this.machine, state, terminal));
  }

  /** What must be recorded about the token that starts in `slot`. */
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
      const at: Knowledge = { ...origin, committedBy: "nothing" };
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
    const below = ascending(lowest.flatMap((state) => statesBelow(this.machine.automaton, state, steps)));
    return this.narrow(popped, below);
  }

  private narrow(at: Knowledge, possible: readonly number[]): Knowledge {
    return possible.length === 1 ? { ...at, known: possible, possible: [] } : { ...at, known: [], possible };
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

  /** `popped` has the rule popped. Gives the goto if that is known, and otherwise ends the block. */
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
        committedBy: popped.committedBy,
      });
    }
    const isProcedure = action && popped.committedBy === "nothing";
    const at: Knowledge = isProcedure
      ? { ...popped, committedBy: options.recallsShift ? "procedure" : "shift" }
      : popped;
    if (hasEffect[id] && at.committedBy === "nothing") operations.push({ kind: "preserve", slot });
    if (hasEffect[id]) operations.push({ kind: "reduce", rule: id, slot, state });
    const possible = state === undefined ? at.possible : [state];
    const [[target], ...others] = this.groupByGoto(possible, heads[0]);
    if (others.length === 0) return { at, target };
    return this.blocks.straight([...operations, ...moveBy(slot)], {
      kind: "jump",
      block: this.gotoBlock(heads[0], possible, at.committedBy),
    });
  }

  private groupByGoto(possible: readonly number[], token: number): Map<Target, number[]> {
    return groupBy(possible, (id) => targetOf(this.machine, this.states[id], token));
  }

  private write(operations: Operation[], { unwritten, committedBy, slot, known }: Knowledge): void {
    if (unwritten) operations.push({ kind: "push", slot, state: known[known.length - 1], committedBy });
  }

  /** Pushes the state on top if that is still due, and jumps to the next one. */
  private land(operations: Operation[], at: Knowledge, state: number): Block {
    const isInlined = at.known.length > 0 && this.isRepetition(this.states[state]);
    const known = isInlined ? [at.known[at.known.length - 1], state] : [state];
    const block = this.stateBlock(known);
    const slot = known.length - 1;
    this.write(operations, at);
    operations.push(...moveBy(at.slot + 1 - slot));
    if (at.committedBy !== "shift") this.enteredUncommitted.add(block);
    if (at.committedBy !== "nothing")
      operations.push({ kind: "anchor", state, slot, shifted: at.committedBy === "shift" });
    return this.blocks.straight(operations, { kind: "jump", block });
  }

  /**
   * "inline repetitions": the state is in the middle of `x?...` and nothing else, and x can be one character. Such a state
   * gets a copy for each state below it, and each copy knows its goto.
   */
  private isRepetition(state: State): boolean {
    const { grammar, symbols, options } = this.machine;
    const repeats = state.kernel.every(({ rule }) => isVirtual(grammar.tokens[grammar.rules[rule].heads[0]]));
    return (
      repeats && options.uses("inline repetitions") && symbols.codes.some((_, symbol) => this.loopsOn(state, symbol))
    );
  }

  /** Finds the goto on `token` from the state in slot 0. */
  private gotoBlock(token: number, possible: readonly number[], committedBy: Commitment): Block {
    const uncover = (states: readonly number[]): Block =>
      this.blocks.deferred(`goto ${token} ${committedBy} ${states.join()}`, { token }, () => {
        const cases = [...this.groupByGoto(states, token)].map(([target, group]) => {
          const at = this.narrow({ slot: 0, known: [], possible: [], unwritten: false, committedBy }, group);
          return { states: group, block: this.follow([], at, target) };
        });
        const { block: otherwise } = cases.reduce((best, next) =>
          next.states.length > best.states.length ? next : best,
        );
        return { kind: "uncover", cases: cases.filter(({ block }) => block !== otherwise), otherwise };
      });
    const bypass = this.machine.chains().get(token);
    if (!bypass || !possible.some((state) => bypass.rows.has(state))) return uncover(possible);

    return this.blocks.deferred(`bypass ${token} ${committedBy}`, { token }, (start) => {
      const blocks = new Map<Block, number>();
      const rowOf = this.states.map(() => 0);
      const offsets = new Map<string, number>();
      const cells: number[] = [];
      for (const [state, { first, last }] of bypass.rows) {
        const row = last.map((id, symbol) => {
          const block = this.symbolEdge(this.originOf([id]), symbol);
          return getOrCreate(blocks, block, () => blocks.size);
        });
        rowOf[state] = getOrCreate(offsets, `${first} ${row.join()}`, () => cells.push(first, ...row) - row.length);
      }
      this.blocks.size += blocks.size;
      const table = { id: start.id, rowOf, cells };
      const anchor: Operation[] =
        committedBy === "nothing" ? [] : [{ kind: "row anchor", table, shifted: committedBy === "shift" }];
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
