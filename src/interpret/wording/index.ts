// The tables that the messages of a scan grammar are made from. Those of a state are made when it is first asked about.
//
// A state's prospects are the named things that its kernel items can go on with. Each has its label; the terminals that it
// can begin with; how many elements its rule has read; its height, which is greater for a rule further out; and if it
// closes something, the label of the opener and how many slots down that lies.
import { itemsOf, type Automaton, type State } from "../../lalr/automaton.ts";
import { leadingElements } from "../../lower/derivations.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { findShortest } from "../../lower/shortest.ts";
import { ascending, findSorted, getOrCreate, groupBy, lazy, ListPool, ListTable } from "../../support/collections.ts";
import { forEachComponent } from "../../support/graph.ts";
import type { ag_Wording } from "../runtime/language.ts";
import { findOpener } from "./brackets.ts";
import { createNames, END_OF_TEXT, writtenTerminals, type Name } from "./names.ts";
import { createVocabularies } from "./vocabularies.ts";

export interface Wording extends ag_Wording {
  /** A cover below the count of terminals is just that terminal. These are the others. */
  readonly coverLists: readonly (readonly number[])[];
  /** By label: a token that has it. */
  readonly labelTokens: readonly number[];
}

interface Prospect extends Name {
  readonly dot: number;
  readonly height: number;
  readonly opener?: { readonly token: number; readonly distance: number };
}

/** By token: a number that is greater than those of the tokens it can begin with, unless they can begin with it. */
function findHeights({ tokens, rules }: Grammar): number[] {
  const heights = tokens.map(() => 0);
  const firsts = (id: number): readonly number[] =>
    tokens[id].kind === "set"
      ? tokens[id].members
      : tokens[id].rules.flatMap((rule) => rules[rule].elements.slice(0, 1));
  forEachComponent(tokens.length, firsts, (component) => {
    const height = component.flatMap(firsts).reduce((most, id) => Math.max(most, heights[id] + 1), 0);
    for (const id of component) heights[id] = tokens[id].kind === "set" ? height - 1 : height;
  });
  return heights;
}

/**
 * Drops a prospect if a named token can begin with all that it can, so that a message says "expression" and not also
 * "number". A token of a rule further in does not hide one of a rule further out.
 */
function outermost(prospects: readonly Prospect[], heights: readonly number[]): Prospect[] {
  const phrases = prospects.filter(({ token }) => heights[token] > 0);
  const hides = (outer: Prospect, own: Prospect): boolean =>
    outer.dot >= own.dot &&
    heights[outer.token] > heights[own.token] &&
    own.terminals.every((terminal) => findSorted(outer.terminals, terminal) >= 0);
  return prospects.filter((own) => !phrases.some((outer) => hides(outer, own)));
}

function createProspects(automaton: Automaton): (state: State) => Prospect[] {
  const { grammar, nullable } = automaton;
  const [namesOf, heights] = [createNames(automaton), findHeights(grammar)];
  const { costs } = findShortest(grammar, () => 1);
  return ({ kernel }) => {
    const all = kernel.flatMap(({ rule: id, dot }) => {
      const rule = grammar.rules[id];
      // A rule that leads back to its first element only lengthens that.
      const height = 2 * heights[rule.elements[0]] + Number(heights[rule.heads[0]] > heights[rule.elements[0]]);
      // How many terminals the rest of the rule needs at least.
      const cost = rule.elements.slice(dot).reduce((sum, element) => sum + Math.min(costs[element], 1e6), 0);
      return leadingElements(nullable, rule, dot).flatMap((element, skipped) => {
        const index = findOpener(grammar, rule, dot + skipped);
        const opener = index >= 0 && index < dot ? { token: rule.elements[index], distance: dot - index } : undefined;
        return namesOf(element).map((name) => ({ ...name, dot, height, opener, cost: cost + Number(!opener) }));
      });
    });
    all.sort((a, b) => b.dot - a.dot || a.cost - b.cost || a.token - b.token);
    const distinct = groupBy(all, ({ label, token }) => `${token} ${label}`);
    return outermost(
      [...distinct.values()].map(([best]) => best),
      heights,
    );
  };
}

