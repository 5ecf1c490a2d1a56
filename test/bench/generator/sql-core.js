// The fixed part of the SQL-like grammar: queries, changes to rows, types and expressions.
// Words in capitals are terminals, and those that are keywords are reserved.

export const SYMBOLS = {
  OPEN: "(",
  CLOSE: ")",
  OPEN_BRACKET: "[",
  CLOSE_BRACKET: "]",
  COMMA: ",",
  SEMICOLON: ";",
  DOT: ".",
  PLUS: "+",
  MINUS: "-",
  STAR: "*",
  SLASH: "/",
  PERCENT: "%",
  CARET: "^",
  EQUAL: "=",
  LESS: "<",
  GREATER: ">",
  AT_MOST: "<=",
  AT_LEAST: ">=",
  UNEQUAL: "<>",
  CONCATENATE: "||",
  TYPECAST: "::",
};

export const LEXEMES = { IDENTIFIER: "name", NUMBER: "number", STRING: "string" };

/** Loosest first. */
export const PRECEDENCE = [
  ["left", "UNION", "EXCEPT"],
  ["left", "INTERSECT"],
  ["left", "OR"],
  ["left", "AND"],
  ["right", "NOT"],
  ["left", "IS"],
  ["nonassoc", "EQUAL", "UNEQUAL", "LESS", "GREATER", "AT_MOST", "AT_LEAST"],
  ["left", "BETWEEN", "IN", "LIKE"],
  ["left", "CONCATENATE"],
  ["left", "PLUS", "MINUS"],
  ["left", "STAR", "SLASH", "PERCENT"],
  ["right", "CARET"],
  ["left", "TYPECAST"],
];

const operations = (operand, operators) =>
  operators
    .split(" ")
    .map((operator) => `${operand} ${operator} ${operand}`)
    .join(" | ");

const arithmetic = (operand) => `operand | PLUS ${operand} | MINUS ${operand} | ${operand} TYPECAST type
  | ${operations(operand, "CONCATENATE PLUS MINUS STAR SLASH PERCENT CARET")}`;

