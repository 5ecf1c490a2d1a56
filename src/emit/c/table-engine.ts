// The table engine, in two halves. Direct code replaces the first, and may still need the second.
import { tokensUnder } from "../../lalr/properties.ts";
import { spellRule } from "../../lower/grammar.ts";
import { encodeMove, hasMove, MOVE, MOVE_MASK, RESUMES, TRY_KEYWORDS, WATCHED } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { ACCESS } from "./access.ts";
import { anchorStatement, OVERFLOW_CHECK, preserveStatement } from "./direct-engine.ts";
import type { Effects } from "./effects.ts";
import { inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";
import { printGroupCall } from "./procedure-groups.ts";

/** What is noted about a token that starts at the top of the stack. */
function startOfToken(plan: Plan, effects: Effects): string {
  return code`
    PCB.ss[ag_depth] = ag_state;
    ${plan.machine.extents.used && effects.mark(0)}
    ${plan.contexts && effects.context(0)}`;
}

/** They are tried one by one. */
const MOST_QUICK_RULES = 8;
const FLAGS = TRY_KEYWORDS | WATCHED;

/** The end of a token is mostly followed by a unit reduction, and a test for it here predicts better than the switch. */
function examineAfterToken(tables: Tables): string {
  const hasUnit = hasMove(tables, MOVE.unit);
  return `${hasUnit ? `if ((ag_action & ${MOVE_MASK | FLAGS}) == AG_UNIT) goto ag_unit_action;\n` : ""}goto ag_examine;`;
}

/** Whether a state that needs no input must be kept from reading. In memory that does harm only past the end. */
function guardsReads({ input, grammar, machine }: Plan): boolean {
  const blind = machine.automaton.states.filter(({ needsToken }) => !needsToken);
  if (input !== "pointer" || grammar.endTokens.length === 0) return blind.length > 0;
  const read = blind.flatMap(({ kernel }) =>
    kernel.flatMap(({ rule, dot }) => grammar.rules[rule].elements.slice(0, dot)),
  );
  const before = tokensUnder(grammar, read);
  return grammar.endTokens.some((token) => before.has(token));
}

/** The cases that only allow a faster way. `lookUp` finds the action on the next code. */
function printShortcuts(plan: Plan, tables: Tables, effects: Effects, consume: string, lookUp: string): string {
  const { grammar, machine } = plan;
  const has = (move: number): boolean => hasMove(tables, move);
  const anchor = anchorStatement(plan, "ag_state", "ag_depth");
  const keywordColumn = plan.keywords && `ag_column < ${machine.columns.codes.length} && `;
  const repeated = tables.repeatedRules.map((id) => {
    const { before, step, after } = effects.accumulate(id, 0) ?? {
      step: [
        machine.extents.used && effects.mark(0),
        effects.value(0),
        consume,
        effects.reduce(id, -1, "PCB.ss[ag_depth - 1]"),
      ],
    };
    return code`
      case ${id}: { ${comment(spellRule(grammar, grammar.rules[id]))}
        ${before}
        do {
          ${step}
          ${lookUp}
        } while (ag_action == ag_repeated);
        ${after}
        ${examineAfterToken(tables)}
      }`;
  });
  return code`
    ${
      has(MOVE.loop) &&
      code`
      case AG_LOOP:
        ag_repeated = ag_action & ~${FLAGS};
        ${anchor}
        do {
          ${consume}
          ${lookUp}
        } while (ag_action == ag_repeated);
        ${examineAfterToken(tables)}`
    }
    ${
      has(MOVE.repeat) &&
      code`
      case AG_REPEAT:
        ag_repeated = ag_action & ~${FLAGS};
        ${anchor}
        switch (AG_OPERAND(ag_action)) {
        ${repeated.slice(0, -1)}
        ${repeated.at(-1)!.replace(/^case \d+/, "default")}
        }`
    }
    ${
      has(MOVE.skip) &&
      code`
      case AG_SKIP:
        ${startOfToken(plan, effects)}
        ag_rule = ag_own_rules[ag_state];
        ag_state = AG_OPERAND(ag_action);
        ag_depth++;
        ${OVERFLOW_CHECK}
        ${anchor}
        do {
          ${consume}
          ${lookUp}
        } while ((ag_action & ${MOVE_MASK | FLAGS}) == AG_LOOP);
        if ((ag_action & ${MOVE_MASK | TRY_KEYWORDS}) != AG_UNIT) goto ag_examine;
        ag_depth--;
        goto ag_unit;`
    }
    ${
      has(MOVE.chain) &&
      code`
      case AG_CHAIN:
        ag_rule = AG_RULE(ag_state, ag_action);
        ag_row = AG_GOTO(PCB.ss[ag_depth - 1], ag_chain_columns[ag_rule]);
        if (AG_UNLIKELY(!(${keywordColumn}ag_row${guardsReads(plan) && " && ag_reads[ag_state]"}))) goto ag_unit;
        ag_state = ag_chain_cells[ag_row + ag_column];
        ag_action = AG_ACTION(ag_state, ag_column);
        goto ag_examine;`
    }
    ${
      (has(MOVE.unit) || has(MOVE.chain) || has(MOVE.skip)) &&
      code`
      case AG_UNIT:
      ag_unit_action:
        ag_rule = AG_RULE(ag_state, ag_action);
      ag_unit:
        ag_action = AG_GOTO(PCB.ss[ag_depth - 1], ag_rule - ${tables.firstUnit});
        if (AG_MOVE(ag_action) == AG_SHIFT) {
          ag_state = AG_OPERAND(ag_action);
          goto ag_continue;
        }
        ag_rule = AG_OPERAND(ag_action);
        ag_fresh = 0;
        goto ag_reduce;`
    }`;
}

/** From a state to its shift or reduction. */
export function printDispatch(plan: Plan, tables: Tables, effects: Effects): string {
  const { machine, input: mode, restoresStack, contexts } = plan;
  const input = inputStatements(plan);
  const watches = machine.options.watched.length > 0;
  // With pointer input the table says which characters are watched, so the others need no test.
  const consume = input.consume(1, watches && mode !== "pointer");
  const lookUp = `${input.readInLoop}\nag_column = AG_COLUMN(ag_code);\nag_action = AG_ACTION(ag_state, ag_column);`;
  const shift = `${startOfToken(plan, effects)}\n${effects.value(0)}`;
  const keywordsWatched = [...machine.columns.ofFirstCharacter.keys()].some((keyword) =>
    plan.grammar.tokens[keyword].text.some((member) => member < machine.options.watched.at(-1)!),
  );
  const keywords = code`
    if (ag_action & ${TRY_KEYWORDS}) {
      ag_row = ag_scan(${plan.arguments("ag_state", ...(mode === "pointer" ? ["ag_next"] : []))});
      ${mode === "event" && "if (ag_row < 0) goto ag_suspend;"}
      ${mode === "stream" && "if (AG_UNLIKELY(PCB.exit_flag)) goto ag_exit;"}
      if (ag_row) {
        ag_column = ag_row;
        ag_action = AG_ACTION(ag_state, ag_column);
        if (!AG_SHIFTS(ag_action)) goto ag_examine;
        ${shift}
        ${input.consume("ag_widths[ag_column]", keywordsWatched)}
        ag_fresh = 1;
        goto ag_follow;
      }
    }`;
  const emptyRule = code`
    ${preserveStatement(plan, "ag_depth")}
    ${startOfToken(plan, effects)}`;
  return code`
      ${guardsReads(plan) && "if (AG_UNLIKELY(!ag_reads[ag_state])) {\n  ag_action = AG_ACTION(ag_state, 0) & ~" + TRY_KEYWORDS + ";\n  goto ag_examine;\n}"}
      ${lookUp}
    ag_examine:
      switch (ag_action & ${MOVE_MASK | FLAGS}) {
      case AG_REJECT:
        goto ag_error;
      case AG_SHIFT:
        ${shift}
        ${consume}
        ag_state = AG_OPERAND(ag_action);
        ag_depth++;
        ${OVERFLOW_CHECK}
        ${guardsReads(plan) ? "goto ag_enter;" : [anchorStatement(plan, "ag_state", "ag_depth"), lookUp, examineAfterToken(tables)]}
      case AG_SHIFT_REDUCE:
        ${shift}
        ${consume}
        ag_rule = AG_OPERAND(ag_action);
        ag_depth++;
        ag_fresh = 1;
        goto ag_reduce;
      case AG_REDUCE:
        ag_rule = AG_RULE(ag_state, ag_action);
        ag_fresh = 0;
        ${restoresStack || contexts || machine.extents.used ? `if (ag_lengths[ag_rule] == 0) {\n  ${emptyRule.replaceAll("\n", "\n  ")}\n}` : emptyRule}
        goto ag_reduce;
      ${printShortcuts(plan, tables, effects, consume, lookUp)}
      default:
        ${plan.keywords && keywords}
        ${watches && mode === "pointer" && `if (ag_action & ${WATCHED}) ag_track(${plan.arguments("ag_next")});`}
        ag_action &= ~${FLAGS};
        goto ag_examine;
      }
  `;
}

/**
 * What an event-driven parser does itself with a code that is only shifted, or lengthens what is being read, as most
 * are. That saves loading the engine's variables and storing them again.
 */
export function printQuickEvent(plan: Plan, tables: Tables, effects: Effects): string {
  const { grammar, machine, settings } = plan;
  const quiet = tables.repeatedRules.filter((rule) => plan.access[rule] === ACCESS.none && !plan.wrappers);
  if (settings["input values"] || machine.options.customFolding || (!hasMove(tables, MOVE.loop) && quiet.length === 0))
    return "";
  const busy = [
    "PCB.ag_held",
    (plan.errorColumn !== undefined || plan.resynchronizes) && "PCB.ag_skipping",
    plan.resynchronizes && "PCB.ag_muted",
  ];
  const consume = code`
    ${plan.counting && `ag_advance(${plan.arguments("ag_code")});`}
    ${plan.errorColumn !== undefined && "PCB.ag_consumed++;"}
    PCB.ag_anchor = PCB.sn;
    ${plan.restoresStack && "PCB.ag_low = PCB.ag_anchor_depth = PCB.ssx;"}`;
  const shift = code`
    if ((ag_action & ${FLAGS}) == 0 && AG_LANDS(ag_action) && PCB.ssx < AG_STACK_LIMIT${plan.blindStates && " && ag_reads[AG_OPERAND(ag_action)]"}) {
      long ag_depth = PCB.ssx++;
      PCB.ss[ag_depth] = PCB.sn;
      PCB.sn = (int) AG_OPERAND(ag_action);
      PCB.ag_codes[0] = ag_code;
      ${effects.value(0)}
      ${consume}
      return;
    }`;
  const repeats = quiet.map(
    (rule) => code`
      if ((ag_action & ~${RESUMES}) == ${encodeMove(MOVE.repeat, rule)}) { ${comment(spellRule(grammar, grammar.rules[rule]))}
        long ag_depth = PCB.ssx;
        PCB.ag_codes[0] = ag_code;
        ${effects.value(0)}
        ${consume}
        ${effects.reduce(rule, -1, "PCB.ss[ag_depth - 1]")}
        return;
      }`,
  );
  return code`
    if (${busy
      .filter(Boolean)
      .map((flag) => `!${flag}`)
      .join(" && ")}) {
      int ag_code = PCB.input_code;
      long ag_action = AG_ACTION(PCB.sn, AG_COLUMN(ag_code));
      if ((ag_action & ${MOVE_MASK | FLAGS}) == AG_LOOP) {
        ${consume}
        return;
      }
      ${!plan.contexts && shift}
      ${repeats.length > 0 && `if (AG_MOVE(ag_action) == AG_REPEAT) {\n  ${repeats.slice(0, MOST_QUICK_RULES).join("\n").replaceAll("\n", "\n  ")}\n}`}
    }`;
}

/** From a shift or goto, through the reductions that are fused to it, to the next state. */
export function printReductions(plan: Plan, effects: Effects): string {
  const { grammar, machine } = plan;
  const gotoOn = (column: string | number): string =>
    `ag_action = AG_GOTO(PCB.ss[ag_depth], ${column});\ngoto ag_follow;`;
  const cases = tableRules(machine, plan.flow !== undefined)
    .filter((id) => !plan.groupedRules.has(id))
    .map((id) => {
      const rule = grammar.rules[id];
      return code`
      case ${id}: ${comment(spellRule(grammar, rule))}
        ${rule.elements.length > 0 && `ag_depth -= ${rule.elements.length};`}
        ${rule.action ? "ag_fresh |= 1;" : plan.restoresStack && `if (!ag_fresh) { ${preserveStatement(plan, "ag_depth")} }`}
        ${effects.reduce(id, 0, "PCB.ss[ag_depth]")}
        ${rule.heads.length === 1 && gotoOn(rule.heads[0] - grammar.terminalCount)}`;
    });
  return code`
    ag_follow:
      ag_depth++;
      if (AG_MOVE(ag_action) <= AG_SKIP) {
        ag_state = AG_OPERAND(ag_action);
        ${OVERFLOW_CHECK}
        if (!ag_fresh) goto ag_continue;
        ${plan.errorColumn !== undefined && "if (ag_fresh > 1) goto ag_skip;"}
        goto ag_enter;
      }
      ag_rule = AG_OPERAND(ag_action);
    ag_reduce:
      switch (ag_rule) {
      case 0:
        goto ag_accept;
      ${cases}
      default:
        ag_depth -= ag_lengths[ag_rule];
        ${plan.groupedRules.size > 0 && printGroupCall(plan)}
        ${gotoOn("ag_heads[ag_rule]")}
      }
  `;
}
