// Sentences that the parser accepts. Keywords and resolved conflicts make it refuse some that the rules allow, so each
// derivation is only a proposal, and the interpreter has the last word.
import { createInterpreter } from "../interpret/interpreter.ts";
import { EXIT } from "../interpret/constants.ts";
import { isAccepted, type Interpret } from "../interpret/run.ts";
import { createTokenNames, textInput, type TokenNames } from "../interpret/trace-input.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { Grammar } from "../lower/grammar.ts";
import { findShortest } from "../lower/shortest.ts";
import { Random } from "../support/random.ts";
import type { SyntaxFile } from "../syntax/tree.ts";
import { Deriver, MOST_STEPS } from "./sample-derivation.ts";
import { ScanSpeller } from "./sample-scanned.ts";
import { Speller } from "./sample-spelling.ts";
import { writtenRules } from "./trace.ts";

export interface SamplerOptions {
  readonly count: number;
  readonly seed: number;
  /** If given, sentences are written as names of tokens. */
  readonly names?: TokenNames;
  /** No sentence starts with disregarded white space. */
  readonly trimmed?: boolean;
  /** Tries each proposal, in place of the plain interpreter, which makes no reduction choices. */
  readonly interpret?: Interpret;
}

export interface Samples {
  /** As many as were asked for, or none if none was found. They repeat if the language is small. */
  readonly sentences: readonly string[];
  /** The rules that the parser reduces for them. */
  readonly usedRules: ReadonlySet<number>;
}

/** For the first sentence, without which there is nothing to show, and for each later one. */
const FIRST_ATTEMPTS = 1000;
const ATTEMPTS = 100;
const REPEATS = 8;
/**
 * Some rules are never used by an accepted sentence. After a rule has been in `DISAPPOINTMENTS` derivations, others
 * stop favouring it; after it has been the target `MISSES` times in vain, it is given up.
 */
const DISAPPOINTMENTS = 4;
const MISSES = 16;
const MOST_SPARE = 48;
/**
 * A conflict can make the parser reduce without end, so its run is given only so many steps for each step of the
 * derivation and for each code. A parser that reads the sentence as it was derived needs about one.
 */
const PATIENCE = 16;
/** Once there is a sentence to fall back on, each further one may spend so many steps on runs that are given up. */
const MOST_WASTED = 100_000;
/** The end of input cuts a sentence short, so it costs more than a derivation may spend on optional parts. */
export const END_COST = 2 * MOST_SPARE;

function withoutLeadingSpace(grammar: Grammar): Grammar {
  return { ...grammar, rules: grammar.rules.with(0, { ...grammar.rules[0], elements: [grammar.grammarToken] }) };
}

/** `asNames` says that the text will be written as names of tokens. */
export function createSamplingTools(grammar: Grammar, random: Random, asNames: boolean) {
  const speller = grammar.scanning ? new ScanSpeller(grammar, random) : new Speller(grammar, random, asNames);
  const costOf = (terminal: number): number => (grammar.endTokens.includes(terminal) ? END_COST : 1);
  const shortest = findShortest(grammar, (id) => (speller.canSpell(id) ? costOf(id) : Infinity));
  return { speller, shortest, deriver: new Deriver(grammar, shortest, random) };
}

class Sampler {
  readonly usedRules = new Set<number>();
  private readonly automaton: Automaton;
  private readonly names?: TokenNames;
  private readonly random: Random;
  private readonly speller: Speller | ScanSpeller;
  private readonly deriver: Deriver;
  private readonly interpret: Interpret;
  /** No rule's nodes need their children. */
  private readonly bare: readonly boolean[];
  private readonly found = new Set<string>();
  private readonly targets: readonly number[];
  private readonly wanted: Set<number>;
  private readonly disappointments: number[];
  private readonly misses: number[];
  /** The targets that are still unused, and perhaps some that no longer are. */
  private readonly open: number[];
  private wantedWhenSteered = Infinity;
  private wasted = 0;

  constructor(automaton: Automaton, { seed, names, trimmed, interpret }: SamplerOptions) {
    const grammar =
      trimmed && automaton.grammar.whiteSpace ? withoutLeadingSpace(automaton.grammar) : automaton.grammar;
    this.automaton = automaton;
    this.names = names;
    this.random = new Random(seed);
    ({ speller: this.speller, deriver: this.deriver } = createSamplingTools(grammar, this.random, names !== undefined));
    this.interpret = interpret ?? createInterpreter(automaton);
    this.bare = grammar.rules.map(() => false);
    const written = new Set(writtenRules(grammar));
    this.targets = this.deriver.usable.filter((rule) => rule.id === 0 || written.has(rule)).map(({ id }) => id);
    this.open = this.targets.slice(1);
    this.wanted = new Set(this.open);
    this.disappointments = grammar.rules.map(() => 0);
    this.misses = grammar.rules.map(() => 0);
  }

