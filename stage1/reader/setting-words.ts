// The words that start a line of a configuration section. None is reserved, so what follows one can decide its meaning.
// The results are names of tokens in anagram.syn.
import { didYouMean } from "../../src/support/wording.ts";
import { findParameter, PARAMETERS } from "../../src/syntax/parameters.ts";
import * as Tree from "../../src/syntax/tree.ts";

const SPECIAL_WORDS = { disregard: "disregard word", rename: "rename word" } as const;
const SPECIAL_NAMES = {
  enum: "enum word",
  "extend pcb": "extend words",
  "reserve keywords": "reserve words",
  "reserve keywords except": "reserve words",
  wrapper: "wrapper word",
} as const;
export const ATTRIBUTE_NAMES = [...Tree.LIST_ATTRIBUTES, ...Object.keys(SPECIAL_NAMES), ...Object.keys(SPECIAL_WORDS)];
/** The first words of each statement that a section can hold, but for the parameters. */
export const STATEMENT_NAMES = [
  ...ATTRIBUTE_NAMES.filter((name) => name !== "rename"),
  ...Tree.BRACED_ATTRIBUTES,
  ...["rename macro", "reserve keywords in", "destructor", "include"],
];
/** A brace, perhaps after line ends and comments. */
const BRACE_AHEAD = /(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/)){0,9999}\*\/){0,9999}\{/y;
/** The name of a function, and then such a brace. */
const FUNCTION_AHEAD = new RegExp(`[A-Za-z_][\\w:]{0,999}${BRACE_AHEAD.source}`, "y");

function lookUp<Table extends object>(table: Table, word: string): Table[keyof Table] | undefined {
  return Object.hasOwn(table, word.toLowerCase()) ? table[word.toLowerCase() as keyof Table] : undefined;
}

export function isAmong(attributes: readonly string[], { text }: Tree.Name): boolean {
  return attributes.includes(text.toLowerCase());
}

function isFollowed({ span }: Tree.Name, offset: number, pattern: RegExp): boolean {
  pattern.lastIndex = offset;
  return pattern.test(span.source.text);
}

/** `offset` is where the next token starts. */
export function classifyFirstWord(word: Tree.Name, offset: number, mayInclude: boolean) {
  if (isAmong(["destructor"], word) && isFollowed(word, offset, FUNCTION_AHEAD)) return "destructor word";
  if (isAmong(["include"], word) && mayInclude && isFollowed(word, offset, /"/y)) return "include word";
  return lookUp(SPECIAL_WORDS, word.text) ?? "setting word";
}

/** Nothing for a name that is unknown. */
export function classifySettingName(name: Tree.Name, offset: number) {
  const parameter = findParameter(name.text);
  if (parameter) return PARAMETERS[parameter].kind === "type" ? "type parameter" : "parameter";
  const isList =
    isAmong(Tree.LIST_ATTRIBUTES, name) ||
    (isAmong(Tree.BRACED_ATTRIBUTES, name) && isFollowed(name, offset, BRACE_AHEAD));
  return lookUp(SPECIAL_NAMES, name.text) ?? (isList ? "list attribute" : undefined);
}

export function hintForUnknown(name: string): string | undefined {
  const [firstWord] = name.split(" ", 1);
  if (firstWord === "include") return 'a syntax file includes another with: include "NAME.syn"';
  const attributes = [...ATTRIBUTE_NAMES, ...Tree.BRACED_ATTRIBUTES];
  return (
    didYouMean(name, [...Object.keys(PARAMETERS), ...attributes]) ??
    (Tree.BRACED_ATTRIBUTES.some((word) => word === firstWord)
      ? `${firstWord} takes a list in braces: ${firstWord} {a, b}`
      : didYouMean(firstWord, attributes))
  );
}
