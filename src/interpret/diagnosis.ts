// What a parser can say about a syntax error in each state.
import { REJECT, statesBelow, transition, type Automaton, type State } from "../lalr/automaton.ts";
import { leadingTokens, tokensUnder } from "../lower/derivations.ts";
import { isVirtual, type Token } from "../lower/grammar.ts";
import { ascending, getOrCreate, reachable } from "../support/collections.ts";

/** The token that a "Missing" message names in this state, if there is one. */
export function missingToken({ grammar }: Automaton, state: State): number | undefined {
  if (state.defaultRule !== undefined) return undefined;
  const { terminals, decisions } = state.row;
  const sole = decisions.findIndex((decision) => decision !== REJECT);
  const isSole = sole >= 0 && sole === decisions.findLastIndex((decision) => decision !== REJECT);
  const candidates = [
    ...(isSole && terminals[sole] !== grammar.errorToken ? [terminals[sole]] : []),
    ...(state.expected.length - state.firstGoto === 1 ? [state.expected[state.firstGoto]] : []),
  ];
  return candidates.find((token) => grammar.tokens[token].name !== "");
}

/** An error frame: the named construct that a state is in the middle of, and how many states below it began. */
export interface Frame {
  readonly token: number;
  readonly depth: number;
}

/**
 * By state: its error frame, from the unfinished kernel items that began last. A state has none if the answer would
 * depend on which states lie below it.
 */
export function findFrames(automaton: Automaton): (Frame | undefined)[] {
  const { grammar, states, nullable } = automaton;
  const { tokens, rules } = grammar;
  const begunBy = tokens.map((): number[] => []);
  for (const { id } of tokens) for (const leading of leadingTokens(grammar, nullable, id)) begunBy[leading].push(id);
  const enclosingSets = new Map<number, Set<number>>();
  /** The token and all that can begin with it, the nearest first. */
  const enclosing = (token: number): Set<number> =>
    getOrCreate(enclosingSets, token, () => reachable([token], (id) => begunBy[id]));
  const qualifies = (id: number): boolean =>
    tokens[id].name !== "" && tokens[id].origin !== "padded" && id !== grammar.grammarToken;

  /**
   * The innermost token with a name that `origin` expects and that can begin with each of the heads expected there.
   * Failing that, the outermost of those heads, if all have names.
   */
  const frameToken = (heads: readonly number[], origin: State): number | undefined => {
    const expected = heads.filter((head) => transition(origin, head) !== undefined);
    const candidates = [...enclosing(expected[0])].filter(
      (id) =>
        qualifies(id) && transition(origin, id) !== undefined && expected.every((head) => enclosing(head).has(id)),
    );
    if (candidates.length === 0 && !expected.every(qualifies)) return undefined;
    const inside = (inner: number, outer: number): boolean =>
      enclosing(inner).has(outer) && (!enclosing(outer).has(inner) || inner > outer);
    if (candidates.length === 0) return expected.reduce((best, head) => (inside(best, head) ? head : best));
    return candidates.reduce((best, candidate) => (inside(candidate, best) ? candidate : best));
  };

  return states.map((state) => {
    const unfinished = state.kernel.filter(({ rule, dot }) => dot < rules[rule].elements.length);
    const depth = unfinished.reduce((least, { dot }) => Math.min(least, dot), Infinity);
    const innermost = unfinished.filter(({ dot }) => dot === depth);
    if (innermost.length === 0 || innermost.some(({ rule }) => rule === 0)) return undefined;
    const heads = ascending(innermost.flatMap(({ rule }) => rules[rule].heads));
    const [token, ...others] = statesBelow(automaton, state.id, depth).map((origin) =>
      frameToken(heads, states[origin]),
    );
    return token !== undefined && others.every((other) => other === token) ? { token, depth } : undefined;
  });
}

/**
 * For a state, what may be shifted there, as the user would name it: lexemes, keywords and sets. White space is left out,
 * unless the state is inside it and cannot leave.
 */
export function createExpectations(automaton: Automaton): (state: State) => number[] {
  const { grammar } = automaton;
  const { tokens, rules, whiteSpace } = grammar;
  const blank = tokensUnder(grammar, whiteSpace ? [whiteSpace.skip] : []);
  const isOpaque = (token: Token): boolean =>
    token.kind !== "nonterminal" ||
    token.origin === "second name" ||
    (token.lexeme && token.name !== "" && !isVirtual(token));
  const opened = (id: number): readonly number[] => {
    if (isOpaque(tokens[id]) || id === whiteSpace?.skip) return [];
    return tokens[id].rules.flatMap((rule) => rules[rule].elements.slice(0, 1));
  };
  const known = new Map<string, number[]>();
  return (state) => {
    const items = state.kernel.filter(
      ({ rule }) => state.defaultRule === undefined || !blank.has(rules[rule].heads[0]),
    );
    const next = [...new Set(items.flatMap(({ rule, dot }) => rules[rule].elements.slice(dot, dot + 1)))];
    return getOrCreate(known, next.join(), () => {
      const found = [...reachable(next, opened)].filter((id) => isOpaque(tokens[id]) && id !== grammar.errorToken);
      return [...new Set(found.map((id) => tokens[id].original))];
    });
  };
}
