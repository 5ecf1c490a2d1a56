// What the parser file defines for the user's code: macros with their defaults, and the small public functions.
import { runsOf } from "../../support/code-set.ts";
import { code, wrapList } from "../writer.ts";
import type { Effects } from "./effects.ts";
import { blockPointer, publicParameter } from "./header.ts";
import { constantPattern } from "./names.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";
import { definesTokenNames, mentions } from "./user-text.ts";
import { slotAs } from "./value-types.ts";

function byDefault(head: string, body: string | number): string {
  return `#ifndef ${head.replace(/\(.*/, "")}\n${`#define ${head} ${body}`.trimEnd()}\n#endif`;
}

function hasTokenNames({ settings }: Plan): boolean {
  return settings["diagnose errors"] || settings["token names"] || settings["error frame"];
}

function tokenNamesType({ settings }: Plan): string {
  return settings["const data"] ? "const char *const " : "char *";
}

function choosesTokens(plan: Plan): boolean {
  return plan.choices || plan.settings["reduction choices"] || mentions(plan.grammar, "CHANGE_REDUCTION");
}

/** Comes before the embedded code. */
export function printEarlyDefinitions(plan: Plan): string {
  const { name, settings, grammar } = plan;
  const pasted = constantPattern(grammar, name).split(/(%)/).filter(Boolean);
  const block = settings["reentrant parser"]
    ? code`
        ${byDefault("PCB_TYPE", `${name}_pcb_type`)}
        #define PCB_DECL PCB_TYPE *pcb_pointer
        #define PCB_POINTER pcb_pointer
        ${byDefault("PCB", "(*pcb_pointer)")}`
    : settings["declare pcb"] && `${name}_pcb_type ${name}_pcb;\n#define PCB ${name}_pcb`;
  return code`
    #include <ctype.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    ${plan.wrappers && "#include <setjmp.h>\n#include <new>"}

    ${byDefault("CONTEXT", "((PCB).cs[(PCB).ssx])")}
    ${byDefault("RULE_CONTEXT", "(&(PCB).cs[(PCB).ssx])")}
    ${byDefault("ERROR_CONTEXT", "((PCB).cs[(PCB).error_frame_ssx])")}
    ${block}
    ${hasTokenNames(plan) && `extern ${tokenNamesType(plan)}${name}_token_names[];`}
    ${hasTokenNames(plan) && !definesTokenNames(grammar) && byDefault("TOKEN_NAMES", `${name}_token_names`)}
    ${
      choosesTokens(plan) && [
        `int ${name}_change_reduction(${plan.parameters(`${name}_token_type`)});`,
        byDefault(
          "CHANGE_REDUCTION(ag_name)",
          `${name}_change_reduction(${plan.arguments(pasted.join("##").replaceAll("%", "ag_name"))})`,
        ),
      ]
    }
    ${settings["reduction choices"] && `int ${name}_reduction_choices(${plan.parameters("int *")});`}
    ${settings["rule coverage"] && `extern unsigned long ${name}_nrc[];\nvoid ${name}_read_counts(void);\nvoid ${name}_write_counts(void);`}
  `;
}

