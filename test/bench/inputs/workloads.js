import { generateCsv } from "./csv.js";
import { generateJson } from "./json.js";
import { generateStatements } from "./statements.js";

/** The size of an input, in characters, unless a contest asks for another. */
export const INPUT_SIZE = 3e6;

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
