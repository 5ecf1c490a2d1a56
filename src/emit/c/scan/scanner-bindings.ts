// What the marks in the C run time stand for, as far as its two scanners go.
import { packTable, sparseRow, type PackedTable } from "../../../machine/packing.ts";
import { buildWordHash } from "../../../machine/scan/word-hash.ts";
import type { DfaState } from "../../../scanner/dfa.ts";
import { findFloor } from "../../../support/collections.ts";
import type { LookUp, TableData, TableValues } from "../../table-data.ts";
import { printOpenings, printSharedBlanks } from "./openings.ts";
import type { ScanPlan } from "./plan.ts";

/** What runtime/scan/words.c needs. */
function bindWordHash({ machine }: ScanPlan) {
  const hash = machine.uses("keyword look-up") ? buildWordHash(machine.scanning.lexicon) : undefined;
  const data: TableData<TableValues> | undefined = hash && {
    ag_hash_shifts: ["By bucket: what changes the place of its words.", () => hash.shifts],
    ag_hash_spellings: ["By place: the sixteen bytes of a keyword.", () => hash.spellings],
    ag_hash_keywords: ["By place: that keyword.", () => hash.keywords],
  };
  const constants = hash && {
    $FRONT_FACTOR: `${hash.factors[0]}ULL`,
    $BACK_FACTOR: `${hash.factors[1]}ULL`,
    $PLACE_BITS: hash.placeBits,
    $CASE_BIT: hash.caseBit,
  };
  return { data, constants, features: { wordHash: hash !== undefined, wideKeywords: hash?.hasWide ?? false } };
}

/** Comes after direct code has been printed, which can ask for more matchers. */
export function bindScanner(plan: ScanPlan) {
  const matchers = plan.matchers();
  const { dfa, classes, classCodes, patterns } = (matchers.usesTables ? plan.modes() : plan.machine.scanning).lexicon;
  const firstWide = findFloor(classes.starts, 128);
  const words = bindWordHash(plan);
  const data: TableData<TableValues> = {
    ...words.data,
    ag_ascii_classes: ["By ASCII code: its class.", () => matchers.asciiClasses],
    ag_range_starts: ["Beyond ASCII: the codes at which the class changes.", () => classes.starts.slice(firstWide)],
    ag_range_classes: ["The class from each of those on.", () => classes.values.slice(firstWide)],
    ag_patterns: [
      "For each pattern: its terminal, its first state, and that for the keywords it starts with.",
      () => patterns.flatMap(({ terminal, start, opener }) => [terminal, start, opener]),
    ],
    ag_shared_openings: ["By byte: its opening in most states.", () => matchers.sharedOpenings],
    ag_modes: ["By state: its row of openings.", () => matchers.rows],
  };
  const pack = (part: keyof DfaState): PackedTable =>
    packTable(
      dfa.map((state) => sparseRow(state[part])),
      classCodes.length,
      matchers.usesTables,
    );
  const lookUps: LookUp[] = [
    [["opening", "of"], "By mode and class: a terminal, a blank, or above that a function to call.", matchers.openings],
    [["move", "of"], "By state of an automaton and class: the next state.", pack("next")],
    [["accept", "of"], "By the same: what has matched if that class comes next.", pack("accepts")],
  ];
  return {
    features: { ...words.features, tableMatchers: matchers.usesTables },
    constants: {
      ...words.constants,
      $PATTERN_COUNT: patterns.length,
      $RANGE_COUNT: classes.starts.length - firstWide,
      $BLANK_OPENING: matchers.blank,
      $UNSHARED_OPENING: matchers.unshared,
    },
    data,
    lookUps,
    holes: {
      "shared blanks": printSharedBlanks(plan),
      openings: printOpenings(plan),
      matchers: matchers.printFunctions(),
    },
  };
}
