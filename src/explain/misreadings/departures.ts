// Lists the departures: a state and a text on which the rules allow some action, and the parser takes another, because
// of a conflict, a keyword or an attribute statement. Only at a departure can the parser fail to read a sentence of its
// rules. Most do no harm, and search.ts finds out which do.
import {
  competingActions,
  decide,
  isKeyword,
  listedDecision,
  REJECT,
  SHIFT,
  transition,
  type ActionRow,
  type Automaton,
  type Conflict,
  type Decision,
  type State,
} from "../../lalr/automaton.ts";
import { distinguishesLexemes, terminalSeenIn } from "../../lalr/keyword-lists.ts";
import { findLookaheads } from "../../lalr/lookaheads.ts";
import { anything } from "../../lalr/properties.ts";
import { stickyTokensRead } from "../../lalr/resolution.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { readableCodes } from "../../lower/shortest.ts";
import { BLANK, isWordCode, WORD_CODES } from "../../support/characters.ts";
import {
  codeRange,
  difference,
  hasCode,
  intersection,
  lookUpCode,
  overlaps,
  runsOf,
  union,
  unionOfAll,
  type CodeSet,
} from "../../support/code-set.ts";
import { countUp, getOrCreate, lazy } from "../../support/collections.ts";
import { findFollowSets, findPrefixes } from "../search/keywords.ts";
import type { StateGraph } from "../search/state-graph.ts";

/** Why the parser does not take the action that the rules allow. */
export type DepartureCause =
  | "sticky"
  | "subgrammar"
  | "distinguish lexemes"
  /** The keyword is not seen, because of the character after it. */
  | "distinguish keywords"
  /** White space goes to a rule that names it, where it had to be skipped. */
  | "explicit white space"
  /** What can begin white space goes to a lexeme or to skipping, where that had to end. */
  | "white space"
  /** The keyword is seen, where the rules read its text otherwise. */
  | "keyword"
  | "precedence"
  | "conflict";

export interface Departure {
  readonly cause: DepartureCause;
  /** The sticky token, the subgrammar or the keyword; otherwise the left side of the rule that is in contention. */
  readonly subject: number;
  readonly state: number;
  /** What the rules allow here, and on which terminal. */
  readonly action: Decision;
  readonly terminal: number;
  /** The text that must stand here, if not just any text of the terminal. */
  readonly text?: readonly number[];
}

/** How many states are kept, the nearest to the start first, of those in which one keyword hides the same action. */
const PLACES = 3;
/** How many of the terminals that `distinguish keywords` forbids after a keyword are tried. */
const FOLLOWERS = 12;
const BEYOND_ASCII = codeRange(0x80, 0xffff);

/** Precedence is meant to rule sentences out, and a conflict has a warning of its own. */
export function isReported({ cause }: Departure): boolean {
  return cause !== "precedence" && cause !== "conflict";
}

function causeOf({ resolution }: Conflict): DepartureCause {
  if (!resolution) return "conflict";
  return resolution === "left" || resolution === "right" || resolution === "nonassoc" ? "precedence" : resolution;
}

function fromConflicts({ grammar, states, conflicts }: Automaton): Departure[] {
  return conflicts.flatMap((conflict) => {
    const { state, terminal, kind, rules, decision } = conflict;
    if (terminal === undefined) return [];
    const cause = causeOf(conflict);
    const sticky = cause === "sticky" && kind === "shift-reduce";
    const [subject] = sticky
      ? stickyTokensRead(grammar, states[state])
      : grammar.rules[decision > 0 ? decision : rules[0]].heads;
    const losers = competingActions(conflict).filter((action) => action !== decision);
    return losers.map((action) => ({ cause, subject, state, action, terminal }));
  });
}

