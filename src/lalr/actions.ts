// From lookaheads to what each state does: its row of actions, its conflicts and its default.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Grammar } from "../lower/grammar.ts";
import { ListTable } from "../support/collections.ts";
import {
  canShiftError,
  elementRead,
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
import {
  findGrammarFacts,
  findStateFacts,
  resolve,
  stickyTokensRead,
  type GrammarFacts,
  type StateFacts,
} from "./resolution.ts";

/**
 * A state with one completed rule may reduce it on any terminal that it does not list. If it can also shift, it does not
 * where that would leave a state that recovery needs, reduce an empty rule, or run a procedure before a classic recovery.
 */
function chooseDefault(grammar: Grammar, state: Lr0State): number | undefined {
  if (!grammar.settings["default reductions"] || state.reductions.length !== 1) return undefined;
  const rule = grammar.rules[state.reductions[0]];
  if (state.firstGoto === 0) return rule.id;
  if (rule.elements.length === 0 || canShiftError(grammar, state)) return undefined;
  return rule.action && grammar.errorToken !== undefined && !grammar.scanning ? undefined : rule.id;
}

/** Nested white space must not end where it begins, or it would begin there again. */
function opensNestedSpace(grammar: Grammar, state: Lr0State): boolean {
  return elementRead(grammar, state) === grammar.scanning?.nested?.marker;
}

/** Merges the state's shifts with the lookahead list of each of its reductions. All of these are ascending. */
function buildRow(
  facts: GrammarFacts,
  state: Lr0State,
  lists: readonly (readonly number[])[],
  leavesOff?: KeywordFilter,
): { row: ActionRow; conflicts: Conflict[] } {
  const { grammar } = facts;
  const row = { terminals: [] as number[], decisions: [] as Decision[] };
  const conflicts: Conflict[] = [];
  const cursors = lists.map(() => 0);
  const rules: number[] = [];
  let stateFacts: StateFacts | undefined;
  for (let shift = 0; ;) {
    let terminal = shift < state.firstGoto ? state.expected[shift] : anything(grammar);
    for (let index = 0; index < lists.length; index++) {
      if (cursors[index] < lists[index].length) terminal = Math.min(terminal, lists[index][cursors[index]]);
    }
    if (terminal === anything(grammar)) return { row, conflicts };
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
    if (rules.length + Number(shifts) === 1) row.decisions.push(shifts ? SHIFT : rules[0]);
    else {
      stateFacts ??= findStateFacts(grammar, state);
      const outcome = resolve(facts, stateFacts, terminal, shifts, rules);
      row.decisions.push(outcome.decision);
      for (const conflict of outcome.conflicts) conflicts.push(conflict);
    }
  }
}

export function decideActions(
  grammar: Grammar,
  properties: Properties,
  lr0States: readonly Lr0State[],
  { sets, firstRow }: Lookaheads,
): { states: State[]; conflicts: Conflict[] } {
  const facts = findGrammarFacts(grammar, properties);
  const filterOf = createKeywordFilters(grammar, properties);
  const conflicts: Conflict[] = [];
  // A classic parser makes no reductions on the error token.
  const unlisted = grammar.scanning ? undefined : grammar.errorToken;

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
        .filter((terminal) => terminal < anything(grammar) && terminal !== unlisted);
      return id;
    });
    const lookaheads = listIds.map((id) => lookaheadLists[id]);
    const signature = [listIds.length, ...listIds, ...state.reductions];
    for (let index = 0; index < state.firstGoto; index++) signature.push(state.expected[index]);
    const shareable = stickyTokensRead(grammar, state).length === 0 ? signatures.intern(signature) : -1;
    let row = sharedRows[shareable];
    if (!row) {
      const built = buildRow(facts, state, lookaheads, filterOf(state));
      row = built.row;
      if (shareable >= 0 && built.conflicts.length === 0) sharedRows[shareable] = row;
      for (const conflict of built.conflicts) conflicts.push(conflict);
      size += row.terminals.length + 20 * built.conflicts.length;
      const { span } = grammar.rules[state.kernel[0].rule];
      if (size > LIMITS.actions) throw new LimitExceeded(span, "the parser needs", LIMITS.actions, "actions");
    }
    // These can end the grammar token or a subgrammar, so that any terminal at all may follow them.
    const endingRules = state.reductions.filter((_, index) => sets.has(firstRow[state.id] + index, anything(grammar)));
    const ending =
      endingRules.length > 1
        ? resolve(facts, findStateFacts(grammar, state), undefined, false, endingRules)
        : undefined;
    if (ending) conflicts.push(...ending.conflicts);
    const defaultRule = opensNestedSpace(grammar, state)
      ? undefined
      : (ending?.decision ?? endingRules.at(0) ?? chooseDefault(grammar, state));
    // A scan grammar's empty rule lies where the next token starts, so even that one waits for the lookahead.
    const needsLookahead =
      grammar.scanning !== undefined ||
      defaultRule === undefined ||
      row.decisions.some((decision) => decision !== defaultRule);
    const { id, kernel, expected, targets, firstGoto, reductions } = state;
    return { id, kernel, expected, targets, firstGoto, reductions, lookaheads, row, defaultRule, needsLookahead };
  });
  return { states, conflicts };
}
