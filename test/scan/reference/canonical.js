// Canonical LR(1) item sets, as in the textbooks, and the settling of their conflicts.
//
// Sets can overlap, so one piece of input can be several terminals. A lookahead is the list of all that it is.
import { holds } from "./model.js";
import { END, writeOut } from "./written-out.js";

/** Stands for all the characters that no set names. */
const OTHER_CHARACTER = "\0";

function lookaheadsOf(terminals) {
  const sets = terminals.filter(({ element }) => element.kind === "set");
  const others = terminals.filter((terminal) => !sets.includes(terminal));
  const lookaheads = new Map();
  for (const character of [...sets.flatMap(({ element }) => [...element.characters]), OTHER_CHARACTER]) {
    lookaheads.set(
      character,
      sets.filter(({ element }) => holds(element, character)),
    );
  }
  for (const { label } of others)
    lookaheads.set(
      `<${label}>`,
      others.filter((other) => other.label === label),
    );
  return {
    lookaheads: [...lookaheads.values()],
    ofCharacter: (character) => lookaheads.get(character) ?? lookaheads.get(OTHER_CHARACTER),
    ofLabel: (label) => lookaheads.get(`<${label}>`),
  };
}

/** Gives `first(symbols, follow)`, the terminals that the symbols and then one of `follow` can start with. */
function firstSets(whole) {
  const heads = new Set(whole.symbols.filter(({ productions }) => productions));
  for (const { productions } of heads) {
    for (const symbol of productions.flatMap(({ symbols }) => symbols)) if (symbol.productions) heads.add(symbol);
  }
  const EMPTY = {};
  const starts = new Map([...heads].map((head) => [head, new Set()]));

  function first([symbol, ...rest], follow) {
    if (!symbol) return [...follow];
    if (!symbol.productions) return [symbol];
    return [...starts.get(symbol)].flatMap((start) => (start === EMPTY ? first(rest, follow) : [start]));
  }

  const total = () => [...starts.values()].reduce((sum, { size }) => sum + size, 0);
  for (let before = -1; before < total();) {
    before = total();
    for (const [{ productions }, found] of starts) {
      for (const { symbols } of productions) first(symbols, [EMPTY]).forEach((start) => found.add(start));
    }
  }
  return first;
}

/** An item is { production, dot, follow }, where `follow` holds all its lookahead terminals. */
function closure(kernel, first) {
  const follows = new Map();
  const pending = [...kernel];
  while (pending.length > 0) {
    const { production, dot, follow } = pending.pop();
    const next = production.symbols[dot];
    if (!next?.productions) continue;
    if (!follows.has(next)) follows.set(next, new Set());
    const known = follows.get(next);
    const fresh = first(production.symbols.slice(dot + 1), follow).filter((terminal) => !known.has(terminal));
    if (fresh.length === 0) continue;
    fresh.forEach((terminal) => known.add(terminal));
    pending.push(...next.productions.map((inner) => ({ production: inner, dot: 0, follow: known })));
  }
  const added = [...follows].flatMap(([head, follow]) =>
    head.productions.map((production) => ({ production, dot: 0, follow })),
  );
  return [...kernel, ...added];
}

/**
 * Gives { reduce }, { shift } or neither, which is an error. `unresolved` marks a conflict that the grammar does not
 * settle, and `undecided` one whose winner is not defined either.
 */
function decide(levels, lookahead, canShift, completed) {
  const levelOf = (label) => levels.findIndex(({ members }) => members.includes(label));
  const lastLevel = (symbols) => symbols.map(({ label }) => levelOf(label)).findLast((level) => level >= 0) ?? -1;
  const markOf = ({ rule }) => levelOf(rule?.mark);

  function againstShift(production) {
    const own = production.rule?.mark ? markOf(production) : lastLevel(production.symbols);
    const next = lastLevel(lookahead);
    if (own < 0 || next < 0) return "unresolved";
    if (own !== next) return own > next ? "reduce" : "shift";
    return { left: "reduce", right: "shift", nonassoc: "error", precedence: "unresolved" }[levels[own].kind];
  }

  const outcomes = completed.map((production) => (canShift ? againstShift(production) : "reduce"));
  const unresolved = outcomes.includes("unresolved");
  const winners = completed.filter((_, at) => outcomes[at] === "reduce");
  if (winners.length === 0) return { shift: canShift && !outcomes.includes("error"), unresolved };

  const highest = Math.max(...winners.map(markOf));
  const left = winners.filter((production) => markOf(production) < 0 || markOf(production) === highest);
  if (left.length === 1) return { reduce: left[0], unresolved };

  // The forms of one rule have no order, and neither have the rules of lists and branches.
  if (left.some(({ rule }) => !rule)) return { unresolved: true, undecided: true };
  const [earliest, second] = left.sort((a, b) => a.rule.number - b.rule.number);
  return { reduce: earliest, unresolved: true, undecided: earliest.rule === second.rule };
}

/**
 * A state has the terminals that are `expected` before conflicts are settled, `actions` by lookahead, and `targets` by
 * lookahead or nonterminal. Lexemes bring conflicts of this model's own making, so with them `conflictsComparable` is
 * false, and no unresolved conflict has a defined winner.
 */
export function canonicalAutomaton(grammar) {
  const { whole, padded, terminals } = writeOut(grammar);
  const { lookaheads, ofCharacter, ofLabel } = lookaheadsOf(terminals);
  const first = firstSets(whole);
  const conflictsComparable = grammar.lexemes.length === 0;
  const states = new Map();
  const numbers = new Map();
  const numberOf = (thing) => numbers.get(thing) ?? numbers.set(thing, numbers.size + 1).size;

  function stateOf(kernel) {
    const keyOf = ({ production, dot, follow }) => `${numberOf(production)}.${dot}:${[...follow].map(numberOf).sort()}`;
    const key = kernel.map(keyOf).sort().join(" ");
    if (!states.has(key)) states.set(key, { kernel, actions: new Map(), targets: new Map() });
    return states.get(key);
  }

  const start = stateOf([{ production: whole, dot: 0, follow: new Set() }]);
  for (const state of states.values()) {
    const items = closure(state.kernel, first);
    const nextOf = ({ production, dot }) => production.symbols[dot];
    const advance = (symbols) =>
      items.filter((item) => symbols.includes(nextOf(item))).map((item) => ({ ...item, dot: item.dot + 1 }));
    const completed = items.filter((item) => !nextOf(item));
    const nexts = new Set(items.map(nextOf));
    state.expected = terminals.filter((next) => nexts.has(next) || completed.some(({ follow }) => follow.has(next)));
    for (const next of nexts) if (next?.productions) state.targets.set(next, stateOf(advance([next])));
    for (const lookahead of lookaheads) {
      const canShift = lookahead.some((terminal) => nexts.has(terminal));
      if (canShift) state.targets.set(lookahead, stateOf(advance(lookahead)));
      const reducible = completed.filter(({ follow }) => lookahead.some((terminal) => follow.has(terminal)));
      const action = decide(
        grammar.levels,
        lookahead,
        canShift,
        reducible.map(({ production }) => production),
      );
      if (action.unresolved && !conflictsComparable) action.undecided = true;
      state.actions.set(lookahead, action);
    }
  }

  const actions = [...states.values()].flatMap((state) => [...state.actions.values()]);
  return {
    start,
    whole,
    padded,
    lookaheads,
    ofCharacter,
    ofLabel,
    end: ofLabel(END.label),
    stateCount: states.size,
    conflictsComparable,
    unresolved: actions.some(({ unresolved }) => unresolved),
    undecided: actions.some(({ undecided }) => undecided),
  };
}
