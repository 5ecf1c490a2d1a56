// The parser's class, with the table engine. Procedures see it as PCB.
import { stackSize } from "../../lalr/stack-size.ts";
import { isVoid, spellRule } from "../../lower/grammar.ts";
import { MOVE, MOVE_MASK, OPERAND_SHIFT, TRY_KEYWORDS } from "../../machine/moves.ts";
import { namesIn } from "../pieces.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { FRESHNESS } from "./direct-engine.ts";
import { printEffects } from "./effects.ts";
import { printErrorFields, printErrorMethods } from "./errors.ts";
import type { Plan } from "./plan.ts";

/** How many chunks or tokens come between two looks at whether the earlier ones are still needed. */
const FORGET_EVERY = 64;

export function printEffectSwitch(plan: Plan): string {
  const { grammar, machine, restoresStack } = plan;
  const cases = tableRules(machine, false).map((id) => {
    const rule = grammar.rules[id];
    const preserve =
      restoresStack &&
      `if (ag_parser.fresh === ${FRESHNESS.stale} && ag_depth < ag_parser.low) ag_parser.low = ag_parser.preserve(ag_depth, ag_parser.low);`;
    return code`
      case ${id}: ${comment(spellRule(grammar, rule))}
        ${rule.action ? `ag_parser.fresh ||= ${FRESHNESS.procedure};` : preserve}
        ${printEffects(plan, id, 0, "ag_parser.slice")}
        break;`;
  });
  const used = namesIn(cases.join("\n"));
  // The procedure of a rule that is never reduced may be all that uses something of the user's.
  const idle = grammar.rules.flatMap(({ action }) =>
    action && !used.has(`ag_rp_${action.number}`) ? [`void ag_rp_${action.number};`] : [],
  );
  return code`
    ${idle}
    function ag_reduce(ag_parser: ag_Parser, ag_rule: number): void {
      ${["depth", "values", "starts", "ends"].map((member) => used.has(`ag_${member}`) && `const ag_${member} = ag_parser.${member};`)}
      ${used.has("ag_at") ? "let ag_at = ag_parser.at;" : "void ag_parser;"}
      switch (ag_rule) {
        ${cases}
      }
    }`;
}

