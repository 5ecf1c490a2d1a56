// What reducing a rule, or shifting a terminal, does to the value stack. Both engines print these statements.
import type { Rule } from "../../lower/grammar.ts";
import { findReadTokens, passesFirstValue } from "../../lower/values.ts";
import type { Extent, Position } from "../../machine/extents.ts";
import { lazy, reachable } from "../../support/collections.ts";
import { boundExpressions, endExpression } from "../positions.ts";
import { plus } from "../text.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { blockEnding, resultType } from "./procedures.ts";
import { branch } from "./text.ts";
import { slotAs, type SlotType } from "./value-types.ts";

/** The statements before, inside and after a loop that keeps a value in a variable. */
export interface Accumulation {
  readonly before: string;
  readonly step: readonly string[];
  readonly after: string;
}

/** For a function outside the engine that calls procedures, once the control block has been brought up to date. */
export const CALLER_LOCALS = "AG_UNUSED long ag_depth = AG_PCB.ssx;\nAG_UNUSED ag_position ag_next = AG_HERE;";

export const indexOf = (slot: number): string => plus("ag_depth", slot);

function spellerFor(slot: number): (position: Position) => string {
  return (position) =>
    position.kind === "current" ? "ag_next" : `AG_${position.kind.toUpperCase()}(${indexOf(slot + position.slot)})`;
}

function assign(type: SlotType, to: string, from: string): string {
  return type.opaque ? `AG_ASSIGN(${to}, ${from});` : `${to} = ${from};`;
}

export class Effects {
  private readonly plan: Plan;
  private readonly readTokens: ReadonlySet<number>;
  private readonly surelyReadTokens = lazy(() => findReadTokens(this.plan.grammar, passesFirstValue));

  constructor(plan: Plan) {
    this.plan = plan;
    this.readTokens = findReadTokens(plan.grammar);
  }

  /** Stores the value of the next terminal in a slot. `source` is its code, if that is not in the input. */
  storeValue(slot: number, source = "AG_NEXT_VALUE"): string {
    const { types, has } = this.plan;
    const type = `ag_type_${types.input.index}`;
    const value = has.inputValues ? source : `(${type}) ${source}`;
    // The user's expression may be a constant or a temporary, which a wrapper is not constructed from.
    const statement =
      types.input.wrapper && has.pointer
        ? `{ ${type} ag_value = ${value}; ${this.store(types.input, indexOf(slot), "ag_value")} }`
        : this.store(types.input, indexOf(slot), value);
    return has.activeStores ? `AG_STORE_POSITION();\n${statement}\nAG_CHECK_EXIT();` : statement;
  }

  /** The rule's first element is in `slot`. `state` is an expression for the uncovered state. */
  reduce(id: number, slot: number, state: string, isSelfContained = this.plan.selfContained[id]): string {
    const { grammar, machine, name, has } = this.plan;
    const rule = grammar.rules[id];
    const [index, chooses] = [indexOf(slot), rule.heads.length > 1];
    const end = machine.extents.storedEnds.get(id);
    const storeEnd = end && `AG_END(${index}) = ag_end;`;
    const shown = [index, state, chooses ? `ag_first_choice(AG_PCB_ARG, ${id})` : rule.heads[0]].join(", ");
    const redirect = [
      `ag_state = ${state};`,
      ...(slot === 0 ? [] : [`ag_depth = ${index};`]),
      chooses ? "AG_PCB.ag_choices = ag_token = 0;" : `ag_token = ${rule.heads[0]};`,
      "goto ag_redirected;",
    ].join(" ");
    const alone = (): string => code`
      ${this.callAt(rule, slot, index)}
      ${storeEnd}`;
    const showingStack = (): string => code`
      AG_STORE_POSITION();
      AG_SHOW_STACK(${shown});
      ${this.call(id, slot)}
      ${storeEnd}
      ag_next = AG_HERE;
      AG_CHECK_EXIT();
      ${chooses ? redirect : `if (AG_STACK_CHANGED(${shown})) { ${redirect} }`}`;
    return code`
      ${has.coverage && `${name}_nrc[${id}]++;`}
      ${rule.implicitValue === "zero" && `AG_CLEAR(${index});`}
      ${end && `ag_end = ${endExpression(end, spellerFor(slot))};`}
      ${branch(isSelfContained, alone, showingStack)}`;
  }

  /** Only the call of a procedure that has been shown the stack. It may change the depth, and the result goes there. */
  call(id: number, slot: number): string {
    const rule = this.plan.grammar.rules[id];
    return this.mayEscape(rule) ? `ag_call_${id}(AG_PCB_ARG);` : this.callAt(rule, slot, "AG_PCB.ssx");
  }

  /**
   * A loop through `A -> A, t`, with t in `slot`. Where the procedure cannot tell the difference, it keeps the value of A
   * in a variable, and so in a register: `fast` prints the loop around such statements. Otherwise it is `plain`.
   */
  accumulate(id: number, slot: number, fast: (parts: Accumulation) => string, plain: () => string): string {
    const { grammar, machine, types, has, selfContained } = this.plan;
    const rule = grammar.rules[id];
    const { action, elements } = rule;
    const type = resultType(this.plan, rule);
    if (!has.pointer || has.activeStores || has.contexts || has.coverage) return plain();
    if (!action || !type || machine.extents.storedEnds.has(id)) return plain();
    if (elements.length !== 2 || elements[0] !== rule.heads[0] || types.ofToken(elements[1]) !== types.input)
      return plain();
    if (action.arguments.some(({ kind }) => kind === "text")) return plain();
    const values = action.arguments.map(({ element }) =>
      element === 0 ? "ag_total" : `(ag_type_${types.input.index}) ag_code`,
    );
    const total = slotAs(type, indexOf(slot - 1));
    const parts = {
      before: `ag_type_${type.index} ag_total = ${total};`,
      step: ["AG_STEP();", this.withResult(rule, values, assign(type, "ag_total", "ag_result"))],
      after: assign(type, total, "ag_total"),
    };
    return branch(selfContained[id], () => fast(parts), plain);
  }

