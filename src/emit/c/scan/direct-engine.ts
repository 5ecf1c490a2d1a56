// A scan grammar's states as C code. Each state branches on the next byte, straight to its move on the terminal that this
// begins. What is rare is left to the tables in runtime/scan/run.c. States that do alike share their code.
import { encodeTarget } from "../../../interpret/language.ts";
import {
  decide,
  elementRead,
  listedDecision,
  REJECT,
  SHIFT,
  skipsSpace,
  transition,
  type State,
  type Target,
} from "../../../lalr/automaton.ts";
import { spellRule, type Rule } from "../../../lower/grammar.ts";
import { takesText } from "../../../machine/scan/machine.ts";
import type { Modes } from "../../../machine/scan/modes.ts";
import { commonest, getOrCreate, groupBy, range } from "../../../support/collections.ts";
import { EFFECT } from "../../scan-data.ts";
import { comment } from "../../text.ts";
import { code } from "../../writer.ts";
import { codeLiteral } from "../text.ts";
import type { Matchers } from "./matchers.ts";
import { printMatch, TAKE_MATCH } from "./openings.ts";
import type { ScanPlan } from "./plan.ts";
import { printRuleNote, printShift, printSkip } from "./shifts.ts";
import { printCases, printSwitch } from "./switches.ts";

class DirectCoder {
  private readonly plan: ScanPlan;
  private readonly modes: Modes;
  private readonly matchers: Matchers;
  private readonly blocks: string[] = [];
  private readonly labels = new Map<string, string>();
  /** The blocks that have been jumped to, and how each is made. They jump to one another, so they are made in turn. */
  private readonly due = new Map<string, () => string>();

  constructor(plan: ScanPlan) {
    this.plan = plan;
    this.modes = plan.modes();
    this.matchers = plan.matchers();
  }

  print(): string {
    const { states } = this.plan.machine.automaton;
    for (const state of states) this.addBlock(`ag_state_${state.id}`, this.printState(state));
    for (const [label, print] of this.due) this.addBlock(label, print());
    const entries = printCases(range(states.length), (id) => `goto ag_state_${id};`, "goto ag_state_0;");
    const cases = entries.map((entry) => `  ${entry.replace(/\s+/g, " ")}`);
    return ["  switch (ag_state) {", ...cases, "  }", ...this.blocks].join("\n");
  }

  private addBlock(label: string, body: string): void {
    this.blocks.push(`${label}:\n${body.replace(/^/gm, "  ")}`);
  }

  /** A jump to these statements, which stand once however many jump to them. */
  private share(kind: string, body: string): string {
    const label = getOrCreate(this.labels, body, () => {
      this.addBlock(`ag_${kind}_${this.labels.size}`, body);
      return `ag_${kind}_${this.labels.size}`;
    });
    return `goto ${label};`;
  }

  private jump(label: string, print: () => string): string {
    if (!this.due.has(label)) this.due.set(label, print);
    return `goto ${label};`;
  }

  private printState(state: State): string {
    const { grammar } = this.plan;
    const read = grammar.tokens[elementRead(grammar, state)];
    // A shift leaves no lookahead, and the first state may be given a marker.
    const decides =
      state.id === 0
        ? "goto ag_decide;"
        : grammar.tokens[read.members[0]].kind === "nonterminal" && this.decision(state);
    return code`
      ag_state = ${state.id};
      if (AG_UNLIKELY(ag_top > ag_p->ag_room)) goto ag_enter;
      ${decides && `if (ag_terminal >= 0) ${decides}`}
      ${this.share("scan", this.printScan(state))}`;
  }

  /** A jump to the switch on the lookahead. */
  private decision(state: State): string {
    const { errorToken } = this.plan.grammar;
    const terminals = [...new Set([...state.row.terminals, ...(errorToken === undefined ? [] : [errorToken])])];
    const moveOn = (terminal: number): string => this.moveOn(state, terminal);
    return this.share("decide", printSwitch("ag_terminal", terminals, moveOn, moveOn(0)));
  }

  private printScan(state: State): string {
    const { matchers, modes } = this;
    const { next } = modes.lexicon.dfa[modes.starts[state.id]];
    const openingAt = (byte: number): number => matchers.openingOf(next[matchers.asciiClasses[byte]]);
    const bytes = groupBy(range(128), (byte) => openingAt(byte) === matchers.blank);
    const byTables = "goto ag_scan;";
    const moves = new Map<number, string>();
    const printOpening = (opening: number): string => {
      if (opening < matchers.blank) {
        const move = this.printFound(state, opening, 0);
        return move ? `ag_end = ag_at + 1; ${move}` : byTables;
      }
      return printMatch(matchers, opening, "ag_at + 1", (outcome) => this.printOutcome(state, outcome) ?? TAKE_MATCH);
    };
    const moveAt = (byte: number): string =>
      getOrCreate(moves, openingAt(byte), () => {
        const move = printOpening(openingAt(byte));
        return move.includes("\n") ? this.share("token", move) : move;
      });
    return code`
      ${matchers.loops.printBlanks(bytes.get(true) ?? [])}
      if (AG_UNLIKELY(ag_at >= ag_limit)) ${byTables}
      switch (*ag_at) {
      ${printCases(bytes.get(false) ?? [], moveAt, byTables, codeLiteral)}
      }`;
  }

