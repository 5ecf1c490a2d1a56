// The tables that only a TypeScript parser has.
import { createExpectations } from "../../interpret/diagnosis.ts";
import { tokensUnder } from "../../lower/derivations.ts";
import type { Actions } from "../../machine/actions.ts";
import { ENDING } from "../../machine/extents.ts";
import { ascending, lazy, ListTable, runningTotals } from "../../support/collections.ts";
import type { TableData, TableValues } from "../table-data.ts";
import type { ChainedGotos } from "./chained-gotos.ts";
import { EFFECT } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { codeTable } from "./text.ts";

/** Lists laid end to end, and where each starts. */
function flatten(lists: readonly (readonly number[])[]): { starts: number[]; values: number[] } {
  return { starts: runningTotals(lists.map(({ length }) => length)), values: lists.flat() };
}

function findExpectations({ machine, grammar }: Plan) {
  const { automaton, symbols } = machine;
  const byState = automaton.states.map(createExpectations(automaton));
  const tokens = ascending(byState.flat());
  const labelOf = new Map(tokens.map((token, label) => [token, label]));
  const distinct = new ListTable();
  const ids = byState.map((list) => distinct.intern([list.length, ...list.map((token) => labelOf.get(token)!)]));
  const lists = flatten(distinct.lists);
  return {
    labels: [...tokens.map((token) => grammar.tokens[token].label), "end of input"],
    starts: ids.map((id) => lists.starts[id]),
    lists: lists.values,
    first: flatten(
      tokens.map((token) => automaton.first.members(token).flatMap((terminal) => symbols.ofTerminal[terminal])),
    ),
  };
}

/** What a procedure may ask of input that has been read. */
export const NEED = { nothing: 0, lines: 1, text: 2 } as const;

/** By state: whether the token that leads to it is, or lies inside, one of the elements that are given for each rule. */
function findStatesWithin({ machine, grammar }: Plan, wanted: readonly ReadonlySet<number>[]): boolean[] {
  const { rules } = grammar;
  const captured = rules.flatMap(({ id, elements }) => elements.filter((_, index) => wanted[id].has(index)));
  const inside = tokensUnder(grammar, captured);
  return machine.automaton.states.map(({ kernel }) =>
    kernel.some(({ rule, dot }) => wanted[rule].has(dot - 1) || rules[rule].heads.some((head) => inside.has(head))),
  );
}

/** By state: what may yet be asked of the token that leads to it. */
function findNeeds(plan: Plan): number[] {
  const { rules } = plan.grammar;
  const [texts, spans] = [rules.map(() => new Set<number>()), rules.map(() => new Set<number>())];
  for (const { id, action } of rules) {
    if (!action) continue;
    for (const { kind, element } of action.arguments) if (kind === "text") texts[action.host].add(element);
    if (plan.machine.extents.spans.has(id)) spans[action.host] = new Set(rules[action.host].elements.keys());
  }
  // An empty span may be placed at the end of one of these.
  for (const [rule, endings] of plan.machine.extents.endings)
    for (const [element, ending] of endings.entries()) if (ending === ENDING.loose) spans[rule].add(element);
  const inSpan = findStatesWithin(plan, spans);
  return findStatesWithin(plan, texts).map((inText, state) =>
    inText ? NEED.text : inSpan[state] ? NEED.lines : NEED.nothing,
  );
}

/** By state: the `ENDING` of the token that leads to it. */
function findEndings({ machine: { automaton, extents } }: Plan): number[] {
  return automaton.states.map(({ kernel }) =>
    kernel.reduce((most, { rule, dot }) => Math.max(most, extents.endings.get(rule)![dot - 1] ?? 0), 0),
  );
}

export function ownTables(plan: Plan, gotos: ChainedGotos, { reductions }: Actions): TableData<TableValues> {
  const { grammar, machine } = plan;
  const { rules, tokens } = grammar;
  const expectations = lazy(() => findExpectations(plan));
  const effectOf = (rule: number): number =>
    rules[rule]?.action ? EFFECT.procedure : machine.hasEffect[rule] ? EFFECT.values : EFFECT.none;
  const choiceNames = rules.flatMap(({ heads }) =>
    heads.length > 1 ? [...heads.map((id) => tokens[id].label), ""] : [],
  );
  return {
    ag_symbols: ["By code plus 1: its symbol.", () => codeTable(machine.symbols.ofCode)],
    ag_effects: [
      "By rule: 2 if it has a procedure, 1 if other effects.",
      () => reductions.map((_, id) => effectOf(id)),
    ],
    ag_chain_actions: ["Beside ag_chain_cells: the action to go on with.", () => gotos.chainActions],
    ag_names: ["By token: its name in a message.", () => ({ texts: tokens.map(({ name }) => name) })],
    ag_choice_names: ["Beside ag_choices: their names.", () => ({ texts: ["", ...choiceNames] })],
    ag_labels: ["What an error may list as expected.", () => ({ texts: expectations().labels })],
    ag_label_starts: ["By label: where ag_label_symbols has its list.", () => expectations().first.starts],
    ag_label_symbols: ["The symbols that each label can begin with.", () => expectations().first.values],
    ag_expectation_starts: ["By state: where ag_expectations has its list.", () => expectations().starts],
    ag_expectations: ["What may be shifted: a count, then as many labels.", () => expectations().lists],
    ag_endings: [
      "By state: the token before it may end a rule, and be empty (1) or padded (2).",
      () => findEndings(plan),
    ],
    ag_needs: [
      "By state: procedures may yet want the lines (1) or text (2) of the token before it.",
      () => findNeeds(plan),
    ],
  };
}
