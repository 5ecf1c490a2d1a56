// Which procedures can do nothing but compute with their own parameters. The engines keep the input pointer and the stack
// depth in local variables. Around every other procedure they store those in the control block, and read them back.
import type { Grammar, Rule } from "../../lower/grammar.ts";
import { atomsOf } from "../../syntax/foreign-code.ts";
import type { Condition } from "./text.ts";
import { ARITHMETIC_WORDS, type ValueTypes } from "./value-types.ts";

/** A line splice, trigraph or digraph, any of which makes the compiler read the text otherwise than we do. */
const RESPELLED = /\\\s|\?\?|<:|%:/;
/** Any other suffix calls a function in C++. */
const LITERAL = /^(?:(?:0x[\da-f]+|[\d.]+(?:e[+-]?\d+)?)[ulf]*|'.+'|".*")$/i;
const SEPARATORS = new Set("return if else sizeof + - / % & | ^ ~ ! < > = ? : , ; { }".split(" "));

/** Whether the code has only parameters, literals and operators, and no call or indirection among those. */
function onlyComputes(code: string, values: readonly string[], texts: readonly string[]): boolean {
  if (RESPELLED.test(code)) return false;
  const atoms = atomsOf(code, "c").flatMap(({ kind, text }) => (kind === "newline" ? [] : [text]));
  // After an operand, `*` multiplies and `(` calls. Elsewhere `*` follows a pointer and `(` groups.
  let afterOperand = false;
  const beforeOpenParentheses: string[] = [];
  for (let index = 0; index < atoms.length; index++) {
    const [previous, atom] = [atoms[index - 1], atoms[index]];
    if (values.includes(atom) || texts.includes(atom) || LITERAL.test(atom)) {
      if (afterOperand) return false;
      afterOperand = true;
      if (texts.includes(atom) && atoms[index + 1] === "." && ["start", "length"].includes(atoms[index + 2]))
        index += 2;
    } else if (atom === "(") {
      if (afterOperand) return false;
      beforeOpenParentheses.push(previous);
    } else if (atom === ")") {
      const endsCast = ARITHMETIC_WORDS.includes(previous);
      if (!afterOperand && !endsCast) return false;
      afterOperand = beforeOpenParentheses.pop() !== "if" && !endsCast;
    } else if (SEPARATORS.has(atom) || ARITHMETIC_WORDS.includes(atom) || (atom === "*" && afterOperand)) {
      afterOperand = false;
    } else if (atom !== "++" && atom !== "--") return false;
  }
  return true;
}

/**
 * Whether reducing the rule runs no code that could reach the control block. In C++, passing or converting a value may
 * run a constructor or an operator. Only the compiler knows that of a type with a name, so the answer may be left to it.
 */
export function isSelfContained(grammar: Grammar, types: ValueTypes, { action, heads }: Rule): Condition {
  if (heads.length > 1) return false;
  if (!action) return true;
  // With wrappers, storing any result may run the destructor of what the slot held.
  if (grammar.settings["traditional engine"] || types.all.some(({ wrapper }) => wrapper)) return false;
  const [values, texts] = ["value", "text"].map((kind) => action.arguments.filter((bound) => bound.kind === kind));
  const [valueNames, textNames] = [values, texts].map((list) => list.map(({ name }) => name));
  if (!onlyComputes(action.procedure.code.text, valueNames, textNames)) return false;
  const { elements } = grammar.rules[action.host];
  const used = new Set([heads[0], ...values.map(({ element }) => elements[element])].map(types.ofToken));
  const tests = [...used].flatMap((type) => (type?.opaque ? [`AG_BUILT_IN(ag_type_${type.index})`] : []));
  return tests.join(" && ") || true;
}
