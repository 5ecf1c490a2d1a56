// The parser's class: its stack, and the turns that the engines and recovery take.
import { stackSize } from "../../interpret/stack-size.ts";
import { isVoid } from "../../lower/grammar.ts";
import { MOVE, OPERAND_SHIFT } from "../../machine/moves.ts";
import { code } from "../writer.ts";
import { CONTROL_CLASS } from "./control.ts";
import { NEED } from "./data.ts";
import { PAUSE_FIELDS } from "./direct-engine.ts";
import { printPlaceEmptySpan } from "./empty-spans.ts";
import { printErrorFields, printErrorMethods } from "./errors.ts";
import type { Plan } from "./plan.ts";
import { printRunAheadMembers } from "./run-ahead.ts";
import { FRESHNESS, numberStacks } from "./variables.ts";
import { borrowWindow } from "./window.ts";

/** How many chunks or tokens come between two looks at whether the earlier ones are still needed. */
const FORGET_EVERY = 64;

export const STATUSES = "const [ag_RUNNING, ag_REJECTING, ag_ACCEPTING, ag_DONE, ag_FAILED] = [0, 1, 2, 3, 4];";

export function printParserClass(plan: Plan): string {
  const { grammar, machine, flow } = plan;
  const stacks = [...numberStacks(plan), "values"];
  const borrowing = borrowWindow(plan);
  const firstNeeded = code`
    /** The offset from which procedures may yet ask for lines (${NEED.lines}), or for text (${NEED.text}). */
    firstNeeded(need: number): number {
      for (let depth = 1; depth <= this.depth${plan.resynchronizes && " && !this.muted"}; depth++) {
        if (ag_needs[depth < this.depth ? this.states[depth]! : this.state]! >= need) return this.starts[depth - 1]!;
      }
      return this.at;
    }`;
  const runDirectly = code`
    runDirectly(): boolean {
      const outcome = ag_runDirectly(this);
      ${plan.windowed && "if (this.label !== 0) return true;"}
      if (outcome < 0) [this.status, this.state] = [ag_REJECTING, -1 - outcome];
      else {
        this.depth += ag_lengths[outcome]! - 1;
        ag_follow(this, ${MOVE.reduce} | (outcome << ${OPERAND_SHIFT}));
      }
      return true;
    }`;
  return code`
    ${CONTROL_CLASS}

    class ag_Parser extends ag_Input {
      readonly control: ag_ControlBlock;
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
      ${flow && plan.windowed && PAUSE_FIELDS}
      ruleStart = 0;
      ruleEnd = 0;
      unchecked = 0;
      /** What a procedure threw. The stack is in no state to go on after that. */
      thrown: { error: unknown } | undefined = undefined;
      ${printErrorFields(plan)}

      constructor(options: ag_Options | undefined) {
        super();
        this.control = new ag_ControlBlock(this, options?.context as ag_Context);
        this.maxDepth = options?.maxDepth ?? ${stackSize(grammar)};
        this.grow(0, 0);
      }

      grow(depth: number, at: number): number {
        if (depth > this.maxDepth) this.fail("Nested too deeply: the stack is limited to " + this.maxDepth + " entries (option maxDepth)", (this.at = at));
        this.room = globalThis.Math.min(2 * depth + 16, this.maxDepth);
        for (let slot = this.states.length; slot <= this.room + ${flow?.reach ?? 2}; slot++) {
          ${stacks.map((stack) => `this.${stack}[slot] = 0;`)}
          // A store past an array's end would make V8 drop the engine's code.
          this.kept[slot] = 0;
        }
        return this.room;
      }

      /** Goes as far as the input at hand allows. */
      run(): void {
        ${borrowing.before}
        try {
          while (this.status < ag_DONE && this.turn());
        } catch (error) {
          if (this.errors.includes(error as ParseError)) return;
          this.thrown = { error };
          throw error;
        }${borrowing.after}
      }

      turn(): boolean {
        if (this.status !== ag_RUNNING) return this.status === ag_ACCEPTING ? this.accept() : this.reject();
        ${plan.resynchronizes && "if (this.muted) return this.checkToken();"}
        ${plan.errorColumn !== undefined && "if (this.skipping) return this.skip();"}
        ${plan.windowed && "this.slide();"}
        ${flow && "if (this.whole) return this.runDirectly();"}
        ${plan.runsAhead && "if (this.runAhead()) return true;"}
        ag_runTables(this);
        return this.status !== ag_RUNNING${plan.windowed && " || this.slide()"};
      }

      ${flow && runDirectly}

      ${plan.runsAhead && printRunAheadMembers(plan)}

      /** Runs on input that has just been added. False once the parse has failed. */
      feed(): boolean {
        if (this.thrown) throw this.thrown.error;
        this.run();
        if (++this.unchecked > ${FORGET_EVERY} + this.depth) {
          ${plan.takesText && `const needed = this.firstNeeded(${NEED.text});\nthis.held.forget(this.tokens ? this.textOffset(needed) : needed);`}
          this.forget(${machine.extents.used ? `this.firstNeeded(${NEED.lines})` : "this.at"});
          this.unchecked = 0;
        }
        return this.status !== ag_FAILED;
      }

      ${machine.extents.used && firstNeeded}

      finish(): ag_Result {
        this.finished = true;
        this.feed();
        const value = ${isVoid(grammar.tokens[grammar.grammarToken].type) ? "undefined" : `this.values[${grammar.whiteSpace ? 1 : 0}] as ag_Value`};
        const { errors } = this;
        if (errors.length === 0) return { ok: true, value, errors: [] };
        // A PCB that has been kept can still add errors, which must not change this result.
        this.errors = [...errors];
        return { ok: false, value: this.status === ag_DONE${plan.resynchronizes && " && !this.muted"} ? value : undefined, errors };
      }

      /** The input must end where the grammar does. False if it takes more input to tell. */
      accept(): boolean {
        if (this.at < this.length) this.report(-1, this.lookahead(-1));
        else if (!this.finished) return false;
        this.status = this.at < this.length ? ag_FAILED : ag_DONE;
        return true;
      }

      ${plan.placesEmptySpans && printPlaceEmptySpan(plan)}

      ${printErrorMethods(plan)}
    }
  `;
}
