// Writes one grammar for Bison and for anagram, with the same procedure on each rule.
import { LEXEMES, PRECEDENCE, SYMBOLS } from "./sql-core.js";

const DECLARATIONS = "typedef struct Node Node;\nNode *make_node(int rule, ...);";

const CHARACTER_SETTINGS = [
  "pointer input",
  "~case sensitive",
  "disregard white space",
  `lexeme {${LEXEMES.join(", ")}}`,
  "sticky {IDENTIFIER}",
  "distinguish lexemes",
  "distinguish keywords {letter + digit}",
];

const SCAN_SETTINGS = [`scan {${LEXEMES.join(", ")}}`, "disregard white space", "~case sensitive"];

const C = { declarations: DECLARATIONS, type: "Node *" };
const TYPESCRIPT = {
  declarations: "type Node = [number, ...Node[]];\nconst make_node = (...node: Node): Node => node;",
  type: "Node",
};

const CHARACTER_RULES = String.raw`
eof = 0
digit = '0-9'
letter = 'a-z' + '_'

white space
  -> ' ' + '\t' + '\r' + '\n'
  -> "--", ~(eof + '\n')?..., '\n'
  -> "/*", ~eof?..., "*/"

IDENTIFIER
  -> letter
  -> IDENTIFIER, letter + digit

NUMBER
  -> digit..., ['.', digit...]

STRING
  -> '\'', [~(eof + '\'') | "''"]..., '\''
`;

/**
 * Each left side with its rules. A rule that only passes on one nonterminal has no procedure; the others make a node
 * of their nonterminals, whose values `nameValue` names from their positions.
 */
function withProcedures({ productions }, nameValue) {
  let count = 0;
  const describe = (symbols) => {
    if (symbols.length === 1 && productions.has(symbols[0])) return { symbols };
    const values = symbols.flatMap((symbol, index) => (productions.has(symbol) ? [nameValue(index + 1)] : []));
    return { symbols, procedure: `make_node(${[++count, ...values].join(", ")})` };
  };
  return [...productions].map(([left, rules]) => [left, rules.map(describe)]);
}

export function writeForBison(grammar) {
  const rule = ({ symbols, procedure }) =>
    (symbols.join(" ") || "%empty") + (procedure ? ` { $$ = ${procedure}; }` : "");
  return [
    `%code requires {\n${DECLARATIONS}\nint yylex(void);\nvoid yyerror(const char *message);\n}`,
    "%define api.value.type {Node *}",
    "%define api.token.prefix {TOKEN_}",
    ...grammar.terminals.map((terminal) => `%token ${terminal}`),
    ...PRECEDENCE.map((level) => `%${level.join(" ")}`),
    "%%",
    ...withProcedures(grammar, (position) => `$${position}`).map(
      ([left, rules]) => `${left}\n  : ${rules.map(rule).join("\n  | ")}\n  ;\n`,
    ),
  ].join("\n");
}

/** With named tokens for terminals, which is the job that Bison has. */
export const writeWithTokens = (grammar) => writeSyntaxFile(grammar, (terminal) => terminal, [], "");

function spellTerminal(terminal) {
  if (LEXEMES.includes(terminal)) return terminal;
  const text = SYMBOLS[terminal] ?? terminal;
  return text.length === 1 ? `'${text}'` : `"${text}"`;
}

const reserve = ({ reserved }) => `reserve keywords {${reserved.map(spellTerminal).join(", ")}}`;

/** With keywords, white space and lexemes, which is Bison's job and flex's together. */
export const writeWithCharacters = (grammar) =>
  writeSyntaxFile(grammar, spellTerminal, [...CHARACTER_SETTINGS, reserve(grammar)], CHARACTER_RULES);

/** The same job, as a scan grammar. */
export function writeWithScanner(grammar) {
  const settings = [...SCAN_SETTINGS, `${reserve(grammar)} in IDENTIFIER`];
  return `[ language = typescript ]\n${writeSyntaxFile(grammar, spellTerminal, settings, CHARACTER_RULES, TYPESCRIPT)}`;
}

function writeSyntaxFile(grammar, spell, settings, lexicalRules, { declarations, type } = C) {
  const nameValue = (position) => `value${position}`;
  const levels = PRECEDENCE.map(([grouping, ...terminals]) => `${grouping} {${terminals.map(spell).join(", ")}}`);
  const rule = ({ symbols, procedure }) => {
    if (!procedure) return symbols[0];
    const element = (symbol, index) =>
      grammar.productions.has(symbol) ? `${symbol}:${nameValue(index + 1)}` : spell(symbol);
    return `${symbols.map(element).join(", ")} = ${procedure};`.trimStart();
  };
  return [
    `{\n${declarations}\n}`,
    `[\n  ${[...settings, ...levels].join("\n  ")}\n]`,
    lexicalRules,
    `(${type}) grammar\n  -> script, eof\n`,
    ...withProcedures(grammar, nameValue).map(
      ([left, rules]) => `(${type}) ${left}\n  -> ${rules.map(rule).join("\n  -> ")}\n`,
    ),
  ].join("\n");
}
