// Where the text of an element starts and ends. A parser keeps a start and an end beside each value on its stack, and
// this pass finds the few that must be filled in. An element that cannot end in white space needs no end of its own:
// it ends where the next one starts.
import { itemsOf, type Automaton } from "../lalr/automaton.ts";
import type { Action, Rule } from "../lower/grammar.ts";
import { getOrCreate, reachable } from "../support/collections.ts";

/** Slots count from the rule's first element, and are negative for what lies left of an immediate action. */
export type Position = { readonly kind: "current" } | { readonly kind: "start" | "end"; readonly slot: number };

export interface Extent {
  readonly start: Position;
  /** The end is that of the first of these that is not empty. */
  readonly ends: readonly { readonly end: Position; readonly emptyAt?: Position }[];
  /** The text of the whole rule. An empty text that would lie in the white space after it is moved back to its end. */
  readonly within?: Extent;
}

/**
 * For an element after which the rest of its rule may be empty: whether it may be empty itself, or may end in white
 * space. The engines walk down the stack by this, to find where an empty span belongs.
 */
export const ENDING = { irrelevant: 0, mayBeEmpty: 1, loose: 2 } as const;

export interface Extents {
  /** Whether any text is used at all. */
  readonly used: boolean;
  /** By state: a text may start here, so the position is stored when the state is pushed. That is a mark. */
  readonly marks: readonly boolean[];
  /** Some set has both members that skip white space and members that do not, so a mark notes an end too. */
  readonly marksEnd: boolean;
  /** By rule: the end that reducing it must store. */
  readonly storedEnds: ReadonlyMap<number, Extent>;
  /** By rule: the text of each `@` argument, by its name. */
  readonly arguments: ReadonlyMap<number, ReadonlyMap<string, Extent>>;
  /** By rule: its whole text, where its procedure asks for that. */
  readonly spans: ReadonlyMap<number, Extent>;
  /** The rules whose span may be empty and end its parent's. It then belongs before the white space that has been read. */
  readonly emptySpans: ReadonlySet<number>;
  /** By rule: the `ENDING` of each element, for finding that place on the stack. Only if there are such spans. */
  readonly endings: ReadonlyMap<number, readonly number[]>;
}

/** The tokens whose text can end in disregarded white space. */
function findLooseTokens({ grammar, nullable }: Automaton): Set<number> {
  const endsIn = grammar.tokens.map((): number[] => []);
  for (const { id, kind, members } of grammar.tokens)
    if (kind === "set") for (const member of members) endsIn[member].push(id);
  for (const { heads, elements } of grammar.rules) {
    const solid = elements.findLastIndex((element) => !nullable[element]);
    for (const element of elements.slice(Math.max(solid, 0))) for (const head of heads) endsIn[element].push(head);
  }
  const padded = grammar.tokens.filter(({ origin }) => origin === "padded").map(({ id }) => id);
  return reachable(padded, (token) => endsIn[token]);
}

export function findExtents(
  automaton: Automaton,
  wantsSpan: (action: Action) => boolean,
  placesEmptyTexts: boolean,
): Extents {
  const { grammar, states, nullable } = automaton;
  const { tokens, rules } = grammar;
  const loose = findLooseTokens(automaton);
  const markedDots = new Map<number, Set<number>>();
  const needingEnds = new Set<number>();
  let marksEnd = false;

  /** The text of the host's elements from `first` to before `last`, as seen when `rule` is reduced. */
  const extentOf = (
    rule: Rule,
    host: Rule,
    skipped: number,
    first: number,
    last: number,
    withStart: boolean,
  ): Extent => {
    const startOf = (dot: number): Position => {
      if (dot === skipped + rule.elements.length) return { kind: "current" };
      getOrCreate(markedDots, host.id, () => new Set()).add(dot);
      return { kind: "start", slot: dot - skipped };
    };
    const ends: { end: Position; emptyAt?: Position }[] = [];
    for (let dot = last - 1; dot >= first; dot--) {
      const element = host.elements[dot];
      if (loose.has(element)) needingEnds.add(element);
      if (loose.has(element) && tokens[element].members.some((member) => !loose.has(member))) {
        marksEnd = true;
        startOf(dot);
      }
      const end: Position = loose.has(element) ? { kind: "end", slot: dot - skipped } : startOf(dot + 1);
      const isLast = !nullable[element] || !host.elements.slice(first, dot).some((earlier) => loose.has(earlier));
      ends.push(isLast ? { end } : { end, emptyAt: startOf(dot) });
      if (isLast) break;
    }
    return {
      start: withStart ? startOf(first) : { kind: "current" },
      ends: ends.length > 0 ? ends : [{ end: startOf(last) }],
    };
  };

  const textArguments = new Map<number, Map<string, Extent>>();
  const spans = new Map<number, Extent>();
  const emptySpans = new Set<number>();
  const lastSolid = (elements: readonly number[]): number => elements.findLastIndex((element) => !nullable[element]);
  for (const rule of rules) {
    if (!rule.action) continue;
    const { host, skipped } = rule.action;
    const seen = rules[host].elements.slice(0, skipped + rule.elements.length);
    const whole = (withStart: boolean): Extent => extentOf(rule, rules[host], skipped, 0, seen.length, withStart);
    for (const { name, element } of rule.action.arguments.filter(({ kind }) => kind === "text")) {
      const extent = extentOf(rule, rules[host], skipped, element, element + 1, true);
      const mayTrail = element > lastSolid(seen) && seen.slice(0, element).some((earlier) => loose.has(earlier));
      const within = mayTrail && placesEmptyTexts ? whole(false) : undefined;
      getOrCreate(textArguments, rule.id, () => new Map()).set(name, { ...extent, within });
    }
    if (!wantsSpan(rule.action)) continue;
    spans.set(rule.id, whole(true));
    if (loose.size > 0 && lastSolid(seen) < 0) emptySpans.add(rule.id);
  }

  const endings = new Map<number, number[]>();
  for (const rule of emptySpans.size > 0 ? rules : []) {
    const solid = lastSolid(rule.elements);
    const endingAt = (element: number, index: number): number => {
      if (index < solid || index === rule.elements.length - 1 || !(loose.has(element) || nullable[element]))
        return ENDING.irrelevant;
      // This has the engines note where the element starts and ends.
      extentOf(rule, rule, 0, index, index + 1, true);
      return loose.has(element) ? ENDING.loose : ENDING.mayBeEmpty;
    };
    endings.set(rule.id, rule.elements.map(endingAt));
  }

  const storedEnds = new Map<number, Extent>();
  for (const token of needingEnds) {
    for (const member of tokens[token].members) if (loose.has(member)) needingEnds.add(member);
    for (const rule of tokens[token].rules.map((id) => rules[id])) {
      const length = tokens[token].origin === "padded" ? 1 : rule.elements.length;
      const extent = extentOf(rule, rule, 0, 0, length, false);
      const [{ end }] = extent.ends;
      if (extent.ends.length > 1 || end.kind !== "end" || end.slot !== 0) storedEnds.set(rule.id, extent);
    }
  }
  const used = textArguments.size + spans.size > 0;
  const marks = states.map(
    (state) => used && itemsOf(grammar, state).some(({ rule, dot }) => markedDots.get(rule)?.has(dot)),
  );
  return { used, marks, marksEnd, storedEnds, arguments: textArguments, spans, emptySpans, endings };
}
