// The first half of the table engine, which finds what a state does. Direct code replaces it.
import { tokensUnder } from "../../lalr/properties.ts";
import { spellRule } from "../../lower/grammar.ts";
import { FLAGS, hasMove, MOVE, MOVE_MASK, TRY_KEYWORDS, WATCHED } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { code, comment } from "../writer.ts";
import { anchorStatement, OVERFLOW_CHECK, preserveStatement } from "./direct-engine.ts";
import type { Accumulation, Effects } from "./effects.ts";
import { EXIT_CHECK, inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";

const CLOSE = "PCB.ag_ends[ag_depth - 1] = ag_next;";

/** What is noted about a token that starts at the top of the stack. */
function startOfToken(plan: Plan, effects: Effects): string {
  return code`
    PCB.ss[ag_depth] = ag_state;
    ${plan.machine.extents.used && effects.mark(0)}
    ${plan.contexts && effects.context(0)}`;
}

/** Goes to the case for the action. "likely moves": a test for each that is likely here predicts better than the switch. */
export function examine(plan: Plan, tables: Tables, ...likely: ("shift" | "reduce" | "unit" | "chain")[]): string {
  const tests = likely
    .filter((move) => plan.machine.options.passes.has("likely moves") && hasMove(tables, MOVE[move]))
    .map((move) => `if ((ag_action & ${MOVE_MASK | FLAGS}) == AG_${move.toUpperCase()}) goto ag_on_${move};`);
  return [...tests, "goto ag_examine;"].join("\n");
}

/** Whether a state that needs no input must be kept from reading. In memory that does harm only past the end. */
export function guardsReads({ input, grammar, machine }: Plan): boolean {
  const blind = machine.automaton.states.filter(({ needsToken }) => !needsToken);
  if (input !== "pointer" || grammar.endTokens.length === 0) return blind.length > 0;
  const read = blind.flatMap(({ kernel }) =>
    kernel.flatMap(({ rule, dot }) => grammar.rules[rule].elements.slice(0, dot)),
  );
  const before = tokensUnder(grammar, read);
  return grammar.endTokens.some((token) => before.has(token));
}

/** Finds the action on the next code. */
export function lookUpStatements(plan: Plan): string {
  return code`
    ${inputStatements(plan).readInLoop}
    ag_column = AG_COLUMN(ag_code);
    ag_action = AG_ACTION(ag_state, ag_column);`;
}

/** The cases that only allow a faster way. */
function printShortcuts(plan: Plan, tables: Tables, effects: Effects, consume: string): string {
  const { grammar, machine } = plan;
  const lookUp = lookUpStatements(plan);
  const has = (move: number): boolean => hasMove(tables, move);
  const anchor = anchorStatement(plan, "ag_state", "ag_depth");
  const keywordColumn = plan.keywords && `ag_column < ${machine.columns.codes.length} && `;
  // The next state has keywords of its own, but sees a character as this one did.
  const sameColumn = code`
    ${plan.keywords && `if (AG_UNLIKELY(ag_column >= ${machine.columns.codes.length})) goto ag_continue;`}
    ag_action = AG_ACTION(ag_state, ag_column);
    ${examine(plan, tables, "chain", "shift")}`;
  const repeat = ({ before, step, after }: Partial<Accumulation>): string => code`
    ${before}
    do {
      ${step}
      ${lookUp}
    } while (ag_action == ag_repeated);
    ${after}`;
  const repeated = tables.repeatedRules.map((id) => {
    const mark = machine.extents.used ? effects.mark(0) : "";
    const step = [mark, effects.value(0), consume, effects.reduce(id, -1, "PCB.ss[ag_depth - 1]")];
    return code`
      case ${id}: ${comment(spellRule(grammar, grammar.rules[id]))}
      ag_repeat_${id}:
      {
        ${effects.accumulate(id, 0, repeat, () => repeat({ step }))}
        ${examine(plan, tables, "unit")}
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
        ${examine(plan, tables, "unit")}`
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
        ${has(MOVE.close) && `if (ag_closes[ag_state]) ${CLOSE}`}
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
      ag_on_chain:
        ag_rule = AG_RULE(ag_state, ag_action);
        ag_row = AG_GOTO(PCB.ss[ag_depth - 1], ag_chain_columns[ag_rule]);
        if (AG_UNLIKELY(!(${keywordColumn}ag_row${guardsReads(plan) && " && ag_reads[ag_state]"}))) goto ag_unit;
        ag_state = ag_chain_cells[ag_row + ag_column];
        ag_action = AG_ACTION(ag_state, ag_column);
        ${examine(plan, tables, "shift", "reduce")}`
    }
    ${has(MOVE.close) && `case AG_CLOSE:\n  ${CLOSE}\n  goto ag_on_unit;`}
    ${
      hasMove(tables, MOVE.unit, MOVE.chain, MOVE.skip, MOVE.close) &&
      code`
      case AG_UNIT:
      ag_on_unit:
        ag_rule = AG_RULE(ag_state, ag_action);
      ag_unit:
        ag_action = AG_GOTO(PCB.ss[ag_depth - 1], ag_rule - ${tables.firstUnit});
        if (AG_MOVE(ag_action) == AG_SHIFT) {
          ag_state = AG_OPERAND(ag_action);
          ${guardsReads(plan) ? "goto ag_continue;" : sameColumn}
        }
        ag_rule = AG_OPERAND(ag_action);
        ag_fresh = 0;
        goto ag_reduce;`
    }`;
}

/** From a state to its shift or reduction. The rules in `wordStarts` have labels of their own. */
export function printDispatch(plan: Plan, tables: Tables, effects: Effects, wordStarts: readonly number[]): string {
  const { machine, input: mode, restoresStack, contexts } = plan;
  const input = inputStatements(plan);
  const watches = machine.options.watched.length > 0;
  // With pointer input the table says which characters are watched, so the others need no test. But that moves the position
  // past such a character before it is shifted, which the user's code must not see.
  const tracksEarly = watches && mode === "pointer" && !contexts && !plan.storesRunCode;
  const consume = input.consume(1, watches && !tracksEarly);
  const lookUp = lookUpStatements(plan);
  const shift = `${startOfToken(plan, effects)}\n${effects.value(0)}`;
  const keywordsWatched = [...machine.columns.ofFirstCharacter.keys()].some((keyword) =>
    plan.grammar.tokens[keyword].text.some((member) => member < machine.options.watched.at(-1)!),
  );
  const keywords = code`
    if (ag_action & ${TRY_KEYWORDS}) {
      ag_row = ag_scan(${plan.arguments("ag_state", ...(mode === "pointer" ? ["ag_next"] : []))});
      ${mode === "event" && "if (ag_row < 0) goto ag_suspend;"}
      ${mode === "stream" && EXIT_CHECK}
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
      ag_on_shift:
        ${shift}
        ${consume}
        ag_state = AG_OPERAND(ag_action);
        ag_depth++;
        ${OVERFLOW_CHECK}
        ${guardsReads(plan) ? "goto ag_enter;" : [anchorStatement(plan, "ag_state", "ag_depth"), lookUp, examine(plan, tables, "unit")]}
      case AG_SHIFT_REDUCE:
        ${shift}
        ${consume}
        ag_rule = AG_OPERAND(ag_action);
        ag_depth++;
        ag_fresh = 1;
        ${wordStarts.map((id) => `if (ag_rule == ${id}) goto ag_start_${id};`)}
        goto ag_reduce;
      case AG_REDUCE:
      ag_on_reduce:
        ag_rule = AG_RULE(ag_state, ag_action);
        ag_fresh = 0;
        ${restoresStack || contexts || machine.extents.used ? `if (ag_lengths[ag_rule] == 0) {\n  ${emptyRule.replaceAll("\n", "\n  ")}\n}` : emptyRule}
        goto ag_reduce;
      ${printShortcuts(plan, tables, effects, consume)}
      default:
        ${plan.keywords && keywords}
        ${tracksEarly && `if (ag_action & ${WATCHED}) ag_track(${plan.arguments("ag_next")});`}
        ag_action &= ~${FLAGS};
        goto ag_examine;
      }
  `;
}
