// What the marks in the C run time of a scan grammar stand for in one parser: its features, constants, tables and holes.
import { lexiconOf } from "../../../interpret/language.ts";
import { TERMINAL_VALUE } from "../../../machine/scan/machine.ts";
import { buildScanTables } from "../../../machine/scan/tables.ts";
import { LAST_CODE_POINT } from "../../../scanner/alphabet.ts";
import { maximum, runningTotals } from "../../../support/collections.ts";
import type { Bindings } from "../../runtime.ts";
import { EFFECT, scanConstants, scanData, scanFeatures } from "../../scan-data.ts";
import { tableDefiner, type LookUp, type TableData, type TableValues } from "../../table-data.ts";
import { comment, wrapList } from "../../text.ts";
import { code } from "../../writer.ts";
import { isCpp, pastedConstant } from "../names.ts";
import { declaration, declareArray, stringLiteral } from "../text.ts";
import { CODE_RUNS, FIGURES } from "./figures.ts";
import { defineEntryPoints } from "./interface.ts";
import { MOST_WHOLE_CELLS } from "./matchers.ts";
import type { ScanPlan } from "./plan.ts";
import { printReduce } from "./reductions.ts";
import { bindScanner } from "./scanner-bindings.ts";

function declareTable(name: string, table: TableValues): string {
  // `ag_is_among` reads all of these, so they have one type, and end with a bound that no code reaches.
  if (name in CODE_RUNS)
    return `static const int ${name}[] = {${wrapList([...(table as number[]), LAST_CODE_POINT + 1])}};`;
  if (!("texts" in table)) return declareArray(name, table.length > 0 ? table : [0]);
  return `static const char *const ${name}[] = {${wrapList(table.texts.map(stringLiteral))}};`;
}

/** A table of two dimensions, and the function that reads it. */
function printLookUp([words, meaning, { width, values, bases, checks, fallbacks }]: LookUp): string {
  const name = `ag_${words.join("_")}`;
  const arrays = Object.entries({ values, bases, checks, fallbacks }).map(
    ([part, array]) => array && declareTable(`${name}_${part}`, array),
  );
  return code`
    ${comment(meaning)}
    ${arrays}
    static AG_INLINE int ${name}(int ag_row, int ag_key) {
      size_t ag_index = ${bases ? `(size_t) ${name}_bases[ag_row]` : `(size_t) ag_row * ${width}`} + (size_t) ag_key;
      return ${bases ? `${name}_checks[ag_index] != ag_key ? ${name}_fallbacks[ag_row] : ` : ""}${name}_values[ag_index];
    }`;
}

function printTypes({ storage: { types } }: ScanPlan): string {
  return code`
    ${types.map(({ text, number }) => `typedef ${declaration(text, `ag_type_${number}`)};`)}
    #define AG_TYPES(ag_each) ${types.map(({ number }) => `ag_each(${number})`).join(" ")}`;
}

function printDestructors({ storage: { types } }: ScanPlan): string {
  const owning = types.filter(({ destructor }) => destructor);
  return owning
    .map(({ number, destructor }) => `case ${2 * number + 1}: ${destructor}((*(ag_type_${number} *) ag_value)); break;`)
    .join("\n");
}

/** The messages for a token that has been chosen where it cannot come. */
function printRefusals({ grammar: { rules, tokens } }: ScanPlan): string {
  const chosen = new Set(
    rules.flatMap(({ heads }) => (heads.length > 1 ? heads.map((id) => tokens[id].original) : [])),
  );
  return [...chosen].map((id) => `case ${id}: return ${stringLiteral(`Unexpected ${tokens[id].label}`)};`).join("\n");
}

function patternHoles({ machine: { scanning, terminalValues }, effects }: ScanPlan): Record<string, string> {
  const rules = scanning.patternRules.flatMap((rule, id) =>
    rule.action || terminalValues[rule.terminal] === TERMINAL_VALUE.procedure ? { rule, id } : [],
  );
  const printFunction = ({ rule, id }: (typeof rules)[number]): string => code`
    ${comment(rule.label)}
    static AG_INLINE const ag_byte *ag_pattern_rule_${id}(AG_PATTERN_PARAMETERS) {
      ${effects.ofPatternRule(rule)}
    }`;
  return {
    "pattern rules": rules.map(printFunction).join("\n\n"),
    "pattern cases": rules
      .map(({ id }) => `case ${id}: return ag_pattern_rule_${id}(ag_p, ag_top, ag_at, ag_end);`)
      .join("\n"),
  };
}