function printSteps(plan: Plan): string {
  const { grammar, machine, restoresStack, choices } = plan;
  const mark =
    machine.extents.used &&
    `this.starts[depth] = this.at;${machine.extents.marksEnd ? "\nthis.ends[depth] = this.at + 1;" : ""}`;
  const choose = code`
    const start = ag_choice_starts[rule]!;
    const first = ag_defaultHead(rule, uncovered);
    if (start !== 0) this.reductionToken = ag_choice_names[ag_choices.indexOf(first + ${grammar.terminalCount}, start)] as never;
    ag_reduce(this, rule);
    if (start === 0) return ag_gotoOf(uncovered, first);
    const chosen = ag_choices[ag_choice_names.indexOf(this.reductionToken, start)];
    // To find what was expected, lookaheads are tried with default choices, so that must start after any other.
    if (chosen !== first + ${grammar.terminalCount}) [this.fresh, this.keptAt] = [${FRESHNESS.shift}, -1];
    return (chosen && ag_gotoOf(uncovered, chosen - ${grammar.terminalCount})) || this.fail("Unexpected " + this.reductionToken);`;
  return code`
    /** One shift or reduction, and what is fused to it. False if it takes more input. */
    step(): boolean {
      const { state, depth } = this;
      const code = ${plan.blindStates && "ag_reads[state] === 0 ? -ag_MORE : "}this.peek(this.at);
      let column = ag_columnOf(code);
      if (column < 0) return false;
      let action = ag_actionOf(state, column);
      ${
        plan.keywords &&
        code`
        if ((action & ${TRY_KEYWORDS}) !== 0) {
          column = this.lookahead(state);
          if (column < 0) return false;
          action = ag_actionOf(state, column);
        }`
      }
      const move = action & ${MOVE_MASK};
      if (move === ${MOVE.reject}) this.status = ag_REJECTING;
      else if (move === ${MOVE.loop}) {
        do this.at += ag_widths[column]!;
        while ((action & ${TRY_KEYWORDS}) === 0 && (column = ag_columnOf(this.peek(this.at))) >= 0 && ag_actionOf(state, column) === action);
        this.fresh = ${FRESHNESS.shift};
        this.enter(state);
      } else if (ag_shifts(action)) {
        const token = this.tokens?.[this.at - this.base];
        this.states[depth] = state;
        this.values[depth] = token && "value" in token ? token.value : code;
        ${mark}
        this.at += ag_widths[column]!;
        this.fresh = ${FRESHNESS.shift};
        this.follow(action);
      } else {
        const rule = ag_ruleOf(state, action);
        if (ag_lengths[rule] === 0) {
          ${restoresStack && "if (depth < this.low) this.low = this.preserve(depth, this.low);"}
          if (depth < this.shiftedDepth) this.keepStates(depth, this.shiftedDepth, this.at);
          this.states[depth] = state;
          ${mark}
        }
        this.fresh = ${FRESHNESS.stale};
        this.depth -= ag_lengths[rule]!;
        this.follow(this.reduce(rule));
      }
      return true;
    }

    /** Does what a rule that has been popped calls for. Gives its goto, or 0 at the end of the grammar. */
    reduce(rule: number): number {
      if (rule === 0) return 0;
      const uncovered = this.states[this.depth]!;
      ${choices ? choose : "ag_reduce(this, rule);\nreturn ag_gotoOf(uncovered, ag_heads[rule]!);"}
    }

    /** From a shift or goto, through the reductions that are fused to it, to the next state. */
    follow(action: number): void {
      while (action !== 0 && (action & ${MOVE_MASK}) !== ${MOVE.shift}) {
        this.depth -= ag_lengths[action >> ${OPERAND_SHIFT}]! - 1;
        action = this.reduce(action >> ${OPERAND_SHIFT});
      }
      if (action === 0) return void (this.status = ag_ACCEPTING);
      if (++this.depth > this.room) this.grow(this.depth, this.at);
      this.enter(action >> ${OPERAND_SHIFT});
    }

    enter(state: number): void {
      this.state = state;
      if (this.fresh === ${FRESHNESS.stale}) return;
      this.anchor = state;
      ${restoresStack && "this.low = this.anchorDepth = this.depth;"}
      if (this.fresh === ${FRESHNESS.procedure}) return;
      this.shifted = state;
      this.shiftedDepth = this.depth;
    }

    /** The input must end where the grammar does. False if it takes more input to tell. */
    accept(): boolean {
      if (this.at < this.length) this.report(-1, this.lookahead(-1));
      else if (!this.finished) return false;
      this.status = this.at < this.length ? ag_FAILED : ag_DONE;
      return true;
    }`;
}