/** Each left side, with its rules between bars. */
export const CORE = {
  script: "statement | script SEMICOLON statement",
  statement: "| query | insertion | update | deletion | table_definition",

  name: "IDENTIFIER | unreserved_keyword",
  names: "name | names COMMA name",
  qualified_name: "name | qualified_name DOT name",
  qualified_names: "qualified_name | qualified_names COMMA qualified_name",
  column_list: "OPEN names CLOSE",
  optional_columns: "| column_list",
  signed_number: "NUMBER | PLUS NUMBER | MINUS NUMBER",
  truth: "TRUE | FALSE",
  setting: "name | name EQUAL signed_number | name EQUAL STRING | name EQUAL truth | name EQUAL qualified_name",
  settings: "setting | settings COMMA setting",

  query: "optional_with selection optional_order optional_limit",
  subquery: "OPEN query CLOSE",
  optional_with: "| WITH common_tables | WITH RECURSIVE common_tables",
  common_tables: "common_table | common_tables COMMA common_table",
  common_table: "name optional_columns AS subquery",
  selection: `SELECT quantifier targets optional_from optional_where optional_group optional_having | VALUES rows
    | selection UNION quantifier selection | selection EXCEPT quantifier selection
    | selection INTERSECT quantifier selection`,
  quantifier: "| ALL | DISTINCT",
  rows: "row | rows COMMA row",
  row: "OPEN expressions CLOSE",
  targets: "target | targets COMMA target",
  target: "STAR | qualified_name DOT STAR | expression optional_alias",
  optional_alias: "| name | AS name",
  optional_from: "| FROM sources",
  sources: "joined_source | sources COMMA joined_source",
  joined_source: `source | joined_source CROSS JOIN source | joined_source NATURAL join_kind JOIN source
    | joined_source join_kind JOIN source ON expression | joined_source join_kind JOIN source USING column_list`,
  join_kind: "| INNER | LEFT | RIGHT | FULL | LEFT OUTER | RIGHT OUTER | FULL OUTER",
  source: `qualified_name optional_alias | call optional_alias | subquery optional_alias
    | LATERAL subquery optional_alias`,
  optional_where: "| WHERE expression",
  optional_group: "| GROUP BY expressions",
  optional_having: "| HAVING expression",
  optional_order: "| ORDER BY orderings",
  orderings: "ordering | orderings COMMA ordering",
  ordering: "expression | expression ASC | expression DESC",
  optional_limit: "| LIMIT expression | LIMIT expression OFFSET expression | LIMIT ALL",

  insertion: `INSERT INTO qualified_name optional_columns query optional_returning
    | INSERT INTO qualified_name DEFAULT VALUES optional_returning`,
  update: "UPDATE qualified_name optional_alias SET assignments optional_from optional_where optional_returning",
  deletion: "DELETE FROM qualified_name optional_alias optional_where optional_returning",
  assignments: "assignment | assignments COMMA assignment",
  assignment: "name EQUAL expression | name EQUAL DEFAULT | column_list EQUAL subquery",
  optional_returning: "| RETURNING targets",

  table_definition: "CREATE TABLE qualified_name OPEN table_parts CLOSE | CREATE TABLE qualified_name AS query",
  table_parts: "table_part | table_parts COMMA table_part",
  table_part: "column | CONSTRAINT name table_constraint | table_constraint",
  column: "name type column_constraints",
  column_constraints: "| column_constraints column_constraint",
  column_constraint: `NULL | NOT NULL | UNIQUE | PRIMARY KEY | DEFAULT term | CHECK OPEN expression CLOSE
    | REFERENCES qualified_name optional_columns`,
  table_constraint: `UNIQUE column_list | PRIMARY KEY column_list | CHECK OPEN expression CLOSE
    | FOREIGN KEY column_list REFERENCES qualified_name optional_columns`,

  type: "simple_type | type OPEN_BRACKET CLOSE_BRACKET",
  simple_type: `qualified_name | INTEGER | SMALLINT | BIGINT | REAL | DOUBLE PRECISION | BOOLEAN | DATE
    | DECIMAL optional_size | CHARACTER optional_size | VARCHAR optional_size | TIMESTAMP optional_size`,
  optional_size: "| OPEN NUMBER CLOSE | OPEN NUMBER COMMA NUMBER CLOSE",

  expressions: "expression | expressions COMMA expression",
  expression: `${arithmetic("expression")}
    | ${operations("expression", "OR AND EQUAL UNEQUAL LESS GREATER AT_MOST AT_LEAST LIKE")}
    | NOT expression | expression NOT LIKE expression
    | expression IS NULL | expression IS NOT NULL | expression IS truth | expression IS NOT truth
    | expression BETWEEN term AND expression | expression NOT BETWEEN term AND expression
    | expression IN candidates | expression NOT IN candidates`,
  // Arithmetic alone, for places where AND or NOT comes next.
  term: arithmetic("term"),
  candidates: "row | subquery",
  operand: `qualified_name | qualified_name OPEN_BRACKET expression CLOSE_BRACKET | NUMBER | STRING | NULL | truth
    | DATE STRING | TIMESTAMP STRING | row | subquery | EXISTS subquery | call optional_window
    | ARRAY OPEN_BRACKET expressions CLOSE_BRACKET | CAST OPEN expression AS type CLOSE
    | CASE branches optional_else END | CASE expression branches optional_else END
    | EXTRACT OPEN name FROM expression CLOSE | COALESCE row | NULLIF OPEN expression COMMA expression CLOSE
    | SUBSTRING OPEN expression FROM expression FOR expression CLOSE | POSITION OPEN term IN term CLOSE`,
  call: `qualified_name OPEN CLOSE | qualified_name OPEN STAR CLOSE
    | qualified_name OPEN quantifier expressions optional_order CLOSE`,
  optional_window: "| OVER name | OVER OPEN optional_partition optional_order CLOSE",
  optional_partition: "| PARTITION BY expressions",
  branches: "branch | branches branch",
  branch: "WHEN expression THEN expression",
  optional_else: "| ELSE expression",
};
