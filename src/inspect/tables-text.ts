// The tables, laid out for a terminal.
import { paint, printable, type FormatOptions } from "../diagnostics/format.ts";
import { spellBriefly, spellLine } from "../diagnostics/places.ts";
import { groupBy, maximum } from "../support/collections.ts";
import type { ActionCell, ConflictRow, ParameterRow, StateRow, TableName, Tables, TokenRow } from "./tables.ts";

type Cell = string | number | undefined;

/** A longer cell pushes its own row aside, and leaves the others narrow. */
const WIDEST_COLUMN = 48;

function align(rows: readonly (readonly Cell[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => printable(String(cell ?? ""))));
  const widths = (texts[0] ?? []).map((_, column) =>
    maximum(texts.map((row) => row[column].length).filter((width) => width <= WIDEST_COLUMN)),
  );
  return texts.map((row) =>
    row
      .map((text, column) => text.padEnd(widths[column]))
      .join("  ")
      .trimEnd(),
  );
}

function columns(headings: readonly string[], rows: readonly (readonly Cell[])[], options: FormatOptions): string[] {
  if (rows.length === 0) return ["(none)"];
  return align([headings, ...rows]).map((line, index) => (index === 0 ? paint("faint", line, options) : line));
}

export function describeKind({ kind, origin }: TokenRow): string {
  return origin === "written" ? kind : origin === "wrapper" ? "with white space" : origin;
}

export function describeValue({ value }: ParameterRow): string {
  return typeof value === "boolean" ? (value ? "on" : "off") : String(value);
}

function reduction(rule: number | undefined): string {
  return rule === 0 ? "accept" : `reduce rule ${rule}`;
}

function actionText({ action, state, rule }: Pick<ActionCell, "action" | "state" | "rule">): string {
  if (action === "error") return "syntax error";
  if (action === "reduce") return reduction(rule);
  if (state !== undefined) return action === "shift" ? `shift, go to state ${state}` : `go to state ${state}`;
  return rule === undefined ? action : action === "shift" ? `shift, ${reduction(rule)}` : reduction(rule);
}

/** The tokens that share an action share a line. */
export function stateLines({ state, items, actions, defaultRule }: StateRow, options: FormatOptions): string[] {
  const groups = groupBy(actions, (cell) => `${cell.action === "goto" ? "after" : "on"}\n${actionText(cell)}`);
  const rows = [...groups].map(([key, cells]) => {
    const [when, action] = key.split("\n");
    return [action, `${when} ${cells.map(({ label }) => label).join(", ")}`];
  });
  if (defaultRule !== undefined) rows.push([reduction(defaultRule), "on anything else"]);
  return [
    paint("strong", `state ${state}`, options),
    ...align(items.map((item) => [item.text, `(rule ${item.rule}, ${spellLine(item)})`])).map((line) => `  ${line}`),
    ...align(rows).map((line) => `    ${line}`),
  ];
}

/** The lookaheads that share a state, rules and outcome share a line. */
function conflictLines(rows: readonly ConflictRow[], resolved: boolean, options: FormatOptions): string[] {
  const outcomeOf = ({ action, rule }: ConflictRow): string => actionText({ action, rule });
  const groups = groupBy(rows, (row) =>
    [row.state, row.kind, row.rules.map(({ rule }) => rule), outcomeOf(row), row.resolvedBy].join("\n"),
  );
  const cells = [...groups.values()].map((group) => {
    const [first] = group;
    const rules = first.rules.map(({ text }) => text).join("  |  ");
    const lookaheads = group.map(({ label }) => label).join(", ");
    return [
      first.state,
      spellBriefly(first),
      resolved ? first.resolvedBy : first.kind,
      outcomeOf(first),
      rules,
      lookaheads,
    ];
  });
  return columns(["state", "line", resolved ? "resolved by" : "kind", "action", "rule", "before"], cells, options);
}

const LAYOUTS: { readonly [Name in TableName]: (rows: Tables[Name], options: FormatOptions) => string[] } = {
  tokens: (rows, options) =>
    columns(
      ["token", "line", "name", "kind", "type", "notes"],
      rows.map((row) => {
        const notes = [
          ...(row.zeroLength ? ["zero-length"] : []),
          ...row.attributes,
          ...(row.example ? [`as in ${JSON.stringify(row.example)}`] : []),
        ].join(", ");
        return [
          row.token,
          spellBriefly(row),
          row.label,
          describeKind(row),
          row.type?.replace(/\s+/g, " ") ?? "(inferred)",
          notes,
        ];
      }),
      options,
    ),
  rules: (rows, options) =>
    columns(
      ["rule", "line", "text", "notes"],
      rows.map(({ rule, text, attributes, procedureLine, ...row }) => {
        return [rule, spellBriefly(row), text, [...(procedureLine ? ["procedure"] : []), ...attributes].join(", ")];
      }),
      options,
    ),
  states: (rows, options) => rows.flatMap((row, index) => [...(index > 0 ? [""] : []), ...stateLines(row, options)]),
  sets: (rows, options) =>
    columns(
      ["token", "line", "set", "characters", "classes"],
      rows.map(({ token, label, characters, classes, ...row }) => [
        token,
        spellBriefly(row),
        label,
        characters,
        classes.join(" "),
      ]),
      options,
    ),
  partition: (rows, options) =>
    columns(
      ["token", "characters", "in sets"],
      rows.map(({ token, characters, setLabels }) => [token, characters, setLabels.join(", ")]),
      options,
    ),
  keywords: (rows, options) =>
    columns(
      ["token", "line", "keyword", "reserved", "not before"],
      rows.map(({ token, label, reserved, notBefore, ...row }) => [
        token,
        spellBriefly(row),
        label,
        reserved ? "yes" : "",
        notBefore,
      ]),
      options,
    ),
  conflicts: (rows, options) => conflictLines(rows, false, options),
  resolved: (rows, options) => conflictLines(rows, true, options),
  anomalies: (rows, options) =>
    columns(
      ["line", "keyword", "rule", "example", "states"],
      rows.map(({ label, rules, example, states, ...row }) => {
        return [spellBriefly(row), label, rules[0].text, JSON.stringify(example), states.join(" ")];
      }),
      options,
    ),
  parameters: (rows, options) =>
    columns(
      ["parameter", "value", "set at"],
      rows.map((row) => [row.name, describeValue(row), row.file === undefined ? "" : `${row.file}:${row.line}`]),
      options,
    ),
};

export function tableLines<Name extends TableName>(name: Name, rows: Tables[Name], options: FormatOptions): string[] {
  return LAYOUTS[name](rows, options);
}
