// The quick scanner. The states that look for the same terminals share a mode: one automaton that runs all their patterns,
// marks and characters at once. Keywords that are plain words stay out of it, as they would multiply its states. It reads
// any word, and the word is looked up afterwards.
//
// A run ends with an outcome: the terminals that match its longest text, the preferred first. The first that can come is
// the right one. Where none can, the exact scanner decides, and so an outcome with no terminals is always safe.
import { mapByScanning } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { createState, isFinal, minimize, type DfaState } from "../../scanner/dfa.ts";
import { isWord, patternOf, type Lexicon } from "../../scanner/lexicon.ts";
import { ascending, getOrCreate, ListTable, range, reachable } from "../../support/collections.ts";
import { isOnlySkipped, type ScanMachine } from "./machine.ts";

export interface Modes {
  /** The grammar's lexicon, with the automata of the modes added. Those accept with an index into `outcomes`. */
  readonly lexicon: Lexicon;
  /** By state: the first state of its mode. */
  readonly starts: readonly number[];
  /** A move to this state is over a blank that is white space all by itself, and starts the run again. */
  readonly blank: number;
  /**
   * "shared scanner". By class: a state that serves for the first move of every mode outside lexemes, or -1 if those modes
   * disagree. It may find terminals that a state does not list.
   */
  readonly shared: readonly number[];
  /**
   * The outcomes, end to end. Each starts with the keyword that matches: 0 for none, or the count of terminals if the
   * text is a word that must be looked up. Then come pairs of another terminal and its pattern rule, and then 0.
   */
  readonly outcomes: readonly number[];
}

/** The keyword or character that a run has surely found once it is in this state, or 0 if it surely finds nothing. */
export function literalAt({ tokens }: Grammar, { lexicon, outcomes, blank }: Modes, state: number): number | undefined {
  if (state === blank || !isFinal(lexicon.dfa[state])) return undefined;
  const outcome = lexicon.dfa[state].accepts[0];
  const terminal = outcomes[outcome] || outcomes[outcome + 1];
  return ["scanned", "marker"].includes(tokens[terminal].kind) ? undefined : terminal;
}

/** Past this many steps, the modes that remain are left to the exact scanner. */
const MOST_STEPS = 4_000_000;

/**
 * A mode is the product of smaller automata, its parts. A part accepts with a pattern rule; with the count of pattern
 * rules plus a terminal; with `UNSURE` if the exact scanner must decide; or with `WORD` for any word.
 */
const UNSURE = -1;
const WORD = -2;

class ModeBuilder {
  /**
   * The lexicon's states, and after them those of the parts for keywords and characters, and of the products of parts.
   */
  readonly states: DfaState[];
  readonly outcomes = [0, 0];
  readonly blank: number;
  private readonly machine: ScanMachine;
  private readonly lexicon: Lexicon;
  private readonly ruleCount: number;
  private readonly parts = new Map<number, number>();
  /** The first state of the part for words, and its other one. */
  private readonly wordPart: number;
  private readonly inWord: number;
  /**
   * Each lists the states of parts that are live together. The automaton for the keywords that a pattern starts with
   * has its states negated, since what it matches is not a token.
   */
  private readonly products = new ListTable();
  private readonly productStates: number[] = [];
  private readonly partsIn = new Map<number, readonly number[]>();
  private readonly inNames = new Map<number, boolean>();
  private readonly places = new Map<string, number>();
  private readonly partLists = new Map<number, number[]>();
  private readonly skipping = new Map<number, number>();
  private expanded = 0;
  private steps = 0;

  constructor(machine: ScanMachine) {
    const { lexicon, patternRules } = machine.scanning;
    this.machine = machine;
    this.lexicon = lexicon;
    this.ruleCount = patternRules.length;
    this.states = [...lexicon.dfa];
    this.blank = this.addState();
    this.states[this.blank].accepts.fill(1);
    const [first, rest] = [this.addState(), this.addState()];
    lexicon.isWordClass.forEach((isInWord, own) => {
      if (isInWord) this.states[rest].next[own] = rest;
      else this.states[rest].accepts[own] = WORD;
    });
    for (const [keyword, word] of lexicon.keywords)
      for (const own of isWord(lexicon, keyword) ? word[0] : []) this.states[first].next[own] = rest;
    [this.wordPart, this.inWord] = [first, rest];
  }

  private addState(): number {
    return this.states.push(createState(this.lexicon.classCodes.length)) - 1;
  }

