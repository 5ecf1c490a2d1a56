// Writes the source files of each C contestant for a language whose grammar is data.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchPath } from "../harness/workspace.js";
import { createC11Grammar } from "./c11-grammar.js";
import { createC11Lexicon } from "./c11-lexicon.js";
import { printForAnagram, printForBison, printForLemon, startOf, TOKEN_PREFIX } from "./notations.js";
import { createSqlGrammar } from "./sql-grammar.js";
import { createSqlLexicon } from "./sql-notations.js";

const LANGUAGES = {
  c11: { createGrammar: createC11Grammar, createLexicon: createC11Lexicon, header: "c11/typedefs.h" },
  sql: { createGrammar: createSqlGrammar, createLexicon: createSqlLexicon, header: "tokens.h" },
};

export const PRINTED_LANGUAGES = Object.keys(LANGUAGES);

/** The value of each kind of lexeme from its text. It is what the scanners of the peers give. */
const LEXEME_VALUES = {
  name: (text) => `NAME_VALUE(${text})`,
  number: (text) => `integer_value((const Byte *) ${text}.start)`,
  string: () => "IS_STRING",
};

const hashing = ({ productions, lexemes }) => ({
  type: "Hash",
  isValued: (symbol) => productions.has(symbol) || symbol in lexemes,
  make: (number, values) => values.reduce((hash, value) => `mix(${hash}, ${value})`, String(number)),
});

/** A line of a scanner for each text of each keyword and symbol. */
const scannerRules = ({ spellings, ignoresCase }, write) =>
  Object.entries(spellings)
    .flatMap(([terminal, texts]) => texts.map((text) => write(text, TOKEN_PREFIX + terminal, ignoresCase)))
    .join("\n");

const flexRule = (text, token, ignoresCase) => `${ignoresCase ? `(?i:"${text}")` : `"${text}"`} return ${token};`;
const re2cRule = (text, token, ignoresCase) => `${ignoresCase ? `'${text}'` : `"${text}"`} { EMIT(${token}); }`;

/** Returns the folder. The scanners' rules for lexemes and white space come from the language's own folder. */
export function printSources(language, folder) {
  const { createGrammar, createLexicon, header } = LANGUAGES[language];
  const grammar = createGrammar();
  const [work, start, lexicon] = [hashing(grammar), startOf(grammar), createLexicon(grammar)];
  const include = `#include "${header}"`;
  const read = (name) => readFileSync(benchPath("c", language, name), "utf8");
  const convert = (symbol, name) => LEXEME_VALUES[grammar.lexemes[symbol]]?.(name) ?? name;

  const files = {
    "scanned.syn": [
      `{\n${include}\n}\n[ parser name = parser ]`,
      printForAnagram(grammar, work, { ...lexicon, convert }),
      '{\n#include "scanned-driver.h"\n}\n',
    ],
    "bison.y": [
      `%{\n#include "bison-settings.h"\n${include}\n%}\n%parse-param {Hash *result}\n%define api.token.raw`,
      printForBison(grammar, work, `text: ${start} { *result = $1; };`),
      '%%\n#include "flex-bison-driver.h"\n',
    ],
    "lemon.y": [
      `%include {\n${include}\n}`,
      printForLemon(grammar, work, `text ::= ${start}(A). { verdict->hash = A; }`),
    ],
    "flex.l": [read("flex.l").replace("%%", () => `%%\n${scannerRules(grammar, flexRule)}`)],
    "re2c.re": [scannerRules(grammar, re2cRule), read("re2c.re")],
  };
  for (const [name, parts] of Object.entries(files)) writeFileSync(join(folder, name), parts.join("\n"));
  return folder;
}
