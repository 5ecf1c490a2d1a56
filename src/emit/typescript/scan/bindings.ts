// What the marks in the run time of a scan grammar stand for in one parser: its features, constants, tables and holes.
import { idleReductionLimit } from "../../../interpret/constants.ts";
import { lexiconOf, syntaxOf } from "../../../interpret/language.ts";
import { ag_EXPECTED, ag_REDUCE, ag_SHIFT } from "../../../interpret/runtime/language.ts";
import { stackSize } from "../../../interpret/stack-size.ts";
import { skipsSpace } from "../../../lalr/automaton.ts";
import { isVoid } from "../../../lower/grammar.ts";
import type { PackedTable } from "../../../machine/packing.ts";
import { TERMINAL_VALUE } from "../../../machine/scan/machine.ts";
import { buildModes, type Modes } from "../../../machine/scan/modes.ts";
import { buildScanTables, type ScanTables } from "../../../machine/scan/tables.ts";
import { findFloor, range } from "../../../support/collections.ts";
import type { Bindings } from "../../runtime.ts";
import { tableDefiner, type TableData } from "../../table-data.ts";
import { code, comment } from "../../writer.ts";
import { SCAN_TYPES, printTypeExports } from "../exports.ts";
import { declareArray, declareTable, stringLiteral } from "../text.ts";
import { printDirectCode } from "./direct-engine.ts";
import { EFFECT, effectOf, printPatternCases, printRuleCases } from "./effects.ts";
import type { ScanPlan } from "./plan.ts";

