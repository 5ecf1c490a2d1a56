// The parser's methods for syntax errors: backtracking, what was expected, and the two ways to recover.
import { ERROR_RETRIES, idleReductionLimit, LONG_UNDOS, RESYNCH_REACH, SHORT_UNDO } from "../../interpret/constants.ts";
import { MOVE, MOVE_MASK, OPERAND_SHIFT, RESUMES } from "../../machine/moves.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { GIVEN, printResynchronization } from "./resynchronization.ts";
import { FRESHNESS, numberStacks } from "./variables.ts";

/** Working out what was expected can take a walk down the whole stack, so after this many errors that is cut short. */
const THOROUGH_ERRORS = 20;

function printBacktracking(plan: Plan): string {
  const arrays = [...numberStacks(plan), "values"];
  return code`
    /** Saves the slots from "index" up to "low", which reductions that an error would undo are about to overwrite. */
    preserve(index: number, low: number): number {
      for (let slot = low - 1; slot >= index; slot--) {
        const value = this.values[slot];
        const length = globalThis.Array.isArray(value) ? value.length : -1;
        this.preserved[slot] = { ${arrays.map((array) => `${array}: this.${array}[slot]!`).join(", ")}, length };
      }
      return index;
    }

    restore(): void {
      for (this.depth = this.anchorDepth; this.low < this.depth; this.low++) {
        const slot = this.preserved[this.low]!;
        ${arrays.map((array) => `this.${array}[this.low] = slot.${array};`)}
        if (slot.length >= 0 && (slot.values as unknown[]).length > slot.length) (slot.values as unknown[]).length = slot.length;
      }
    }`;
}

