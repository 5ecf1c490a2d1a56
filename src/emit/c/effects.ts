// What reducing a rule, or shifting a terminal, does to the value stack. Both engines print these statements.
import type { Rule } from "../../lower/grammar.ts";
import { findReadTokens, passesFirstValue } from "../../lower/values.ts";
import type { Extent, Position } from "../../machine/extents.ts";
import { reachable } from "../../support/collections.ts";
import { boundExpressions, endExpression } from "../positions.ts";
import { code, plus } from "../writer.ts";
import { ACCESS } from "./access.ts";
import { EXIT_CHECK, inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";
import { resultType } from "./procedures.ts";
import { slotAs, type SlotType } from "./value-types.ts";

export interface Effects {
  /** `state` is an expression for the uncovered state. */
  reduce(rule: number, slot: number, state: string): string;
  /**
   * For a loop through `A -> A, t`, with t in `slot`: statements that keep the value of A in a variable, and so in a
   * register. Nothing if the procedure could tell the difference.
   */
  accumulate(rule: number, slot: number): { before?: string; step: string[]; after?: string } | undefined;
  /** Only the call of the procedure, where the control block has been brought up to date. */
  call(rule: number): string;
  mark(slot: number): string;
  context(slot: number): string;
  /** `source` is where the code is, if it has not been put into the block. */
  value(slot: number, source?: string): string;
  zero(slot: number): string;
  /** Makes sure that a wrapper's slot holds an object, which it does not after a null rule or an error. */
  construct(token: number, index: string): string;
}

/**
 * Shows the stack to a procedure that may change it, and tests afterwards whether it has. The test compares just what was
 * stored, and leaves the exit flag aside: where gcc sees into the procedure, it drops the test and all that follows.
 */
export function stackHandover(depth: string, state: string, token: string): { show: string; changed: string } {
  const shown = Object.entries({ ssx: `(int) (${depth})`, sn: state, reduction_token: token });
  return {
    show: shown.map(([member, value]) => `PCB.${member} = ${value};`).join("\n"),
    changed: `AG_UNLIKELY(${shown.map(([member, value]) => `PCB.${member} != ${value}`).join(" || ")})`,
  };
}

export function createEffects(plan: Plan): Effects {
  const { grammar, machine, types, name, wrappers } = plan;
  const input = inputStatements(plan);
  const index = (slot: number): string => plus("ag_depth", slot);
  const release = (at: string): string => (wrappers ? `ag_release(${plan.arguments(at)});` : "");
  const readTokens = findReadTokens(grammar);
  const zero = (slot: number): string => code`
    ${release(index(slot))}
    PCB.vs[${index(slot)}] = ag_null_value;`;
  const store = (type: SlotType, at: string, value: string): string =>
    type.wrapper
      ? `ag_construct_${type.index}(${plan.arguments(at, value)});`
      : [release(at), `${slotAs(type, at)} = ${value};`].join(" ").trim();

  const construct = (token: number, at: string): string => {
    const type = types.ofToken(token);
    if (!type?.wrapper) return "";
    const passing = (id: number): Rule[] => grammar.tokens[id].rules.map((rule) => grammar.rules[rule]);
    const sources = reachable([token], (id) =>
      passing(id).flatMap((rule) => (passesFirstValue(grammar, rule) ? rule.elements.slice(0, 1) : [])),
    );
    const mayBeNull = [...sources].some((id) => passing(id).some(({ implicitValue }) => implicitValue === "zero"));
    const followsError =
      (grammar.errorToken !== undefined && sources.has(grammar.errorToken)) ||
      (plan.resynchronizes && token === grammar.grammarToken);
    // A parser that stops destroys its objects, and may then be told to go on.
    return mayBeNull || followsError || plan.continues
      ? `ag_construct_default_${type.index}(${plan.arguments(at)});`
      : "";
  };

  const spellAt =
    (slot: number) =>
    (position: Position): string =>
      position.kind === "current" ? "ag_next" : `PCB.ag_${position.kind}s[${index(slot + position.slot)}]`;

  /** Calls the procedure, and stores its result. */
  const callAt = (id: number, slot: number, access: number): string => {
    const rule = grammar.rules[id];
    const { action, heads } = rule;
    const spell = spellAt(slot);
    const text = (extent: Extent): string => `ag_text(${boundExpressions(extent, spell).join(", ")})`;
    const bound = (action?.arguments ?? []).map((argument) => {
      const token = grammar.rules[action!.host].elements[argument.element];
      const at = index(slot + argument.element - action!.skipped);
      if (argument.kind === "text")
        return { text: text(machine.extents.arguments.get(id)!.get(argument.name)!), before: "" };
      return { text: slotAs(types.ofToken(token)!, at), before: construct(token, at) };
    });
    const call = action && `ag_rp_${action.number}(${plan.arguments(...bound.map((argument) => argument.text))})`;
    const type = resultType(plan, rule);
    // A procedure that can change the stack decides where its result goes.
    const at = access === ACCESS.anything ? "PCB.ssx" : index(slot);
    const keepsFirst = heads.some((head) => readTokens.has(head));
    const run = !call
      ? ""
      : !type
        ? [`${call};`, release(keepsFirst ? `${at} + 1` : at)]
        : access === ACCESS.none && !wrappers
          ? store(type, at, call)
          : `{\n  ag_type_${type.index} ag_result = ${call};\n  ${store(type, at, "ag_result")}\n}`;
    return code`
      ${bound.map(({ before }) => before)}
      ${run}`;
  };

  const reduce = (id: number, slot: number, state: string): string => {
    const rule = grammar.rules[id];
    const { heads } = rule;
    const access = plan.access[id];
    const end = machine.extents.storedEnds.get(id);
    const head = `(${name}_token_type) ${heads.length > 1 ? `ag_first_choice(${plan.arguments(String(id))})` : heads[0]}`;
    const { show, changed } = stackHandover(index(slot), state, head);
    return code`
      ${machine.options.counts && `${name}_nrc[${id}]++;`}
      ${rule.implicitValue === "zero" && zero(slot)}
      ${end && `ag_end = ${endExpression(end, spellAt(slot))};`}
      ${access !== ACCESS.none && input.store}
      ${access === ACCESS.position && plan.contexts && `PCB.ssx = (int) (${index(slot)});`}
      ${access === ACCESS.anything && show}
      ${callAt(id, slot, access)}
      ${end && `PCB.ag_ends[${index(slot)}] = ag_end;`}
      ${access !== ACCESS.none && input.reload}
      ${access === ACCESS.position && `if (AG_UNLIKELY(PCB.exit_flag)) {\n  PCB.ssx = (int) (${index(slot)});\n  goto ag_exit;\n}`}
      ${access === ACCESS.anything && EXIT_CHECK}
      ${access === ACCESS.anything && heads.length === 1 && `if (${changed}) {\n  ag_token = ${heads[0]};\n  goto ag_redirected;\n}`}
      ${heads.length > 1 && `PCB.ag_choices = ag_token = 0;\ngoto ag_redirected;`}
    `;
  };

  const accumulate: Effects["accumulate"] = (id, slot) => {
    const rule = grammar.rules[id];
    const { action, elements } = rule;
    const type = resultType(plan, rule);
    const isPlain =
      plan.input === "pointer" &&
      !wrappers &&
      !plan.contexts &&
      !machine.options.counts &&
      !plan.settings["input values"];
    if (!isPlain || !action || !type || plan.access[id] !== ACCESS.none || machine.extents.storedEnds.has(id))
      return undefined;
    if (elements.length !== 2 || elements[0] !== rule.heads[0] || types.ofToken(elements[1]) !== types.input)
      return undefined;
    if (action.arguments.some(({ kind }) => kind === "text")) return undefined;
    const bound = action.arguments.map(({ element }) =>
      element === 0 ? "ag_result" : `(ag_type_${types.input.index}) ag_code`,
    );
    return {
      before: `ag_type_${type.index} ag_result = ${slotAs(type, index(slot - 1))};`,
      step: ["ag_next++;", `ag_result = ag_rp_${action.number}(${plan.arguments(...bound)});`],
      after: `${slotAs(type, index(slot - 1))} = ag_result;`,
    };
  };

  return {
    reduce,
    call: (id) => callAt(id, 0, ACCESS.anything),
    accumulate,
    construct,
    zero,
    mark: (slot) => code`
      PCB.ag_starts[${index(slot)}] = ag_next;
      ${machine.extents.marksEnd && `PCB.ag_ends[${index(slot)}] = ag_next + 1;`}`,
    context: (slot) => code`
      ${input.store}
      ag_get_context(${plan.arguments(`(int) (${index(slot)})`)});`,
    value: (slot, source = input.value) => {
      const type = `ag_type_${types.input.index}`;
      if (!plan.settings["input values"]) return store(types.input, index(slot), `(${type}) ${source}`);
      // The user's expression may be a constant or a temporary, which a wrapper is not constructed from.
      return types.input.wrapper && plan.input === "pointer"
        ? `{ ${type} ag_value = ${input.value}; ${store(types.input, index(slot), "ag_value")} }`
        : store(types.input, index(slot), input.value);
    },
  };
}
