// The functions for a classic grammar's procedures.
import { spellRule, type Action, type Rule } from "../../lower/grammar.ts";
import type { ParserFile } from "./files.ts";
import type { Plan } from "./plan.ts";
import { writeFunction } from "./procedure-text.ts";
import { declaration } from "./text.ts";
import { blockType, type SlotType } from "./value-types.ts";

/** Nothing if the procedure cannot give a value, so that the slot of its first element stays as it is. */
export function resultType(plan: Plan, { action, heads }: Rule): SlotType | undefined {
  if (!action || (action.procedure.form === "expression" && action.procedure.code.text === "")) return undefined;
  return plan.types.ofToken(heads[0]);
}

/**
 * A block may end without a return, and then the rule has the value that it would have without a procedure. So the function
 * for a block with a type gets one more parameter, and statements after the block.
 */
export function blockEnding(plan: Plan, rule: Rule): { parameter: string; statements: string } | undefined {
  const type = blockType(plan.types, rule);
  if (!type) return undefined;
  if (type.wrapper) {
    const statements = `return ag_default_value<ag_type_${type.index}>(AG_PCB_ARG, ag_escape);`;
    return { parameter: "jmp_buf *ag_escape", statements };
  }
  // The flag tells the caller to drop this result and leave the slot alone. Returning the slot's value instead could read
  // its bytes as a type that they do not have.
  const zero = `{ ${plan.name}_vs_type ag_zero = ag_null_value; return AG_VALUE(${type.index}, ag_zero); }`;
  return { parameter: "int *ag_kept", statements: `*ag_kept = 1;\n${type.opaque ? zero : "return 0;"}` };
}

function writeProcedure(plan: Plan, file: ParserFile, rule: Rule, action: Action): void {
  const { grammar, types, name } = plan;
  const ending = blockEnding(plan, rule);
  const parameters = action.arguments.map((argument) => {
    if (argument.kind === "text") return `${name}_text_type ${argument.name}`;
    const type = types.ofToken(grammar.rules[action.host].elements[argument.element])!;
    return declaration(type.wrapper ? `${type.text} &` : type.text, argument.name);
  });
  writeFunction(file, action, {
    title: spellRule(grammar, rule),
    result: resultType(plan, rule)?.text,
    parameters: ["AG_PCB_PARAM", ...(ending ? [ending.parameter] : []), ...parameters],
    unused: action.arguments.map((argument) => argument.name),
    ending: ending?.statements,
  });
}

export function writeProcedures(plan: Plan, file: ParserFile): void {
  const rules = plan.grammar.rules.filter(({ action }) => action).sort((a, b) => a.action!.number - b.action!.number);
  for (const rule of rules) writeProcedure(plan, file, rule, rule.action!);
}
