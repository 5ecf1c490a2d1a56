// What the marks in the C run time stand for in one parser: its features, constants and tables.
import { MESSAGE_BYTES } from "../../interpret/constants.ts";
import { transition } from "../../lalr/automaton.ts";
import { SPARE_SLOTS } from "../../machine/flow.ts";
import { commonConstants, commonTables, MOVE_NAMES, tableFeatures } from "../classic-data.ts";
import { baseName, outputPath, type Destination } from "../output-paths.ts";
import type { Bindings } from "../runtime.ts";
import { tableDefiner, type TableData } from "../table-data.ts";
import { codeTable, indexedCodes } from "./code-tables.ts";
import { blockParameter } from "./macros.ts";
import type { Plan } from "./plan.ts";
import { engineFeatures, type CTables } from "./table-engine.ts";
import { declareArray, stringLiteral } from "./text.ts";
import { storedType } from "./value-types.ts";

export function bindRuntime(plan: Plan, tables: CTables, destination: Destination): Bindings {
  const { machine, grammar, settings, name, types, has } = plan;
  const { actions, chainKeys } = tables;
  const { whiteSpace } = grammar;
  const result = types.ofToken(grammar.grammarToken);
  const indexed = indexedCodes(machine);
  const common = commonConstants(machine, tables);
  const slots = common.$STACK_LIMIT + SPARE_SLOTS;
  const [inputType, pointerType] = [settings["default input type"], settings["pointer type"]];
  const data: TableData = {
    ...commonTables(machine, tables),
    ag_symbols: [`By code, from ${indexed.low}: its symbol.`, () => codeTable(indexed, machine.symbols.ofCode)],
    ag_closes: ["By state: whether a token's text ends here.", () => actions.closing],
    ag_chain_keys: [
      "By rule: the index into a row of gotos that gives its row of ag_chain_cells.",
      () => actions.reductions.map(({ head }) => chainKeys.get(head) ?? 0),
    ],
  };
  return {
    features: {
      ...has,
      ...tableFeatures(tables),
      ...engineFeatures(plan, actions),
      tables: has.tableReductions || has.resynch,
      wideCodes: !indexed.complete,
      // A grammar that names the negative values of a signed char means them.
      negativeCodes: machine.symbols.ofCode.starts[0] < -1,
    },
    constants: {
      ...Object.fromEntries(grammar.macroNames),
      ...common,
      $: name,
      $MOVES: MOVE_NAMES.map(([move, value]) => `AG_${move} = ${value}`).join(", "),
      $MESSAGE_BYTES: MESSAGE_BYTES,
      $TOKEN_COUNT: grammar.tokens.length,
      $RULE_COUNT: grammar.rules.length,
      $SLOTS: slots,
      $SLOTS_WITH_COPIES: has.restore && has.errorToken ? 2 * slots : slots,
      $CODE_BIAS: `${-indexed.low}u`,
      $INDEXED_CODES: `${indexed.size}u`,
      $RESULT_STATE: whiteSpace ? transition(machine.automaton.states[0], whiteSpace.skip)! : 0,
      $NOTE_START: [has.texts ? "AG_MARK(ag_depth);" : "", has.contexts ? "AG_NOTE_CONTEXT(ag_depth);" : ""].join(""),
      $POSITION: has.pointer ? pointerType : "int",
      $PROGRESS_TYPE: has.pointer ? pointerType : "unsigned long",
      $TEXT_POINTER: /\bchar\b[^*]*\*$/.test(pointerType) ? "const char *" : pointerType,
      $INPUT_TYPE: inputType === "void" ? "int" : storedType(inputType),
      $CONTEXT_TYPE: storedType(settings["context type"]),
      $RESULT_TYPE: result?.text ?? "void",
      $KEEPS_RESULT: Number(result?.wrapper ?? false),
      $PUBLIC_PARAMETER: has.reentrancy ? `${name}_pcb_type *` : "void",
      $BLOCK_PARAMETER: blockParameter(plan),
      $TRACE_FILE: stringLiteral(`${baseName(destination.sourcePath)}.etr`),
      $COVERAGE_FILE: stringLiteral(outputPath(grammar, "coverage file name", destination)),
    },
    defineTable: tableDefiner(data, declareArray),
  };
}
