// All that is decided about a C parser before any of it is written.
import { CARRIAGE_RETURN, FORM_FEED, NEWLINE, TAB } from "../../interpret/constants.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import type { Settings } from "../../lower/settings.ts";
import type { Flow } from "../../machine/flow.ts";
import { buildMachine, passFilter, type Machine } from "../../machine/machine.ts";
import { codeRange, unionOfAll } from "../../support/code-set.ts";
import { grammarFeatures } from "../classic-data.ts";
import { chooseFlow } from "../engine-choice.ts";
import { isSelfContained } from "./self-contained.ts";
import type { Condition } from "./text.ts";
import { mayConvertCase, mentions } from "./user-text.ts";
import { blockType, findValueTypes, type ValueTypes } from "./value-types.ts";

/** The optimisations that only C parsers have, beside the machine's. */
export const C_PASSES = ["unrolled loops", "likely moves", "quick events"] as const;

/** About what `gcc -O2` compiles in ten seconds. */
const DIRECT_CODE_BUDGET = 7000;
/** The most procedures that the table engine's own function calls. */
const MOST_INLINE_PROCEDURES = 200;

export interface Plan {
  readonly machine: Machine;
  readonly grammar: Grammar;
  readonly settings: Settings;
  readonly name: string;
  readonly uses: (pass: (typeof C_PASSES)[number]) => boolean;
  /** Absent for the table engine. */
  readonly flow?: Flow;
  readonly types: ValueTypes;
  /** By rule: it can be reduced without bringing the control block up to date. */
  readonly selfContained: readonly Condition[];
  /** The rules whose procedures are called through small functions, as there are too many for one. */
  readonly groupedRules: ReadonlySet<number>;
  /** Which parts of the run time the parser has. */
  readonly has: ReturnType<typeof findFeatures> & {
    readonly directCode: boolean;
    readonly procedureGroups: boolean;
    /** Some procedure may change the stack or the reduction token. */
    readonly redirects: boolean;
    /** The table engine's reductions and gotos are there, if only for what direct code leaves to them. */
    readonly tableReductions: boolean;
  };
}

function findFeatures(machine: Machine, types: ValueTypes) {
  const { grammar } = machine;
  const { settings } = grammar;
  const common = grammarFeatures(machine);
  const [pointer, events] = [settings["pointer input"], settings["event driven"]];
  const stream = !pointer && !events;
  const reentrancy = settings["reentrant parser"];
  /** A call goes on from where the last one stopped. */
  const continuation = !settings["auto init"] && !events;
  const wrappers = types.all.some(({ wrapper }) => wrapper);
  const mayGiveNull = (rule: Rule): boolean => {
    const type = blockType(types, rule);
    return rule.implicitValue === "zero" || (type !== undefined && type.opaque && !type.wrapper);
  };
  const looksAtStack =
    grammar.recovery !== "none" || settings["error frame"] || settings["error trace"] || continuation;
  return {
    ...common,
    pointer,
    stream,
    events,
    reentrancy,
    continuation,
    wrappers,
    ownBlock: settings["declare pcb"] && !reentrancy,
    lines: settings["lines and columns"],
    contexts: machine.options.contexts,
    inputValues: settings["input values"],
    folding: common.keywords && (machine.options.customFolding || !settings["case sensitive"]),
    /** A null rule, a block without a return or recovery may need the value that NULL_VALUE_INITIALIZER gives. */
    nullValue: grammar.recovery !== "none" || grammar.rules.some(mayGiveNull),
    opaqueTypes: types.all.some(({ opaque }) => opaque),
    /** Storing a terminal's value runs code of the user's: INPUT_VALUE, a constructor or a destructor. */
    activeStores: wrappers || (pointer && settings["input values"]),
    result: types.ofToken(grammar.grammarToken) !== undefined,
    /** Something looks at the stack after a syntax error, so backtracking must restore it. */
    restore: settings.backtrack && looksAtStack,
    errorFrame: settings["error frame"],
    errorTrace: settings["error trace"],
    coverage: settings["rule coverage"],
    tokenNames: settings["diagnose errors"] || settings["token names"] || settings["error frame"],
    reductionChoices: settings["reduction choices"],
    changeReduction: common.choices || settings["reduction choices"] || mentions(grammar, "CHANGE_REDUCTION"),
    main: settings["main program"] && grammar.embedded.length === 0 && stream && !reentrancy,
  };
}

export function planParser(automaton: Automaton, name: string, without: readonly string[] = []): Plan {
  const { grammar } = automaton;
  const { settings } = grammar;
  const uses = passFilter(grammar, without);
  const watched =
    settings["lines and columns"] && !grammar.tokenInput ? [TAB, NEWLINE, FORM_FEED, CARRIAGE_RETURN] : [];
  const machine = buildMachine(automaton, {
    uses,
    streaming: !settings["pointer input"],
    customFolding: mayConvertCase(grammar),
    watched: unionOfAll(watched.map((code) => codeRange(code))),
    contexts: settings["context type"] !== "",
    counts: settings["rule coverage"],
    recallsShift: false,
    wantsSpan: () => false,
    placesEmptyTexts: true,
  });
  const types = findValueTypes(grammar);
  const features = findFeatures(machine, types);
  const selfContained = grammar.rules.map((rule) => isSelfContained(grammar, types, rule));
  const redirects = selfContained.some((condition) => condition !== true);
  const leavesToTables = redirects || features.errorToken;
  const flow = chooseFlow(machine, leavesToTables || features.continuation, DIRECT_CODE_BUDGET);
  const plain = grammar.rules.filter(
    ({ id, heads, action, implicitValue }) =>
      action && heads.length === 1 && !implicitValue && !machine.extents.storedEnds.has(id),
  );
  const procedureGroups = !flow && !features.coverage && plain.length > MOST_INLINE_PROCEDURES;
  const groupedRules = new Set(procedureGroups ? plain.map(({ id }) => id) : []);
  const has = {
    ...features,
    directCode: flow !== undefined,
    procedureGroups,
    redirects: redirects || procedureGroups,
    tableReductions: !flow || leavesToTables,
  };
  return { machine, grammar, settings, name, uses, flow, types, selfContained, groupedRules, has };
}