  /** Makes sure that a wrapper's slot holds an object, where it may not: after a null rule, or after an error. */
  construct(token: number, index: string): string {
    const { grammar, types, has } = this.plan;
    const type = types.ofToken(token);
    if (!type?.wrapper) return "";
    const rulesOf = (id: number): Rule[] => grammar.tokens[id].rules.map((rule) => grammar.rules[rule]);
    const sources = reachable([token], (id) =>
      rulesOf(id).flatMap((rule) => (passesFirstValue(grammar, rule) ? rule.elements.slice(0, 1) : [])),
    );
    const mayBeNull = [...sources].some((id) => rulesOf(id).some(({ implicitValue }) => implicitValue === "zero"));
    const followsError = sources.has(grammar.errorToken!) || (has.resynch && token === grammar.grammarToken);
    // A parser that stops destroys its objects, and may then be told to go on.
    const mayLack = mayBeNull || followsError || has.continuation;
    return mayLack ? `ag_construct_default<ag_type_${type.index}>(AG_PCB_ARG, ${index});` : "";
  }

  /** A procedure that may leave by `longjmp` is called from a function of its own, as `setjmp` would slow the engine. */
  escapingCalls(): string[] {
    const { plan } = this;
    const isRead = ({ heads }: Rule): boolean => heads.some((head) => this.surelyReadTokens().has(head));
    const print = (rule: Rule): string => code`
      AG_UNUSED static void ag_call_${rule.id}(AG_PCB_PARAM) {
        jmp_buf ag_escape;
        if (!ag_default<ag_type_${resultType(plan, rule)!.index}>::ag_exists) {
          if (setjmp(ag_escape)) { /* The block has given no value, and none can be made. */
            ${isRead(rule) && "if (!AG_PCB.exit_flag) ag_report_reduction(AG_PCB_ARG);"}
            return;
          }
        }
        ${CALLER_LOCALS}
        ${this.callAt(rule, 0, "AG_PCB.ssx")}
      }`;
    return plan.grammar.rules.filter((rule) => this.mayEscape(rule)).map(print);
  }

  private mayEscape(rule: Rule): boolean {
    return Boolean(blockEnding(this.plan, rule) && resultType(this.plan, rule)?.wrapper);
  }

  /** Destroys the objects from this index up. */
  private release(index: string): string {
    return this.plan.has.wrappers ? `ag_release(AG_PCB_ARG, ${index}); ` : "";
  }

  private store(type: SlotType, index: string, value: string): string {
    if (type.wrapper) return `ag_construct<ag_type_${type.index}>(AG_PCB_ARG, ${index}, ${value});`;
    return `${this.release(index)}${slotAs(type, index)} = ${value};`;
  }

  /** Calls a procedure that has a type, and does `use` with `ag_result` if it gives that. */
  private withResult(rule: Rule, values: readonly string[], use: string, otherwise = ""): string {
    const type = resultType(this.plan, rule)!;
    const extra = !blockEnding(this.plan, rule) ? [] : type.wrapper ? ["&ag_escape"] : ["&ag_kept"];
    const mayKeep = extra.length > 0 && !type.wrapper;
    return code`
      {
        ${mayKeep && "int ag_kept = 0;"}
        ag_type_${type.index} ag_result = ag_rp_${rule.action!.number}(${["AG_PCB_ARG", ...extra, ...values].join(", ")});
        ${mayKeep ? `if (!ag_kept) { ${use} }${otherwise && ` else ${otherwise}`}` : use}
      }`;
  }

  /** Calls the procedure of the rule that starts in `slot`, and stores its result at `index`. */
  private callAt(rule: Rule, slot: number, index: string): string {
    const { grammar, machine, types } = this.plan;
    const { action, heads, id } = rule;
    if (!action) return "";
    const text = (extent: Extent): string => `ag_text(${boundExpressions(extent, spellerFor(slot)).join(", ")})`;
    const bound = action.arguments.map(({ kind, name, element }) => {
      if (kind === "text") return { value: text(machine.extents.arguments.get(id)!.get(name)!), before: "" };
      const [token, from] = [grammar.rules[action.host].elements[element], indexOf(slot + element - action.skipped)];
      return { value: slotAs(types.ofToken(token)!, from), before: this.construct(token, from) };
    });
    const values = bound.map(({ value }) => value);
    const type = resultType(this.plan, rule);
    // Without a result, the first element's value stays as that of the left side.
    const keepFirst = this.release(heads.some((head) => this.readTokens.has(head)) ? `${index} + 1` : index).trim();
    const use = (result: SlotType): string =>
      result.wrapper
        ? this.store(result, index, "ag_result")
        : this.release(index) + assign(result, slotAs(result, index), "ag_result");
    const call = `ag_rp_${action.number}(${["AG_PCB_ARG", ...values].join(", ")});`;
    return code`
      ${bound.map(({ before }) => before)}
      ${type ? this.withResult(rule, values, use(type), keepFirst) : [call, keepFirst]}`;
  }
}
