// The rows of `anagram tables`, as cells with links.
import { citeLine, sourcesOf, spellBriefly, spellLine, type CitedLine } from "../../../src/diagnostics/places.ts";
import type { Explanations } from "../../../src/explain/explanations.ts";
import { describeKind, describeValue } from "../../../src/inspect/tables-text.ts";
import {
  buildTable,
  stateRow,
  TABLE_NAMES,
  type ActionCell,
  type ConflictRow,
  type StateRow,
  type TableName,
  type Tables,
} from "../../../src/inspect/tables.ts";
import type { Automaton } from "../../../src/lalr/automaton.ts";
import type { Grammar } from "../../../src/lower/grammar.ts";
import { getOrCreate, groupBy, lazy, range } from "../../../src/support/collections.ts";
import type { ParameterName } from "../../../src/syntax/parameters.ts";
import { textOfPart, type Phrase, type Service } from "../protocol.ts";
import { listed, ruleLink, rulePhrase, stateLink, tokenLink, tokenList } from "./phrases.ts";
import { Search, type Field } from "./search.ts";

type Cell = readonly Phrase[];
type Layout<Row> = Readonly<Record<string, (row: Row) => Cell>>;
type Layouts = { readonly [Name in TableName]: Layout<Tables[Name][number]> };

const cell = (...parts: Phrase): Cell => [parts];
const line = (row: CitedLine): Cell => cell({ text: spellBriefly(row), line: row.line, file: row.file });

function layoutsFor(grammar: Grammar): Layouts {
  const number = (row: { readonly token: number }): Cell => cell(String(row.token));
  const name = (row: { readonly token: number }): Cell => cell(tokenLink(grammar, row.token));
  const state = (row: { readonly state: number }): Cell => cell(stateLink(row.state, String(row.state)));
  const reduction = (rule: number): Phrase => (rule === 0 ? ["accept"] : ["reduce ", ruleLink(grammar, rule)]);

  const action = ({ action, state, rule }: Pick<ActionCell, "action" | "state" | "rule">): Phrase => {
    if (action === "error") return ["syntax error"];
    const onward = state !== undefined ? ["go to ", stateLink(state)] : rule !== undefined ? reduction(rule) : [];
    return action === "shift" ? [onward.length > 0 ? "shift, " : "shift", ...onward] : onward;
  };
  const actions = (row: StateRow): Cell => {
    const groups = groupBy(row.actions, (each) => [each.action, each.state, each.rule].join());
    const lines = [...groups.values()].map((group) => {
      const tokens = group.map(({ token }) => token);
      return [...action(group[0]), group[0].action === "goto" ? " after " : " on ", ...tokenList(grammar, tokens)];
    });
    return row.defaultRule === undefined ? lines : [...lines, [...reduction(row.defaultRule), " on anything else"]];
  };
  const conflict: Layout<ConflictRow> = {
    state,
    before: ({ token, label }) => cell(token === undefined ? label : tokenLink(grammar, token)),
    rule: ({ rules }) => rules.map(({ rule }) => rulePhrase(grammar, rule)),
    action: ({ action: taken, rule }) => [action({ action: taken, rule })],
  };

  return {
    tokens: {
      "#": number,
      token: name,
      kind: (row) => cell(describeKind(row)),
      type: ({ type }) => cell(type ?? "(inferred)"),
      notes: ({ zeroLength, attributes }) => [listed([...(zeroLength ? ["zero-length"] : []), ...attributes])],
      rules: ({ token }) => [listed(grammar.tokens[token].rules.map((rule) => ruleLink(grammar, rule, String(rule))))],
      line,
    },
    rules: {
      "#": ({ rule }) => cell(ruleLink(grammar, rule, String(rule))),
      rule: ({ rule }) => [rulePhrase(grammar, rule)],
      notes: ({ procedureLine, attributes, file }) => [
        listed([...(procedureLine ? [{ text: "procedure", line: procedureLine, file }] : []), ...attributes]),
      ],
      line,
    },
    states: {
      "#": state,
      "rules in progress": ({ items }) => items.map(({ rule, dot }) => rulePhrase(grammar, rule, dot)),
      actions,
    },
    sets: {
      "#": number,
      set: name,
      characters: ({ characters }) => cell(characters),
      classes: ({ classes }) => [listed(classes.map((id) => tokenLink(grammar, id, String(id))))],
      line,
    },
    partition: {
      "#": number,
      characters: ({ token, characters }) => cell(tokenLink(grammar, token, characters)),
      "in sets": ({ sets }) => [tokenList(grammar, sets)],
      line,
    },
    keywords: {
      "#": number,
      keyword: name,
      reserved: ({ reserved }) => cell(reserved ? "yes" : ""),
      "not before": ({ notBefore }) => cell(notBefore ?? ""),
      line,
    },
    conflicts: { ...conflict, kind: ({ kind }) => cell(kind), line },
    resolved: { ...conflict, "resolved by": ({ resolvedBy }) => cell(resolvedBy ?? ""), line },
    anomalies: {
      keyword: ({ tokens }) => [tokenList(grammar, tokens)],
      states: ({ states }) => [listed(states.map((id) => stateLink(id, String(id))))],
      rules: ({ rules }) => rules.map(({ rule }) => rulePhrase(grammar, rule)),
      example: ({ example }) => cell(JSON.stringify(example)),
      line,
    },
    parameters: {
      parameter: (row) => cell(row.name),
      value: (row) => cell(describeValue(row)),
      "set at": ({ name, file = "" }) => {
        const span = grammar.settings.places.get(name as ParameterName);
        return span && sourcesOf(grammar.source).includes(span.source)
          ? cell({ text: spellLine(span), ...citeLine(span) })
          : cell(file);
      },
    },
  };
}

