// All that is decided about a C parser before any of it is written.
import { CARRIAGE_RETURN, FORM_FEED, NEWLINE, TAB } from "../../interpret/constants.ts";
import { stackSize } from "../../interpret/stack-size.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import type { Settings } from "../../lower/settings.ts";
import type { Flow } from "../../machine/flow.ts";
import { buildMachine, passesFor, TYPESCRIPT_PASSES, type Machine, type Pass } from "../../machine/machine.ts";
import { codeRange, unionOfAll } from "../../support/code-set.ts";
import { chooseFlow } from "../engine-choice.ts";
import { featuresOf, type Features } from "../table-data.ts";
import { isSelfContained } from "./self-contained.ts";
import type { Condition } from "./text.ts";
import { mayConvertCase } from "./user-text.ts";
import { findValueTypes, type ValueTypes } from "./value-types.ts";

/** About what `gcc -O2` compiles in ten seconds. */
const DIRECT_CODE_BUDGET = 7000;
/** The most procedures that the table engine's own function calls. */
const MOST_INLINE_PROCEDURES = 200;

export interface Plan extends Features {
  readonly machine: Machine;
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly name: string;
  readonly input: "pointer" | "stream" | "event";
  /** Absent for the table engine. */
  readonly flow?: Flow;
  readonly types: ValueTypes;
  /** By rule: it can be reduced without bringing the control block up to date. */
  readonly selfContained: readonly Condition[];
  /** Some procedure may change the stack or the reduction token. */
  readonly redirects: boolean;
  /** The rules whose procedures are called through small functions, as there are too many for one. */
  readonly groupedRules: ReadonlySet<number>;
  /** The table engine's reductions and gotos are there, if only for what direct code leaves to them. */
  readonly usesTables: boolean;
  /** Something looks at the stack after a syntax error, so backtracking must restore it. */
  readonly restoresStack: boolean;
  /** A call goes on from where the last one stopped. */
  readonly continues: boolean;
  readonly contexts: boolean;
  readonly wrappers: boolean;
  /** Storing a terminal's value runs code of the user's: INPUT_VALUE, a constructor or a destructor. */
  readonly storesRunCode: boolean;
  readonly counting: boolean;
  readonly stackLimit: number;
  /** The length of the stack's arrays. */
  readonly slots: number;
  /** A parameter list and an argument list, with the control block first in a reentrant parser. */
  parameters(...own: string[]): string;
  arguments(...own: string[]): string;
}

export function planParser(automaton: Automaton, name: string, without: readonly Pass[] = []): Plan {
  const { grammar } = automaton;
  const { settings } = grammar;
  const input = settings["pointer input"] ? "pointer" : settings["event driven"] ? "event" : "stream";
  const contexts = settings["context type"] !== "";
  const counting = settings["lines and columns"];
  const machine = buildMachine(automaton, {
    passes: passesFor(grammar, [...without, ...TYPESCRIPT_PASSES]),
    streaming: input !== "pointer",
    customFolding: mayConvertCase(grammar),
    watched:
      counting && !grammar.tokenInput
        ? unionOfAll([TAB, NEWLINE, FORM_FEED, CARRIAGE_RETURN].map((code) => codeRange(code)))
        : [],
    contexts,
    counts: settings["rule coverage"],
    recallsShift: false,
    wantsSpan: () => false,
  });
  const features = featuresOf(machine);
  const continues = !settings["auto init"] && input !== "event";
  const types = findValueTypes(grammar);
  const wrappers = types.all.some(({ wrapper }) => wrapper);
  const selfContained = grammar.rules.map((rule) => isSelfContained(grammar, types, rule));
  const redirects = selfContained.some((condition) => condition !== true);
  const leavesToTables = redirects || features.errorColumn !== undefined;
  const flow = chooseFlow(machine, leavesToTables || continues, DIRECT_CODE_BUDGET);
  const plain = grammar.rules.filter(
    ({ id, heads, action, implicitValue }) =>
      action && heads.length === 1 && !implicitValue && !machine.extents.storedEnds.has(id),
  );
  const grouped = !flow && !machine.options.counts && plain.length > MOST_INLINE_PROCEDURES;
  const groupedRules = new Set(grouped ? plain.map(({ id }) => id) : []);
  const stackLimit = stackSize(grammar);
  const list = (block: string, own: readonly string[]): string =>
    [...(settings["reentrant parser"] ? [block] : []), ...own].join(", ");
  return {
    ...features,
    machine,
    grammar,
    settings,
    name,
    input,
    flow,
    types,
    selfContained,
    redirects: redirects || groupedRules.size > 0,
    groupedRules,
    usesTables: !flow || leavesToTables,
    restoresStack:
      settings.backtrack &&
      (grammar.recovery !== "none" || settings["error frame"] || settings["error trace"] || continues),
    continues,
    contexts,
    wrappers,
    storesRunCode: wrappers || (input === "pointer" && settings["input values"]),
    counting,
    stackLimit,
    slots: stackLimit + (flow?.reach ?? 2),
    parameters: (...own) => list("PCB_DECL", own) || "void",
    arguments: (...own) => list("PCB_POINTER", own),
  };
}
