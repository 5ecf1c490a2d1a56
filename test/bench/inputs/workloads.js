import { generateC11 } from "./c11.js";
import { generateCsv } from "./csv.js";
import { generateJson, generateLongStrings } from "./json.js";
import { generateSql } from "./sql.js";
import { generateStatements } from "./statements.js";

/** The size of an input, in characters, unless a contest asks for another. */
export const INPUT_SIZE = 3e6;

export const MINIFIED_JSON = { id: "json-minified", label: "JSON, minified", language: "json", generate: generateJson };

const JSON_WORKLOADS = [
  MINIFIED_JSON,
  {
    id: "json-pretty",
    label: "JSON, pretty",
    language: "json",
    generate: (random, size) => generateJson(random, size, 2),
  },
];

export const STATEMENTS = {
  id: "statements",
  label: "statements",
  language: "statements",
  generate: generateStatements,
};

const CSV = { id: "csv", label: "CSV", language: "csv", generate: generateCsv };

/** Those on which growth and the gain of each pass are measured too. */
export const WORKLOADS = [...JSON_WORKLOADS, STATEMENTS, CSV];

export const SPEED_WORKLOADS = [
  ...JSON_WORKLOADS,
  { id: "json-long-strings", label: "JSON, long strings", language: "json", generate: generateLongStrings },
  STATEMENTS,
  CSV,
  { id: "c11", label: "C11", language: "c11", generate: generateC11 },
  { id: "sql", label: "SQL", language: "sql", generate: generateSql },
  ...JSON_WORKLOADS.map((workload) => ({ ...workload, language: "json-tree" })),
];