export function wordingOf(automaton: Automaton): Wording {
  const { grammar, states } = automaton;
  const { tokens, rules, terminalCount } = grammar;
  const { end, gap, lexicon } = grammar.scanning!;
  const [labels, labelTokens, numbers] = [[] as string[], [] as number[], new Map<string, number>()];
  const numberOf = (label: string, token: number): number =>
    getOrCreate(numbers, label, () => (labelTokens.push(token), labels.push(label) - 1));
  numberOf("", 0);
  numberOf(END_OF_TEXT, end);
  const terminalLabels = tokens.slice(0, terminalCount).map(({ id, kind, origin, label }) => {
    const isText = ["class", "keyword", "scanned"].includes(kind) && origin !== "word start";
    return isText || id === end ? numberOf(label, id) : 0;
  });
  const terminalNames = tokens
    .slice(0, terminalCount)
    .map(({ id, name }) => (terminalLabels[id] ? numberOf(name, id) : 0));
  const patternLabels = lexicon.patterns.map(({ terminal }) =>
    numberOf(terminal === gap ? "comment" : tokens[terminal].name || "token", terminal),
  );

  const covers = new ListTable();
  const coverOf = (terminals: readonly number[]): number =>
    terminals.length === 1 ? terminals[0] : terminalCount + covers.intern(ascending(terminals));
  /** A class may be only a part of what the grammar has named, so an error lists the sets that its state has. */
  const hasSets = tokens.some(
    ({ kind, origin, members }) => kind === "set" && origin === "written" && members.length > 0,
  );
  const setsOf = (state: State): number[] => {
    const items = itemsOf(grammar, state).filter(({ rule }) => tokens[rules[rule].heads[0]].origin !== "padded");
    const next = new Set(items.flatMap(({ rule, dot }) => rules[rule].elements[dot] ?? []));
    const written = new Set([...next].flatMap((id) => writtenTerminals(grammar, id)));
    const sets = [...written].filter((id) => tokens[id].kind === "set");
    const inSets = new Set(sets.flatMap((id) => tokens[id].members));
    return ascending(written).filter((id) => sets.includes(id) || inSets.has(id));
  };

  const prospectsIn = lazy(() => createProspects(automaton));
  const vocabularyIn = lazy(() => createVocabularies(automaton));
  const pool = new ListPool();
  const byState = new Map<number, number>();
  const addProspects = (state: State): number => {
    const own = prospectsIn()(state).flatMap(({ label, token, terminals, dot, height, opener }) => [
      ...[numberOf(label, token), coverOf(terminals), dot, height],
      ...(opener
        ? [numberOf(tokens[opener.token].name || tokens[opener.token].label, opener.token), opener.distance]
        : [0, 0]),
    ]);
    const sets = (hasSets ? setsOf(state) : []).flatMap((id) => [
      numberOf(tokens[id].label, id),
      coverOf(tokens[id].members),
    ]);
    return pool.placeOf([...own, 0, ...sets, 0]);
  };
  const vocabularies = new Map<readonly number[], number>();
  return {
    labels,
    labelTokens,
    terminalLabels,
    terminalNames,
    patternLabels,
    prospects: pool.items,
    prospectsOf: (state) => getOrCreate(byState, state, () => addProspects(states[state])),
    coverLists: covers.lists,
    covers: (cover, terminal) =>
      cover < terminalCount ? cover === terminal : findSorted(covers.lists[cover - terminalCount], terminal) >= 0,
    vocabularyOf(state) {
      const terminals = vocabularyIn()(states[state]);
      return getOrCreate(vocabularies, terminals, () => coverOf(terminals));
    },
  };
}
