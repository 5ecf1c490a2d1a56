// The parse function and its initializer: the way in, an engine, and the ways out.
import { LONG_UNDOS, SHORT_UNDO } from "../../interpret/constants.ts";
import { transition } from "../../lalr/automaton.ts";
import { namesIn, type Pieces } from "../pieces.ts";
import type { TableData } from "../table-data.ts";
import { code } from "../writer.ts";
import { anchorStatement, printDirectCode } from "./direct-engine.ts";
import type { Effects } from "./effects.ts";
import { printEventFunction } from "./event-function.ts";
import { blockPointer, publicParameter } from "./header.ts";
import { EXIT_CHECK, inputStatements } from "./input.ts";
import { guarded } from "./objects.ts";
import type { Plan } from "./plan.ts";
import { groupPieces } from "./procedure-groups.ts";
import { examine, printDispatch } from "./table-engine.ts";
import { printReductions } from "./table-reductions.ts";

/** Each is declared if the function uses it. */
const LOCALS: Readonly<Record<string, string>> = {
  ag_next: "ag_pointer ag_next;",
  ag_end: "ag_pointer ag_end;",
  ag_depth: "long ag_depth = 0;",
  ag_state: "long ag_state = 0;",
  ag_anchor: "long ag_anchor = 0; /* the state after the last shift or procedure, which an error goes back to */",
  ag_anchor_depth: "long ag_anchor_depth = 0;",
  ag_low: "long ag_low = 0; /* slots from here up to the anchor have been preserved */",
  ag_fresh: "int ag_fresh = 0; /* 1: a shift or procedure has just happened; 2: the error token has been shifted */",
  // As wide as an index, or gcc copies it for each look-up.
  ag_code: "long ag_code = 0;",
  ag_column: "long ag_column = 0;",
  ag_action: "long ag_action = 0;",
  ag_repeated: "long ag_repeated = 0;",
  ag_rule: "long ag_rule = 0;",
  ag_row: "long ag_row = 0;",
  ag_token: "int ag_token = 0;",
};

function printRedirection(plan: Plan): string {
  const stateCount = plan.machine.automaton.states.length;
  return code`
    ag_redirected: /* A procedure has chosen a token, or changed the stack from ag_depth and ag_state. */
      ag_action = 0;
      if (PCB.ssx >= 0 && PCB.ssx < ${plan.slots - 1} && PCB.sn >= 0 && PCB.sn < ${stateCount}) {
        PCB.ss[PCB.ssx] = PCB.sn;
        ag_action = ag_transition(PCB.sn, PCB.reduction_token);
        if (!ag_action) ag_action = ag_transition(PCB.sn, ag_token);
        if ((PCB.ssx != ag_depth || PCB.sn != ag_state) && !ag_mend_stack(${plan.arguments()})) ag_action = 0;
      }
      ag_depth = PCB.ssx;
      ag_state = PCB.sn;
      if (ag_token) ag_fresh |= 1;
      if (ag_action) goto ag_follow;
      if (ag_token && ag_depth == 0 && ag_state == 0) goto ag_enter;
      ag_report_reduction(${plan.arguments()});
      goto ag_exit;
  `;
}

function printErrorTokenRecovery(plan: Plan, effects: Effects): string {
  const input = inputStatements(plan);
  return code`
      ${plan.machine.extents.used && "PCB.ag_starts[ag_depth] = ag_next; /* of the error token, if nothing is popped */"}
      ag_report(${plan.arguments()});
      ag_action = PCB.exit_flag ? 0 : ag_recover(${plan.arguments()});
      if (!ag_action) goto ag_exit;
      ${input.reload}
      ag_depth = PCB.ssx;
      ag_state = PCB.sn;
      PCB.ss[ag_depth] = ag_state;
      ${plan.contexts && effects.context(0)}
      ${effects.zero(0)}
      ag_fresh = 2;
      goto ag_follow;
    ag_skip:
      ag_fresh = 0;
      ${input.store}
      ag_skip_input(${plan.arguments("ag_state")});
      ${input.reload}
      if (PCB.exit_flag) goto ag_exit;
      ${plan.input === "event" && "if (PCB.ag_skipping) goto ag_suspend;"}
      goto ag_enter;
  `;
}