  /** The automaton that matches just a keyword or a character. */
  private partOf(terminal: number): number {
    return getOrCreate(this.parts, terminal, () => {
      const { keywords, characters, isWordClass } = this.lexicon;
      if (keywords.has(terminal) && isWord(this.lexicon, terminal)) return this.wordPart;
      const word = keywords.get(terminal) ?? [
        range(characters.length).filter((own) => own > 0 && characters[own] === terminal),
      ];
      const start = this.addState();
      const end = word.reduce((state, classes) => {
        const next = this.addState();
        for (const own of classes) this.states[state].next[own] = next;
        return next;
      }, start);
      // Whether a keyword can be the start of a word depends on all the scanned tokens.
      const mayStartWord = keywords.has(terminal) && word.at(-1)!.some((own) => isWordClass[own]);
      isWordClass.forEach((isInWord, own) => {
        this.states[end].accepts[own] = mayStartWord && isInWord ? UNSURE : this.ruleCount + terminal;
      });
      return start;
    });
  }

  private partsOf(terminal: number): number[] {
    const { kind, original } = this.machine.grammar.tokens[terminal];
    if (kind === "keyword" || kind === "class") return [this.partOf(original)];
    const pattern = patternOf(this.lexicon, terminal);
    if (!pattern) return [];
    const { next } = this.lexicon.dfa[pattern.start];
    const rivals = pattern.reserved.filter((keyword) =>
      this.lexicon.keywords.get(keyword)![0].some((own) => next[own] !== 0),
    );
    return [pattern.start, -pattern.opener, ...rivals.map((keyword) => this.partOf(keyword))];
  }

  private stateOf(parts: readonly number[]): number {
    return parts.length === 0 ? 0 : (this.productStates[this.products.intern(parts)] ??= this.addState());
  }

  private outcomeOf(parts: readonly number[], own: number): number {
    const { grammar } = this.machine;
    const accepting = parts.filter((part) => this.states[Math.abs(part)].accepts[own] !== 0);
    if (accepting.length === 0) return 0;
    const matches = ascending(accepting.flatMap((part) => (part > 0 ? this.states[part].accepts[own] : [])));
    return getOrCreate(this.places, String(matches), () => {
      const literals = matches.flatMap((match) => (match >= this.ruleCount ? match - this.ruleCount : []));
      const keyword = matches.includes(WORD)
        ? grammar.terminalCount
        : literals.find((id) => this.lexicon.keywords.has(id));
      const characters = literals.filter((id) => id !== keyword).map((id) => [id, 0]);
      const rules = matches.filter((match) => match > 0 && match < this.ruleCount);
      const patterns = rules.map((rule) => [grammar.scanning!.patternRules[rule].terminal, rule]);
      const place = this.outcomes.length;
      this.outcomes.push(
        ...(matches.includes(UNSURE) ? [0] : [keyword ?? 0, ...characters.flat(), ...patterns.flat()]),
        0,
      );
      return place;
    });
  }

  /**
   * Whether the state has read white space that calls for nothing but to go on. Whatever can lengthen that must lead here
   * from the start too, so that starting again comes to the same.
   */
  private isBlank(id: number, start: DfaState): boolean {
    const { next, accepts } = this.states[id];
    const { scanning } = this.machine;
    const [keyword, terminal, rule] = this.outcomes.slice(accepts[0], accepts[0] + 3);
    const isIdle = keyword === 0 && terminal === scanning.gap && isOnlySkipped(this.machine, rule);
    return (
      isIdle &&
      next.every((state, own) => state === 0 || (state === id && start.next[own] === id)) &&
      accepts.every((outcome) => outcome === accepts[0])
    );
  }

  private readsWord(id: number): boolean {
    return this.partsIn.get(id)?.includes(this.inWord) ?? false;
  }

  /** Whether the first state has all the parts of the second, and at most that for words besides. */
  private addsWord(id: number, other: number): boolean {
    const others = (own: number): string | undefined =>
      this.partsIn
        .get(own)
        ?.filter((part) => part !== this.inWord)
        .join();
    return this.readsWord(id) && others(id) === others(other);
  }

  /** Whether a run from here goes on to the end of any ASCII word, as a name does. Reading a word then costs nothing more. */
  private isInName(id: number): boolean {
    const { isWordClass, classCodes } = this.lexicon;
    return getOrCreate(this.inNames, id, () => {
      const letters = range(classCodes.length).filter((own) => isWordClass[own] && classCodes[own][0] < 128);
      return !reachable([id], (state) => letters.map((own) => this.states[state].next[own])).has(0);
    });
  }

