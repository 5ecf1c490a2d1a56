import { blockComment, capitalize, fill, indent, NOUNS, phrase, splitWords } from "./text.js";

const ARITHMETIC = splitWords("+ + + + - - - * * * / % << >> & |");
const COMPARISONS = splitWords("== == != < < > <= >=");

/** Functions in a C-like language, laid out and commented as a person would. */
export function generateStatements(random, size) {
  const { pick, several, chance, between, weighted } = random;

  const name = () =>
    weighted([
      [2, () => pick("ijknxy")],
      [5, () => pick(NOUNS)],
      [2, () => pick(NOUNS) + capitalize(pick(NOUNS))],
      [1, () => `${pick(NOUNS)}_${between(1, 20)}`],
    ]);
  const call = (depth) => `${name()}(${several(0, 3, () => arithmetic(depth - 1)).join(", ")})`;
  const place = (depth) =>
    weighted([
      [7, name],
      [2, () => `${name()}.${name()}`],
      [depth > 0 ? 1 : 0, () => `${name()}[${arithmetic(depth - 1)}]`],
    ]);
  const operand = (depth) =>
    weighted([
      [11, () => place(depth)],
      [5, () => String(between(0, pick([2, 10, 100, 65535])))],
      [1.5, () => `"${phrase(random, 1, 5)}${chance(0.2) ? pick(["\\n", ': \\"%s\\"']) : ""}"`],
      [0.5, () => `-${name()}`],
      [depth > 0 ? 2 : 0, () => call(depth)],
      [depth > 0 ? 1 : 0, () => `(${operand(depth - 1)} ${pick(ARITHMETIC)} ${arithmetic(depth - 1)})`],
    ]);
  const arithmetic = (depth) => operand(depth) + (chance(0.35) ? ` ${pick(ARITHMETIC)} ${arithmetic(depth)}` : "");
  const test = () => (chance(0.15) ? `!${call(1)}` : `${arithmetic(1)} ${pick(COMPARISONS)} ${arithmetic(1)}`);
  const condition = () => test() + (chance(0.3) ? ` ${pick(["&&", "||"])} ${condition()}` : "");

  function block(depth) {
    const lines = several(1, depth === 0 ? 9 : 3, () => statement(depth)).join("\n");
    return `{\n${indent(lines)}\n}`;
  }

  function ifStatement(depth) {
    const alternative = () => ` else ${chance(0.3) ? ifStatement(depth) : block(depth)}`;
    return `if (${condition()}) ${block(depth)}${chance(0.35) ? alternative() : ""}`;
  }

  function statement(depth) {
    const nesting = Math.max(0, 1 - depth / 4);
    const countingLoop = (counter) => `for (${counter} = 0; ${counter} < ${place(0)}; ${counter} = ${counter} + 1)`;
    return weighted([
      [6, () => `${place(1)} = ${arithmetic(2)};${chance(0.1) ? ` // ${phrase(random, 2, 5)}` : ""}`],
      [4, () => `var ${name()}${chance(0.9) ? ` = ${arithmetic(2)}` : ""};`],
      [3, () => `${call(2)};`],
      [1.5, () => `return${chance(0.85) ? ` ${arithmetic(2)}` : ""};`],
      [depth > 0 ? 0.6 : 0, () => pick(["break;", "continue;"])],
      [1.2, () => `// ${phrase(random, 3, 10)}`],
      [3 * nesting, () => ifStatement(depth + 1)],
      [nesting, () => `while (${condition()}) ${block(depth + 1)}`],
      [nesting, () => `${countingLoop(pick("ijk"))} ${block(depth + 1)}`],
    ]);
  }

  const definition = () => `function ${name()}(${several(0, 4, name).join(", ")}) ${block(0)}\n\n`;
  return fill(size, () => (chance(0.5) ? blockComment(random) : "") + definition()).join("");
}