/** The keywords that a state could use, and does not look for. */
export function keywordsLeftOff(grammar: Grammar, state: State): Pick<Departure, "action" | "terminal">[] {
  const moves = [
    ...Array.from(state.expected.subarray(0, state.firstGoto), (terminal) => ({ action: SHIFT, terminal })),
    ...state.reductions.flatMap((action, index) => state.lookaheads[index].map((terminal) => ({ action, terminal }))),
  ];
  return moves.filter(({ terminal }) => listedDecision(state, terminal) === undefined && isKeyword(grammar, terminal));
}

function fromKeywordLists({ grammar, states }: Automaton): Departure[] {
  const { whiteSpace, rules } = grammar;
  const seen = new Set<ActionRow>();
  return states.flatMap((state) => {
    const [sticky] = stickyTokensRead(grammar, state) as (number | undefined)[];
    if ((sticky === undefined && !distinguishesLexemes(grammar, state)) || seen.has(state.row)) return [];
    seen.add(state.row);
    const cause = sticky === undefined ? "distinguish lexemes" : "sticky";
    const subject = sticky ?? rules[whiteSpace!.emptyRule].heads[0];
    return keywordsLeftOff(grammar, state).map((move): Departure => ({ cause, subject, state: state.id, ...move }));
  });
}

/** The lookaheads that the parser would have but for `subgrammar`, where it now does something else. */
function fromSubgrammars(automaton: Automaton): Departure[] {
  const { grammar, states } = automaton;
  const parts = grammar.tokens.flatMap(({ id, subgrammar }) =>
    subgrammar ? [{ id, tokens: tokensUnder(grammar, [id]) }] : [],
  );
  if (parts.length === 0) return [];
  parts.sort((a, b) => a.tokens.size - b.tokens.size);
  const plain = { ...grammar, tokens: grammar.tokens.map((token) => ({ ...token, subgrammar: false })) };
  const { sets, firstRow } = findLookaheads(plain, automaton, states);
  return states.flatMap((state) =>
    state.reductions.flatMap((action, index) => {
      const subject = parts.find(({ tokens }) => tokens.has(grammar.rules[action].heads[0]))?.id;
      if (subject === undefined) return [];
      const kept = new Set(state.lookaheads[index]);
      const isLost = (terminal: number): boolean => {
        if (terminal === anything(grammar) || terminal === grammar.errorToken || kept.has(terminal)) return false;
        return decide(state, terminalSeenIn(grammar, state, terminal)) !== action;
      };
      const lost = sets.members(firstRow[state.id] + index).filter(isLost);
      return lost.map((terminal): Departure => ({ cause: "subgrammar", subject, state: state.id, action, terminal }));
    }),
  );
}

/** Texts of a terminal that begin with a code of the set. A class gives two, in case one of them is also a keyword. */
function textsBeginningIn(grammar: Grammar, { kind, text, codes }: Token, set: CodeSet): (readonly number[])[] {
  if (kind === "keyword") return hasCode(set, text[0]) ? [text] : [];
  const [run] = runsOf(readableCodes(grammar, intersection(codes, set)));
  return [...new Set(run)].map((code) => [code]);
}