function printError(plan: Plan, effects: Effects): string {
  const { settings, errorColumn, restoresStack } = plan;
  const input = inputStatements(plan);
  const backtrack = code`
    ag_state = ag_anchor;
    ${restoresStack && `ag_depth = ag_anchor_depth;\nag_restore(${plan.arguments("ag_low", "ag_depth")});`}`;
  const unlessAtError = code`
    ag_action = AG_ACTION(ag_state, ${errorColumn});
    if (!AG_SHIFTS(ag_action) && (ag_anchor_depth - ag_depth <= ${SHORT_UNDO} || PCB.ag_long_undos++ < ${LONG_UNDOS})) {
      ${backtrack}
    }`;
  const resynchronize = code`
      ag_report(${plan.arguments()});
      PCB.ag_muted = PCB.ag_skipping = 1;
    ag_muted:
      ag_check_rest(${plan.arguments()});
      ${plan.input === "event" && "if (!PCB.exit_flag) return;"}
      /* No procedure has made a value. */
      ${plan.wrappers && `ag_release(${plan.arguments("0")});`}
      PCB.ssx = PCB.sn = 0;
      PCB.vs[0] = ag_null_value;
      goto ag_exit;`;
  const giveUp = code`
      PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
      ag_report(${plan.arguments()});
      ${plan.input !== "pointer" && "if (PCB.ag_held) "}${input.consumeOne}
      goto ag_exit;`;
  return code`
    ag_error:
      ${plan.input === "stream" && "if (PCB.exit_flag) goto ag_exit;"}
      ${input.store}
      ${settings.backtrack && (errorColumn === undefined ? backtrack : unlessAtError)}
      PCB.sn = ag_state;
      PCB.ssx = (int) ag_depth;
      ${errorColumn !== undefined ? printErrorTokenRecovery(plan, effects) : plan.resynchronizes ? resynchronize : giveUp}
  `;
}

function printEntry(plan: Plan, tables: TableData): string {
  const { settings, name, restoresStack } = plan;
  const block = settings["reentrant parser"] ? "ag_block" : "";
  const resume = code`
    ${plan.resynchronizes && "if (PCB.ag_muted) goto ag_muted;"}
    ag_depth = PCB.ssx;
    ag_state = PCB.sn;`;
  if (plan.input !== "event") {
    return code`
      ${settings["auto init"] ? `init_${name}(${block});` : "PCB.exit_flag = AG_RUNNING_CODE;"}
      ${inputStatements(plan).reload}
      ${!settings["auto init"] && resume}
      goto ag_enter;`;
  }
  const afterProcedure = code`
    if (ag_known < 0) { /* The caller has run a procedure of this token, which has ended the parse or changed the stack. */
      ${EXIT_CHECK}
      ag_token = (int) -ag_known;
      ag_depth = -1;
      goto ag_redirected;
    }`;
  return code`
    ${resume}
    ag_anchor = PCB.ag_anchor;
    ${restoresStack && "ag_anchor_depth = PCB.ag_anchor_depth;\nag_low = PCB.ag_low;"}
    ${plan.errorColumn !== undefined && "if (PCB.ag_skipping) goto ag_skip;"}
    if (AG_LIKELY(ag_known > 0)) { /* The caller has looked up the action. */
      ag_code = PCB.input_code;
      ag_column = AG_COLUMN(ag_code);
      ag_action = ag_known;
      ${examine(plan, tables.tables(), "unit")}
    }
    ${plan.redirects && afterProcedure}
    goto ag_continue;
    ag_suspend:
    PCB.ssx = (int) ag_depth;
    PCB.sn = ag_state;
    PCB.ag_anchor = ag_anchor;
    ${restoresStack && "PCB.ag_anchor_depth = (int) ag_anchor_depth;\nPCB.ag_low = (int) ag_low;"}
    return;`;
}

function printExits(plan: Plan): string {
  const { grammar, machine } = plan;
  const input = inputStatements(plan);
  const { whiteSpace } = grammar;
  const keepsResult = plan.types.ofToken(grammar.grammarToken)?.wrapper;
  const spared = keepsResult ? "PCB.exit_flag == AG_SUCCESS_CODE ? PCB.ssx : -1" : "-1";
  return code`
    ag_accept:
      ${input.store}
      PCB.ssx = ${whiteSpace ? 1 : 0};
      PCB.sn = ${whiteSpace ? transition(machine.automaton.states[0], whiteSpace.skip) : 0};
      ${machine.options.counts && `${plan.name}_nrc[0]++;`}
      PCB.exit_flag = AG_SUCCESS_CODE;
      goto ag_exit;
    ag_overflow:
      ${input.store}
      PCB.ssx = PCB.sn = 0;
      ag_report_overflow(${plan.arguments()});
      goto ag_exit;
    ag_exit:
      ${plan.wrappers && `ag_destroy_all(${plan.arguments(spared)});`}
      WRITE_COUNTS;
      return;
  `;
}

