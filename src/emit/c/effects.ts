// What reducing a rule, or shifting a terminal, does to the value stack. Both engines print these statements.
import type { Rule } from "../../lower/grammar.ts";
import { findReadTokens, passesFirstValue } from "../../lower/values.ts";
import type { Extent, Position } from "../../machine/extents.ts";
import { lazy, reachable } from "../../support/collections.ts";
import { boundExpressions, endExpression } from "../positions.ts";
import type { Pieces } from "../pieces.ts";
import { code, plus } from "../writer.ts";
import { EXIT_CHECK, inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";
import { blockEnding, resultType } from "./procedures.ts";
import { branch } from "./text.ts";
import { slotAs, type SlotType } from "./value-types.ts";

export interface Accumulation {
  readonly before: string;
  readonly step: readonly string[];
  readonly after: string;
}

export interface Effects {
  /** `state` is an expression for the uncovered state. */
  reduce(rule: number, slot: number, state: string): string;
  /** The same, where the rule is known to be self-contained. */
  reduceAlone(rule: number, slot: number): string;
  /**
   * A loop through `A -> A, t`, with t in `slot`. Where the procedure cannot tell the difference, it keeps the value of A
   * in a variable, and so in a register: `fast` prints the loop around such statements. Otherwise it is `plain`.
   */
  accumulate(rule: number, slot: number, fast: (parts: Accumulation) => string, plain: () => string): string;
  /** Only the call of the procedure, where the control block has been brought up to date. */
  call(rule: number, slot: number): string;
  mark(slot: number): string;
  context(slot: number): string;
  /** `source` is where the code is, if it has not been put into the block. */
  value(slot: number, source?: string): string;
  zero(slot: number): string;
  /** Makes sure that a wrapper's slot holds an object, which it does not after a null rule or an error. */
  construct(token: number, index: string): string;
  readonly pieces: Pieces;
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

/** For a function outside the engine that calls procedures, once the control block has been brought up to date. */
export function callerLocals({ input }: Plan): string {
  return code`
    long ag_depth = PCB.ssx;
    ${input === "pointer" && "ag_pointer ag_next = PCB.pointer;\n(void) ag_next;"}
    (void) ag_depth;`;
}

export function createEffects(plan: Plan): Effects {
  const { grammar, machine, types, name, wrappers } = plan;
  const input = inputStatements(plan);
  const index = (slot: number): string => plus("ag_depth", slot);
  const release = (at: string): string => (wrappers ? `ag_release(${plan.arguments(at)});` : "");
  const readTokens = findReadTokens(grammar);
  const surelyReadTokens = lazy(() => findReadTokens(grammar, passesFirstValue));
  /** The user's code sees the position, and can end the parse. */
  const exposed = (statements: string): string => code`
    ${input.store}
    ${statements}
    ${EXIT_CHECK}`;
  const zero = (slot: number): string => code`
    ${wrappers && exposed(release(index(slot)))}
    PCB.vs[${index(slot)}] = ag_null_value;`;
  const assign = (type: SlotType, to: string, from: string): string =>
    type.opaque ? `AG_ASSIGN(${to}, ${from});` : `${to} = ${from};`;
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

  /** Calls a procedure that has a type, and does `use` with `ag_result` if it gives that. */
  const withResult = (rule: Rule, values: readonly string[], use: string, otherwise = ""): string => {
    const type = resultType(plan, rule)!;
    const extra = !blockEnding(plan, rule) ? [] : type.wrapper ? ["&ag_escape"] : ["&ag_kept"];
    const mayKeep = extra.length > 0 && !type.wrapper;
    return code`
      {
        ${mayKeep && "int ag_kept = 0;"}
        ag_type_${type.index} ag_result = ag_rp_${rule.action!.number}(${plan.arguments(...extra, ...values)});
        ${mayKeep ? `if (!ag_kept) { ${use} }${otherwise && ` else ${otherwise}`}` : use}
      }`;
  };

  /** Calls the procedure of the rule that starts in `slot`, and stores its result at the index `at`. */
  const callAt = (rule: Rule, slot: number, at: string): string => {
    const { action, heads, id } = rule;
    if (!action) return "";
    const spell = spellAt(slot);
    const text = (extent: Extent): string => `ag_text(${boundExpressions(extent, spell).join(", ")})`;
    const bound = action.arguments.map((argument) => {
      const token = grammar.rules[action.host].elements[argument.element];
      const from = index(slot + argument.element - action.skipped);
      if (argument.kind === "text")
        return { text: text(machine.extents.arguments.get(id)!.get(argument.name)!), before: "" };
      return { text: slotAs(types.ofToken(token)!, from), before: construct(token, from) };
    });
    const values = bound.map((argument) => argument.text);
    const type = resultType(plan, rule);
    const keep = release(heads.some((head) => readTokens.has(head)) ? `${at} + 1` : at);
    const use = (result: SlotType): string =>
      result.wrapper
        ? store(result, at, "ag_result")
        : `${release(at)} ${assign(result, slotAs(result, at), "ag_result")}`.trim();
    return code`
      ${bound.map(({ before }) => before)}
      ${type ? withResult(rule, values, use(type), keep) : [`ag_rp_${action.number}(${plan.arguments(...values)});`, keep]}`;
  };

  const escapes = (rule: Rule): boolean => Boolean(blockEnding(plan, rule) && resultType(plan, rule)?.wrapper);
  /** A function of its own, as `setjmp` would keep the engine's variables out of registers. */
  const printEscapingCall = (rule: Rule): string => code`
    static void ag_call_${rule.id}(${plan.parameters()}) {
      jmp_buf ag_escape;
      if (!ag_default<ag_type_${resultType(plan, rule)!.index}>::ag_exists) {
        if (setjmp(ag_escape)) { /* The block has given no value, and none can be made. */
          ${rule.heads.some((head) => surelyReadTokens().has(head)) && `if (!PCB.exit_flag) ag_report_reduction(${plan.arguments()});`}
          return;
        }
      }
      ${callerLocals(plan)}
      ${callAt(rule, 0, "PCB.ssx")}
    }`;
  // A procedure that can change the stack decides where its result goes.
  const callShown = (rule: Rule, slot: number): string =>
    escapes(rule) ? `ag_call_${rule.id}(${plan.arguments()});` : callAt(rule, slot, "PCB.ssx");

  const reduce = (id: number, slot: number, state: string, isAlone = plan.selfContained[id]): string => {
    const rule = grammar.rules[id];
    const { heads } = rule;
    const end = machine.extents.storedEnds.get(id);
    const storeEnd = end && `PCB.ag_ends[${index(slot)}] = ag_end;`;
    const head = `(${name}_token_type) ${heads.length > 1 ? `ag_first_choice(${plan.arguments(String(id))})` : heads[0]}`;
    const { show, changed } = stackHandover(index(slot), state, head);
    const redirect = code`
      ${slot !== 0 && `ag_depth = ${index(slot)};`}
      ag_state = ${state === `PCB.ss[${index(slot)}]` ? "PCB.ss[ag_depth]" : state};
      ${heads.length > 1 ? "PCB.ag_choices = ag_token = 0;" : `ag_token = ${heads[0]};`}
      goto ag_redirected;`;
    const alone = (): string => code`
      ${callAt(rule, slot, index(slot))}
      ${storeEnd}`;
    const shown = (): string => code`
      ${input.store}
      ${show}
      ${callShown(rule, slot)}
      ${storeEnd}
      ${input.reload}
      ${EXIT_CHECK}
      ${heads.length > 1 ? redirect : `if (${changed}) { ${redirect.replaceAll("\n", " ")} }`}`;
    return code`
      ${machine.options.counts && `${name}_nrc[${id}]++;`}
      ${rule.implicitValue === "zero" && zero(slot)}
      ${end && `ag_end = ${endExpression(end, spellAt(slot))};`}
      ${branch(isAlone, alone, shown)}`;
  };

  const accumulate: Effects["accumulate"] = (id, slot, fast, plain) => {
    const rule = grammar.rules[id];
    const { action, elements } = rule;
    const type = resultType(plan, rule);
    const isPlain = plan.input === "pointer" && !plan.storesRunCode && !plan.contexts && !machine.options.counts;
    if (!isPlain || !action || !type || machine.extents.storedEnds.has(id)) return plain();
    if (elements.length !== 2 || elements[0] !== rule.heads[0] || types.ofToken(elements[1]) !== types.input)
      return plain();
    if (action.arguments.some(({ kind }) => kind === "text")) return plain();
    const values = action.arguments.map(({ element }) =>
      element === 0 ? "ag_total" : `(ag_type_${types.input.index}) ag_code`,
    );
    const parts = {
      before: `ag_type_${type.index} ag_total = ${slotAs(type, index(slot - 1))};`,
      step: ["ag_next++;", withResult(rule, values, assign(type, "ag_total", "ag_result"))],
      after: assign(type, slotAs(type, index(slot - 1)), "ag_total"),
    };
    return branch(plan.selfContained[id], () => fast(parts), plain);
  };

  const value = (slot: number, source: string): string => {
    const type = `ag_type_${types.input.index}`;
    if (!plan.settings["input values"]) return store(types.input, index(slot), `(${type}) ${source}`);
    // The user's expression may be a constant or a temporary, which a wrapper is not constructed from.
    return types.input.wrapper && plan.input === "pointer"
      ? `{ ${type} ag_value = ${input.value}; ${store(types.input, index(slot), "ag_value")} }`
      : store(types.input, index(slot), input.value);
  };

  return {
    reduce,
    reduceAlone: (id, slot) => reduce(id, slot, "", true),
    call: (id, slot) => callShown(grammar.rules[id], slot),
    accumulate,
    construct,
    zero,
    mark: (slot) => code`
      PCB.ag_starts[${index(slot)}] = ag_next;
      ${machine.extents.marksEnd && `PCB.ag_ends[${index(slot)}] = ag_next + 1;`}`,
    context: (slot) => exposed(`ag_get_context(${plan.arguments(`(int) (${index(slot)})`)});`),
    value: (slot, source = input.value) => (plan.storesRunCode ? exposed(value(slot, source)) : value(slot, source)),
    pieces: Object.fromEntries(
      grammar.rules.filter(escapes).map((rule) => [`ag_call_${rule.id}`, () => printEscapingCall(rule)]),
    ),
  };
}
