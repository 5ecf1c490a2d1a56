// Random derivations of the grammar token, each through a chosen rule.
import type { Grammar, Rule } from "../lower/grammar.ts";
import { skipsAt } from "../lower/scan/scanning.ts";
import type { Shortest } from "../lower/shortest.ts";
import { reachable } from "../support/collections.ts";
import type { Random } from "../support/random.ts";

/** A place where white space may stand. Any other piece of a derivation is a terminal or a set. */
export const GAP = -1;

export interface Derived {
  readonly pieces: readonly number[];
  readonly rules: ReadonlySet<number>;
  readonly steps: number;
}

/** A rule, and the element of it that leads on to the target. */
interface Use {
  readonly rule: number;
  readonly position: number;
}

interface Task {
  readonly token: number;
  /** How many terminals it may have beyond the fewest possible. */
  readonly spare: number;
  /** Its index in the path to the target, if it lies on that. */
  readonly link?: number;
}

/** After `FREE_STEPS` a derivation makes only the shortest choices, and after `MOST_STEPS` it is given up. */
const FREE_STEPS = 5000;
export const MOST_STEPS = 500_000;
const DETOURS = 3;
/**
 * Once the path to a target has added so many terminals, it goes on by the shortest rules. Else it would add an operand
 * at every other level of precedence, and each of those is derived through all the levels below.
 */
const PATH_SPARE = 64;
const LEXEME_SPARE = 5;
const WANTED_WEIGHT = 24;
const LEADING_WEIGHT = 6;

export class Deriver {
  /** The rules that can be part of a sentence. */
  readonly usable: readonly Rule[];
  private readonly grammar: Grammar;
  private readonly shortest: Shortest;
  private readonly random: Random;
  private readonly ruleCosts: readonly number[];
  private readonly uses: Use[][];
  /** By token: its place in a breadth-first walk from the start. */
  private readonly order = new Map<number, number>();
  private wanted: ReadonlySet<number> = new Set();
  /** By token: the number of steps down to a wanted rule. */
  private distances = new Map<number, number>();

  constructor(grammar: Grammar, shortest: Shortest, random: Random) {
    const { tokens, rules } = grammar;
    this.grammar = grammar;
    this.shortest = shortest;
    this.random = random;
    this.ruleCosts = rules.map(({ elements }) => elements.reduce((sum, id) => sum + shortest.costs[id], 0));
    const isShort = (rule: number): boolean => this.ruleCosts[rule] < MOST_STEPS;
    const below = (id: number): number[] => tokens[id].rules.filter(isShort).flatMap((rule) => rules[rule].elements);
    for (const id of reachable(rules[0].heads, below)) this.order.set(id, this.order.size);
    this.usable = rules.filter(({ id, heads }) => isShort(id) && heads.some((head) => this.order.has(head)));
    this.uses = tokens.map(() => []);
    for (const { id, elements } of this.usable) {
      elements.forEach((element, position) => this.uses[element].push({ rule: id, position }));
    }
  }

  /** Later derivations lean towards these rules for as long as they are in the set. */
  steerTowards(wanted: ReadonlySet<number>): void {
    const { rules } = this.grammar;
    this.wanted = wanted;
    this.distances = new Map([...wanted].flatMap((rule) => rules[rule].heads.map((head) => [head, 0] as const)));
    for (const [token, distance] of this.distances) {
      for (const { rule } of this.uses[token]) {
        for (const head of rules[rule].heads) if (!this.distances.has(head)) this.distances.set(head, distance + 1);
      }
    }
  }

  /** A sentence that uses this rule. Nothing comes back if the derivation grows too large. */
  derive(target: number, spare: number): Derived | undefined {
    return this.expand({ token: this.grammar.rules[0].heads[0], spare, link: 0 }, this.pathTo(target));
  }

  deriveToken(token: number, spare: number): Derived | undefined {
    return this.expand({ token, spare }, []);
  }

