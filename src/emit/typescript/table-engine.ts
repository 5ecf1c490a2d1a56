// The table engine, which calls each procedure when it is due and keeps all that an error needs to know.
import { spellRule } from "../../lower/grammar.ts";
import type { Tables } from "../../machine/tables.ts";
import { namesIn } from "../pieces.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { EFFECT, printEffects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { printReductions, printTableLoop } from "./table-loop.ts";
import { endOf, printRead, type Duties } from "./table-moves.ts";
import {
  anchorStatement,
  FRESHNESS,
  preserveStatement,
  pushStatement,
  ROOM_CHECK,
  withVariables,
} from "./variables.ts";
import { WINDOW_CODE } from "./window.ts";

function printEffectSwitch(plan: Plan): string {
  const { grammar, machine } = plan;
  const cases = tableRules(machine, false).map(
    (id) => code`
      case ${id}: ${comment(spellRule(grammar, grammar.rules[id]))}
        ${printEffects(plan, id, 0)}
        break;`,
  );
  const used = namesIn(cases.join("\n"));
  // The procedure of a rule that is never reduced may be all that uses something of the user's.
  const idle = grammar.rules.flatMap(({ action }) =>
    action && !used.has(`ag_rp_${action.number}`) ? [`void ag_rp_${action.number};`] : [],
  );
  return code`
    ${idle}
    /** Does what a rule that has been popped calls for. Gives the position, which a procedure may have moved. */
    function ag_reduce(ag_parser: ag_Parser, ag_rule: number, ag_depth: number, ag_at: number): number {
      ${["states", "values", "starts", "ends"].map((member) => used.has(`ag_${member}`) && `const ag_${member} = ag_parser.${member};`)}
      ${["ag_parser", "ag_depth"].map((name) => !used.has(name) && `void ${name};`)}
      switch (ag_rule) {
        ${cases}
      }
      return ag_at;
    }`;
}

function printReduce(plan: Plan, holdsLookahead: boolean): string {
  const { terminalCount } = plan.grammar;
  const call = "ag_reduce(ag_parser, ag_rule, ag_depth, ag_at) | 0";
  const reduce = holdsLookahead
    ? `const ag_moved = ${call};\nif (ag_moved !== ag_at) { ag_at = ag_moved; ag_column = 0; }`
    : `ag_at = ${call};`;
  const choose = code`
    const ag_start = ag_choice_starts[ag_rule]!;
    if (ag_start !== 0) {
      const ag_first = ag_defaultHead(ag_rule, ag_states[ag_depth]!) + ${terminalCount};
      ag_parser.control.reductionToken = ag_choice_names[ag_choices.indexOf(ag_first, ag_start)] as never;
      ${reduce}
      const ag_chosen = ag_choices[ag_choice_names.indexOf(ag_parser.control.reductionToken, ag_start)];
      // To find what was expected, lookaheads are tried with default choices, so that must start after any other.
      if (ag_chosen !== ag_first) [ag_fresh, ag_parser.keptAt] = [${FRESHNESS.shift}, -1];
      ag_action = ag_chosen ? ag_gotoOf(ag_states[ag_depth]!, ag_chosen - ${terminalCount}) : 0;
      if (ag_action === 0) ag_parser.fail("Unexpected " + ag_parser.control.reductionToken, ag_at);
      continue;
    }`;
  return code`
    const ag_effect = ag_effects[ag_rule];
    if (ag_effect !== ${EFFECT.none}) {
      if (ag_effect === ${EFFECT.procedure}) ag_fresh ||= ${FRESHNESS.procedure};
      ${plan.restoresStack && `if (ag_fresh === ${FRESHNESS.stale}) { ${preserveStatement(plan, "ag_depth")} }`}
      ${plan.choices && choose}
      ${reduce}
    }`;
}

function dutiesOf(plan: Plan, holdsLookahead: boolean): Duties {
  return {
    codeAt: plan.windowed ? WINDOW_CODE : "ag_text.charCodeAt(ag_at - ag_base)",
    push: (freshness) => pushStatement(plan, "ag_depth", "ag_state", freshness),
    anchor: (state, depth) => anchorStatement(plan, state, depth, true),
    refresh: (freshness) => `ag_fresh = ${FRESHNESS[freshness]};`,
    storeValue: "ag_values[ag_depth] = ag_tokens ? ag_parser.valueAt(ag_at, ag_code) : ag_code;",
    scan: code`
      const ag_keyword = ${plan.blindStates && "ag_reads[ag_state] === 0 ? 0 : "}ag_parser.scan(ag_state, ag_at) | 0;
      if (ag_keyword < 0) break ag_running;`,
    // A state that does not look at the input gets this column too. So do unknown characters, which are read again.
    unread: 0,
    reject: "ag_parser.status = ag_REJECTING;\nbreak ag_running;",
    accept: "ag_parser.status = ag_ACCEPTING;\nbreak ag_running;",
    reduce: printReduce(plan, holdsLookahead),
    settle: code`
      if (ag_fresh === ${FRESHNESS.shift}) { ${anchorStatement(plan, "ag_state", "ag_depth", true)} }
      else if (ag_fresh === ${FRESHNESS.procedure}) { ${anchorStatement(plan, "ag_state", "ag_depth", false)} }`,
  };
}

export function printTableEngine(plan: Plan, tables: Tables): string {
  const duties = dutiesOf(plan, true);
  const top = code`
    ${ROOM_CHECK}
    ${plan.windowed && "if ((ag_at >= ag_limit || ag_at < ag_from) && ag_at < ag_end) break;"}
    if (ag_at < ${endOf(plan)}) {
      ${printRead(duties)}
    } else {
      ag_code = ${plan.blindStates && "ag_reads[ag_state] === 0 ? -ag_MORE : "}ag_parser.peek(ag_at) | 0;
      ag_column = ag_columnOf(ag_code) | 0;
      if (ag_column < 0) break;
    }`;
  const loop = code`
    const ag_end = ag_base + ag_length;
    ${printTableLoop(plan, tables, duties, top)}`;
  const following = code`
    ag_running: {
      ${printReductions(dutiesOf(plan, false))}
      ${ROOM_CHECK}
    }`;
  const follow = code`
    /** Follows an action that direct code or recovery has begun, to the next state. */
    function ag_follow(ag_parser: ag_Parser, ag_action: number): void {
      ${withVariables(plan, following)}
    }`;
  return code`
    ${printEffectSwitch(plan)}

    /** Runs as far as the ${plan.windowed ? "window" : "input at hand"} allows. */
    function ag_runTables(ag_parser: ag_Parser): void {
      ${withVariables(plan, loop)}
    }

    ${(plan.flow !== undefined || plan.errorColumn !== undefined) && follow}`;
}
