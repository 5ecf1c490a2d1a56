// The subset construction. A link may forbid texts to come next, so what is followed through the automaton is a thread: a
// node, and the rest of each forbidden text that has matched so far. A thread dies when one of those is complete.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import type { CodeSet } from "../support/code-set.ts";
import { ascending, findSorted, getOrCreate, ListTable, reachable } from "../support/collections.ts";
import { createState, type DfaState } from "./dfa.ts";
import type { Link, Nfa, Word } from "./nfa.ts";

export interface Classes {
  readonly count: number;
  /** The classes that a set is made of, ascending. */
  readonly within: (codes: CodeSet) => readonly number[];
}

/** What is left of a forbidden text. */
interface Rest {
  readonly classes: readonly number[];
  readonly next?: number;
}

/** Collects the automata of all patterns in one list of states. */
export class SubsetBuilder {
  readonly states: DfaState[];
  private readonly classes: Classes;
  private readonly rests: Rest[] = [];
  private readonly restsOfWords = new Map<Word, number>();
  private steps = 0;

  constructor(classes: Classes) {
    this.classes = classes;
    this.states = [createState(classes.count)];
  }

  /** `isUndecided` says that some match depends on more than one character after it. The automaton is then wrong. */
  add(nfa: Nfa, span: Span): { start: number; isUndecided: boolean } {
    const { nodes } = nfa;
    /** Each is a node and then its rests. */
    const threads = new ListTable();
    const forbidden = new Map<Link, number[]>();
    const follow = (thread: number): number[] => {
      const [node, ...rests] = threads.lists[thread];
      return nodes[node].links.map((link) => {
        const added = getOrCreate(forbidden, link, () => nfa.forbiddenAt(node, link).map((word) => this.restOf(word)));
        return threads.intern([link.to, ...(added.length > 0 ? ascending([...rests, ...added]) : rests)]);
      });
    };
    const matters = (thread: number): boolean => {
      const { edges, accepts } = nodes[threads.lists[thread][0]];
      return edges.length > 0 || accepts > 0;
    };
    const close = (seeds: readonly number[]): number[] => {
      const closure = reachable(seeds, follow);
      this.spend(4 * closure.size, span);
      return ascending([...closure].filter(matters));
    };

    // A pattern never matches empty text, so its start is a state of its own. -1 is no thread, and keeps it apart.
    const subsets = new ListTable();
    subsets.intern([...close([threads.intern([0])]), -1]);
    const start = this.states.length;
    let isUndecided = false;
    for (let index = 0; index < subsets.lists.length; index++) {
      if (index > LIMITS.patternStates)
        throw new LimitExceeded(span, "the automaton of this pattern needs", LIMITS.patternStates, "states");
      const members = subsets.lists[index].flatMap((thread) => (thread < 0 ? [] : [threads.lists[thread]]));
      const state = createState(this.classes.count);
      const moved = Array.from(state.next, (): number[] => []);
      for (const [node, ...rests] of members) {
        for (const { codes, to } of nodes[node].edges) {
          const [classes, free] = [this.classes.within(codes), threads.intern([to])];
          this.spend(classes.length, span);
          for (const classId of classes) {
            const left = rests.length > 0 ? this.advance(rests, classId) : rests;
            if (left) moved[classId].push(left.length > 0 ? threads.intern([to, ...left]) : free);
          }
        }
      }
      // Most classes move the same threads.
      const seeds = new ListTable();
      const targets: number[] = [];
      moved.forEach((list, classId) => {
        if (list.length > 0) state.next[classId] = targets[seeds.intern(list)] ??= start + subsets.intern(close(list));
      });
      const ending = index === 0 ? [] : members.filter(([node]) => nodes[node].accepts > 0);
      const endings = ending.map(([node, ...rests]) => ({ rule: nodes[node].accepts, rests }));
      if (!this.accept(state, endings)) isUndecided = true;
      this.spend(this.classes.count * (1 + endings.length), span);
      this.states.push(state);
    }
    return { start, isUndecided };
  }

  /** Fills in what the state has matched. False if the next character does not always settle that. */
  private accept({ accepts }: DfaState, endings: readonly { rule: number; rests: readonly number[] }[]): boolean {
    let isDecided = true;
    for (let classId = 0; classId < accepts.length && endings.length > 0; classId++) {
      let [certain, possible] = [Infinity, Infinity];
      for (const { rule, rests } of endings) {
        const left = this.advance(rests, classId);
        if (left?.length === 0) certain = Math.min(certain, rule);
        else if (left) possible = Math.min(possible, rule);
      }
      if (possible < certain) isDecided = false;
      if (certain < Infinity) accepts[classId] = certain;
    }
    return isDecided;
  }

  /** What is still forbidden after a character. Nothing comes back if it completes a forbidden text. */
  private advance(rests: readonly number[], classId: number): number[] | undefined {
    const left: number[] = [];
    for (const id of rests) {
      const { classes, next } = this.rests[id];
      if (findSorted(classes, classId) < 0) continue;
      if (next === undefined) return undefined;
      left.push(next);
    }
    return left;
  }

  /** The rests of a word have consecutive numbers, so that an ascending list stays so when it advances. */
  private restOf(word: Word): number {
    return getOrCreate(this.restsOfWords, word, () => {
      const first = this.rests.length;
      word.forEach((codes, index) => {
        this.rests.push({ classes: this.classes.within(codes), next: word[index + 1] && first + index + 1 });
      });
      return first;
    });
  }

  private spend(steps: number, span: Span): void {
    this.steps += steps;
    if (this.steps > LIMITS.scannerSize)
      throw new LimitExceeded(span, "making the automata of the patterns takes", LIMITS.scannerSize, "steps");
  }
}