  /** What follows a match between `ag_at` and `ag_end`. Nothing if the tables must settle it. */
  private printFound(state: State, terminal: number, rule: number): string | undefined {
    const { grammar, automaton, scanning, remedies } = this.plan.machine;
    if (terminal === scanning.gap) {
      const skip = skipsSpace(grammar, state) ? printSkip(this.plan, rule) : undefined;
      return skip && `${skip} ag_terminal = -1; goto ag_enter;`;
    }
    const decision = listedDecision(state, terminal) ?? REJECT;
    const isInDoubt = automaton.doubts()[state.id].includes(terminal);
    if (terminal === 0 || decision === REJECT || (isInDoubt && !remedies)) return undefined;
    const check = isInDoubt
      ? `if (AG_UNLIKELY(!ag_is_sure(${terminal}, ag_top, ag_state, ${grammar.rules[decision].elements.length}))) { goto ag_scan; } `
      : "";
    const pending = decision === SHIFT ? "" : `AG_HOLD(${terminal}); `;
    return `${check}${printRuleNote(this.plan, terminal, rule)}${pending}${this.moveOn(state, terminal)}`;
  }

  private printOutcome(state: State, outcome: number): string | undefined {
    const { grammar } = this.plan;
    const [keyword, first, rule] = this.modes.outcomes.slice(outcome, outcome + 3);
    if (keyword < grammar.terminalCount) return this.printFound(state, keyword || first, rule);
    const isAnyListed = state.row.terminals.some((terminal) => grammar.tokens[terminal].kind === "keyword");
    return code`
      if ((ag_terminal = ag_keyword_in(ag_at, ag_end, ag_limit)) != 0) {
        ${isAnyListed && `if (ag_is_surely_next(ag_terminal, ag_top, ag_state)) { AG_HOLD(ag_terminal); ${this.decision(state)} }`}
        ${TAKE_MATCH}
      }
      ${this.printFound(state, first, rule) ?? TAKE_MATCH}`;
  }

  private moveOn(state: State, terminal: number): string {
    const { grammar } = this.plan;
    const decision = decide(state, terminal);
    if (decision === REJECT || (decision === SHIFT && !takesText(grammar, terminal))) return "goto ag_decide;";
    // Skipping unit rules here would keep states from sharing, which doubles the time to compile and gains nothing.
    if (decision === SHIFT)
      return this.share("shift", `${printShift(this.plan, terminal)}\n${this.take(transition(state, terminal)!)}`);
    const start =
      grammar.rules[decision].elements.length > 0
        ? "ag_top--;"
        : "ag_keep_states(ag_p, ag_top); ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);";
    return this.share("reduce", `${start}\n${this.take(~decision)}`);
  }

  /** Goes on after the slot at `ag_top` has been filled. */
  private take(target: Target): string {
    if (target >= 0) return `ag_top++; goto ag_state_${target};`;
    const rule = this.plan.grammar.rules[~target];
    const effect = this.plan.effectOf(rule);
    if (rule.id === 0 || effect === EFFECT.chooses || effect === EFFECT.endsSpace)
      return `ag_action = ${encodeTarget(target)}; goto ag_take;`;
    return this.jump(`ag_rule_${rule.id}`, () => this.printRule(rule));
  }

  private printRule(rule: Rule): string {
    const { grammar, effects, signatures } = this.plan;
    const signature = rule.action && signatures.get(rule.action);
    const [head] = rule.heads;
    return code`
      ${comment(spellRule(grammar, rule))}
      ${rule.elements.length > 1 && `ag_top -= ${rule.elements.length - 1};`}
      ${signature?.usesPcb && `ag_show(ag_p, ${rule.id}, ag_top, ag_terminal, ag_at, ag_last);`}
      ${effects.ofRule(rule)}
      ${this.plan.machine.tree?.builds(rule.id) && `if (!ag_build(ag_p, ${rule.id}, ${head}, ag_top, ag_last)) return 0;`}
      ${signature?.usesPcb ? "AG_RESUME();" : signature?.ending === "error" && "AG_CHECK_EXIT();"}
      ${this.jump(`ag_goto_${head}`, () => this.printGoto(head))}`;
  }

  private printGoto(head: number): string {
    const { automaton, skipUnits } = this.plan.machine;
    const gotos = new Map<number, string>();
    for (const state of automaton.states) {
      const target = transition(state, head);
      if (target !== undefined) gotos.set(state.id, this.take(skipUnits(state, target)));
    }
    return printSwitch("ag_top->ag_state", [...gotos.keys()], (id) => gotos.get(id)!, commonest(gotos.values())!);
  }
}

export function printDirectCode(plan: ScanPlan): string {
  return new DirectCoder(plan).print();
}