export function printParserClass(plan: Plan): string {
  const { grammar, machine, flow } = plan;
  const stacks = ["states", "values", ...(machine.extents.used ? ["starts", "ends"] : [])];
  const holdsText =
    "this.states.some((state, depth) => depth < this.depth && ag_holds_text[state] === 1) || ag_holds_text[this.state] === 1";
  return code`
    const [ag_RUNNING, ag_REJECTING, ag_ACCEPTING, ag_DONE, ag_FAILED] = [0, 1, 2, 3, 4];

    class ag_Parser extends ag_Input implements ag_Control<never> {
      readonly context: ag_Context;
      readonly maxDepth: number;
      /** Whether the whole text is at hand. */
      whole = false;
      status = ag_RUNNING;
      /** A slot holds a state, and the value of the token that led out of it. The current state is not on the stack. */
      ${stacks.map((stack) => `readonly ${stack}: ${stack === "values" ? "unknown" : "number"}[] = [${stack === "values" ? "undefined" : ""}];`)}
      state = 0;
      depth = 0;
      /** The depth up to which the stack need not grow. */
      room = 0;
      /** Since the lookahead was last needed there has been a shift (2), a procedure (1), or neither (0). */
      fresh = ${FRESHNESS.shift};
      /** The state after the last shift or procedure, which an error goes back to; and the one after the last shift. */
      anchor = 0;
      ${plan.restoresStack && "anchorDepth = 0;\nlow = 0;"}
      shifted = 0;
      shiftedDepth = 0;
      ruleStart = 0;
      ruleEnd = 0;
      reductionToken = "" as never;
      unchecked = 0;
      /** What a procedure threw. The stack is in no state to go on after that. */
      thrown: { error: unknown } | undefined = undefined;
      ${printErrorFields(plan)}

      constructor(options: ag_Options | undefined) {
        super();
        this.context = options?.context as ag_Context;
        this.maxDepth = options?.maxDepth ?? ${stackSize(grammar)};
        this.grow(0, 0);
      }

      get text(): string {
        if (!this.whole) throw new globalThis.Error("PCB.text is there only when a whole text is parsed");
        return this.source;
      }

      // Consuming the eof token moves past the end, but an offset stays within the input.
      get start(): number {
        return globalThis.Math.min(this.ruleStart, this.length);
      }

      get end(): number {
        return globalThis.Math.min(this.ruleEnd, this.length);
      }

      get offset(): number {
        return globalThis.Math.min(this.at, this.length);
      }

      set offset(offset: number) {
        if (!(offset >= 0 && offset <= this.text.length && offset % 1 === 0)) throw new globalThis.RangeError("PCB.offset must lie within the text");
        this.at = offset;
      }

      get line(): number {
        return this.locate(this.at).line;
      }

      get column(): number {
        return this.locate(this.at).column;
      }

      grow(depth: number, at: number): number {
        if (depth > this.maxDepth) this.fail("Nested too deeply: the stack is limited to " + this.maxDepth + " entries (option maxDepth)", at);
        this.room = globalThis.Math.min(2 * depth + 16, this.maxDepth);
        for (let slot = this.states.length; slot <= this.room + ${flow?.reach ?? 2}; slot++) {
          ${stacks.map((stack) => `this.${stack}[slot] = 0;`)}
        }
        return this.room;
      }

      /** Goes as far as the input at hand allows. */
      run(): void {
        try {
          while (this.status < ag_DONE && this.turn());
        } catch (error) {
          if (this.status === ag_FAILED && error === this.errors[this.errors.length - 1]) return;
          this.thrown = { error };
          throw error;
        }
      }

      turn(): boolean {
        if (this.status !== ag_RUNNING) return this.status === ag_ACCEPTING ? this.accept() : this.reject();
        ${plan.resynchronizes && "if (this.muted) return this.checkToken();"}
        ${plan.errorColumn !== undefined && "if (this.skipping) return this.skip();"}
        ${
          flow
            ? code`
              if (!this.whole) return this.step();
              const outcome = ag_runDirectly(this);
              if (outcome >= 0) this.follow(this.reduce(outcome));
              else [this.status, this.state] = [ag_REJECTING, -1 - outcome];
              return true;`
            : "return this.step();"
        }
      }

      /** Runs on input that has just been added. False once the parse has failed. */
      feed(): boolean {
        if (this.thrown) throw this.thrown.error;
        this.run();
        if (++this.unchecked > ${FORGET_EVERY} + this.depth) {
          ${machine.extents.used ? `if (!(${holdsText})) this.forget();` : "this.forget();"}
          this.unchecked = 0;
        }
        return this.status !== ag_FAILED;
      }

      finish(): ag_Result {
        this.finished = true;
        this.feed();
        const value = ${isVoid(grammar.tokens[grammar.grammarToken].type) ? "undefined" : `this.values[${grammar.whiteSpace ? 1 : 0}] as ag_Value`};
        if (this.errors.length === 0) return { ok: true, value, errors: [] };
        return { ok: false, value: this.status === ag_DONE${plan.resynchronizes && " && !this.muted"} ? value : undefined, errors: this.errors };
      }

      ${printSteps(plan)}

      ${printErrorMethods(plan)}
    }
  `;
}