  private expand(first: Task, path: readonly Use[]): Derived | undefined {
    const { tokens, whiteSpace } = this.grammar;
    const { spare } = first;
    const pieces: number[] = [];
    const used = new Set<number>();
    const tasks = [first];
    let steps = 0;
    for (let task = tasks.pop(); task; steps++, task = tasks.pop()) {
      if (steps > MOST_STEPS) return undefined;
      if (task.token === GAP) {
        pieces.push(GAP);
        continue;
      }
      const token = tokens[task.token];
      const free = steps < FREE_STEPS;
      if (token.kind !== "nonterminal") {
        pieces.push(token.id);
        if (token.members.some((member) => tokens[member].origin === "padded")) pieces.push(GAP);
      } else if (task.link !== undefined) {
        const { rule, position } = path[task.link];
        used.add(rule);
        this.schedule(tasks, rule, task.spare, position, task.link + 1);
      } else if (token.id === whiteSpace?.skip && !(spare > 0 && this.random.chance(0.02))) pieces.push(GAP);
      else if (free || this.shortest.costs[token.id] > 0) {
        // Without an allowance of their own, names and numbers would be left with one character.
        const isWord = token.lexeme || token.id === whiteSpace?.skip;
        const allowed = isWord && spare > 0 ? this.random.below(LEXEME_SPARE) : task.spare;
        const rule = (free ? this.chooseRule(token.id, allowed, used) : undefined) ?? this.shortest.choices[token.id];
        used.add(rule);
        this.schedule(tasks, rule, allowed - (this.ruleCosts[rule] - this.shortest.costs[token.id]));
      }
    }
    return { pieces, rules: used, steps };
  }

  /** From the start rule down to the target. After a few detours each step up comes nearer to the start. */
  private pathTo(target: number): Use[] {
    const { rules } = this.grammar;
    const orderOf = (token: number): number => this.order.get(token) ?? Infinity;
    const headOf = (rule: number): number => rules[rule].heads.reduce((a, b) => (orderOf(b) < orderOf(a) ? b : a));
    const path = [{ rule: target, position: -1 }];
    const extraOf = ({ rule }: Use): number => this.ruleCosts[rule] - this.shortest.costs[headOf(rule)];
    for (let rule = target, extra = 0; rule !== 0; rule = path.at(-1)!.rule) {
      const token = headOf(rule);
      const isAllowed = (use: Use): boolean => path.length <= DETOURS || orderOf(headOf(use.rule)) < orderOf(token);
      const uses = this.uses[token].filter(isAllowed);
      const use =
        extra < PATH_SPARE ? this.random.pick(uses) : uses.reduce((a, b) => (extraOf(b) < extraOf(a) ? b : a));
      path.push(use);
      extra += extraOf(use);
    }
    return path.reverse();
  }

  private chooseRule(token: number, spare: number, used: ReadonlySet<number>): number | undefined {
    const { tokens, rules } = this.grammar;
    const distance = this.distances.get(token) ?? 0;
    const eagerness = 1 + spare / 8;
    return this.random.weighted(tokens[token].rules, (rule) => {
      const { elements } = rules[rule];
      const extra = this.ruleCosts[rule] - this.shortest.costs[token];
      const isWanted = this.wanted.has(rule) && !used.has(rule);
      if (extra > spare + (isWanted && spare > 0 ? 8 : 0)) return 0;
      if (isWanted) return WANTED_WEIGHT;
      const leads = elements.some((element) => (this.distances.get(element) ?? Infinity) < distance);
      const growth = elements.includes(token) ? eagerness : elements.length === 0 ? 1 / eagerness : 1;
      return (leads ? LEADING_WEIGHT : 1) * growth;
    });
  }

  /** Shares out what is spare among the rule's elements. The one at `position` goes on along the path. */
  private schedule(tasks: Task[], rule: number, spare: number, position = -1, link?: number): void {
    const { tokens, rules, whiteSpace, scanning } = this.grammar;
    const { heads, elements } = rules[rule];
    const shares = elements.map((id) => {
      const { kind, origin, lexeme } = tokens[id];
      if (kind !== "nonterminal" || origin === "padded" || lexeme || id === whiteSpace?.skip) return 0;
      return (0.2 + this.random.fraction()) * (heads.includes(id) ? 2 : 1);
    });
    const unit = Math.max(0, spare) / (shares.reduce((sum, share) => sum + share, 0) || 1);
    for (let index = elements.length - 1; index >= 0; index--) {
      tasks.push({ token: elements[index], spare: shares[index] * unit, link: index === position ? link : undefined });
      if (scanning && index > 0 && skipsAt(rules[rule], index)) tasks.push({ token: GAP, spare: 0 });
    }
  }
}