/** A table of two dimensions, and the function that reads it. */
function printLookUp(name: string, meaning: string, { width, values, bases, checks, fallbacks }: PackedTable): string {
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

function printLookUps({ actions, gotos, listings, branches, reserved }: ScanTables): string {
  return [
    printLookUp(
      "ag_actionOf",
      "By state and terminal: a move in the two low bits, and then a state or a rule.",
      actions,
    ),
    printLookUp("ag_gotoOf", "By state and nonterminal: the goto.", gotos),
    printLookUp("ag_listingOf", "By row and terminal: 1 if it can come, 2 if only the stack can tell.", listings),
    printLookUp("ag_branchOf", "By node of the trie of keywords and class: the next node.", branches),
    printLookUp("ag_reservedIn", "By scanned token and keyword: 1 if that is reserved in it.", reserved),
  ].join("\n\n");
}

function tablesOf(
  plan: ScanPlan,
  modes: Modes,
  { listingRows }: ScanTables,
): TableData<ArrayLike<number> | { texts: readonly string[] }> {
  const { automaton, grammar, scanning, terminalValues } = plan.machine;
  const { rules, tokens } = grammar;
  const [syntax, lexicon] = [syntaxOf(automaton), lexiconOf(grammar, modes.lexicon)];
  const { classes, classCodes } = modes.lexicon;
  const firstWide = findFloor(classes.starts, 128);
  return {
    ag_lengths: ["By rule: how many elements it pops.", () => syntax.lengths],
    ag_head_starts: ["By rule: where ag_heads has its left sides.", () => syntax.headStarts],
    ag_heads: ["The left sides of all rules.", () => syntax.heads],
    ag_head_names: [
      "Beside ag_heads: their names, where a rule has several.",
      () => ({ texts: rules.flatMap(({ heads }) => heads.map((id) => (heads.length > 1 ? tokens[id].label : ""))) }),
    ],
    ag_first_heads: [
      "By rule: its left side, as a nonterminal.",
      () => rules.map(({ heads }) => heads[0] - grammar.terminalCount),
    ],
    ag_effects: ["By rule: 0 if it only pops.", () => rules.map((rule) => effectOf(plan, rule))],
    ag_terminal_values: [
      "By terminal: its value is its code (1), its text (2), or up to its rule (3).",
      () => terminalValues,
    ],
    ag_listing_rows: ["By state: its row of ag_listingOf.", () => listingRows],
    ag_skips: [
      "By state: 1 if it skips white space.",
      () => automaton.states.map((state) => Number(skipsSpace(grammar, state))),
    ],
    ag_modes: [
      "By state: the first row of its automaton.",
      () => modes.starts.map((start) => start * classCodes.length),
    ],
    ag_outcomes: [
      "What matches a text: a keyword, pairs of another terminal and its rule, and 0.",
      () => modes.outcomes,
    ],
    ag_rule_actions: [
      "By pattern rule: 1 if it has a procedure.",
      () => scanning.patternRules.map(({ action }) => Number(Boolean(action))),
    ],
    ag_ascii_classes: ["By ASCII code: its class.", () => range(128).map(lexicon.classOf)],
    ag_range_starts: ["Beyond ASCII: the codes at which the class changes.", () => classes.starts.slice(firstWide)],
    ag_range_classes: ["The class from each of those on.", () => classes.values.slice(firstWide)],
    ag_word_classes: ["By class: 1 for word characters.", () => lexicon.wordClasses],
    ag_characters: ["By class: its terminal.", () => lexicon.characters],
    ag_moves: ["By row plus class: the next row.", () => lexicon.moves],
    ag_accepts: ["By row plus class: what has matched if that class comes next.", () => lexicon.accepts],
    ag_patterns: [
      "For each pattern: its terminal, its first row, and that for the keywords it starts with.",
      () => lexicon.patterns,
    ],
    ag_keywords: ["By node of the trie: the keyword that ends there.", () => lexicon.keywords],
    ag_word_starts: ["By keyword: the terminal that it is at the start of a longer word.", () => lexicon.wordStarts],
    ag_labels: ["By terminal: what an error calls it.", () => ({ texts: lexicon.labels })],
    ag_ordinary: ["By terminal: whether it is used outside lexemes.", () => lexicon.ordinary],
    ag_named: ["By terminal: whether a message may name it.", () => lexicon.named],
  };
}

function printStarts({ grammar, machine }: ScanPlan): string {
  const entry = (key: string, marker: number, token: number): string =>
    `[${key}, [${marker}, ${!isVoid(grammar.tokens[token].type)}]],`;
  const others = machine.scanning.starts.map(({ name, marker, token }) => entry(stringLiteral(name), marker, token));
  return [entry("undefined", -1, grammar.grammarToken), ...others].join("\n");
}

export function bindScanRuntime(plan: ScanPlan): Bindings {
  const { machine, grammar } = plan;
  const { automaton, scanning } = machine;
  const modes = buildModes(automaton, machine.uses("modes"));
  const tables = buildScanTables(machine);
  /** No terminal has this number, nor is it the -1 of no lookahead. */
  const absent = -2;
  const constants = {
    $SHIFT: ag_SHIFT,
    $REDUCE: ag_REDUCE,
    $EXPECTED: ag_EXPECTED,
    $TERMINAL_COUNT: grammar.terminalCount,
    $IDLE_REDUCTIONS: idleReductionLimit(automaton),
    $STACK_LIMIT: stackSize(grammar),
    $GAP: scanning.gap ?? absent,
    $END: scanning.end,
    $ERROR_TOKEN: grammar.errorToken ?? absent,
    $SPACE_MARKER: scanning.nested?.marker ?? absent,
    $OPENING_RULE: scanning.nested?.opening ?? absent,
    $FIRST_SCANNED: tables.firstScanned,
    $SCANNED_COUNT: grammar.tokens.filter(({ kind }) => kind === "scanned").length,
    $BLANK_ROW: modes.blank * modes.lexicon.classCodes.length,
    $CODE_VALUE: TERMINAL_VALUE.code,
    $TEXT_VALUE: TERMINAL_VALUE.text,
    $PROCEDURE_VALUE: TERMINAL_VALUE.procedure,
    $PLAIN_EFFECT: EFFECT.plain,
    $CHOOSES: EFFECT.chooses,
    $ENDS_SPACE: EFFECT.endsSpace,
    $DIAGNOSES: String(grammar.settings["diagnose errors"]),
    $OPTIONAL: grammar.settings["context type"] === "" ? "?" : "",
  };
  const holes = {
    "type exports": printTypeExports(grammar, SCAN_TYPES),
    "look ups": printLookUps(tables),
    "pattern rules": printPatternCases(plan),
    "rules with effects": printRuleCases(plan),
    "direct code": plan.engine === "direct" ? printDirectCode(plan) : "",
    starts: printStarts(plan),
  };
  return {
    features: plan.features(),
    constants,
    holes,
    defineTable: tableDefiner(tablesOf(plan, modes, tables), declareTable),
  };
}
