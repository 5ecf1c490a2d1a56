// What both engines do in line with a token that has been matched between `ag_at` and `ag_end`.
import { isIdleSpace, TERMINAL_VALUE } from "../../../machine/scan/machine.ts";
import { code } from "../../writer.ts";
import type { ScanPlan } from "./plan.ts";

/** Fills the slot at `ag_top`, and moves past the token. */
export function printShift({ machine, signatures, patternRulesOf }: ScanPlan, terminal: number): string {
  const { terminalValues, scanning, openers, tree } = machine;
  const rules = patternRulesOf(terminal);
  const run = rules.length === 1 ? `ag_pattern_rule_${rules[0]}(` : "ag_run_pattern_rule(ag_p->ag_rule, ";
  const mayEndParse = rules
    .map((rule) => signatures.get(scanning.patternRules[rule].action!))
    .some((own) => own?.usesPcb || own?.ending === "error");
  const value = {
    [TERMINAL_VALUE.code]: "AG_CELL(0).ag_as.ag_1 = ag_decode(ag_at, ag_end).ag_code;",
    [TERMINAL_VALUE.text]: "AG_CELL(0).ag_as.ag_2 = ag_text_of(ag_at, ag_end, ag_end);",
    [TERMINAL_VALUE.procedure]: `ag_end = ${run}ag_p, ag_top, ag_at, ag_end);`,
  }[terminalValues[terminal]];
  return code`
    ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);
    ${openers().has(terminal) && "ag_top->ag_start = ag_at;"}
    ${value}
    ${mayEndParse && "AG_CHECK_EXIT();"}
    ${Boolean(tree?.tokenKinds[terminal]) && `if (!ag_add_node(ag_p, &ag_p->ag_parts, ${tree!.tokenKinds[terminal]}, AG_OFFSET(ag_at), AG_OFFSET(ag_end))) return 0;`}
    ${mayEndParse ? "if (ag_end != ag_at) " : ""}ag_last = ag_at = ag_end;
    ag_terminal = -1;`;
}

/** Notes which rule of its pattern a token has matched, if its shift will ask. */
export function printRuleNote({ machine }: ScanPlan, terminal: number, rule: number): string {
  return machine.terminalValues[terminal] === TERMINAL_VALUE.procedure ? `ag_p->ag_rule = ${rule}; ` : "";
}

/** Moves past white space. Nothing if its rule calls for more than that. */
export function printSkip({ machine: { scanning, tree } }: ScanPlan, rule: number): string | undefined {
  if (!isIdleSpace(scanning, rule)) return undefined;
  const kind = tree?.commentKinds[rule];
  return `${kind ? `if (!ag_add_comment(ag_p, ${kind}, ag_at, ag_end)) { return 0; } ` : ""}ag_at = ag_end;`;
}