  /** A sentence that uses a new rule, or failing that a new sentence, or an earlier one. Proposals shrink as they fail. */
  next(): string | undefined {
    const attempts = this.targets.length === 0 ? 0 : this.found.size === 0 ? FIRST_ATTEMPTS : ATTEMPTS;
    const known = this.usedRules.size;
    let best: string | undefined;
    this.wasted = 0;
    for (let attempt = 0, repeats = 0, work = 0; attempt < attempts && work < 4 * MOST_STEPS; attempt++) {
      if (this.found.size > 0 && this.wasted > MOST_WASTED) break;
      const target = this.chooseTarget();
      const size = this.wanted.size > 0 ? 0.5 + this.random.fraction() / 2 : this.random.fraction() ** 2;
      const isBare = attempt > 0 && this.misses[target] % 2 === 1;
      const derived = this.deriver.derive(target, isBare ? 0 : (MOST_SPARE * size) / (1 + (attempt % 8)));
      work += derived?.pieces.length ?? MOST_STEPS;
      const codes = derived && this.speller.spell(derived.pieces, this.random.pick([0, 0.7, 1, 1]));
      const sentence = codes && this.verify(codes, PATIENCE * (derived.steps + codes.length));
      this.learn(target, derived?.rules ?? []);
      if (sentence === undefined) continue;
      const isNew = !this.found.has(sentence);
      if (isNew || best === undefined) best = sentence;
      if ((isNew && (this.open.length === 0 || this.usedRules.size > known)) || ++repeats === REPEATS) break;
    }
    if (best !== undefined) this.found.add(best);
    return best ?? this.random.pick([...this.found]);
  }

  private chooseTarget(): number {
    const { open } = this;
    // Steering takes time in proportion to the grammar, so it is redone only after some progress.
    if (this.wanted.size < this.wantedWhenSteered * 0.95) {
      this.deriver.steerTowards(this.wanted);
      this.wantedWhenSteered = this.wanted.size;
    }
    while (open.length > 0) {
      const index = this.random.below(open.length);
      if (!this.usedRules.has(open[index]) && this.misses[open[index]] < MISSES) return open[index];
      open[index] = open[open.length - 1];
      open.pop();
    }
    return this.random.pick(this.targets);
  }

  private learn(target: number, proposed: Iterable<number>): void {
    if (!this.usedRules.has(target)) this.misses[target]++;
    for (const rule of proposed) if (++this.disappointments[rule] >= DISAPPOINTMENTS) this.wanted.delete(rule);
  }

  /** The text of these codes, if it reads back as them and the parser accepts all of it. */
  private verify(codes: readonly number[], mostSteps: number): string | undefined {
    const { grammar } = this.automaton;
    const text = this.names ? this.names.spell(codes) : grammar.alphabet.textOf(codes);
    const input = this.names ? this.names.read(text) : textInput(grammar, text);
    if ("problem" in input || /\p{Cs}/u.test(text) || input.codes.length !== codes.length) return undefined;
    if (codes.some((code, index) => code !== input.codes[index])) return undefined;
    const reduced: number[] = [];
    const run = this.interpret(codes, {
      mostSteps,
      keepsChildren: this.bare,
      onStep: ({ kind, rule }) => void (kind === "reduce" && !this.usedRules.has(rule!) && reduced.push(rule!)),
    });
    if (run.exit === EXIT.running) this.wasted += run.steps;
    if (!isAccepted(run) || run.offset < codes.length) return undefined;
    for (const rule of reduced) {
      this.usedRules.add(rule);
      this.wanted.delete(rule);
    }
    return text;
  }
}

export function sampleSentences(automaton: Automaton, options: SamplerOptions): Samples {
  const sampler = new Sampler(automaton, options);
  const sentences: string[] = [];
  while (sentences.length < options.count) {
    const sentence = sampler.next();
    if (sentence === undefined) break;
    sentences.push(sentence);
  }
  return { sentences, usedRules: sampler.usedRules };
}

/** Sentences as the codes that the parser would read. */
export function sampleInputs(file: SyntaxFile, automaton: Automaton, count: number): number[][] {
  const { grammar } = automaton;
  const names = grammar.tokenInput ? createTokenNames(file, grammar) : undefined;
  return sampleSentences(automaton, { count, seed: 1, names }).sentences.map((sentence) => {
    const input = names ? names.read(sentence) : textInput(grammar, sentence);
    return "codes" in input ? Array.from(input.codes) : [];
  });
}
