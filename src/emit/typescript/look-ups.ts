// The small functions through which a TypeScript parser reads its tables.
import { MOVE, MOVE_MASK, OPERAND_SHIFT } from "../../machine/moves.ts";
import type { Pieces } from "../pieces.ts";
import type { TableData } from "../table-data.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";

export function lookUpPieces({ grammar, machine }: Plan, tables: TableData): Pieces {
  const { ofCode } = machine.columns;
  const read = (array: string, index: string): string => `${array}[${index}]!`;
  const beyondText = ofCode.starts[0] < -1 || ofCode.starts.at(-1)! > 0x10000;
  const search = code`
    let index = 0;
    while (index < ${ofCode.starts.length} && ag_range_starts[index]! <= code) index++;
    return ag_range_columns[index]!;`;
  return {
    ag_columnOf: () => code`
      function ag_columnOf(code: number): number {
        if (code >= -1 && code <= 0xffff) return ag_columns[code + 1] ?? 0;
        if (code === ag_MORE) return -1;
        ${beyondText ? search : "return 0;"}
      }`,
    ag_actionOf: () => code`
      /** An action has a move in its low bits (${Object.keys(MOVE).join(", ")}), then flags, then a state or rule. */
      function ag_actionOf(state: number, column: number): number {
        return ${tables.lookUp("action", "state", "column", read)};
      }`,
    ag_gotoOf: () =>
      `function ag_gotoOf(state: number, column: number): number {\n  return ${tables.lookUp("goto", "state", "column", read)};\n}`,
    ag_stateOf: () => {
      const { chainShift } = tables.tables();
      return code`
        ${chainShift !== undefined && "/** Above its state, a goto may have a row of ag_chain_cells. */"}
        function ag_stateOf(action: number): number {
          return ${chainShift === undefined ? "action" : `(action & ${2 ** chainShift - 1})`} >> ${OPERAND_SHIFT};
        }`;
    },
    ag_ruleOf: () => {
      const { ownOperand } = tables.tables();
      return code`
        function ag_ruleOf(state: number, action: number): number {
          ${ownOperand === undefined ? "void state;" : `if (action >> ${OPERAND_SHIFT} === ${ownOperand}) return ag_own_rules[state]!;`}
          return action >> ${OPERAND_SHIFT};
        }`;
    },
    ag_shifts: () =>
      `function ag_shifts(action: number): boolean {\n  return (action & ${MOVE_MASK}) >= ${MOVE.shift} && (action & ${MOVE_MASK}) < ${MOVE.reduce};\n}`,
    ag_defaultHead: () => code`
      /** The first of the rule's left sides that the state expects, as a column of gotos. */
      function ag_defaultHead(rule: number, state: number): number {
        let index = ag_choice_starts[rule]!;
        if (index === 0) return ag_heads[rule]!;
        while (ag_choices[index + 1] !== 0 && ag_gotoOf(state, ag_choices[index]! - ${grammar.terminalCount}) === 0) index++;
        return ag_choices[index]! - ${grammar.terminalCount};
      }`,
  };
}