/** Leaves out the labels that nothing jumps to, which compilers warn of, and indents the rest alike. */
function tidyLabels(body: string, macros: string): string {
  const used = new Set([...`${body}\n${macros}`.matchAll(/\bgoto (ag_\w+)/g)].map(([, label]) => label));
  return body
    .replace(/^ *(ag_\w+):(.*)\n/gm, (_, label: string, rest: string) => (used.has(label) ? `${label}:${rest}\n` : ""))
    .replace(/^(?=[^\s#])(?!ag_\w+:)/gm, "  ");
}

export function printParseFunction(plan: Plan, tables: TableData, effects: Effects): { text: string; pieces: Pieces } {
  const { name, flow, grammar } = plan;
  const direct = flow && printDirectCode(plan, flow, effects);
  const reductions = plan.usesTables ? printReductions(plan, tables.tables(), effects) : undefined;
  const parts = [
    printEntry(plan, tables),
    reductions?.text,
    code`
      ag_enter:
        ${anchorStatement(plan, "ag_state", "ag_depth")}
      ag_continue:`,
    direct ? direct.text : printDispatch(plan, tables.tables(), effects, reductions!.wordStarts),
    plan.redirects && printRedirection(plan),
    printError(plan, effects),
    printExits(plan),
  ];
  const body = tidyLabels(`${parts.filter(Boolean).join("\n")}\n`, plan.input === "event" ? "goto ag_suspend" : "");
  const used = namesIn(body);
  const locals = Object.keys(LOCALS).filter((local) => used.has(local));
  // A rule that is never reduced still has its procedure, which may be all that uses some function of the user's.
  const idle = grammar.rules.flatMap(({ id, action }) =>
    action && !plan.groupedRules.has(id) && !used.has(`ag_rp_${action.number}`) ? [`ag_rp_${action.number}`] : [],
  );
  const event = plan.input === "event";
  const entry = (called: string): string => `void ${called}(${publicParameter(plan, "ag_block")}) {`;
  const guardedEntry = code`
    ${entry(name)}
      ${blockPointer(plan)}
      ${guarded(plan, `ag_parse(${plan.settings["reentrant parser"] ? "ag_block" : ""});`)}
    }`;
  const head = code`
    ${event ? `static AG_OUTLINE void ag_run(${plan.parameters("long ag_known")}) {` : plan.wrappers ? `static ${entry("ag_parse")}` : entry(name)}
      ${!event && blockPointer(plan)}
      ${locals.map((local) => LOCALS[local])}
      ${["ag_code", "ag_fresh", "ag_state", "ag_token", ...idle].map((local) => (used.has(local) || idle.includes(local)) && `(void) ${local};`)}`;
  const functions = [
    `${head}\n${body}}`,
    printInitializer(plan),
    event ? printEventFunction(plan, tables.tables(), effects) : plan.wrappers && guardedEntry,
  ];
  return {
    text: functions.filter(Boolean).join("\n\n"),
    pieces: direct?.pieces ?? groupPieces(plan, effects, () => tables.tables().reductions.length),
  };
}

function printInitializer(plan: Plan): string {
  const { name, settings, input } = plan;
  const cleared = [
    ["ssx", "sn", "error_frame_ssx"],
    input === "pointer" ? [] : ["ag_held"],
    input === "event" ? ["ag_anchor", "ag_anchor_depth", "ag_low"] : [],
    plan.errorColumn === undefined
      ? []
      : ["ag_skipping", "ag_last_recovery", "ag_long_undos", ...(input === "pointer" ? [] : ["ag_consumed"])],
    plan.resynchronizes ? ["ag_skipping", "ag_muted", "ag_mark", "ag_lowest"] : [],
    plan.choices ? ["ag_choices"] : [],
    plan.wrappers ? ["ag_live"] : [],
  ];
  // Only a block of our own is known to hold either zeros or the result of an earlier parse.
  const ownsBlock = settings["declare pcb"] && !settings["reentrant parser"];
  return code`
    void init_${name}(${publicParameter(plan, "ag_block")}) {
      ${blockPointer(plan)}
      ${plan.wrappers && ownsBlock && "if (PCB.exit_flag == AG_SUCCESS_CODE) ag_release(0);"}
      ${plan.wrappers && "memset(PCB.ag_types, 0, sizeof PCB.ag_types);"}
      ${cleared.flat().map((member) => `PCB.${member} = 0;`)}
      PCB.token_number = PCB.reduction_token = PCB.error_frame_token = (${name}_token_type) 0;
      PCB.exit_flag = AG_RUNNING_CODE;
      PCB.error_message = PCB.ag_message;
      PCB.ag_message[0] = 0;
      PCB.line = FIRST_LINE;
      PCB.column = FIRST_COLUMN;
      READ_COUNTS;
      ${input === "event" && guarded(plan, `ag_run(${plan.arguments("0")});`)}
    }
  `;
}
