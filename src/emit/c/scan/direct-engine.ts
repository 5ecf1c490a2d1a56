// A scan grammar's states as C code. Each state branches on the next byte, straight to its move on the terminal that this
// begins. What is rare is left to the tables in runtime/scan/run.c. States that do alike share their code.
import { encodeTarget } from "../../../interpret/language.ts";
import {
  decide,
  listedDecision,
  REJECT,
  SHIFT,
  skipsSpace,
  transition,
  type State,
  type Target,
} from "../../../lalr/automaton.ts";
import { spellRule, type Rule } from "../../../lower/grammar.ts";
import { takesText, TERMINAL_VALUE } from "../../../machine/scan/machine.ts";
import type { Modes } from "../../../machine/scan/modes.ts";
import { commonest, getOrCreate, groupBy, range } from "../../../support/collections.ts";
import { EFFECT } from "../../scan-data.ts";
import { code, comment } from "../../writer.ts";
import { codeLiteral } from "../text.ts";
import type { Matchers } from "./matchers.ts";
import type { ScanPlan } from "./plan.ts";
import { printCases, printSwitch } from "./switches.ts";

export interface DirectCode {
  readonly text: string;
  /** The labels of the run time that it jumps to. */
  readonly exits: ReadonlySet<string>;
}

class DirectCoder {
  private readonly plan: ScanPlan;
  private readonly modes: Modes;
  private readonly matchers: Matchers;
  private readonly blocks: string[] = [];
  private readonly labels = new Map<string, string>();
  private readonly exits = new Set<string>();
  /** The blocks that have been jumped to, and how each is made. They jump to one another, so they are made in turn. */
  private readonly due = new Map<string, () => string>();
  private readonly patternRules: ReadonlyMap<number, readonly number[]>;

  constructor(plan: ScanPlan) {
    const { scanning } = plan.machine;
    this.plan = plan;
    this.modes = plan.modes();
    this.matchers = plan.matchers();
    this.patternRules = groupBy(range(scanning.patternRules.length), (rule) => scanning.patternRules[rule].terminal);
  }

