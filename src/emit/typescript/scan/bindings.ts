// What the marks in the run time of a scan grammar stand for in one parser: its features, constants, tables and holes.
import { lexiconOf } from "../../../interpret/language.ts";
import { ag_EXPECTED, type ag_Lexicon } from "../../../interpret/runtime/language.ts";
import { isVoid } from "../../../lower/grammar.ts";
import { isOnlySkipped } from "../../../machine/scan/machine.ts";
import { buildModes, type Modes } from "../../../machine/scan/modes.ts";
import { buildScanTables, type ScanTables } from "../../../machine/scan/tables.ts";
import { findFloor } from "../../../support/collections.ts";
import type { Bindings } from "../../runtime.ts";
import { EFFECT, effectOf, scanConstants, scanData } from "../../scan-data.ts";
import { tableDefiner, type LookUp, type TableData, type TableValues } from "../../table-data.ts";
import { comment } from "../../text.ts";
import { code } from "../../writer.ts";
import { optionalMark, printTypeExports, SCAN_TYPES } from "../exports.ts";
import { declareArray, declareTable, stringLiteral } from "../text.ts";
import { printDirectCode } from "./direct-engine.ts";
import { printPatternCases, printRuleCases } from "./effects.ts";
import { buildOpenings, findWordLengths } from "./openings.ts";
import type { ScanPlan } from "./plan.ts";
import { printFieldCases, printNodeCases } from "./tree-nodes.ts";

/** A table of two dimensions, and the function that reads it. */
function printLookUp([[noun, link], meaning, { width, values, bases, checks, fallbacks }]: LookUp): string {
  const name = `ag_${noun}${link[0].toUpperCase()}${link.slice(1)}`;
  const arrays = Object.entries({ values, bases, checks, fallbacks }).map(
    ([part, array]) => array && declareArray(`${name}_${part}`, array),
  );
  return code`
    ${comment(meaning)}
    ${arrays}
    function ${name}(row: number, key: number): number {
      const cell = ${bases ? `${name}_bases[row]!` : `row * ${width}`} + key;
      return ${bases ? `${name}_checks[cell] !== key ? ${name}_fallbacks[row]! : ` : ""}${name}_values[cell]!;
    }`;
}

function tablesOf(
  { machine }: ScanPlan,
  tables: ScanTables,
  modes: Modes,
  lexicon: ag_Lexicon,
): TableData<TableValues> {
  const { grammar, scanning } = machine;
  const { rules, tokens } = grammar;
  const { classes, classCodes } = modes.lexicon;
  const openings = buildOpenings(machine, modes);
  const firstRange = findFloor(classes.starts, 0);
  return {
    ag_head_names: [
      "Beside ag_heads: their names, where a rule has several.",
      () => ({ texts: rules.flatMap(({ heads }) => heads.map((id) => (heads.length > 1 ? tokens[id].label : ""))) }),
    ],
    ag_effects: ["By rule: 0 if it only pops.", () => tables.byRule((rule) => effectOf(machine, rule), EFFECT.none)],
    ag_modes: [
      "By state: the first row of its automaton.",
      () => modes.starts.map((start) => start * classCodes.length),
    ],
    ag_moves: ["By row plus class: the next row.", () => lexicon.moves],
    ag_accepts: ["By row plus class: what has matched if that class comes next.", () => lexicon.accepts],
    ag_patterns: [
      "For each pattern: its terminal, its first row, and that for the keywords it starts with.",
      () => lexicon.patterns,
    ],
    ag_range_starts: ["The codes at which the class changes.", () => classes.starts.slice(firstRange)],
    ag_range_classes: ["The class from each of those on.", () => classes.values.slice(firstRange)],
    ag_openings: ["By row plus class: what a token that begins with it is.", () => openings.cells],
    ag_opening_rows: ["By state: its row of openings.", () => openings.rows],
    ag_word_lengths: [
      "By class: a bit for the length, modulo 16, of each keyword that begins with it.",
      () => findWordLengths(machine),
    ],
    ag_idle_rules: [
      "By pattern rule: 1 if white space of it is only skipped.",
      () => scanning.patternRules.map((_, rule) => Number(isOnlySkipped(machine, rule))),
    ],
    ag_rule_actions: [
      "By pattern rule: 1 if it has a procedure.",
      () => scanning.patternRules.map(({ action }) => Number(Boolean(action))),
    ],
  };
}

function printStarts({ grammar, machine }: ScanPlan): string {
  const entry = (key: string, marker: number, token: number): string =>
    `[${key}, [${marker}, ${Boolean(machine.tree) || !isVoid(grammar.tokens[token].type)}]],`;
  const others = machine.scanning.starts.map(({ name, marker, token }) => entry(stringLiteral(name), marker, token));
  return [entry("undefined", -1, grammar.grammarToken), ...others].join("\n");
}

export function bindScanRuntime(plan: ScanPlan): Bindings {
  const { machine, grammar } = plan;
  const modes = buildModes(machine);
  const tables = buildScanTables(machine);
  const lexicon = lexiconOf(grammar, modes.lexicon);
  const { lookUps, data } = scanData(machine, tables, modes, lexicon);
  const constants = {
    ...scanConstants(machine, tables),
    $EXPECTED: ag_EXPECTED,
    $BLANK_ROW: modes.blank * modes.lexicon.classCodes.length,
    $PLAIN_EFFECT: EFFECT.plain,
    $DIAGNOSES: String(grammar.settings["diagnose errors"]),
    $OPTIONAL: optionalMark(grammar),
  };
  const holes = {
    "type exports": printTypeExports(grammar, SCAN_TYPES),
    "look ups": lookUps.map(printLookUp).join("\n\n"),
    "pattern rules": printPatternCases(plan),
    "rules with effects": printRuleCases(plan),
    "direct code": plan.engine === "direct" ? printDirectCode(plan) : "",
    ...(machine.tree && { nodes: printNodeCases(machine.tree), fields: printFieldCases(machine.tree) }),
    starts: printStarts(plan),
  };
  return {
    features: plan.features(),
    constants,
    holes,
    defineTable: tableDefiner({ ...data, ...tablesOf(plan, tables, modes, lexicon) }, declareTable),
  };
}
