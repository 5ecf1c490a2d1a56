// The header: the types and functions that a program sees.
import { MESSAGE_BYTES } from "../../interpret/constants.ts";
import { code, type Writer } from "../writer.ts";
import { EXIT_CODES, printNameChecks } from "./names.ts";
import type { Plan } from "./plan.ts";
import { declaration } from "./text.ts";
import { storedType } from "./value-types.ts";

export function pointsToBytes({ settings }: Plan): boolean {
  return /\bchar\b[^*]*\*$/.test(settings["pointer type"]);
}

/** The parameter of the three public functions. */
export function publicParameter({ name, settings }: Plan, parameter = ""): string {
  return settings["reentrant parser"] ? `${name}_pcb_type *${parameter}` : "void";
}

function writeValueUnion({ name, settings, types }: Plan, writer: Writer): void {
  const opaque = types.all.filter((type) => type.opaque);
  const members = (list: typeof opaque, spell: (text: string, member: string) => string): string[] =>
    list.map(({ text, index }) => `${spell(text, `ag_${index}`)};`);
  writer.verbatim(code`
    typedef union {
      ${declaration(settings["parser stack alignment"], "ag_alignment")};
      ${members(
        types.all.filter((type) => !type.opaque),
        declaration,
      )}
      ${
        opaque.length > 0 &&
        code`
        #if !defined(__cplusplus)
        ${members(opaque, declaration)}
        #elif __cplusplus >= 201103L
        ${members(opaque, (text, member) => `alignas(${text}) char ${member}[sizeof(${text})]`)}
        #elif defined(__GNUC__)
        ${members(opaque, (text, member) => `char ${member}[sizeof(${text})] __attribute__((__aligned__(__alignof__(${text}))))`)}
        #else
        long double ag_long_double;
        void *ag_any_pointer;
        ${members(opaque, (text, member) => `char ${member}[sizeof(${text})]`)}
        #endif`
      }
    } ${name}_vs_type;
  `);
}

/** The members that only the engine uses. A parse survives a byte copy of its block, so none points into it. */
function privateMembers(plan: Plan, inputType: string): string {
  const { settings, slots, lookahead, machine, input } = plan;
  const pointer = (member: string): string => declaration(settings["pointer type"], member);
  const recovers = plan.errorColumn !== undefined;
  const copies = plan.restoresStack && recovers ? 2 : 1;
  return code`
    char ag_message[${MESSAGE_BYTES}];
    ${input !== "pointer" && `int ag_held, ag_codes[${lookahead}];`}
    ${input !== "pointer" && settings["input values"] && `${declaration(inputType, "ag_values")}[${lookahead}];`}
    ${input !== "pointer" && plan.contexts && `${declaration(storedType(settings["context type"]), "ag_contexts")}[${lookahead}];`}
    ${input === "event" && "int ag_anchor, ag_anchor_depth, ag_low;"}
    ${machine.extents.used && [`${pointer("ag_starts")}[${slots * copies}];`, `${pointer("ag_ends")}[${slots * copies}];`]}
    ${(plan.restoresStack || plan.resynchronizes) && `int ag_spare_states[${slots}];`}
    ${plan.wrappers && `int ag_live;\nunsigned short ag_types[${slots * copies}];`}
    ${(recovers || plan.resynchronizes) && "int ag_skipping;"}
    ${recovers && "int ag_offending, ag_retries, ag_last_recovery, ag_long_undos;"}
    ${recovers && (input === "pointer" ? `${pointer("ag_recovered_at")};` : "unsigned long ag_consumed, ag_recovered_at;")}
    ${plan.resynchronizes && "int ag_muted, ag_mark, ag_lowest;"}
    ${plan.choices && "int ag_choices;"}
  `;
}

function writeControlBlock(plan: Plan, writer: Writer): void {
  const { name, settings, slots, grammar } = plan;
  const inputType = settings["default input type"] === "void" ? "int" : storedType(settings["default input type"]);
  const context = storedType(settings["context type"]);
  // The upper half keeps what backtracking may have to put back.
  const values = slots * (plan.restoresStack && plan.errorColumn !== undefined ? 2 : 1);
  writer.verbatim(code`
    typedef struct ${name}_pcb_struct {
      ${name}_token_type token_number, reduction_token, error_frame_token;
      int input_code;
      ${declaration(inputType, "input_value")};
      ${plan.contexts && `${declaration(context, "input_context")};`}
      ${plan.input === "pointer" && ["pointer", "la_ptr"].map((member) => `${declaration(settings["pointer type"], member)};`)}
      int line, column;
      int ssx, sn, error_frame_ssx;
      char exit_flag;
      char *error_message;
      int ss[${slots}];
      ${name}_vs_type vs[${values}];
      ${plan.contexts && `${declaration(context, "cs")}[${values}];`}
      ${privateMembers(plan, inputType)}
  `);
  for (const { text } of grammar.blockExtensions) writer.verbatim(text);
  writer.line(`} ${name}_pcb_type;\n`);
}

export function writeHeader(plan: Plan, constants: ReadonlyMap<string, number>, writer: Writer): void {
  const { name, settings, grammar, types } = plan;
  const result = types.ofToken(grammar.grammarToken);
  for (const check of printNameChecks(name)) writer.verbatim(`${check}\n`);
  if (plan.machine.extents.used) {
    const start = declaration(pointsToBytes(plan) ? "const char *" : settings["pointer type"], "start");
    writer.verbatim(
      `/* The text that an element matched. */\ntypedef struct { ${start}; int length; } ${name}_text_type;\n`,
    );
  }
  writeValueUnion(plan, writer);
  writer.line();
  writer.verbatim(code`
    typedef enum {
      ${[...constants].map(([constant, token]) => `${constant} = ${token},`)}
      ag_${name}_token_count = ${grammar.tokens.length}
    } ${name}_token_type;
  `);
  writer.line();
  writeControlBlock(plan, writer);
  writer.section(code`
    #ifndef PCONTEXT
    #define PCONTEXT(pcb) ((pcb).cs[(pcb).ssx])
    #endif
    #ifndef PRULE_CONTEXT
    #define PRULE_CONTEXT(pcb) (&(pcb).cs[(pcb).ssx])
    #endif
    #ifndef PERROR_CONTEXT
    #define PERROR_CONTEXT(pcb) ((pcb).cs[(pcb).error_frame_ssx])
    #endif

    ${Object.entries(EXIT_CODES).map(([macro, value]) => `#ifndef ${macro}\n#define ${macro} (${value})\n#endif`)}
  `);
  writer.verbatim(code`
    ${settings["declare pcb"] && !settings["reentrant parser"] && `extern ${name}_pcb_type ${name}_pcb;`}
    void init_${name}(${publicParameter(plan)});
    void ${name}(${publicParameter(plan)});
    ${result && `${declaration(result.text, `${name}_value`)}(${publicParameter(plan)});`}
  `);
}

/** In a reentrant parser, the first line of a public function. */
export function blockPointer({ settings }: Plan): string {
  return settings["reentrant parser"] ? "PCB_DECL = (PCB_TYPE *) ag_block;" : "";
}
