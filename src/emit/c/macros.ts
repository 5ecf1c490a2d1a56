// The macros of the interface. Each has a default, which applies only if the user has not defined it.
import { CARRIAGE_RETURN, FORM_FEED, NEWLINE, TAB } from "../../interpret/constants.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { CASE_DISTANCE } from "../../scanner/alphabet.ts";
import { runsOf } from "../../support/code-set.ts";
import { runTest } from "../text.ts";
import { code } from "../writer.ts";
import { macroName, pastedConstant } from "./names.ts";
import type { Plan } from "./plan.ts";
import { definesTokenNames } from "./user-text.ts";

export function defaultMacro(grammar: Grammar, macro: string, body: string | number, parameters = ""): string {
  const name = macroName(grammar, macro);
  return `#ifndef ${name}\n${`#define ${name}${parameters} ${body}`.trimEnd()}\n#endif`;
}

export function tokenNamesDeclaration({ settings, name }: Plan): string {
  return `${settings["const data"] ? "const char *const " : "char *"}${name}_token_names[]`;
}

/** What the public functions that procedures call have before their own parameters. */
export function blockParameter({ grammar, has }: Plan): string {
  return has.reentrancy ? `${macroName(grammar, "PCB_DECL")},` : "";
}

/** Comes before the embedded code, which may use all of this. */
export function printEarlyDefinitions(plan: Plan): string {
  const { name, grammar, has } = plan;
  const byDefault = defaultMacro.bind(undefined, grammar);
  const [block, type, declaration, pointer] = ["PCB", "PCB_TYPE", "PCB_DECL", "PCB_POINTER"].map((macro) =>
    macroName(grammar, macro),
  );
  const constant = pastedConstant(grammar, name);
  const change = `${name}_change_reduction`;
  const reentrant = code`
    ${byDefault("PCB_TYPE", `${name}_pcb_type`)}
    #define ${declaration} ${type} *pcb_pointer
    #define ${pointer} pcb_pointer
    ${byDefault("PCB", "(*pcb_pointer)")}`;
  return code`
    #include <ctype.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    ${has.wrappers && "#include <setjmp.h>\n#include <new>"}

    ${has.ownBlock && `${name}_pcb_type ${name}_pcb;\n#define ${block} ${name}_pcb`}
    ${has.reentrancy && reentrant}
    #define AG_PCB (${block})
    ${byDefault("CONTEXT", "(AG_PCB.cs[AG_PCB.ssx])")}
    ${byDefault("RULE_CONTEXT", "(&AG_PCB.cs[AG_PCB.ssx])")}
    ${byDefault("ERROR_CONTEXT", "(AG_PCB.cs[AG_PCB.error_frame_ssx])")}
    ${has.tokenNames && `extern ${tokenNamesDeclaration(plan)};`}
    ${has.tokenNames && !definesTokenNames(grammar) && byDefault("TOKEN_NAMES", `${name}_token_names`)}
    ${has.changeReduction && `int ${change}(${blockParameter(plan)} ${name}_token_type);`}
    ${has.changeReduction && byDefault("CHANGE_REDUCTION", `${change}(${has.reentrancy ? `${pointer}, ` : ""}${constant})`, "(ag_name)")}
    ${has.reductionChoices && `int ${name}_reduction_choices(${blockParameter(plan)} int *);`}
    ${has.coverage && `extern unsigned long ${name}_nrc[];\nvoid ${name}_read_counts(void);\nvoid ${name}_write_counts(void);`}`;
}

/** AG_OWN_CASE tells an event-driven parser whether the user has defined CONVERT_CASE. */
function printCaseConversion({ grammar, machine, has }: Plan): string {
  const macro = macroName(grammar, "CONVERT_CASE");
  const lowerCase = runsOf(grammar.alphabet.folded).map((run) => runTest("ag_code", run));
  const tooLate = `${macro} is defined outside the syntax file: name it in a comment in the embedded C, and build again`;
  const upperCase = code`
    static AG_INLINE int ag_upper_case(int ag_code) {
      return ${lowerCase.join(" || ")} ? ag_code - ${CASE_DISTANCE} : ag_code;
    }`;
  return code`
    ${has.keywords && !machine.options.customFolding && `#ifdef ${macro}\n#error ${tooLate}\n#endif`}
    ${has.events && `#ifdef ${macro}\n#define AG_OWN_CASE 1\n#else\n#define AG_OWN_CASE 0\n#endif`}
    ${lowerCase.length > 0 && upperCase}
    ${defaultMacro(grammar, "CONVERT_CASE", lowerCase.length > 0 ? "ag_upper_case(ag_code)" : "(ag_code)", "(ag_code)")}`;
}

/** Comes after the embedded code, which may thus define any of these macros itself. */
export function printMacroDefaults(plan: Plan): string {
  const { name, settings, grammar, has } = plan;
  const byDefault = defaultMacro.bind(undefined, grammar);
  const report = (format: string, ...values: string[]): string => {
    const position = has.lines ? ["AG_PCB.line", "AG_PCB.column"] : [];
    return `fprintf(${["stderr", `"${format}${has.lines ? ", line %d, column %d" : ""}\\n"`, ...values, ...position].join(", ")})`;
  };
  const controls = { AG_NEWLINE: NEWLINE, AG_RETURN: CARRIAGE_RETURN, AG_FORMFEED: FORM_FEED, AG_TABCHAR: TAB };
  // Token numbers are not characters, so there the controls get codes that never occur.
  const controlDefaults = Object.entries(controls).map(([macro, control], index) =>
    byDefault(macro, has.tokenInput ? `(${-1 - index})` : control),
  );
  const formats = { MISSING_FORMAT: '"Missing %s"', UNEXPECTED_FORMAT: '"Unexpected %s"', UNNAMED_TOKEN: '"input"' };
  return code`
    ${printCaseConversion(plan)}
    ${byDefault("TAB_SPACING", settings["tab spacing"])}
    ${byDefault("FIRST_LINE", 1)}
    ${byDefault("FIRST_COLUMN", 1)}
    ${has.lines && controlDefaults}
    ${has.stream && byDefault("GET_INPUT", "(AG_PCB.input_code = getchar())")}
    ${has.pointer && has.inputValues && byDefault("INPUT_VALUE", "(ag_element)", "(ag_element)")}
    ${has.contexts && byDefault("GET_CONTEXT", `${macroName(grammar, "CONTEXT")} = AG_PCB.input_context`)}
    ${byDefault("SYNTAX_ERROR", report("%s", "AG_PCB.error_message"))}
    ${byDefault("PARSER_STACK_OVERFLOW", report("\\nParser stack overflow"))}
    ${has.redirects && byDefault("REDUCTION_TOKEN_ERROR", report("\\nReduction token error"))}
    ${has.diagnosis && Object.entries(formats).map(([macro, text]) => byDefault(macro, text))}
    ${has.tokenNames && byDefault("TOKEN_NAMES", `${name}_token_names`)}
    ${byDefault("NULL_VALUE_INITIALIZER", "= { 0 }")}
    ${byDefault("READ_COUNTS", has.coverage ? `${name}_read_counts()` : "")}
    ${byDefault("WRITE_COUNTS", has.coverage ? `${name}_write_counts()` : "")}`;
}