function fromKeywords(graph: StateGraph): Departure[] {
  const { grammar, states } = graph.automaton;
  const { tokens, rules } = grammar;
  const prefixes = findPrefixes(grammar);
  const distances = graph.distances();
  const nearest = states.filter(({ id }) => distances[id] < Infinity).sort((a, b) => distances[a.id] - distances[b.id]);
  const hasSubgrammar = tokens.some(({ subgrammar }) => subgrammar);
  const follows = lazy(() => findFollowSets(graph.automaton));
  const sets = tokens.filter(({ kind }) => kind === "set");
  const lengthenings = new Map<number, Map<CodeSet, number[]>>();
  /** One code of each class that might lengthen a name spelled like the keyword, and still let the keyword be seen. */
  const lengtheningsOf = ({ text, boundary }: Token): number[] => {
    const last = lookUpCode(grammar.classes, text.at(-1)!);
    const known = getOrCreate(lengthenings, last, () => new Map<CodeSet, number[]>());
    return getOrCreate(known, boundary, () => {
      const kin = sets.filter(({ codes }) => overlaps(codes, tokens[last].codes) && !hasCode(codes, BLANK));
      const letters = unionOfAll([WORD_CODES, BEYOND_ASCII, ...kin.map(({ codes }) => codes)]);
      const allowed = difference(letters, union(boundary, grammar.endCodes));
      return tokens
        .slice(0, grammar.terminalCount)
        .flatMap(({ codes }) => readableCodes(grammar, intersection(codes, allowed)).slice(0, 1));
    });
  };

  const departures: Departure[] = [];
  const counts = new Map<string, number>();
  const isUnderQuota = (key: string): boolean => countUp(counts, key) <= PLACES;

  /** Departures where the keyword is seen, although the rules could read its first characters as another terminal. */
  const addHidden = (state: State, keyword: number, decision: Decision): void => {
    const { text } = tokens[keyword];
    for (const terminal of prefixes[keyword]) {
      const action = hasSubgrammar ? decide(state, terminal) : (listedDecision(state, terminal) ?? REJECT);
      if (terminal === 0 || action === REJECT || (action === decision && action !== SHIFT)) continue;
      if (!isUnderQuota(`${keyword} ${terminal} ${action} ${transition(state, terminal)} ${decision}`)) continue;
      const longer = isWordCode(text.at(-1)) ? lengtheningsOf(tokens[keyword]).map((code) => [...text, code]) : [];
      for (const hidden of [text, ...longer])
        departures.push({ cause: "keyword", subject: keyword, state: state.id, action, terminal, text: hidden });
    }
  };

  /** Departures where `distinguish keywords` keeps the keyword from being seen before something that may follow it. */
  const addUnseen = (state: State, keyword: number): void => {
    const { text, boundary } = tokens[keyword];
    if (boundary.length === 0 || !isUnderQuota(`${keyword} ${transition(state, keyword)}`)) return;
    // If white space may follow the keyword, a blank always gets it recognized, so no sentence is lost.
    const uses = graph.itemsExpecting(state.id, keyword);
    if (uses.every(({ rule }) => tokens[rules[rule].heads[0]].origin === "padded")) return;
    const followers: (readonly number[])[] = [];
    for (let next = 1; next < grammar.terminalCount && followers.length < FOLLOWERS; next++) {
      if (follows().has(keyword, next)) followers.push(...textsBeginningIn(grammar, tokens[next], boundary));
    }
    for (const follower of followers) {
      const move = { state: state.id, action: SHIFT, terminal: keyword, text: [...text, ...follower] };
      departures.push({ cause: "distinguish keywords", subject: keyword, ...move });
    }
  };

  const rowCounts = new Map<ActionRow, number>();
  for (const state of nearest) {
    if (!state.needsLookahead || countUp(rowCounts, state.row) > PLACES) continue;
    state.row.terminals.forEach((keyword, index) => {
      if (!isKeyword(grammar, keyword)) return;
      addHidden(state, keyword, state.row.decisions[index]);
      if (state.row.decisions[index] === SHIFT) addUnseen(state, keyword);
    });
  }
  return departures;
}

/** The nearest to the start first. */
export function findDepartures(graph: StateGraph): Departure[] {
  // A scanner settles these matters by rule, and ../scanner/ warns where that may surprise.
  if (graph.grammar.scanning) return [];
  const { automaton } = graph;
  const distances = graph.distances();
  const all = [fromConflicts(automaton), fromKeywordLists(automaton), fromSubgrammars(automaton), fromKeywords(graph)];
  const costOf = ({ state, terminal, text }: Departure): number =>
    distances[state] + (text?.length ?? graph.costOf(terminal));
  return all
    .flat()
    .filter((departure) => costOf(departure) < Infinity)
    .sort((a, b) => costOf(a) - costOf(b));
}
