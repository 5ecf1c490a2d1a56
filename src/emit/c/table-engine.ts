// The parts of the table engine that depend on the grammar: which moves it knows, and a case for each rule.
import { tokensUnder } from "../../lower/derivations.ts";
import { spellRule } from "../../lower/grammar.ts";
import { buildActions, type Actions } from "../../machine/actions.ts";
import type { Chains } from "../../machine/bypass.ts";
import { buildGotos, chainKeys } from "../../machine/gotos.ts";
import { encodeMove, hasMove, MOVE } from "../../machine/moves.ts";
import { hasCode } from "../../support/code-set.ts";
import { tableRules, type Tables } from "../classic-data.ts";
import { comment } from "../text.ts";
import { code } from "../writer.ts";
import type { Accumulation, Effects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { branch } from "./text.ts";

/** "quick events": the repeated rules are tried one by one, and only this many. */
const MOST_QUICK_RULES = 8;
/** With more moves than this in the public function, gcc finds it too long to inline. */
const MOST_INLINE_MOVES = 2;

export interface CTables extends Tables {
  readonly chainKeys: ReadonlyMap<number, number>;
}

export function buildTables({ machine, flow }: Plan): CTables {
  const chains = flow ? new Map<number, Chains>() : machine.chains();
  const actions = buildActions(machine, flow ? undefined : { startsChain: (token) => chains.has(token) });
  return { actions, gotos: buildGotos(machine, chains, actions.isHot), chainKeys: chainKeys(machine, chains) };
}

/** Whether a state that needs no input must be kept from reading. In memory that does harm only past the end. */
function guardsReads({ has, grammar, machine }: Plan): boolean {
  if (!has.pointer || grammar.endTokens.length === 0) return has.blindStates;
  const blind = machine.automaton.states.filter(({ needsLookahead }) => !needsLookahead);
  const read = blind.flatMap(({ kernel }) =>
    kernel.flatMap(({ rule, dot }) => grammar.rules[rule].elements.slice(0, dot)),
  );
  const before = tokensUnder(grammar, read);
  return grammar.endTokens.some((token) => before.has(token));
}

function rulesWithCases({ machine, has, groupedRules }: Plan): number[] {
  return tableRules(machine, has.directCode).filter((id) => !groupedRules.has(id));
}

export function engineFeatures(plan: Plan, actions: Actions) {
  const { machine, has, uses } = plan;
  const { watched } = machine.options;
  return {
    repeats: hasMove(actions, MOVE.repeat),
    skips: hasMove(actions, MOVE.skip),
    chains: hasMove(actions, MOVE.chain),
    units: hasMove(actions, MOVE.unit, MOVE.chain, MOVE.skip, MOVE.close),
    otherRules: rulesWithCases(plan).length + 1 < actions.reductions.length,
    guardedReads: guardsReads(plan),
    watchedCodes: watched.length > 0,
    watchedKeywords: machine.symbols.keywords.some(({ text }) => text.some((member) => hasCode(watched, member))),
    // The table flags the watched codes, so the others need no test. But the line then changes before the code is shifted,
    // which the user's code must not see.
    earlyTracking: watched.length > 0 && has.pointer && !has.contexts && !has.activeStores,
    likelyMoves: uses("likely moves"),
    quickEvents: has.events && uses("quick events") && !has.wrappers && !has.inputValues,
  };
}

function describeRule({ grammar }: Plan, id: number): string {
  return comment(spellRule(grammar, grammar.rules[id]));
}

/** The cases of the switch on the rule to reduce. */
export function printRuleCases(plan: Plan, effects: Effects): string {
  const { grammar, has } = plan;
  const printCase = (id: number): string => {
    const { elements, action, heads } = grammar.rules[id];
    return code`
      case ${id}: ${describeRule(plan, id)}
        ${elements.length > 0 && `ag_depth -= ${elements.length};`}
        ${action ? "ag_committed |= 1;" : has.restore && "if (!ag_committed) { AG_PRESERVE(ag_depth); }"}
        ${effects.reduce(id, 0, "AG_STATE(ag_depth)")}
        ${heads.length === 1 && `ag_action = AG_GOTO(AG_STATE(ag_depth), ${heads[0] - grammar.terminalCount});\ngoto ag_follow;`}`;
  };
  return rulesWithCases(plan).map(printCase).join("\n");
}

/** The cases of the repeat move: a loop for each rule `A -> A, t` that has a procedure. */
export function printRepeatCases(plan: Plan, { repeatedRules }: Actions, effects: Effects): string {
  const repeat = ({ before, step, after }: Partial<Accumulation>): string => code`
    ${before}
    do {
      ${step}
      AG_LOOK_UP();
    } while (ag_action == ag_repeated);
    ${after}`;
  const printCase = (id: number): string => {
    const mark = plan.has.texts ? "AG_MARK(ag_depth);" : "";
    const step = [mark, effects.storeValue(0), "AG_CONSUME();", effects.reduce(id, -1, "AG_STATE(ag_depth - 1)")];
    return code`
      ${id === repeatedRules.at(-1) ? "default" : `case ${id}`}: { ${describeRule(plan, id)}
        ${effects.accumulate(id, 0, repeat, () => repeat({ step }))}
        AG_DISPATCH();
      }`;
  };
  return repeatedRules.map(printCase).join("\n");
}

/** "quick events": the repeat moves that are made without the engine, in the public function and outside it. */
export function printQuickRepeats(plan: Plan, actions: Actions, effects: Effects): [string, string] {
  const { grammar, machine, has, selfContained } = plan;
  const printRepeat = (id: number): string => {
    const [head] = grammar.rules[id].heads;
    const shown = `ag_depth - 1, AG_STATE(ag_depth - 1), ${head}`;
    // A self-contained procedure cannot see the position, so it may run before the code is consumed.
    const alone = (): string => code`
      ${effects.reduce(id, -1, "", true)}
      goto ag_consumed;`;
    const showingStack = (): string => code`
      ag_consume_event(AG_PCB_ARG, ag_code);
      AG_SHOW_STACK(${shown});
      ${effects.call(id, -1)}
      if (AG_UNLIKELY(AG_PCB.exit_flag) || AG_STACK_CHANGED(${shown})) ag_run(AG_PCB_ARG, ${-head});
      else AG_PCB.ssx = (int) ag_depth, AG_PCB.sn = ag_state;
      return;`;
    return code`
      if (AG_LIKELY(${has.errorToken ? "(ag_action & ~AG_RESUMES)" : "ag_action"} == ${encodeMove(MOVE.repeat, id)})) { ${describeRule(plan, id)}
        ${selfContained[id] !== true && "int ag_state = AG_PCB.sn;"}
        ${machine.storesValue(~id) && effects.storeValue(0, "ag_code")}
        ${branch(selfContained[id], alone, showingStack)}
      }`;
  };
  // Only the engine counts a rule for `rule coverage` before it calls a procedure that could read the count.
  const rules = actions.repeatedRules.filter((id) => !has.coverage || selfContained[id] === true);
  const repeats = rules.slice(0, MOST_QUICK_RULES).map(printRepeat);
  const inline = MOST_INLINE_MOVES - Number(hasMove(actions, MOVE.loop));
  return [repeats.slice(0, inline).join("\n"), repeats.slice(inline).join("\n")];
}
