// A procedure's parameters become those of a function in the target language.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { keywordsFor } from "../emit/c/names.ts";
import { C_KEYWORDS } from "../emit/c/reserved-names.ts";
import { actionsOf, type Argument, type Grammar } from "../lower/grammar.ts";
import { plainMacros } from "./c-names.ts";

const TYPESCRIPT_WORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield PCB`.split(/\s+/),
);

export function checkParameterNames(grammar: Grammar, reporter: Reporter): void {
  const { settings } = grammar;
  const parameters = actionsOf(grammar).flatMap((action) => action.arguments);
  const refuse = ({ name, span }: Argument, reason: string): void =>
    reporter.error("invalid-parameter", span, `"${name}" ${reason}, so it cannot name a parameter`);
  if (settings.language === "typescript") {
    for (const parameter of parameters) if (TYPESCRIPT_WORDS.has(parameter.name)) refuse(parameter, "is reserved");
    return;
  }
  const [keywords, taken] = [keywordsFor(grammar), plainMacros(grammar)];
  if (settings["reentrant parser"] || grammar.scanning) taken.add("pcb_pointer");
  for (const parameter of parameters) {
    const { name, kind, span } = parameter;
    if (keywords.has(name)) refuse(parameter, `is a keyword of ${C_KEYWORDS.has(name) ? "C" : "C++"}`);
    if (taken.has(name)) refuse(parameter, "has a meaning in the parser file");
    if (kind === "text" && !settings["pointer input"] && !grammar.scanning) {
      const message = `@${name} needs pointer input, as the other modes do not keep the text`;
      const hint = "add [ pointer input ], or build the text a character at a time";
      reporter.error("invalid-parameter", span, message, { hint });
    }
  }
}