  /**
   * A name that no keyword begins like is read as a word too. Otherwise its first letter would decide a branch, which no
   * processor can predict.
   */
  private uniteWords(start: number): void {
    const { next } = this.states[start];
    const entries = [...new Set(next)];
    const withWord = new Map(
      entries.map((id) => [id, entries.find((own) => this.addsWord(own, id) && this.isInName(id)) ?? id]),
    );
    next.set(next.map((id, own) => (this.lexicon.isWordClass[own] ? withWord.get(id)! : id)));
  }

  /**
   * The one of these states, reached by one character from the starts of modes, that does the work of all. It may read a
   * word where another reads just a name, or read more where that has just words. Anything else could lead past a token.
   */
  share(entries: readonly number[]): number {
    // A mode that was given up looks for more than its entry shows.
    if (this.steps > MOST_STEPS) return -1;
    const live = ascending(entries).filter((id) => id !== 0);
    const count = (id: number): number => this.partsIn.get(id)?.length ?? 0;
    const [fullest = 0] = live.toSorted((a, b) => count(b) - count(a));
    const isCovered = (id: number): boolean =>
      id === fullest ||
      (this.addsWord(fullest, id) && this.isInName(id)) ||
      (this.readsWord(fullest) && this.readsWord(id) && count(id) === 1);
    return live.every(isCovered) ? fullest : -1;
  }

  /** The first state of the mode for these terminals. */
  add(terminals: readonly number[], skips: boolean): number {
    const parts = new Set<number>();
    for (const terminal of terminals)
      for (const part of getOrCreate(this.partLists, terminal, () => this.partsOf(terminal)))
        if (part !== 0) parts.add(part);
    if (this.steps > MOST_STEPS) return 0;
    const start = this.stateOf(ascending(parts));
    for (; this.expanded < this.products.lists.length; this.expanded++) {
      const [live, state] = [this.products.lists[this.expanded], this.states[this.productStates[this.expanded]]];
      if ((this.steps += state.next.length * (2 + live.length / 8)) > MOST_STEPS) return 0;
      this.partsIn.set(this.productStates[this.expanded], live);
      const isAccepting = live.some((part) => this.states[Math.abs(part)].accepts.some(Boolean));
      for (let own = 0; own < state.next.length; own++) {
        const moved: number[] = [];
        for (const part of live) {
          const next = this.states[Math.abs(part)].next[own];
          if (next !== 0) moved.push(part < 0 ? -next : next);
        }
        state.next[own] = this.stateOf(moved.sort((a, b) => a - b));
        if (isAccepting) state.accepts[own] = this.outcomeOf(live, own);
      }
    }
    if (this.machine.uses("shared scanner")) this.uniteWords(start);
    if (!skips) return start;
    return getOrCreate(this.skipping, start, () => {
      const { next, accepts } = this.states[start];
      const isBlank = new Set([...new Set(next)].filter((id) => id !== 0 && this.isBlank(id, this.states[start])));
      const blanks = next.map((id) => (isBlank.has(id) ? this.blank : id));
      return this.states.push({ next: blanks, accepts }) - 1;
    });
  }
}

/** Without the pass "modes" every mode is empty, and the exact scanner does all the work. */
export function buildModes(machine: ScanMachine): Modes {
  const { automaton, grammar, uses, inLexeme } = machine;
  const { lexicon, gap } = grammar.scanning!;
  const builder = new ModeBuilder(machine);
  const modes = mapByScanning(grammar, automaton.states, ({ row }, skips) =>
    uses("modes") ? builder.add(skips ? [...row.terminals, gap!] : row.terminals, skips) : 0,
  );
  const own = lexicon.patterns.flatMap(({ start, opener }) => [start, opener]);
  const sharing = ascending(modes.filter((_, id) => !inLexeme[id]));
  const shared = lexicon.classCodes.map((_, next) =>
    uses("shared scanner") ? builder.share(sharing.map((start) => builder.states[start].next[next])) : -1,
  );
  const roots = [builder.blank, ...own, ...shared.map((id) => Math.max(id, 0)), ...modes];
  const { dfa, starts } = minimize(builder.states, roots);
  const patterns = lexicon.patterns.map((pattern, index) => ({
    ...pattern,
    start: starts[1 + 2 * index],
    opener: starts[2 + 2 * index],
  }));
  return {
    lexicon: { ...lexicon, dfa, patterns },
    starts: starts.slice(-modes.length),
    shared: shared.map((id, next) => (id < 0 ? id : starts[1 + own.length + next])),
    blank: starts[0],
    // With a 0 to spare, so that the rule of an outcome can be read even if it has none.
    outcomes: [...builder.outcomes, 0],
  };
}