/** Comes after the embedded code, which may thus define any of these macros itself. */
export function printMacroDefaults(plan: Plan): string {
  const { name, settings, grammar, counting, machine } = plan;
  const lowerCase = runsOf(grammar.alphabet.folded).map(
    ([first, last]) => `(ag_code >= ${first} && ag_code <= ${last})`,
  );
  const report = (format: string, ...values: string[]): string => {
    const position = counting ? ["PCB.line", "PCB.column"] : [];
    return `fprintf(${["stderr", `"${format}${counting ? ", line %d, column %d" : ""}\\n"`, ...values, ...position].join(", ")})`;
  };
  // Token numbers are not characters.
  const [newline, carriageReturn, formFeed, tab] = grammar.tokenInput
    ? ["(-1)", "(-2)", "(-3)", "(-4)"]
    : [10, 13, 12, 9];
  const coverage = (call: string): string => (settings["rule coverage"] ? `${name}_${call}_counts()` : "");
  return code`
    #if defined(__GNUC__)
    #define AG_INLINE __inline__ __attribute__((__unused__))
    #define AG_OUTLINE __attribute__((__noinline__))
    #define AG_UNLIKELY(ag_test) __builtin_expect(!!(ag_test), 0)
    #else
    #define AG_INLINE
    #define AG_OUTLINE
    #define AG_UNLIKELY(ag_test) (ag_test)
    #endif
    ${
      plan.keywords &&
      !machine.options.customFolding &&
      "#ifdef CONVERT_CASE\n#error CONVERT_CASE is defined outside the syntax file: name it in a comment in the embedded C, and build again\n#endif"
    }
    ${plan.input === "event" && "#ifdef CONVERT_CASE\n#define AG_OWN_CASE 1\n#else\n#define AG_OWN_CASE 0\n#endif"}
    ${
      lowerCase.length === 0
        ? byDefault("CONVERT_CASE(ag_code)", "(ag_code)")
        : code`
          #ifndef CONVERT_CASE
          static AG_INLINE int ag_upper_case(int ag_code) {
            return ${lowerCase.join(" || ")} ? ag_code - 32 : ag_code;
          }
          #define CONVERT_CASE(ag_code) ag_upper_case(ag_code)
          #endif`
    }
    ${byDefault("TAB_SPACING", settings["tab spacing"])}
    ${byDefault("FIRST_LINE", 1)}
    ${byDefault("FIRST_COLUMN", 1)}
    ${counting && [byDefault("AG_NEWLINE", newline), byDefault("AG_RETURN", carriageReturn), byDefault("AG_FORMFEED", formFeed), byDefault("AG_TABCHAR", tab)]}
    ${plan.input === "stream" && byDefault("GET_INPUT", "(PCB.input_code = getchar())")}
    ${plan.input === "pointer" && settings["input values"] && byDefault("INPUT_VALUE(ag_element)", "(ag_element)")}
    ${plan.contexts && byDefault("GET_CONTEXT", "CONTEXT = PCB.input_context")}
    ${byDefault("SYNTAX_ERROR", report("%s", "PCB.error_message"))}
    ${byDefault("PARSER_STACK_OVERFLOW", report("\\nParser stack overflow"))}
    ${plan.redirects && byDefault("REDUCTION_TOKEN_ERROR", report("\\nReduction token error"))}
    ${settings["diagnose errors"] && [byDefault("MISSING_FORMAT", '"Missing %s"'), byDefault("UNEXPECTED_FORMAT", '"Unexpected %s"'), byDefault("UNNAMED_TOKEN", '"input"')]}
    ${hasTokenNames(plan) && byDefault("TOKEN_NAMES", `${name}_token_names`)}
    ${byDefault("NULL_VALUE_INITIALIZER", "= { 0 }")}
    ${byDefault("READ_COUNTS", coverage("read"))}
    ${byDefault("WRITE_COUNTS", coverage("write"))}
  `;
}

function printChoiceFunctions(plan: Plan): string {
  const { name, settings } = plan;
  const valid = "ag_transition(PCB.sn, ag_choices[ag_index])";
  const eachChoice = (body: string): string | false =>
    plan.choices && `for (ag_index = PCB.ag_choices; ag_choices[ag_index]; ag_index++) {\n  ${body}\n}`;
  return code`
    int ${name}_change_reduction(${plan.parameters(`${name}_token_type ag_token`)}) {
      int ag_valid = ${plan.choices && "!PCB.ag_choices && "}ag_token == PCB.reduction_token${plan.choices && ", ag_index"};
      ${eachChoice(`if (ag_choices[ag_index] == (int) ag_token && ${valid}) ag_valid = 1;`)}
      if (ag_valid) PCB.reduction_token = ag_token;
      return ag_valid;
    }

    ${
      settings["reduction choices"] &&
      code`
      int ${name}_reduction_choices(${plan.parameters("int *ag_tokens")}) {
        int ag_count = 0${plan.choices && ", ag_index"};
        ${eachChoice(`if (${valid}) ag_tokens[ag_count++] = ag_choices[ag_index];`)}
        if (ag_count == 0) ag_tokens[ag_count++] = (int) PCB.reduction_token;
        return ag_count;
      }`
    }
  `;
}

/** The file has a line for each rule: its number and its count. */
function printCoverage({ name, grammar }: Plan, file: string): string {
  const count = grammar.rules.length;
  return code`
    unsigned long ${name}_nrc[${count}];

    /* Only the first call reads, as after that the counts in memory are the newer. */
    void ${name}_read_counts(void) {
      static int ag_has_read;
      FILE *ag_file = ag_has_read ? NULL : fopen(${stringLiteral(file)}, "r");
      unsigned long ag_rule, ag_count;
      ag_has_read = 1;
      if (!ag_file) return;
      while (fscanf(ag_file, "%lu %lu", &ag_rule, &ag_count) == 2 && ag_rule < ${count}) ${name}_nrc[ag_rule] += ag_count;
      fclose(ag_file);
    }

    void ${name}_write_counts(void) {
      FILE *ag_file = fopen(${stringLiteral(file)}, "w");
      int ag_rule;
      if (!ag_file) return;
      for (ag_rule = 0; ag_rule < ${count}; ag_rule++) fprintf(ag_file, "%d %lu\\n", ag_rule, ${name}_nrc[ag_rule]);
      fclose(ag_file);
    }
  `;
}

export function printPublicFunctions(plan: Plan, effects: Effects, coverageFile: string): string {
  const { name, settings, grammar, types } = plan;
  const result = types.ofToken(grammar.grammarToken);
  const names = grammar.tokens.map((token) => (settings["const data"] ? "" : "(char *) ") + stringLiteral(token.name));
  const hasMain =
    settings["main program"] &&
    grammar.embedded.length === 0 &&
    plan.input === "stream" &&
    !settings["reentrant parser"];
  return code`
    ${hasTokenNames(plan) && `${tokenNamesType(plan)}${name}_token_names[] = {\n  ${wrapList(names)}\n};`}

    ${
      result &&
      code`
      ag_type_${result.index} ${name}_value(${publicParameter(plan, "ag_block")}) {
        ${blockPointer(plan)}
        ${effects.construct(grammar.grammarToken, "PCB.ssx")}
        return ${slotAs(result, "PCB.ssx")};
      }`
    }

    ${choosesTokens(plan) && printChoiceFunctions(plan)}

    ${settings["rule coverage"] && printCoverage(plan, coverageFile)}

    ${hasMain && `int main(void) {\n${settings["auto init"] ? "" : `  init_${name}();\n`}  ${name}();\n  return 0;\n}`}
  `;
}
