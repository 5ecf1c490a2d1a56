// The SQL grammar as each generator reads it.
import { printForAnagram, printForBison, spellTerminal } from "./notations.js";
import { LEXEMES } from "./sql-core.js";

const LEXEME_LIST = `{${Object.keys(LEXEMES).join(", ")}}`;

const CHARACTER_SETTINGS = [
  "pointer input",
  "~case sensitive",
  "disregard white space",
  `lexeme ${LEXEME_LIST}`,
  "sticky {IDENTIFIER}",
  "distinguish lexemes",
  "distinguish keywords {letter + digit}",
];

const C = { declarations: "typedef struct Node Node;\nNode *make_node(int rule, ...);", type: "Node *" };
const TYPESCRIPT = {
  declarations: "type Node = [number, ...Node[]];\nconst make_node = (...node: Node): Node => node;",
  type: "Node",
};

const CHARACTER_RULES = String.raw`
eof = 0
digit = '0-9'
letter = 'a-z' + 'A-Z' + '_'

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

/** The work of the parsers that are only built: a rule makes a node of its nonterminals. */
const makingNodes = ({ productions }, { type }) => ({
  type,
  isValued: (symbol) => productions.has(symbol),
  make: (number, values) => `make_node(${[number, ...values].join(", ")})`,
});

export const writeForBison = (grammar) =>
  `%code requires {\n${C.declarations}\nint yylex(void);\nvoid yyerror(const char *message);\n}\n` +
  printForBison(grammar, makingNodes(grammar, C));

const writeSyntaxFile = (grammar, lexicon, language = C) =>
  `{\n${language.declarations}\n}\n${printForAnagram(grammar, makingNodes(grammar, language), lexicon)}`;

/** With named tokens for terminals, which is the job that Bison has. */
export const writeWithTokens = (grammar) =>
  writeSyntaxFile(grammar, { spell: (terminal) => terminal, settings: [], lexicalRules: "" });

function lexiconWith(grammar, settings, reservedIn = "") {
  const spell = (terminal) => spellTerminal(grammar, terminal);
  const reservation = `reserve keywords {${grammar.reserved.map(spell).join(", ")}}${reservedIn}`;
  return { spell, settings: [...settings, reservation], lexicalRules: CHARACTER_RULES };
}

/** With keywords, white space and lexemes, which is Bison's job and flex's together. */
export const writeWithCharacters = (grammar) => writeSyntaxFile(grammar, lexiconWith(grammar, CHARACTER_SETTINGS));

export const createSqlLexicon = (grammar) =>
  lexiconWith(grammar, [`scan ${LEXEME_LIST}`, "disregard white space", "keywords ignore case"], " in IDENTIFIER");

/** The same job, as a scan grammar. */
export const writeWithScanner = (grammar) =>
  `[ language = typescript ]\n${writeSyntaxFile(grammar, createSqlLexicon(grammar), TYPESCRIPT)}`;
