// What reducing a rule, or shifting a scanned token, does to the values on the stack. runtime/scan/values.c has the macros.
import type { Action, Grammar, Rule } from "../../../lower/grammar.ts";
import type { Operand, PatternRule } from "../../../lower/scan/scanning.ts";
import { code } from "../../writer.ts";
import { printCall, type Signature } from "./procedures.ts";
import type { Storage, StoredType } from "./storage.ts";

/** An operand, as an expression. If it lies on the stack, it has a cell. */
interface Value {
  readonly expression: string;
  readonly type?: StoredType;
  readonly cell?: string;
}

const cellAt = (slot: number, number = 0): string =>
  number === 0 ? `AG_CELL(${slot})` : `AG_CARRIED(${slot}, ${number})`;
const inCell = (cell: string, type: StoredType): Value => ({
  expression: `${cell}.ag_as.ag_${type.number}`,
  type,
  cell,
});
const zeroOf = ({ number }: StoredType): Value => ({ expression: `AG_ZERO(${number})` });
const moved = ({ expression, type }: Value): string => (type?.isOpaque ? `AG_MOVE(${expression})` : expression);
const disown = ({ cell, type }: Value): string | false =>
  Boolean(type?.destructor) && `AG_DISOWN(${cell}, ${type!.number});`;
const release = ({ cell, type }: Value): string | false =>
  Boolean(type?.isOpaque) && `AG_RELEASE(${cell}, ${type!.number});`;

/** Stores `ag_value`. */
function put(cell: string, { number, destructor }: StoredType, isOwned: string): string {
  return `AG_PUT(${cell}, ${number}, ag_value, ${destructor ? isOwned : 0});`;
}

export class Effects {
  private readonly grammar: Grammar;
  private readonly storage: Storage;
  private readonly signatures: ReadonlyMap<Action, Signature>;
  private readonly parser: string;
  /** By immediate action: a form that has it, and its place there. All such forms store its arguments alike. */
  private readonly hosts = new Map<number, readonly [Rule, number]>();

  constructor(grammar: Grammar, storage: Storage, signatures: ReadonlyMap<Action, Signature>, parser: string) {
    this.grammar = grammar;
    this.storage = storage;
    this.signatures = signatures;
    this.parser = parser;
    for (const rule of grammar.rules)
      rule.elements.forEach(
        (id, index) => grammar.tokens[id].origin === "immediate action" && this.hosts.set(id, [rule, index]),
      );
  }

  /** The rule has been popped, and its first element is in the slot at `ag_top`. Empty if there is nothing to do. */
  ofRule(rule: Rule): string {
    const { origin, id } = this.grammar.tokens[rule.heads[0]];
    if (rule.action) return this.callProcedure(rule, this.signatures.get(rule.action)!);
    if (origin === "tail") return this.carry(rule);
    if (origin === "start" && id !== this.grammar.scanning!.nested?.token)
      return rule.form?.operands.length ? `AG_RELOCATE(${cellAt(0)}, ${cellAt(1)});` : "";
    const { heldType, passedSlot, isRead } = this.storage;
    const [wanted, slot] = [heldType(id), passedSlot(rule)];
    if (wanted && slot === 0 && heldType(rule.elements[0]) === wanted) return this.dropAllBut(rule, [cellAt(0)]);
    if (!wanted || !rule.heads.some(isRead)) return this.dropAllBut(rule, []);
    const value = slot === undefined ? zeroOf(wanted) : this.valueOf(rule, { kind: "value", slot }, wanted);
    return this.transfer(value, cellAt(0), wanted, this.dropAllBut(rule, [value.cell]));
  }

  /** The body of the function for a rule of a scanned token or of white space. */
  ofPatternRule({ terminal, action, margins: [before, after] }: PatternRule): string {
    const whole = "ag_text_of(ag_at, ag_end, ag_end)";
    const signature = action && this.signatures.get(action)!;
    if (!signature) {
      const { isRead, heldType, converts, text } = this.storage;
      const wanted = heldType(terminal)!;
      const store =
        isRead(terminal) &&
        this.transfer(converts(text, wanted) ? { expression: whole } : zeroOf(wanted), cellAt(0), wanted, "");
      return code`
        ${store}
        return ag_end;`;
    }
    const { usesPcb, parameters } = signature;
    const bound = before + after > 0 ? `ag_inner_text(ag_at, ag_end, ${before}, ${after})` : whole;
    const values = parameters.map(() => bound);
    return code`
      ${usesPcb && "ag_p->ag_block->start = AG_TOKEN_OFFSET(ag_at);\nag_p->ag_block->offset = ag_p->ag_block->end = AG_TOKEN_OFFSET(ag_end);"}
      ${usesPcb && this.showToken(terminal)}
      ${this.storeResult(signature, values, [])}
      ${terminal === this.grammar.scanning!.gap && signature.result !== undefined && `AG_DROP(${cellAt(0)});`}
      return ${usesPcb ? "ag_resume(ag_p)" : "ag_end"};`;
  }

  private showToken(token: number): string {
    const { original } = this.grammar.tokens[token];
    return `ag_p->ag_block->reduction_token = (${this.parser}_token_type) ${original};`;
  }

