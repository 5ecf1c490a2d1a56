// The function that an event-driven parser is called through. Most codes are only shifted, or lengthen what is being
// read. It deals with those itself, which saves loading the engine's variables and storing them again.
import { spellRule } from "../../lower/grammar.ts";
import { encodeMove, FLAGS, hasMove, MOVE, MOVE_MASK, RESUMES } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { code, comment } from "../writer.ts";
import { ACCESS } from "./access.ts";
import type { Effects } from "./effects.ts";
import { blockPointer, publicParameter } from "./header.ts";
import { isInWindow } from "./input.ts";
import type { Plan } from "./plan.ts";

/** They are tried one by one. */
const MOST_QUICK_RULES = 8;

function printQuickMoves(plan: Plan, tables: Tables, effects: Effects): string {
  const { grammar, machine, settings } = plan;
  const quiet = tables.repeatedRules.filter((rule) => plan.access[rule] === ACCESS.none && !plan.wrappers);
  const loops = hasMove(tables, MOVE.loop);
  if (settings["input values"] || machine.options.customFolding || (!loops && quiet.length === 0)) return "";
  const busy = [
    "PCB.ag_held",
    (plan.errorColumn !== undefined || plan.resynchronizes) && "PCB.ag_skipping",
    plan.resynchronizes && "PCB.ag_muted",
  ];
  const consume = code`
    ${plan.counting && `if (AG_UNLIKELY(!AG_USUAL_CONTROLS || ag_code <= 13)) ag_advance(${plan.arguments("ag_code")});\nelse PCB.column++;`}
    ${plan.errorColumn !== undefined && "PCB.ag_consumed++;"}
    PCB.ag_anchor = PCB.sn;
    ${plan.restoresStack && "PCB.ag_low = PCB.ag_anchor_depth = PCB.ssx;"}`;
  const loop = code`
    if (AG_LIKELY((ag_action & ${MOVE_MASK | FLAGS}) == AG_LOOP)) {
      ${consume}
      return;
    }`;
  const repeats = quiet.slice(0, MOST_QUICK_RULES).map(
    (rule) => code`
      if (${plan.errorColumn === undefined ? "ag_action" : `(ag_action & ~${RESUMES})`} == ${encodeMove(MOVE.repeat, rule)}) { ${comment(spellRule(grammar, grammar.rules[rule]))}
        long ag_depth = PCB.ssx;
        ${machine.storesValue(~rule) && effects.value(0, "ag_code")}
        ${consume}
        ${effects.reduce(rule, -1, "PCB.ss[ag_depth - 1]")}
        (void) ag_depth;
        return;
      }`,
  );
  const repeat = code`
    if (AG_LIKELY(AG_MOVE(ag_action) == AG_REPEAT)) {
      ${repeats}
    }`;
  const shift = code`
    if ((ag_action & ${FLAGS}) == 0 && AG_LANDS(ag_action) && PCB.ssx < AG_STACK_LIMIT${plan.blindStates && " && ag_reads[AG_OPERAND(ag_action)]"}) {
      long ag_depth = PCB.ssx++;
      PCB.ss[ag_depth] = PCB.sn;
      PCB.sn = (int) AG_OPERAND(ag_action);
      ${effects.value(0, "ag_code")}
      ${consume}
      return;
    }`;
  return code`
    if (AG_LIKELY(!(${busy.filter(Boolean).join(" || ")})) && AG_LIKELY(${isInWindow(plan, "PCB.input_code")})) {
      int ag_code = PCB.input_code;
      long ag_action = AG_ACTION((long) PCB.sn, AG_COLUMN(ag_code));
      ${loops && loop}
      ${repeats.length > 0 && repeat}
      ${!plan.contexts && shift}
    }`;
}

export function printEventFunction(plan: Plan, tables: Tables, effects: Effects): string {
  return code`
    void ${plan.name}(${publicParameter(plan, "ag_block")}) {
      ${blockPointer(plan)}
      if (AG_UNLIKELY(PCB.exit_flag)) return;
      ${printQuickMoves(plan, tables, effects)}
      ag_read(${plan.arguments()});
      ag_run(${plan.arguments()});
    }`;
}
