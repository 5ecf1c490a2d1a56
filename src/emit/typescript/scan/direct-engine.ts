// A scan grammar's states as code. Each move pushes, reduces and calls its procedure in line, for as long as the gotos are
// known. It then either starts the loop's next turn, or leaves an action for the tables to go on with.
import { encodeTarget } from "../../../interpret/language.ts";
import { decide, REJECT, SHIFT, statesBelow, transition, type State, type Target } from "../../../lalr/automaton.ts";
import { spellRule } from "../../../lower/grammar.ts";
import { takesText, TERMINAL_VALUE } from "../../../machine/scan/machine.ts";
import { getOrCreate, groupBy } from "../../../support/collections.ts";
import { EFFECT, effectOf } from "../../scan-data.ts";
import { comment } from "../../text.ts";
import { code } from "../../writer.ts";
import { printEffects } from "./effects.ts";
import type { ScanPlan } from "./plan.ts";

/** How many reductions in a row are written out in one move. */
const LONGEST_CHAIN = 4;

class DirectCode {
  private readonly plan: ScanPlan;
  private readonly below = new Map<string, readonly number[]>();

  constructor(plan: ScanPlan) {
    this.plan = plan;
  }

  print(): string {
    const cases = this.plan.machine.automaton.states.map(
      (state) => code`
        case ${state.id}:
          ${this.printState(state)}`,
    );
    // A terminal that repair has inserted is left to the tables.
    return code`
      switch (${this.plan.features().repair ? "isInserting ? -1 : state" : "state"}) {
        ${cases}
      }`;
  }

  /** Errors, the error token, markers and the end of the text are rare, and are left to the tables. */
  private printState(state: State): string {
    const { grammar, scanning } = this.plan.machine;
    const reductions = new Map<number, string>();
    const moveOn = (terminal: number): string => {
      const decision = decide(state, terminal);
      if (decision === REJECT || (decision === SHIFT && !takesText(grammar, terminal))) return "";
      return decision === SHIFT
        ? this.printShift(state, terminal)
        : getOrCreate(reductions, decision, () => this.printReduction(state, decision));
    };
    const fallback = moveOn(0);
    const rare = [scanning.nested?.marker, grammar.errorToken].filter((id) => id !== undefined);
    const listed = new Set([...state.row.terminals, ...rare]);
    const groups = groupBy(listed, (terminal) => (rare.includes(terminal) ? "" : moveOn(terminal)));
    groups.delete(fallback);
    const printCase = (labels: string, move: string): string => code`
      ${labels}
        ${move || "break;"}`;
    if (groups.size === 0) return fallback || "break;";
    return code`
      switch (terminal) {
        ${[...groups].map(([move, terminals]) => printCase(terminals.map((id) => `case ${id}:`).join(" "), move))}
        ${printCase("default:", fallback)}
      }
      ${[fallback, ...groups.keys()].some((move) => move === "" || move.endsWith("break;")) && "break;"}`;
  }

  private printPush({ id }: State, isOpener = false): string {
    const { questions, positions, tree, repairedTexts } = this.plan.features();
    return code`
      ${questions && "if (depth < lookout.low) lookout.low = depth;"}
      states[depth] = ${id};${(positions || isOpener) && " starts[depth] = at;"}${positions && " befores[depth] = last;"}
      ${tree && "marks[depth] = tree.count;"}
      ${repairedTexts && "counts[depth] = changes.length;"}`;
  }

  private printShift(state: State, terminal: number): string {
    const { machine } = this.plan;
    const mayMove = machine.terminalValues[terminal] === TERMINAL_VALUE.procedure && this.plan.features().control;
    const value = {
      [TERMINAL_VALUE.code]: "values[depth] = text.codePointAt(at);",
      [TERMINAL_VALUE.text]: "values[depth] = text.slice(at, end);",
      [TERMINAL_VALUE.procedure]: `values[depth] = ag_runPatternRule(parser, parser.rule, text, at, end);${mayMove ? " end = input.at | 0;" : ""}`,
    }[machine.terminalValues[terminal]];
    return code`
      ${this.printPush(state, machine.openers().has(terminal))}
      ${value}
      ${Boolean(machine.tree?.tokenKinds[terminal]) && "tree.shift(terminal, at, end);"}
      ${mayMove ? "if (end !== at) " : ""}last = at = end; terminal = -1;
      ${this.printRest(state, 0, machine.skipUnits(state, transition(state, terminal)!))}`;
  }

  private printReduction(state: State, rule: number): string {
    if (this.plan.grammar.rules[rule].elements.length > 0) return `depth--;\n${this.printRest(state, 1, ~rule)}`;
    return code`
      if (depth < parser.keptFrom) parser.keepStates(depth);
      ${this.printPush(state)}
      ${this.printRest(state, 0, ~rule)}`;
  }

  /** What follows a push. The slot at `depth` holds the state that lies `popped` below `from`. */
  private printRest(from: State, popped: number, target: Target, chain = 0): string {
    const { plan } = this;
    const { automaton, grammar, skipUnits } = plan.machine;
    if (target >= 0) return `state = ${target}; depth++;\ncontinue main;`;
    const rule = grammar.rules[~target];
    const effect = effectOf(plan.machine, rule);
    if (rule.id === 0 || effect > EFFECT.plain || chain === LONGEST_CHAIN)
      return `action = ${encodeTarget(target)};\nbreak;`;
    const count = Math.max(0, rule.elements.length - 1);
    const uncovered = getOrCreate(this.below, `${from.id} ${popped + count}`, () =>
      statesBelow(automaton, from.id, popped + count),
    );
    const gotoIn = (state: State): Target => skipUnits(state, transition(state, rule.heads[0])!);
    const [next, ...others] = new Set(uncovered.map((id) => gotoIn(automaton.states[id])));
    const use = rule.action && plan.controlUse(rule.action);
    return code`
      ${count > 0 && `depth -= ${count};`}
      ${effect === EFFECT.plain && comment(spellRule(grammar, rule))}
      ${(use?.position || use?.span) && "input.at = at;"}
      ${effect === EFFECT.plain && printEffects(plan, rule)}
      ${use?.moves && `if (input.at !== at) { last = end = at = input.at | 0; terminal = -1; }`}
      ${
        others.length === 0
          ? this.printRest(from, popped + count, next, chain + 1)
          : `action = ag_gotoOf(${rule.heads[0] - grammar.terminalCount}, states[depth]!);\nbreak;`
      }`;
  }
}

export function printDirectCode(plan: ScanPlan): string {
  return new DirectCode(plan).print();
}