/** The tables whose rows are known by their numbers. */
const NUMBERED: Partial<Record<string, TableName>> = { token: "tokens", rule: "rules", state: "states" };
/** What the numbers in a column count: in the column "#" of these tables, and in these columns of any table. */
const TABLE_NOUNS: Partial<Record<TableName, string>> = {
  tokens: "token",
  rules: "rule",
  states: "state",
  sets: "set",
  partition: "class",
  keywords: "keyword",
};
const COLUMN_NOUNS: Partial<Record<string, string>> = {
  state: "state",
  states: "state",
  classes: "class",
  line: "line",
  "set at": "line",
};

function fieldsOf(name: TableName, columns: readonly string[], cells: readonly Cell[]): Field[][] {
  return cells.map((lines, index) => {
    const column = columns[index];
    const isTitle = index === 0 || columns[index - 1] === "#";
    const noun =
      column === "#" ? TABLE_NOUNS[name] : name === "tokens" && column === "rules" ? "rule" : COLUMN_NOUNS[column];
    return lines.map((phrase) => ({ text: phrase.map(textOfPart).join(""), isTitle, noun }));
  });
}

export function createTables(automaton: Automaton, explanations: Explanations): Service["table"] {
  const { grammar, states } = automaton;
  const layouts = layoutsFor(grammar);
  const view = <Row>(name: TableName, layout: Layout<Row>, count: number, rowAt: (index: number) => Row) => {
    const columns = Object.keys(layout);
    const cellsAt = (index: number): Cell[] => {
      const row = rowAt(index);
      return Object.values(layout).map((make) => make(row));
    };
    const fields = lazy(() => range(count).map((index) => fieldsOf(name, columns, cellsAt(index)).flat()));
    return { columns, count, cellsAt, find: (search: Search) => search.find(count, (index) => fields()[index]) };
  };
  const open = <Name extends TableName>(name: Name) => {
    // All states together can be far larger than the automaton.
    if (name === "states")
      return view(name, layouts.states, states.length, (index) => stateRow(grammar, states[index]));
    const rows = buildTable(name, automaton, explanations);
    return view<Tables[Name][number]>(name, layouts[name], rows.length, (index) => rows[index]);
  };
  const views = new Map<TableName, ReturnType<typeof open>>();
  const viewOf = (name: TableName) => getOrCreate(views, name, () => open(name));
  return (name, query, from, wanted) => {
    const { columns, cellsAt, find } = viewOf(name);
    const search = new Search(query);
    const found = find(search);
    const items = found.slice(from, from + wanted).map(cellsAt);
    const hits = items.map((cells) =>
      fieldsOf(name, columns, cells).map((lines) => lines.map((field) => search.hitsIn(field))),
    );
    const { noun = "", number = 0 } = search.numbered ?? {};
    const isMissing = found.length === 0 && query.trim() !== "";
    const elsewhere = TABLE_NAMES.filter(
      (other) =>
        other !== name &&
        (isMissing ? viewOf(other).find(search).length > 0 : other === NUMBERED[noun] && number < viewOf(other).count),
    );
    return { columns, total: found.length, items, hits, elsewhere };
  };
}
