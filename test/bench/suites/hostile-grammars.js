// Makes one of our contestants read the grammar of a hostile workload, and take its errors calmly.
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const C_SURROUNDINGS = `{
#include "work.h"
#define SYNTAX_ERROR
}
[
  parser name = parser
  pointer input
  parser stack size = 1000000
  error frame
]
eof = 0
(Hash) grammar -> start = 0;
{
#include "anagram-driver.h"
}
`;

const C_SCAN_SURROUNDINGS = `{
#include "work.h"
#define TAKES_ERRORS
}
[ parser name = parser ]
(Hash) grammar -> start = 0;
{
#include "scanned-driver.h"
}
`;

const TYPESCRIPT_SURROUNDINGS = `[ language = typescript ]
eof = -1
grammar -> start
`;

function writeGrammar(folder, text, name = "anagram") {
  const path = join(folder, `${name}.syn`);
  writeFileSync(path, `${text}\n`);
  return path;
}

export const forC = (parser, { rules, isScanned }) => ({
  ...parser,
  generate(_, folder) {
    if (isScanned) writeGrammar(folder, C_SCAN_SURROUNDINGS + rules, "scanned");
    else writeGrammar(folder, C_SURROUNDINGS + rules);
    return parser.generate(folder, folder);
  },
});

export const forTypeScript = (parser, { rules, isScanned }) => ({
  ...parser,
  label: isScanned ? parser.label.replace("classic", "scan grammar") : parser.label,
  importsOutput: true,
  generate(language, folder) {
    parser.generate(language, folder, writeGrammar(folder, TYPESCRIPT_SURROUNDINGS + rules));
    return 'export { tryParse as parse } from "./anagram.ts";';
  },
});