  print(): DirectCode {
    const { states } = this.plan.machine.automaton;
    for (const state of states) this.addBlock(`ag_state_${state.id}`, this.printState(state));
    for (const [label, print] of this.due) this.addBlock(label, print());
    const entries = printCases(range(states.length), (id) => `goto ag_state_${id};`, "goto ag_state_0;");
    return {
      text: [
        "  switch (ag_state) {",
        ...entries.map((entry) => `  ${entry.replace(/\s+/g, " ")}`),
        "  }",
        ...this.blocks,
      ].join("\n"),
      exits: this.exits,
    };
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

  private leave(label: string): string {
    this.exits.add(label);
    return `goto ${label};`;
  }

  private printState(state: State): string {
    const { grammar } = this.plan;
    const [{ rule, dot }] = state.kernel;
    const read = grammar.tokens[grammar.rules[rule].elements[dot - 1] ?? 0];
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
    const byTables = this.leave("ag_scan");
    const moves = new Map<number, string>();
    const printOpening = (opening: number): string => {
      if (opening < matchers.blank) {
        const move = this.printOutcome(state, opening);
        return move ? `ag_end = ag_at + 1; ${move}` : byTables;
      }
      const byMatch = this.leave("ag_take_match");
      return code`
        ag_found = ${matchers.printCall(opening, "ag_at + 1")};
        ag_end = ag_found.ag_end;
        switch (ag_found.ag_outcome) {
        ${printCases(matchers.outcomesOf(opening), (outcome) => this.printOutcome(state, outcome) ?? byMatch, byMatch)}
        }`;
    };
    const moveAt = (byte: number): string =>
      getOrCreate(moves, openingAt(byte), () => {
        const move = printOpening(openingAt(byte));
        return move.includes("\n") ? this.share("token", move) : move;
      });
    return code`
      ${matchers.printLoop(bytes.get(true) ?? [])}
      if (AG_UNLIKELY(ag_at >= ag_limit)) ${byTables}
      switch (*ag_at) {
      ${printCases(bytes.get(false) ?? [], moveAt, byTables, codeLiteral)}
      }`;
  }

  /** What follows a match between `ag_at` and `ag_end`. Nothing if the tables must settle it. */
  private printOutcome(state: State, outcome: number): string | undefined {
    const { grammar, automaton, scanning, remedies, tree } = this.plan.machine;
    const [keyword, first, rule] = this.modes.outcomes.slice(outcome, outcome + 3);
    const printFound = (terminal: number): string | undefined => {
      if (terminal === scanning.gap) {
        const isIdle = rule !== scanning.nested?.opening && !scanning.patternRules[rule].action;
        const kind = tree?.commentKinds[rule];
        const keep = kind ? `if (!ag_add_comment(ag_p, ${kind}, ag_at, ag_end)) { return 0; } ` : "";
        return isIdle && skipsSpace(grammar, state)
          ? `${keep}ag_at = ag_end; ag_terminal = -1; goto ag_enter;`
          : undefined;
      }
      const decision = listedDecision(state, terminal) ?? REJECT;
      const isInDoubt = automaton.doubts()[state.id].includes(terminal);
      if (terminal === 0 || decision === REJECT || (isInDoubt && !remedies)) return undefined;
      const check = isInDoubt
        ? `if (AG_UNLIKELY(!ag_is_sure(${terminal}, ag_top, ag_state, ${grammar.rules[decision].elements.length}))) { ${this.leave("ag_scan")} } `
        : "";
      const keepsRule = this.plan.machine.terminalValues[terminal] === TERMINAL_VALUE.procedure;
      const pending = decision === SHIFT ? "" : `AG_HOLD(${terminal}); `;
      return `${check}${keepsRule ? `ag_p->ag_rule = ${rule}; ` : ""}${pending}${this.moveOn(state, terminal)}`;
    };
    if (keyword < grammar.terminalCount) return printFound(keyword || first);
    const canCome = remedies
      ? "ag_is_surely_next(ag_terminal, ag_top, ag_state)"
      : "ag_listing(ag_state, ag_terminal) == AG_EXPECTED";
    const isAnyListed = state.row.terminals.some((terminal) => grammar.tokens[terminal].kind === "keyword");
    return code`
      if ((ag_terminal = ag_keyword_of(ag_at, ag_end)) != 0) {
        ${isAnyListed && `if (${canCome}) { AG_HOLD(ag_terminal); ${this.decision(state)} }`}
        ${this.leave("ag_take_match")}
      }
      ${printFound(first) ?? this.leave("ag_take_match")}`;
  }

  private moveOn(state: State, terminal: number): string {
    const { grammar } = this.plan;
    const decision = decide(state, terminal);
    if (decision === REJECT || (decision === SHIFT && !takesText(grammar, terminal))) return "goto ag_decide;";
    // Skipping unit rules here would keep states from sharing, which doubles the time to compile and gains nothing.
    if (decision === SHIFT) return this.share("shift", this.printShift(terminal, transition(state, terminal)!));
    const start =
      grammar.rules[decision].elements.length > 0
        ? "ag_top--;"
        : "ag_keep_states(ag_p, ag_top); ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);";
    return this.share("reduce", `${start}\n${this.take(~decision)}`);
  }

  private printShift(terminal: number, target: Target): string {
    const { terminalValues, scanning, openers, tree } = this.plan.machine;
    const rules = this.patternRules.get(terminal) ?? [];
    const signatures = rules.map((rule) => this.plan.signatures.get(scanning.patternRules[rule].action!));
    const run = rules.length === 1 ? `ag_pattern_rule_${rules[0]}(` : "ag_run_pattern_rule(ag_p->ag_rule, ";
    const mayEnd = signatures.some((own) => own?.hasBlock || own?.ending === "error");
    const value = {
      [TERMINAL_VALUE.code]: "AG_CELL(0).ag_as.ag_1 = ag_decode(ag_at, ag_end).ag_code;",
      [TERMINAL_VALUE.text]: "AG_CELL(0).ag_as.ag_2 = ag_text_of(ag_at, ag_end, ag_end);",
      [TERMINAL_VALUE.procedure]: `ag_end = ${run}ag_p, ag_top, ag_at, ag_end);`,
    }[terminalValues[terminal]];
    return code`
      ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);
      ${openers().has(terminal) && "ag_top->ag_start = ag_at;"}
      ${value}
      ${mayEnd && "AG_CHECK_EXIT();"}
      ${Boolean(tree?.tokenKinds[terminal]) && `if (!ag_add_node(ag_p, &ag_p->ag_parts, ${tree!.tokenKinds[terminal]}, AG_OFFSET(ag_at), AG_OFFSET(ag_end))) return 0;`}
      ${mayEnd ? "if (ag_end != ag_at) " : ""}ag_last = ag_at = ag_end;
      ag_terminal = -1;
      ${this.take(target)}`;
  }

  /** Goes on after the slot at `ag_top` has been filled. */
  private take(target: Target): string {
    if (target >= 0) return `ag_top++; goto ag_state_${target};`;
    const rule = this.plan.grammar.rules[~target];
    const effect = this.plan.effectOf(rule);
    if (rule.id === 0 || effect === EFFECT.chooses || effect === EFFECT.endsSpace)
      return `ag_action = ${encodeTarget(target)}; ${this.leave("ag_take")}`;
    return this.jump(`ag_rule_${rule.id}`, () => this.printRule(rule));
  }

  private printRule(rule: Rule): string {
    const { grammar, effects, signatures } = this.plan;
    const signature = rule.action && signatures.get(rule.action);
    const [head] = rule.heads;
    return code`
      ${comment(spellRule(grammar, rule))}
      ${rule.elements.length > 1 && `ag_top -= ${rule.elements.length - 1};`}
      ${signature?.hasBlock && `ag_show(ag_p, ${rule.id}, ag_top, ag_terminal, ag_at, ag_last);`}
      ${effects.ofRule(rule)}
      ${this.plan.machine.tree?.builds(rule.id) && `if (!ag_build(ag_p, ${rule.id}, ${head}, ag_top, ag_last)) return 0;`}
      ${signature?.hasBlock ? "AG_RESUME();" : signature?.ending === "error" && "AG_CHECK_EXIT();"}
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

export function printDirectCode(plan: ScanPlan): DirectCode {
  return new DirectCoder(plan).print();
}