  /** `fromEnd` counts the operands from the last, which is 1. A tail keeps each in the cell of that number. */
  private valueOf(rule: Rule, operand: Operand, wanted: StoredType, fromEnd = 0): Value {
    const { length } = rule.elements;
    switch (operand.kind) {
      case "constant":
        return zeroOf(wanted);
      case "carried":
        return inCell(cellAt(length - 1, fromEnd), wanted);
      case "text": {
        const start = operand.from === length ? "ag_last" : `ag_top[${operand.from}].ag_start`;
        const end = operand.to === length ? "ag_last" : `ag_top[${operand.to}].ag_before`;
        const text = `ag_text_of(${start}, ${end}, ag_last)`;
        if (!this.grammar.settings["repair errors"]) return { expression: text };
        const changesAt = (slot: number): string =>
          slot === length ? "ag_p->ag_changes.ag_count" : `ag_top[${slot}].ag_changed`;
        return { expression: `ag_repaired_text(ag_p, ${text}, ${changesAt(operand.from)}, ${changesAt(operand.to)})` };
      }
      case "value": {
        const [host, place] = operand.slot < 0 ? this.hosts.get(rule.heads[0])! : [rule, 0];
        const held = this.storage.heldType(host.elements[place + operand.slot]);
        if (!held || !this.storage.converts(held, wanted)) return zeroOf(wanted);
        const value = inCell(cellAt(operand.slot), held);
        const isCode = held === this.storage.code && wanted.isOpaque;
        return isCode ? { ...value, expression: `AG_FROM_CODE(${wanted.number}, ${value.expression})` } : value;
      }
    }
  }

  private dropAllBut({ elements }: Rule, taken: readonly (string | undefined)[]): string {
    const cells = elements.flatMap((id, slot) => (this.storage.mayOwn(id) ? cellAt(slot) : []));
    return cells.flatMap((cell) => (taken.includes(cell) ? [] : `AG_DROP(${cell});`)).join(" ");
  }

  /** Moves a value into a cell, which `between` may clear. A zero that the parser has made is never owned, nor is a code. */
  private transfer(value: Value, cell: string, wanted: StoredType, between: string): string {
    const asksTag = value.type?.destructor !== undefined && wanted.destructor !== undefined;
    const isOwned = asksTag ? "ag_is_owned" : value.type && value.type !== this.storage.code ? "1" : "0";
    return code`
      {
        ${asksTag && `int ag_is_owned = ${value.cell}.ag_tag & 1;`}
        ag_type_${wanted.number} ag_value = ${moved(value)};
        ${[disown(value), release(value), between]}
        ${put(cell, wanted, isOwned)}
      }`;
  }

  private carry(rule: Rule): string {
    const { operands } = rule.form!;
    const { action } = this.grammar.written!.rules[rule.form!.rule];
    const taken: (string | undefined)[] = [];
    const moves = operands.map((operand, index) => {
      const fromEnd = operands.length - index;
      const wanted = this.signatures.get(action!)!.parameters.at(-fromEnd)!;
      const value = this.valueOf(rule, operand, wanted, fromEnd);
      taken.push(value.cell);
      return value.cell !== cellAt(0, fromEnd) && this.transfer(value, cellAt(0, fromEnd), wanted, "");
    });
    return code`
      ${moves}
      ${this.dropAllBut(rule, taken)}`;
  }

  private callProcedure(rule: Rule, signature: Signature): string {
    const { operands } = rule.form!;
    const { usesPcb, borrows, parameters } = signature;
    const values = operands.map((operand, index) =>
      this.valueOf(rule, operand, parameters[index], operands.length - index),
    );
    const shown = usesPcb && rule.heads.length === 1 && this.showToken(rule.heads[0]);
    if (!borrows) {
      const taken = values.map(({ cell }) => cell);
      const after = [...values.map(release), this.dropAllBut(rule, taken)];
      return code`
        ${shown}
        ${values.map(disown)}
        ${this.storeResult(signature, values.map(moved), after)}`;
    }
    // A C++ object is borrowed by reference, so one that is not on the stack needs a variable.
    const needsVariable = (index: number): boolean =>
      parameters[index].isOpaque && values[index].type !== parameters[index];
    const variables = values.map(
      ({ expression }, index) =>
        needsVariable(index) && `ag_type_${parameters[index].number} ag_lent_${index} = ${expression};`,
    );
    const lent = values.map(({ expression }, index) => (needsVariable(index) ? `ag_lent_${index}` : expression));
    return code`
      {
        ${[shown, ...variables]}
        ${this.storeResult(signature, lent, [])}
      }`;
  }

  private storeResult(signature: Signature, values: readonly string[], after: readonly (string | false)[]): string {
    const { result, usesPcb, ending } = signature;
    const call = printCall(signature, values);
    if (!result) return [`${call};`, ...after].filter(Boolean).join("\n");
    const isOwned = usesPcb || ending === "error" ? "ag_is_value(ag_p->ag_block, &ag_value, sizeof ag_value)" : "1";
    return code`
      {
        ag_type_${result.number} ag_value = ${call};
        ${after}
        ${put(cellAt(0), result, isOwned)}
      }`;
  }
}
