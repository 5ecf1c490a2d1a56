import { NOUNS, phrase, splitWords } from "./text.js";

const BASIC_TYPES = ["int", "int", "int", "char", "unsigned", "unsigned long", "double", "size_t", "uint32_t"];
const VERBS = splitWords("get set find make free read write check update parse add remove");
const ARITHMETIC = splitWords("+ + + + - - - * * / % << >> & & | ^");
const COMPARISONS = splitWords("== == == != != < < > <= >=");

/** Makers of C's names, types and expressions. `typedefs` is the set of the names declared so far. */
export function createC11Expressions(random, typedefs) {
  const { pick, several, chance, between, weighted, maybe } = random;

  const noun = () => pick(NOUNS);
  const name = () =>
    weighted([
      [2, () => pick("inpsx")],
      [5, noun],
      [2, () => `${noun()}_${noun()}`],
    ]);
  const functionName = () => `${pick(VERBS)}_${noun()}${maybe(0.4, () => `_${noun()}`)}`;
  const constant = () => `${noun()}_${noun()}`.toUpperCase();

  /** With the blank or the star that comes before a name. */
  const type = () =>
    weighted([
      [8, () => `${pick(BASIC_TYPES)} `],
      [2, () => pick(["const char *", "const char *", "void *", "char **", "uint8_t *"])],
      [5, () => `${maybe(0.2, () => "const ")}${pick([...typedefs])} ${pick(["", "*", "*"])}`],
      [2, () => `struct ${noun()} *`],
    ]);

  const string = () => `"${phrase(random, 1, 6)}${maybe(0.4, () => pick(["\\n", ": %d\\n", ' \\"%s\\"']))}"`;
  const literal = () =>
    weighted([
      [10, () => String(between(0, pick([1, 1, 10, 100, 4096])))],
      [1.5, () => `0x${between(1, 65535).toString(16)}${pick(["", "u", "UL"])}`],
      [0.7, () => `${between(0, 99)}.${between(0, 99)}${pick(["", "f", "e-3"])}`],
      [1, () => `'${pick(["a", "0", " ", "/", "\\n", "\\0"])}'`],
      [3, string],
      [3, constant],
    ]);

  const call = (depth) => `${functionName()}(${several(chance(0.1) ? 0 : 1, 3, () => value(depth - 1)).join(", ")})`;
  const place = (depth) =>
    weighted([
      [10, name],
      [4, () => `${name()}->${name()}${maybe(0.2, () => pick([".", "->"]) + noun())}`],
      [1, () => `${name()}.${noun()}`],
      [0.7, () => `*${name()}`],
      [depth > 0 ? 1.5 : 0, () => `${name()}[${value(0)}]`],
    ]);
  const operand = (depth) =>
    weighted([
      [12, () => place(depth)],
      [6, literal],
      [0.8, () => `&${name()}`],
      [0.4, () => "((void *)0)"],
      [0.5, () => `sizeof(${chance(0.6) ? type().trim() : `*${name()}`})`],
      [0.8, () => `(${type().trim()})${place(0)}`],
      [depth > 0 ? 3 : 0, () => call(depth)],
      [depth > 0 ? 1 : 0, () => `(${operand(depth - 1)} ${pick(ARITHMETIC)} ${operand(depth - 1)})`],
    ]);
  const sum = (depth) => operand(depth) + maybe(0.22, () => ` ${pick(ARITHMETIC)} ${sum(depth)}`);
  const value = (depth) => (depth > 1 && chance(0.04) ? `${test()} ? ${sum(0)} : ${sum(0)}` : sum(depth));
  const test = () =>
    chance(0.3) ? pick(["", "!"]) + pick([place, call])(1) : `${sum(1)} ${pick(COMPARISONS)} ${sum(0)}`;
  const condition = () => test() + maybe(0.25, () => ` ${pick(["&&", "||"])} ${condition()}`);

  return { noun, name, functionName, constant, literal, type, place, call, value, condition };
}
