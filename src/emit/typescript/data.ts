// The tables that only a TypeScript parser has.
import { createExpectations } from "../../interpret/diagnosis.ts";
import { tokensUnder } from "../../lalr/properties.ts";
import { ENDING } from "../../machine/extents.ts";
import { lazy, ListTable, runningTotals } from "../../support/collections.ts";
import type { Pieces } from "../pieces.ts";
import type { TableData } from "../table-data.ts";
import { EFFECT } from "./effects.ts";
import { findEndings } from "./empty-spans.ts";
import type { Plan } from "./plan.ts";
import { SHARED_TEXT_DATA } from "./shared-texts.ts";
import { declareArray, declareCodeTable, declareStrings, UNPACK } from "./text.ts";
import { WINDOW_DATA } from "./window.ts";

/** Lists laid end to end, and where each starts. */
function flatten(lists: readonly (readonly number[])[]): { starts: number[]; values: number[] } {
  return { starts: runningTotals(lists.map(({ length }) => length)), values: lists.flat() };
}

function findExpectations({ machine, grammar }: Plan) {
  const { automaton, columns } = machine;
  const byState = automaton.states.map(createExpectations(automaton));
  const tokens = [...new Set(byState.flat())].sort((a, b) => a - b);
  const labelOf = new Map(tokens.map((token, label) => [token, label]));
  const distinct = new ListTable();
  const ids = byState.map((list) => distinct.intern([list.length, ...list.map((token) => labelOf.get(token)!)]));
  const lists = flatten(distinct.lists);
  return {
    labels: [...tokens.map((token) => grammar.tokens[token].label), "end of input"],
    starts: ids.map((id) => lists.starts[id]),
    lists: lists.values,
    first: flatten(
      tokens.map((token) => automaton.first.members(token).flatMap((terminal) => columns.ofTerminal[terminal])),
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

export function dataPieces(plan: Plan, tables: TableData): Pieces {
  const { grammar, machine } = plan;
  const { ofCode } = machine.columns;
  const expectations = lazy(() => findExpectations(plan));
  const array = (name: string, meaning: string, values: () => readonly number[]): Pieces => ({
    [name]: () => `/* ${meaning} */\n${declareArray(name, values())}`,
  });
  return {
    ...WINDOW_DATA,
    ...SHARED_TEXT_DATA,
    ag_unpack: () => UNPACK,
    ag_columns: () => declareCodeTable("ag_columns", ofCode),
    ag_choice_names: () =>
      declareStrings("ag_choice_names", [
        "",
        ...grammar.rules.flatMap(({ heads }) =>
          heads.length > 1 ? [...heads.map((head) => grammar.tokens[head].label), ""] : [],
        ),
      ]),
    ag_names: () =>
      declareStrings(
        "ag_names",
        grammar.tokens.map(({ name }) => name),
      ),
    ag_labels: () => declareStrings("ag_labels", expectations().labels),
    ...array("ag_effects", "By rule: 2 if it has a procedure, 1 if it has other effects, or 0.", () =>
      tables
        .tables()
        .reductions.map((_, rule) =>
          grammar.rules[rule]?.action ? EFFECT.procedure : machine.hasEffect[rule] ? EFFECT.values : EFFECT.none,
        ),
    ),
    ...array("ag_expectation_starts", "By state: where ag_expectations has its list.", () => expectations().starts),
    ...array("ag_expectations", "What may be shifted: a count, then as many labels.", () => expectations().lists),
    ...array("ag_label_starts", "By label: where ag_label_columns has its list.", () => expectations().first.starts),
    ...array("ag_label_columns", "The columns that each label can begin with.", () => expectations().first.values),
    ...array("ag_endings", "By state: the token before it may end a rule, and be empty (1) or end in blanks (2).", () =>
      findEndings(plan),
    ),
    ...array("ag_needs", "By state: procedures may yet ask for the lines (1) or text (2) of the token before it.", () =>
      findNeeds(plan),
    ),
  };
}
