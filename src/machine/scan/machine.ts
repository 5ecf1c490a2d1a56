// What the engines of a scan grammar are made from, in any language: the automaton, and what must be done at run time.
import { remediesOf, type Remedies } from "../../interpret/remedies.ts";
import { treePlanOf, type TreePlan } from "../../interpret/tree-plan.ts";
import { findOpeners } from "../../interpret/wording/brackets.ts";
import { wordingOf, type Wording } from "../../interpret/wording/index.ts";
import { skipsSpace, type Automaton } from "../../lalr/automaton.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import type { Scanning } from "../../lower/scan/scanning.ts";
import { findReadTokens } from "../../lower/values.ts";
import { lazy } from "../../support/collections.ts";
import { createSkipUnits, type SkipUnits } from "../shortcuts.ts";

/** The optimisations for scan grammars. docs/performance.md says what each does and gains. None changes what a parser does. */
export const SCAN_PASSES = [
  "dead values",
  "unit rules",
  "chain bypass",
  "modes",
  "shared scanner",
  "keyword look-up",
  "fixed margins",
  "vector loops",
] as const;

type ScanPass = (typeof SCAN_PASSES)[number];

/** What shifting a terminal stores as its value. */
export const TERMINAL_VALUE = { none: 0, code: 1, text: 2, procedure: 3 } as const;

export interface ScanMachine {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly scanning: Scanning;
  readonly uses: (pass: ScanPass) => boolean;
  /** By rule: reducing it does more than pop the stack and take the goto. */
  readonly hasEffect: readonly boolean[];
  /** By terminal: one of `TERMINAL_VALUE`. */
  readonly terminalValues: readonly number[];
  /** By state: the grammar has white space, but this state does not skip it. */
  readonly inLexeme: readonly boolean[];
  readonly skipUnits: SkipUnits;
  readonly wording: () => Wording;
  /** The terminals whose place a message may give. */
  readonly openers: () => ReadonlySet<number>;
  /** Each is there only if the grammar asks for it. */
  readonly remedies?: () => Remedies;
  readonly tree?: TreePlan;
}

/** Whether shifting the terminal takes text. The error token, markers and eof take none, and are rare. */
export function takesText({ tokens, scanning }: Grammar, terminal: number): boolean {
  return (
    ["class", "keyword", "scanned"].includes(tokens[terminal].kind) && terminal !== scanning!.lexicon.characters[0]
  );
}

/** Whether this rule of white space is idle: it has no procedure, and opens no nested comment. */
export function isIdleSpace({ patternRules, nested }: Scanning, rule: number): boolean {
  return rule !== nested?.opening && !patternRules[rule].action;
}

/** Whether white space of this rule is just passed over: it is idle, and makes no comment in a tree. */
export function isOnlySkipped({ scanning, tree }: ScanMachine, rule: number): boolean {
  return isIdleSpace(scanning, rule) && !tree?.commentKinds[rule];
}

/** What C has to do beyond TypeScript, since it stores each value as its own type. */
interface Storing {
  readonly movesValues: (rule: Rule) => boolean;
  /** The scanned token's value is made from its text, though by no procedure. */
  readonly convertsText: (terminal: number) => boolean;
}

const UNTYPED: Storing = {
  movesValues: ({ implicitValue, form }) => Boolean(implicitValue ?? form?.operands.length),
  convertsText: () => false,
};

export function buildScanMachine(automaton: Automaton, uses: ScanMachine["uses"], storing = UNTYPED): ScanMachine {
  const { grammar } = automaton;
  const { tokens, rules } = grammar;
  const scanning = grammar.scanning!;
  const readTokens = findReadTokens(grammar.written!);
  const withProcedures = new Set(scanning.patternRules.flatMap(({ terminal, action }) => (action ? terminal : [])));
  const terminalValues = tokens.slice(0, grammar.terminalCount).map(({ kind, original }) => {
    if (kind === "scanned" && (withProcedures.has(original) || storing.convertsText(original)))
      return TERMINAL_VALUE.procedure;
    if (kind === "marker" || (uses("dead values") && !readTokens.has(original))) return TERMINAL_VALUE.none;
    return kind === "scanned" ? TERMINAL_VALUE.text : TERMINAL_VALUE.code;
  });
  const tree = grammar.settings["syntax tree"] ? treePlanOf(grammar) : undefined;
  const hasEffect = rules.map(
    (rule) =>
      rule.id === 0 ||
      rule.heads.length > 1 ||
      rule.heads[0] === scanning.nested?.token ||
      rule.action !== undefined ||
      Boolean(tree?.builds(rule.id)) ||
      storing.movesValues(rule),
  );
  const inLexeme = automaton.states.map((state) => scanning.gap !== undefined && !skipsSpace(grammar, state));
  const skipUnits = createSkipUnits({ grammar, hasEffect }, uses("unit rules"));
  const [wording, openers] = [lazy(() => wordingOf(automaton)), lazy(() => findOpeners(grammar))];
  const remedies = grammar.settings["repair errors"] ? lazy(() => remediesOf(automaton, wording())) : undefined;
  return {
    automaton,
    grammar,
    scanning,
    uses,
    hasEffect,
    terminalValues,
    inLexeme,
    skipUnits,
    wording,
    openers,
    remedies,
    tree,
  };
}