function printRehearsal(plan: Plan): string {
  const { choices, blindStates, resynchronizes, placesEmptySpans, blanks } = plan;
  const endBlanks = code`
    if (given === ${GIVEN.closing} && ag_blank_rules[state] !== 0) {
      action = ${MOVE.reduce} | (ag_blank_rules[state]! << ${OPERAND_SHIFT});
      given = -2;
    }`;
  return code`
    /**
     * Reduces on a spare stack, without procedures, from a state or from a transition out of it, up to where the lookahead
     * would be shifted. That is the given column; or with -1 the input; and with -2 there is none, so it stops at the first
     * state. Gives the column plus 1, 0 if it is refused, -1 if it takes more input, -2 at the end of the grammar, and -3
     * if it would pop below the floor.
     ${blanks && `* With ${GIVEN.closing} it ends the last token as a blank would. With ${GIVEN.catchingUp} the real stack follows as far as backtracking would let it.`}
     */
    rehearse(depth: number, state: number, action: number, given: number, below: (depth: number) => number, floor: number): number {
      const { spare } = this;
      while (spare.length < depth) spare.push(0);
      let column = 0${blanks && ", anchored = false"};
      this.lowest = depth;
      spare[depth] = state;
      for (let idle = 0; idle <= ${idleReductionLimit(plan.machine.automaton)}; idle++) {
        if (action !== 0) depth++;
        if (action !== 0 && (action & ${MOVE_MASK}) <= ${MOVE.skip}) spare[depth] = state = ag_stateOf(action);
        if ((action & ${MOVE_MASK}) <= ${MOVE.skip}) {
          this.reached = depth;
          if (given === -2) return 1;
          ${blanks && "if (anchored) this.adoptSpare();\nanchored = false;"}
          column = given >= 0 ? given : ${blanks && `given === ${GIVEN.closing} ? ${blanks.column} : `}${blindStates && (resynchronizes || placesEmptySpans) && "ag_reads[state] === 0 ? 0 : "}this.lookahead(state);
          if (column < 0) return -1;
          action = ag_actionOf(state, column);
          ${blanks && endBlanks}
          if ((action & ${MOVE_MASK}) === ${MOVE.reject}) return 0;
          if (ag_shifts(action)) return ${blanks && "given < -2 ? 0 : "}column + 1;
        }
        const rule = ag_ruleOf(state, action);
        if (rule === 0) return -2;
        ${blanks && `if (this.blanksAbove >= 0 && ag_heads[rule] === ${blanks.head}) return 0;`}
        ${blanks && `anchored ||= given === ${GIVEN.catchingUp} && ag_anchors[rule] === 1;`}
        depth -= ag_lengths[rule]!;
        if (depth < floor) return -3;
        if (depth < this.lowest) {
          spare[(this.lowest = depth)] = below(depth);
          idle = 0;
        }
        action = ag_gotoOf(spare[depth]!, ${choices ? "ag_defaultHead(rule, spare[depth]!)" : "ag_heads[rule]!"});
        if (action === 0) return 0;
      }
      return 0;
    }

    /** Keeps the states from "index" up as they were after the last shift, for "expected". */
    keepStates(index: number, shiftedDepth: number, at: number): void {
      if (this.keptAt !== at) [this.keptAt, this.keptFrom] = [at, shiftedDepth];
      for (; this.keptFrom > index; this.keptFrom--) this.kept[this.keptFrom - 1] = this.states[this.keptFrom - 1]!;
    }

    expected(): string[] {
      if (this.status === ag_ACCEPTING && this.fresh === ${FRESHNESS.shift}) return ag_labels.slice(-1);
      const below = (depth: number): number => (this.keptAt === this.at && depth >= this.keptFrom ? this.kept : this.states)[depth]!;
      const floor = this.errors.length < ${THOROUGH_ERRORS} ? 0 : globalThis.Math.max(0, this.shiftedDepth - ${RESYNCH_REACH});
      const found = new globalThis.Set<number>();
      const known = new globalThis.Map<number, globalThis.Map<number, number[]>>();
      const labelsIn = (state: number): globalThis.Map<number, number[]> => {
        const list = ag_expectation_starts[state]!;
        if (known.has(list)) return known.get(list)!;
        const byColumn = new globalThis.Map<number, number[]>();
        for (const label of ag_expectations.subarray(list + 1, list + 1 + ag_expectations[list]!)) {
          for (const column of ag_label_columns.subarray(ag_label_starts[label], ag_label_starts[label + 1])) {
            byColumn.set(column, [...(byColumn.get(column) ?? []), label]);
          }
        }
        known.set(list, byColumn);
        return byColumn;
      };
      for (let column = 0; column < ${plan.errorColumn ?? plan.machine.columns.terminals.length}; column++) {
        const outcome = this.rehearse(this.shiftedDepth, this.shifted, 0, column, below, floor);
        if (outcome === -2) found.add(ag_labels.length - 1);
        if (outcome <= 0) continue;
        // A lexeme that starts with something empty is named where it starts, and not by what is inside it.
        for (let depth = globalThis.Math.min(this.shiftedDepth, this.lowest + 1); depth <= this.reached; depth++) {
          const labels = labelsIn(this.spare[depth]!).get(column) ?? [];
          for (const label of labels) found.add(label);
          if (labels.length > 0) break;
        }
      }
      return [...new globalThis.Set([...found].sort((a, b) => a - b).map((label) => ag_labels[label]!))];
    }`;
}

function printErrorTokenRecovery({ errorColumn, machine }: Plan): string {
  return code`
    /** Pops to a state that can shift the error token, and shifts it. */
    recover(offending: number): void {
      ${machine.extents.used && "this.starts[this.depth] = this.at; // of the error token, if nothing is popped"}
      while (!ag_shifts(ag_actionOf(this.state, ${errorColumn}))) {
        if (this.depth === 0) return void (this.status = ag_FAILED);
        this.state = this.states[--this.depth]!;
      }
      const action = ag_actionOf(this.state, ${errorColumn});
      this.offending = offending;
      this.retries = this.recoveredAt === this.at ? this.retries + 1 : 0;
      // The same again would go round for ever.
      if (this.retries > ${ERROR_RETRIES} || (this.retries > 0 && this.lastRecovery === action)) {
        if (!this.discard(offending)) return;
        [this.offending, this.retries] = [-1, 0];
      }
      [this.recoveredAt, this.lastRecovery, this.keptAt] = [this.at, action, -1];
      this.states[this.depth] = this.state;
      this.values[this.depth] = 0;
      this.fresh = ${FRESHNESS.shift};
      this.skipping = true;
      ag_follow(this, action);
    }

    /** Discards input up to a token that the state has a use for. False if it takes more input. */
    skip(): boolean {
      for (let column = this.recoveredAt === this.at ? this.offending : -1; ; column = -1) {
        if (column < 0) column = this.lookahead(this.state);
        if (column < 0) return false;
        if ((ag_actionOf(this.state, column) & ${RESUMES}) !== 0 || !this.discard(column)) break;
      }
      this.skipping = false;
      return true;
    }`;
}