/** The texts of inserted terminals, as runtime/scan/samples.c reads them. */
function bindSamples({ machine: { remedies, scanning } }: ScanPlan) {
  const samples = (remedies?.().samples ?? []).map((text) => [...new TextEncoder().encode(text)]);
  const blank = samples[scanning.gap ?? 0] ?? [];
  const padded = samples.map((bytes) => [...blank, ...bytes, ...blank, 0]);
  const data: TableData<TableValues> = {
    ag_sample_bytes: ["A short text of each terminal.", () => padded.flat()],
    ag_sample_starts: ["By terminal: where that is.", () => runningTotals(padded.map(({ length }) => length))],
  };
  return { data, constants: { $BLANK_LENGTH: blank.length, $EDIT_COUNT: remedies?.().edits.length ?? 0 } };
}

export function bindScanRuntime(plan: ScanPlan, isDirect: boolean): Bindings {
  const { machine, grammar, name, storage, signatures } = plan;
  const { rules, tokens } = grammar;
  const tables = buildScanTables(machine, MOST_WHOLE_CELLS);

  const spans = rules.some((rule) => [EFFECT.shown, EFFECT.chooses].some((effect) => effect === plan.effectOf(rule)));
  const scanner = bindScanner(plan);
  const features = {
    ...scanner.features,
    ...scanFeatures(machine, spans),
    control: spans || machine.scanning.patternRules.some(({ action }) => action && signatures.get(action)!.usesPcb),
    patternProcedures:
      machine.terminalValues.includes(TERMINAL_VALUE.procedure) ||
      machine.scanning.patternRules.some(({ action }) => action),
    margins: machine.scanning.patternRules.some(({ margins: [before, after] }) => before + after > 0),
    failingBlocks: [...signatures.values()].some(({ ending }) => ending === "error"),
    destructors: storage.types.some(({ destructor }) => destructor),
    emptyRules: rules.some(({ elements }) => elements.length === 0),
    diagnosis: grammar.settings["diagnose errors"],
    cLinkage: !isCpp(grammar),
    directCode: isDirect,
  };
  const { lookUps, data: common } = scanData(machine, tables, plan.modes(), lexiconOf(grammar));
  const [shared, samples] = [scanConstants(machine, tables), bindSamples(plan)];
  const constants = {
    ...Object.fromEntries(grammar.macroNames),
    ...shared,
    ...FIGURES,
    ...samples.constants,
    ...scanner.constants,
    $: name,
    $TOKEN_COUNT: grammar.written!.tokens.length,
    $TOKEN_CONSTANT: pastedConstant(grammar, name),
    $HAS_DESTRUCTORS: Number(features.destructors),
    $CELLS:
      1 + maximum(rules.map(({ heads, form }) => (tokens[heads[0]].origin === "tail" ? form!.operands.length : 0))),
    $TOO_DEEP: stringLiteral(`Nested too deeply: the stack is limited to ${shared.$STACK_LIMIT} entries`),
    $SHOWN_EFFECT: EFFECT.shown,
    $LABEL_COUNT: machine.wording().labels.length,
  };
  const data: TableData<TableValues> = {
    ...common,
    ...CODE_RUNS,
    ...samples.data,
    ...scanner.data,
    ag_head_tokens: [
      "Beside ag_heads: their constants.",
      () => rules.flatMap(({ heads }) => heads.map((id) => tokens[id].original)),
    ],
    ag_effects: ["By rule: 0 if it only takes the goto.", () => tables.byRule(plan.effectOf, EFFECT.none)],
  };
  const holes = {
    types: printTypes(plan),
    destructors: printDestructors(plan),
    "look ups": [...lookUps, ...scanner.lookUps].map(printLookUp).join("\n\n"),
    ...patternHoles(plan),
    "rules with effects": printReduce(plan, isDirect),
    refusals: printRefusals(plan),
    ...scanner.holes,
    "entry points": defineEntryPoints(plan),
  };
  return { features, constants, holes, defineTable: tableDefiner(data, declareTable) };
}
