// From lookaheads to what each state does: its row of actions, its conflicts and its default.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Grammar } from "../lower/grammar.ts";
import { ListTable } from "../support/collections.ts";
import {
  canShiftError,
  REJECT,
  SHIFT,
  type ActionRow,
  type Conflict,
  type Decision,
  type Lr0State,
  type State,
} from "./automaton.ts";
import { createKeywordFilters, type KeywordFilter } from "./keyword-lists.ts";
import type { Lookaheads } from "./lookaheads.ts";
import { anything, type Properties } from "./properties.ts";
import { createResolver, preferSticky, stickyTokensRead } from "./resolution.ts";

function chooseDefault(grammar: Grammar, state: Lr0State): number | undefined {
  if (!grammar.settings["default reductions"] || state.reductions.length !== 1) return undefined;
  const rule = grammar.rules[state.reductions[0]];
  if (state.firstGoto === 0) return rule.id;
  if (rule.elements.length === 0 || canShiftError(grammar, state)) return undefined;
  return rule.action && grammar.errorToken !== undefined ? undefined : rule.id;
}

export function decideActions(
  grammar: Grammar,
  properties: Properties,
  lr0States: readonly Lr0State[],
  { sets, firstRow }: Lookaheads,
): { states: State[]; conflicts: Conflict[] } {
  const resolve = createResolver(grammar, properties);
  const filterOf = createKeywordFilters(grammar, properties);
  const conflicts: Conflict[] = [];

  /** The one to reduce of some completed rules: the first, unless `sticky` prefers another. */
  const chooseRule = (state: Lr0State, terminal: number | undefined, rules: readonly number[]): number => {
    const preferred = preferSticky(grammar, rules);
    const conflict = { state: state.id, terminal, kind: "reduce-reduce", decision: preferred[0] } as const;
    if (preferred.length < rules.length) conflicts.push({ ...conflict, rules, resolution: "sticky" });
    if (preferred.length > 1) conflicts.push({ ...conflict, rules: preferred });
    return preferred[0];
  };

  /** Each rule contends with the shift, and those that beat it contend with each other. */
  const settle = (state: Lr0State, terminal: number, shifts: boolean, rules: readonly number[]): Decision => {
    let rejected = false;
    const winners = rules.filter((rule) => {
      if (!shifts) return true;
      const verdict = resolve(state, grammar.rules[rule], terminal);
      conflicts.push({ state: state.id, terminal, kind: "shift-reduce", rules: [rule], ...verdict });
      rejected ||= verdict.decision === REJECT;
      return verdict.decision === rule;
    });
    if (winners.length > 0) return chooseRule(state, terminal, winners);
    return rejected ? REJECT : SHIFT;
  };

  /** Merges the shifts and the lookahead lists, all ascending. */
  const buildRow = (state: Lr0State, lists: readonly (readonly number[])[], leavesOff?: KeywordFilter): ActionRow => {
    const row = { terminals: [] as number[], decisions: [] as Decision[] };
    const cursors = lists.map(() => 0);
    const rules: number[] = [];
    for (let shift = 0; ;) {
      let terminal = shift < state.firstGoto ? state.expected[shift] : anything(grammar);
      for (let index = 0; index < lists.length; index++) {
        if (cursors[index] < lists[index].length) terminal = Math.min(terminal, lists[index][cursors[index]]);
      }
      if (terminal === anything(grammar)) return row;
      const shifts = shift < state.firstGoto && state.expected[shift] === terminal;
      if (shifts) shift++;
      while (rules.length > 0) rules.pop();
      for (let index = 0; index < lists.length; index++) {
        if (cursors[index] === lists[index].length || lists[index][cursors[index]] !== terminal) continue;
        cursors[index]++;
        rules.push(state.reductions[index]);
      }
      if (leavesOff?.(terminal, rules)) continue;
      row.terminals.push(terminal);
      const contested = rules.length + Number(shifts) > 1;
      row.decisions.push(contested ? settle(state, terminal, shifts, rules) : shifts ? SHIFT : rules[0]);
    }
  };

  // Thousands of states may have the same long lists, so equal lists and rows are made once.
  const fingerprints = new ListTable();
  const lookaheadLists: number[][] = [];
  const signatures = new ListTable();
  const sharedRows: (ActionRow | undefined)[] = [];
  let size = 0;

  const states = lr0States.map((state): State => {
    const listIds = state.reductions.map((_, index) => {
      const row = firstRow[state.id] + index;
      const id = fingerprints.intern(sets.fingerprint(row));
      lookaheadLists[id] ??= sets
        .members(row)
        .filter((terminal) => terminal < anything(grammar) && terminal !== grammar.errorToken);
      return id;
    });
    const lookaheads = listIds.map((id) => lookaheadLists[id]);
    const signature = [listIds.length, ...listIds, ...state.reductions];
    for (let index = 0; index < state.firstGoto; index++) signature.push(state.expected[index]);
    const shareable = stickyTokensRead(grammar, state).length === 0 ? signatures.intern(signature) : -1;
    let row = sharedRows[shareable];
    if (!row) {
      const known = conflicts.length;
      row = buildRow(state, lookaheads, filterOf(state));
      if (shareable >= 0 && conflicts.length === known) sharedRows[shareable] = row;
      size += row.terminals.length + 20 * (conflicts.length - known);
      const { span } = grammar.rules[state.kernel[0].rule];
      if (size > LIMITS.actions) throw new LimitExceeded(span, "the parser needs", LIMITS.actions, "actions");
    }
    // These can end the grammar token or a subgrammar, so that any token at all may follow them.
    const endingRules = state.reductions.filter((_, index) => sets.has(firstRow[state.id] + index, anything(grammar)));
    const defaultRule =
      endingRules.length > 0 ? chooseRule(state, undefined, endingRules) : chooseDefault(grammar, state);
    const needsToken = defaultRule === undefined || row.decisions.some((decision) => decision !== defaultRule);
    const { id, kernel, expected, targets, firstGoto, reductions } = state;
    return { id, kernel, expected, targets, firstGoto, reductions, lookaheads, row, defaultRule, needsToken };
  });
  return { states, conflicts };
}
