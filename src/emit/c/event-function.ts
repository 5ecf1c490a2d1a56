// The function that an event-driven parser is called through. "quick events": most codes are only shifted, or lengthen
// what is being read. It deals with those itself, which saves loading the engine's variables and storing them again.
import { spellRule } from "../../lower/grammar.ts";
import { encodeMove, FLAGS, hasMove, MOVE, MOVE_MASK, RESUMES } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { code, comment } from "../writer.ts";
import { stackHandover, type Effects } from "./effects.ts";
import { blockPointer, publicParameter } from "./header.ts";
import { isInWindow } from "./input.ts";
import { guarded } from "./objects.ts";
import type { Plan } from "./plan.ts";
import { branch } from "./text.ts";

/** They are tried one by one. */
const MOST_QUICK_RULES = 8;
/** With more moves than this in the public function, gcc finds it too long to inline. */
const MOST_INLINE_MOVES = 2;

function consumeStatements(plan: Plan): string {
  return code`
    ${plan.errorColumn !== undefined && "PCB.ag_consumed++;"}
    PCB.ag_anchor = PCB.sn;
    ${plan.restoresStack && "PCB.ag_low = PCB.ag_anchor_depth = PCB.ssx;"}
    ${plan.counting && `if (AG_LIKELY(AG_USUAL_CONTROLS && ag_code > 13)) PCB.column++;\nelse ag_advance_seldom(${plan.arguments("ag_code")});`}`;
}

/** Reduces `A -> A, t`. A self-contained procedure cannot see the position, so it may run before the code is consumed. */
function repeatStatements(plan: Plan, effects: Effects, rule: number): string {
  const [head] = plan.grammar.rules[rule].heads;
  const { show, changed } = stackHandover("ag_depth - 1", "PCB.ss[ag_depth - 1]", `(${plan.name}_token_type) ${head}`);
  const withHandover = (): string => code`
    ${consumeStatements(plan)}
    {
      int ag_state = PCB.sn;
      ${show}
      ${effects.call(rule, -1)}
      if (AG_UNLIKELY(PCB.exit_flag) || ${changed}) ag_run(${plan.arguments(String(-head))});
      else PCB.ssx = (int) ag_depth, PCB.sn = ag_state;
    }
    return;`;
  return branch(plan.selfContained[rule], () => effects.reduceAlone(rule, -1), withHandover);
}

/** An if statement for each move that needs no engine. */
function quickMoves(plan: Plan, tables: Tables, effects: Effects): string[] {
  const { grammar, machine, settings } = plan;
  if (settings["input values"]) return [];
  const loop = code`
    if (AG_LIKELY((ag_action & ${MOVE_MASK | FLAGS}) == AG_LOOP)) {
      /* There is only the code to consume. */
    }`;
  // Counting, which is rare, is left to the engine where a procedure could tell.
  const repeated = tables.repeatedRules.filter((rule) => !machine.options.counts || plan.selfContained[rule] === true);
  const action = plan.errorColumn === undefined ? "ag_action" : `(ag_action & ~${RESUMES})`;
  const repeats = repeated.slice(0, MOST_QUICK_RULES).map(
    (rule) => code`
      if (AG_LIKELY(${action} == ${encodeMove(MOVE.repeat, rule)})) { ${comment(spellRule(grammar, grammar.rules[rule]))}
        long ag_depth = PCB.ssx;
        ${machine.storesValue(~rule) && effects.value(0, "ag_code")}
        ${repeatStatements(plan, effects, rule)}
        (void) ag_depth;
      }`,
  );
  const shift = code`
    if ((ag_action & ${FLAGS}) == 0 && AG_LANDS(ag_action) && PCB.ssx < AG_STACK_LIMIT${plan.blindStates && " && ag_reads[AG_OPERAND(ag_action)]"}) {
      long ag_depth = PCB.ssx++;
      PCB.ss[ag_depth] = PCB.sn;
      PCB.sn = (int) AG_OPERAND(ag_action);
      ${effects.value(0, "ag_code")}
    }`;
  return [...(hasMove(tables, MOVE.loop) ? [loop] : []), ...repeats, ...(plan.contexts ? [] : [shift])];
}

/** Makes the one of `moves` that applies and consumes the code, or else does `otherwise`. */
function printMoves(plan: Plan, moves: string[], otherwise: string): string {
  if (moves.length === 0) return otherwise;
  return code`
    ${moves.join(" else ")} else {
      ${otherwise}
      return;
    }
    ${consumeStatements(plan)}`;
}

export function printEventFunction(plan: Plan, tables: Tables, effects: Effects): string {
  const { passes } = plan.machine.options;
  const isQuick = passes.has("quick events") && !plan.wrappers;
  const moves = isQuick ? quickMoves(plan, tables, effects) : [];
  const ready = [
    // The engine finds the column again, and the user's folding could tell.
    "!AG_OWN_CASE",
    "!PCB.ag_held",
    (plan.errorColumn !== undefined || plan.resynchronizes) && "!PCB.ag_skipping",
    plan.resynchronizes && "!PCB.ag_muted",
    isInWindow(plan, "ag_code"),
  ];
  const run = guarded(plan, `ag_read(${plan.arguments()});\nag_run(${plan.arguments("ag_action")});`);
  const [inline, outline] = [moves.slice(0, MOST_INLINE_MOVES), moves.slice(MOST_INLINE_MOVES)];
  const step = code`
    static AG_OUTLINE void ag_step(${plan.parameters("long ag_action", "int ag_code")}) {
      (void) ag_code;
      ${printMoves(plan, outline, run)}
    }`;
  const otherwise = outline.length > 0 ? `ag_step(${plan.arguments("ag_action", "ag_code")});` : run;
  const lookUp = code`
    if (${ready.flatMap((test) => (test ? [`AG_LIKELY(${test})`] : [])).join(" && ")}) {
      ag_action = AG_ACTION((long) PCB.sn, AG_COLUMN(ag_code));
    }`;
  // The header's declaration keeps an inline definition external, though not in C++. Clang would warn of the statics.
  const entry = code`
    #if defined(__GNUC__) && !defined(__clang__) && !defined(__cplusplus)
    __inline__
    #endif
    void ${plan.name}(${publicParameter(plan, "ag_block")}) {
      ${blockPointer(plan)}
      ${isQuick && "int ag_code = PCB.input_code;"}
      long ag_action = 0;
      if (AG_UNLIKELY(PCB.exit_flag)) return;
      ${isQuick && lookUp}
      ${printMoves(plan, inline, otherwise)}
    }`;
  return outline.length > 0 ? `${step}\n\n${entry}` : entry;
}
