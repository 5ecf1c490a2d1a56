import { generateC11 } from "./c11.js";
import { generateCsv } from "./csv.js";
import { generateJson } from "./json.js";
import { generateSql } from "./sql.js";
import { generateStatements } from "./statements.js";

/** The size of an input, in characters, unless a contest asks for another. */
export const INPUT_SIZE = 3e6;

/** Those on which growth and the gain of each pass are measured too. */
export const WORKLOADS = [
  { id: "json-minified", label: "JSON, minified", language: "json", generate: generateJson },
  {
    id: "json-pretty",
    label: "JSON, pretty",
    language: "json",
    generate: (random, size) => generateJson(random, size, 2),
  },
  { id: "statements", label: "statements", language: "statements", generate: generateStatements },
  { id: "csv", label: "CSV", language: "csv", generate: generateCsv },
];

export const SPEED_WORKLOADS = [
  ...WORKLOADS,
  { id: "c11", label: "C11", language: "c11", generate: generateC11 },
  { id: "sql", label: "SQL", language: "sql", generate: generateSql },
];
