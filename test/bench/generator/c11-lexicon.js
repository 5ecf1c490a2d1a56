// The tokens of our C11 contestant. They are those of the C11 example, and are read from there.
import { readFileSync } from "node:fs";
import { projectPath } from "../harness/workspace.js";
import { spellTerminal } from "./notations.js";

const EXAMPLE = projectPath("grammar", "examples", "c", "c11", "c11.syn");

/** The terminals that the example has a name for. */
const NAMES = {
  INTEGER_CONSTANT: "integer constant",
  FLOATING_CONSTANT: "floating constant",
  CHARACTER_CONSTANT: "character constant",
  STRING_LITERAL: "string literal",
  PLUS: "plus",
  MINUS: "minus",
  AMPERSAND: "ampersand",
  OPEN_BRACKET: "left bracket",
  CLOSE_BRACKET: "right bracket",
  OPEN_BRACE: "left brace",
  CLOSE_BRACE: "right brace",
};

const NAME_RULE = `
(Hash) IDENTIFIER, TYPEDEF_NAME
  -> identifier:text ={
    Hash name = NAME_VALUE(text);
    if (is_typedef(name)) return CHANGE_REDUCTION(TYPEDEF_NAME) ? name : AG_FAIL("Unexpected typedef name", PCB.start);
    return CHANGE_REDUCTION(IDENTIFIER) ? name : AG_FAIL("Unknown type name", PCB.start);
  }
`;

export function createC11Lexicon(grammar) {
  const example = readFileSync(EXAMPLE, "utf8");
  const [patterns] = example.match(/^\/\/ A\.1 Lexical grammar$.*?(?=^\{)/ms) ?? [];
  if (!patterns) throw new Error(`${EXAMPLE} has no section "A.1 Lexical grammar"`);
  return {
    spell: (terminal) => NAMES[terminal] ?? spellTerminal(grammar, terminal),
    settings: example.match(/(?<=^ +)(scan|disregard|reserve keywords) .*/gm),
    lexicalRules: patterns + NAME_RULE,
  };
}
