// What a procedure does with `PCB`. It is a parameter, so unlike in C that can be read off the procedure's own text.
import type { Action } from "../../lower/grammar.ts";
import { tokenize } from "../../syntax/foreign-code.ts";

export interface ControlUse {
  readonly any: boolean;
  /** It may read or move the position. */
  readonly position: boolean;
  /** It may move the position. */
  readonly moves: boolean;
  /** It may read where its rule starts and ends, or locate what lies between. */
  readonly span: boolean;
  /** It may keep PCB, for other procedures to use. */
  readonly escapes: boolean;
}

const WORDS_BEFORE_BLOCK = ["if", "for", "while", "switch", "catch"];
const BEFORE_METHOD_NAME = ["{", ",", "*", "get", "async"];

/** A method has no word of its own, and is known by the body or the type that follows its parameters. */
function definesFunction(words: readonly string[]): boolean {
  const opened: number[] = [];
  return words.some((word, index) => {
    if (word === "(") opened.push(index);
    if (word !== ")") return ["=>", "function", "class"].includes(word);
    const opening = opened.pop() ?? 0;
    if (words[index + 1] === "{") return !WORDS_BEFORE_BLOCK.includes(words[opening - 1]);
    return words[index + 1] === ":" && (BEFORE_METHOD_NAME.includes(words[opening - 2]) || words[opening - 1] === "]");
  });
}

export function findControlUse({ procedure }: Action): ControlUse {
  const tokens = tokenize(procedure.code.text, "typescript").filter(({ kind }) => kind !== "newline");
  // An empty name stands for PCB as a whole, passed to something that may use any member.
  const members = tokens.flatMap(({ text }, index) =>
    text === "PCB" ? [tokens[index + 1]?.text === "." ? (tokens[index + 2]?.text ?? "") : ""] : [],
  );
  return {
    any: members.length > 0,
    position: members.some((member) => !["context", "reductionToken", "start", "end", "text"].includes(member)),
    moves: members.includes("offset"),
    span: members.some((member) => ["", "start", "end", "locate"].includes(member)),
    escapes: members.includes("") || (members.length > 0 && definesFunction(tokens.map(({ text }) => text))),
  };
}
