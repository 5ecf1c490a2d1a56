// The user's code in the parser file: embedded blocks, and each procedure as a function.
import { spellRule, type Action, type Rule } from "../../lower/grammar.ts";
import { comment } from "../writer.ts";
import type { ParserFile } from "./files.ts";
import type { Plan } from "./plan.ts";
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
  const { writer } = file;
  const { grammar, types, name } = plan;
  const { form, code } = action.procedure;
  const result = resultType(plan, rule);
  const ending = blockEnding(plan, rule);
  const parameters = action.arguments.map((argument) => {
    if (argument.kind === "text") return `${name}_text_type ${argument.name}`;
    const type = types.ofToken(grammar.rules[action.host].elements[argument.element])!;
    return declaration(type.wrapper ? `${type.text} &` : type.text, argument.name);
  });
  writer.line(comment(spellRule(grammar, rule)));
  const signature = `ag_rp_${action.number}(${["AG_PCB_PARAM", ...(ending ? [ending.parameter] : []), ...parameters].join(", ")})`;
  writer.verbatim(
    `static ${form === "expression" ? "AG_INLINE" : "AG_UNUSED"} ${declaration(result?.text ?? "void", signature)} {`,
  );
  if (parameters.length > 0)
    writer.verbatim(`  ${action.arguments.map((unused) => `(void) ${unused.name};`).join(" ")}`);
  const statement =
    form === "block" ? `{${code.text}}` : code.text && `${result ? "return" : "(void)"} (${code.text});`;
  file.writeUserCode(code, `  ${statement}`);
  if (ending) writer.indented(() => writer.line(ending.statements));
  writer.line("}\n");
}

export function writeProcedures(plan: Plan, file: ParserFile): void {
  const rules = plan.grammar.rules.filter(({ action }) => action).sort((a, b) => a.action!.number - b.action!.number);
  for (const rule of rules) writeProcedure(plan, file, rule, rule.action!);
}
