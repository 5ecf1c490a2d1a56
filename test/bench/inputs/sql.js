import { CORE } from "../generator/sql-core.js";
import { createSqlGrammar } from "../generator/sql-grammar.js";
import { emailAddress, fill, indent, NOUNS, personName, phrase, splitWords, timestamp } from "./text.js";

const FUNCTIONS = splitWords("sum sum avg min max lower upper round abs length");
const COMPARISONS = splitWords("= = = = <> < > <= >=");
const TYPES = [
  "INTEGER",
  "INTEGER",
  "BIGINT",
  "BOOLEAN",
  "DATE",
  "TIMESTAMP",
  "VARCHAR(255)",
  "DECIMAL(10, 2)",
  "text",
];
const CONSTRAINTS = ["", "", " NOT NULL", " NOT NULL", " NOT NULL DEFAULT 0", " UNIQUE"];

/** A script of queries and changes, laid out as a person would. One statement in ten manages the database. */
export function generateSql(random, size) {
  const { pick, several, chance, between, weighted, maybe } = random;
  const { productions, spellings, reserved } = createSqlGrammar();
  // Some of these are unreserved keywords.
  const nouns = NOUNS.filter((noun) => !reserved.includes(noun.toUpperCase()));
  const commas = (least, most, make) => several(least, most, make).join(", ");

  const name = () => pick(nouns) + maybe(0.55, () => `_${chance(0.4) ? pick(["id", "at", "code"]) : pick(nouns)}`);
  const table = () =>
    `${maybe(0.15, () => pick(["public.", "sales."]))}${pick(nouns)}_${pick(["log", "data", "list"])}`;
  const alias = () => pick("acioptu");
  const column = () => maybe(0.55, () => `${alias()}.`) + name();
  const number = () => String(between(0, pick([10, 100, 100000]))) + maybe(0.2, () => `.${between(10, 99)}`);
  const words = () => phrase(random, 1, 4) + maybe(0.05, () => "''s");
  const string = () => `'${pick([words, words, words, personName, emailAddress, timestamp])(random)}'`;
  const literal = () =>
    weighted([
      [5, number],
      [5, string],
      [1, () => pick(["NULL", "TRUE", "FALSE"])],
    ]);

  const branch = () => `WHEN ${test(0)} THEN ${literal()}`;
  const value = (depth) =>
    weighted([
      [14, column],
      [2, () => `${pick(FUNCTIONS)}(${value(0)})`],
      [2, () => `${column()} ${pick("+-*/")} ${chance(0.5) ? number() : value(0)}`],
      [0.7, () => "count(*)"],
      [0.6, () => `COALESCE(${column()}, ${literal()})`],
      [0.4, () => (chance(0.5) ? `CAST(${column()} AS ${pick(TYPES)})` : `${column()}::${pick(TYPES)}`)],
      [0.3, () => `${column()} || ' ' || ${column()}`],
      [depth * 0.5, () => `CASE\n${indent(`${several(1, 3, branch).join("\n")}\nELSE ${literal()}`)}\nEND`],
      [depth * 0.1, () => `rank() OVER (PARTITION BY ${column()} ORDER BY ${column()} DESC)`],
    ]);
  const subquery = (depth) => `(\n${indent(select(depth - 1))}\n)`;
  const test = (depth) =>
    weighted([
      [10, () => `${value(0)} ${pick(COMPARISONS)} ${chance(0.7) ? literal() : column()}`],
      [2, () => `${column()} IS ${pick(["NULL", "NOT NULL"])}`],
      [1.5, () => `${column()} ${pick(["IN", "IN", "NOT IN"])} (${commas(2, 5, pick([number, string]))})`],
      [1, () => `${column()} BETWEEN ${number()} AND ${number()}`],
      [1, () => `${column()} LIKE '${pick(nouns)}%'`],
      [1, () => `(${test(0)} OR ${test(0)})`],
      [depth * 0.7, () => `${pick([`${column()} IN`, "EXISTS", "NOT EXISTS"])} ${subquery(depth)}`],
    ]);
  const where = (depth) => `\nWHERE ${several(1, 3, () => test(depth)).join("\n  AND ")}`;

  function select(depth) {
    const targets = several(1, 2 + 2 * depth, () => value(depth) + maybe(0.25, () => ` AS ${name()}`));
    const source = () => `${depth > 0 && chance(0.08) ? subquery(depth) : table()} ${alias()}`;
    const join = () => `\n${pick(["", "", "LEFT ", "INNER "])}JOIN ${source()} ON ${column()} = ${column()}`;
    return [
      `SELECT${maybe(0.08, () => " DISTINCT")}`,
      targets.length > 3 ? `\n${indent(targets.join(",\n"))}` : ` ${targets.join(", ")}`,
      `\nFROM ${source()}`,
      ...several(0, depth, join),
      maybe(0.85, () => where(depth)),
      maybe(0.25, () => `\nGROUP BY ${commas(1, 3, column)}${maybe(0.3, () => `\nHAVING count(*) > ${number()}`)}`),
    ].join("");
  }

  const query = () =>
    [
      maybe(0.08, () => `WITH ${name()} AS ${subquery(2)}\n`),
      select(2),
      maybe(0.05, () => `\nUNION ALL\n${select(1)}`),
      maybe(0.45, () => `\nORDER BY ${commas(1, 2, () => column() + pick(["", " DESC"]))}`),
      maybe(0.25, () => `\nLIMIT ${pick([1, 10, 50, 100])}`),
    ].join("");

  function insertion() {
    const columns = several(2, 7, name);
    const rows = several(1, 4, () => `(${columns.map(literal).join(", ")})`);
    return `INSERT INTO ${table()} (${columns.join(", ")})\nVALUES\n${indent(rows.join(",\n"))}`;
  }

  const assignment = () => `${name()} = ${chance(0.7) ? literal() : value(0)}`;
  const definition = () =>
    `${name()} ${pick(TYPES)}${chance(0.1) ? ` REFERENCES ${table()} (id)` : pick(CONSTRAINTS)},\n`;
  const tableDefinition = () =>
    `CREATE TABLE ${table()} (\n${indent(`${several(3, 9, definition).join("")}PRIMARY KEY (${name()})`)}\n)`;

  // The seeded statements are derived from their rules, down to the parts that are written above.
  const parts = {
    name,
    qualified_name: table,
    type: () => pick(TYPES),
    expression: () => value(0),
    subquery: () => subquery(1),
    NUMBER: number,
    STRING: string,
  };
  const derive = (symbol) => parts[symbol]?.() ?? spellings[symbol] ?? pick(productions.get(symbol)).flatMap(derive);
  const seeded = productions.get("statement").filter(([symbol]) => symbol && !(symbol in CORE));
  const administration = () =>
    derive(pick(seeded)[0])
      .join(" ")
      .replace(/(?<=\() | (?=[,)])/g, "");

  const statement = () =>
    weighted([
      [55, query],
      [15, insertion],
      [10, () => `UPDATE ${table()}\nSET ${commas(1, 3, assignment)}${where(1)}`],
      [5, () => `DELETE FROM ${table()}${where(1)}`],
      [5, tableDefinition],
      [10, administration],
    ]);
  const comment = () => (chance(0.8) ? `-- ${phrase(random, 3, 10)}\n` : `/* ${phrase(random, 5, 14)} */\n`);
  return fill(size, () => `${maybe(0.25, comment)}${chance(0.12) ? statement().toLowerCase() : statement()};\n\n`).join(
    "",
  );
}