export function printErrorFields({ restoresStack, errorColumn, resynchronizes, blanks, machine }: Plan): string {
  const extents = machine.extents.used ? " starts: number; ends: number;" : "";
  return code`
    errors: ParseError[] = [];
    /** What "fail" threw. If a procedure catches it, it is thrown again when that returns. */
    failure: ParseError | undefined = undefined;
    /** For "rehearse": its stack, the lowest depth that it popped to, and the depth where it stopped. */
    readonly spare: number[] = [];
    lowest = 0;
    reached = 0;
    readonly kept: number[] = [];
    keptFrom = 0;
    keptAt = -1;
    ${restoresStack && `readonly preserved: { states: number; values: unknown;${extents} length: number }[] = [];`}
    ${(errorColumn !== undefined || resynchronizes) && "skipping = false;"}
    ${errorColumn !== undefined && ["offending = -1;", "recoveredAt = -1;", "lastRecovery = 0;", "retries = 0;", "longUndos = 0;"]}
    ${resynchronizes && ["muted = false;", "mark = 0;"]}
    ${blanks && ["closed = false;", "behind = false;", "blanksAbove = -1;"]}`;
}

export function printErrorMethods(plan: Plan): string {
  const { grammar, errorColumn, resynchronizes, restoresStack } = plan;
  const backtrack = `this.state = this.anchor;${restoresStack ? "\nthis.restore();" : ""}`;
  const unlessAtError = code`
    if (!ag_shifts(ag_actionOf(this.state, ${errorColumn})) && (this.anchorDepth - this.depth <= ${SHORT_UNDO} || this.longUndos++ < ${LONG_UNDOS})) {
      ${backtrack}
    }`;
  const diagnosis = code`
    ${!grammar.tokenInput && "const code = this.peek(this.at);"}
    const name = ag_terminals[column] ? ag_names[ag_terminals[column]]! : "";
    if (state >= 0 && ag_missing[state] !== 0) return "Missing " + ag_names[ag_missing[state]!];
    if (name !== "") return "Unexpected " + name;
    return ${!grammar.tokenInput && `code >= 32 && code < 127 && code !== 92 ? "Unexpected '" + globalThis.String.fromCharCode(code) + "'" : `}"Unexpected input";`;
  return code`
    ${printRehearsal(plan)}

    ${restoresStack && printBacktracking(plan)}

    diagnose(state: number, column: number): string {
      ${grammar.settings["diagnose errors"] ? diagnosis : 'void [state, column];\nreturn "Syntax Error";'}
    }

    addError(message: string, offset: number, expected: string[]): ParseError {
      const { line, column } = this.locate(offset);
      const error = new ParseError(message, line, column, globalThis.Math.min(offset, this.length), expected, this.errors);
      this.errors.push(error);
      return error;
    }

    report(state: number, column: number): void {
      this.addError(this.diagnose(state, column), this.at, this.expected());
    }

    fail(message: string, offset: number): never {
      this.status = ag_FAILED;
      throw (this.failure = this.addError(message, offset, []));
    }

    /** False if it takes more input to tell what the offending token is. */
    reject(): boolean {
      ${grammar.settings.backtrack && (errorColumn === undefined ? backtrack : unlessAtError)}
      const column = this.lookahead(this.state);
      if (column < 0) return false;
      this.status = ag_RUNNING;
      this.report(this.state, column);
      ${errorColumn !== undefined ? "this.recover(column);" : resynchronizes ? "this.muted = this.skipping = true;" : "this.status = ag_FAILED;"}
      ${plan.blanks && "this.closeToken();\nthis.behind = true;"}
      return true;
    }

    ${
      grammar.recovery !== "none" &&
      code`
      isEnd(column: number): boolean {
        return this.at >= this.length || ag_ends_input[column] === 1;
      }

      /** The end of input cannot be discarded, and ends the parse. */
      discard(column: number): boolean {
        if (this.isEnd(column)) this.status = ag_FAILED;
        else this.at++;
        return this.status !== ag_FAILED;
      }`
    }

    ${errorColumn !== undefined && printErrorTokenRecovery(plan)}

    ${resynchronizes && printResynchronization(plan)}
  `;
}
