// Which macros the user's code seems to need, judged from its words. Where that is wrong the compiler says so: nothing
// here can make a parser behave differently.
import type { Grammar } from "../../lower/grammar.ts";
import { macroName } from "./names.ts";

const FOREIGN_INCLUDE =
  /^[ \t]*#[ \t]*include[ \t]*(?![ \t]|<(?:\w+|(?:assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|signal|std\w+|string|time)\.h)>)/m;

/** Finds the name of any of these macros, or its new name if it is renamed. */
export function macroPattern(grammar: Grammar, ...macros: string[]): RegExp {
  return new RegExp(`\\b(?:${macros.map((macro) => macroName(grammar, macro)).join("|")})\\b`);
}

export function mentions(grammar: Grammar, macro: string): boolean {
  const { embedded, rules } = grammar;
  const pattern = macroPattern(grammar, macro);
  return [...embedded, ...rules.flatMap(({ action }) => action?.procedure ?? [])].some(({ code }) =>
    pattern.test(code.text),
  );
}

/** Whether to match keywords in the slower way that allows for any CONVERT_CASE. If not, defining it is an `#error`. */
export function mayConvertCase(grammar: Grammar): boolean {
  const includesHeader = grammar.embedded.some(({ code }) => FOREIGN_INCLUDE.test(code.text));
  return mentions(grammar, "CONVERT_CASE") || (!grammar.settings["case sensitive"] && includesHeader);
}

/** If so, the default comes only after the embedded code, which saves a warning that the macro is redefined. */
export function definesTokenNames(grammar: Grammar): boolean {
  const definition = new RegExp(`#\\s*define\\s+${macroName(grammar, "TOKEN_NAMES")}\\b`);
  return grammar.embedded.some(({ code }) => definition.test(code.text));
}
