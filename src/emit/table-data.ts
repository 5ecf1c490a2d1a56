// The arrays that engines read, under the names that both languages use for them.
import { findFrames, missingToken } from "../interpret/diagnosis.ts";
import { findBlanks } from "../interpret/white-space.ts";
import { buildKeywordTries } from "../machine/keyword-tries.ts";
import type { Machine } from "../machine/machine.ts";
import type { PackedTable } from "../machine/packing.ts";
import { buildTables, type Tables } from "../machine/tables.ts";
import { lazy, runningTotals } from "../support/collections.ts";
import type { Pieces } from "./pieces.ts";
import { comment } from "./writer.ts";

export type DeclareArray = (name: string, values: ArrayLike<number>) => string;

export interface TableData {
  readonly pieces: Pieces;
  readonly tables: () => Tables;
  /** Expressions that read the action and goto tables. `read` writes one array access. */
  lookUp(table: "action" | "goto", row: string, column: string, read: (array: string, index: string) => string): string;
}

export function describeTables(machine: Machine, shortcuts: boolean, declare: DeclareArray): TableData {
  const { automaton, grammar, columns } = machine;
  const tables = lazy(() => buildTables(machine, shortcuts));
  const tries = lazy(() => buildKeywordTries(machine));
  const frames = lazy(() => findFrames(automaton));
  const packed = { action: (): PackedTable => tables().actions, goto: (): PackedTable => tables().gotos };
  const pieces: Record<string, () => string> = {};
  const define = (name: string, meaning: string, values: () => ArrayLike<number>): void => {
    pieces[name] = () => `${comment(meaning)}\n${declare(name, values())}`;
  };

  for (const [name, table] of Object.entries(packed)) {
    define(`ag_${name}_bases`, `By state: where its row of ${name}s starts.`, () => table().bases!);
    define(`ag_${name}s`, `The rows of ${name}s.`, () => table().values);
    define(
      `ag_${name}_checks`,
      "Rows overlap: a cell belongs to the row in which it has this column.",
      () => table().checks!,
    );
    define(`ag_${name}_fallbacks`, "By state: the value of the cells that its row lacks.", () => table().fallbacks!);
  }
  define("ag_lengths", "By rule: how many elements it pops.", () => tables().reductions.map(({ length }) => length));
  define("ag_heads", "By rule: its left side, as a column of gotos.", () =>
    tables().reductions.map(({ head }) => head - grammar.terminalCount),
  );
  define("ag_own_rules", "By state: the rule, if it can reduce only one.", () => tables().ownReductions);
  define("ag_closes", "By state: whether a token's text ends here.", () => tables().closing);
  define("ag_reads", "By state: whether it looks at the input.", () =>
    automaton.states.map(({ needsToken }) => Number(needsToken)),
  );
  define(
    "ag_chain_columns",
    "By rule: the column of gotos that gives its row of ag_chain_cells.",
    () => tables().chainColumns,
  );
  define(
    "ag_chain_cells",
    "By row and column: the state where a chain of rules of one element ends.",
    () => tables().chainCells,
  );
  define("ag_chain_actions", "Beside those: the action to go on with.", () => tables().chainActions);
  define("ag_word_starts", "By state: its row of ag_words.", () => tables().words.starts);
  define(
    "ag_words",
    "By row and column: the next row, or 0, or 1 more than the goto's column. Before a row: its part of the stack.",
    () => tables().words.cells,
  );
  define("ag_terminals", "By column: its token.", () => columns.terminals);
  define("ag_widths", "By column: how many codes it consumes.", () =>
    columns.terminals.map((terminal) => Math.max(1, grammar.tokens[terminal].text.length)),
  );
  define("ag_ends_input", "By column: whether it is the end of input.", () =>
    columns.terminals.map((terminal) => Number(grammar.endTokens.includes(terminal))),
  );
  define(
    "ag_trie",
    "Keywords. A node has the column of the keyword that ends there, a count, and as many codes with their nodes.",
    () => tries().nodes,
  );
  define("ag_trie_roots", "By state: the trie of its keywords, or 0.", () => tries().roots);
  define(
    "ag_boundaries",
    "By column: 0, or where ag_boundary_codes has the set that must not follow the keyword.",
    () => {
      const starts = runningTotals([1, ...tries().boundaries.map((set) => set.length + 1)]);
      return tries().boundaryOf.map((boundary) => starts[boundary]);
    },
  );
  define("ag_boundary_codes", "Sets: a count, then the codes at which membership changes.", () => [
    0,
    ...tries().boundaries.flatMap((set) => [set.length, ...set]),
  ]);
  define("ag_missing", 'By state: the token that a "Missing" message names, or 0.', () =>
    automaton.states.map((state) => missingToken(automaton, state) ?? 0),
  );
  define("ag_frame_tokens", "By state: the named token that it is in the middle of, or 0.", () =>
    frames().map((frame) => frame?.token ?? 0),
  );
  define("ag_frame_depths", "By state: how many states below it that token began.", () =>
    frames().map((frame) => frame?.depth ?? 0),
  );
  define("ag_blank_rules", "By state: the rule that ends white space there, or 0.", () =>
    automaton.states.map(findBlanks(automaton)!.ruleIn).map((rule) => rule ?? 0),
  );
  define("ag_anchors", "By rule: whether backtracking stops short of undoing it.", () =>
    tables().reductions.map((_, rule) =>
      Number(!grammar.settings.backtrack || grammar.rules[rule]?.action !== undefined),
    ),
  );
  define("ag_range_starts", "The codes at which the column changes.", () => [...columns.ofCode.starts, 0]);
  define("ag_range_columns", "The column below the first of those codes, and from each of them on.", () => [
    0,
    ...columns.ofCode.values,
  ]);
  define("ag_choice_starts", "By rule: 0, or where ag_choices has its left sides.", () => {
    let next = 1;
    return tables().reductions.map((_, rule) => {
      const count = grammar.rules[rule]?.heads.length ?? 1;
      return count > 1 ? (next += count + 1) - count - 1 : 0;
    });
  });
  define("ag_choices", "The left sides of semantically determined productions, each list ended by 0.", () => [
    0,
    ...grammar.rules.flatMap(({ heads }) => (heads.length > 1 ? [...heads, 0] : [])),
  ]);

  const lookUp: TableData["lookUp"] = (name, row, column, read) => {
    const { width, checks, fallbacks } = packed[name]();
    if (!checks) return read(`ag_${name}s`, `${row} * ${width} + ${column}`);
    const cell = `${read(`ag_${name}_bases`, row)} + ${column}`;
    const fallback = fallbacks ? read(`ag_${name}_fallbacks`, row) : "0";
    return `${read(`ag_${name}_checks`, cell)} == ${column} ? ${read(`ag_${name}s`, cell)} : ${fallback}`;
  };
  return { pieces, tables, lookUp };
}

/** Facts that decide which parts an engine has. */
export function featuresOf({ automaton, grammar, columns }: Machine) {
  const keywords = [...columns.ofFirstCharacter.keys()].map((keyword) => grammar.tokens[keyword]);
  const blanks = findBlanks(automaton);
  return {
    keywords: keywords.length > 0,
    boundaries: keywords.some(({ boundary }) => boundary.length > 0),
    /** How many codes a parser may have to hold while it looks for a keyword. */
    lookahead: keywords.reduce((longest, { text }) => Math.max(longest, text.length + 1), 1),
    /** Some state reduces without looking at the input. */
    blindStates: automaton.states.some(({ needsToken }) => !needsToken),
    choices: grammar.rules.some(({ heads }) => heads.length > 1),
    errorColumn: grammar.recovery === "error token" ? columns.ofToken.get(grammar.errorToken!) : undefined,
    resynchronizes: grammar.recovery === "auto resynch",
    /** For that, with white space: a column that begins it, and its column of gotos. */
    blanks: blanks && { column: columns.ofTerminal[blanks.terminal][0], head: blanks.skip - grammar.terminalCount },
  };
}

export type Features = ReturnType<typeof featuresOf>;

/** The rules whose effects the table engine needs: all, or beside direct code only those that it can be left with. */
export function tableRules({ automaton, grammar, hasEffect }: Machine, besideDirectCode: boolean): number[] {
  const used = new Set<number>();
  for (const { targets, reductions } of automaton.states) {
    for (const target of targets) if (target < 0) used.add(~target);
    for (const rule of reductions) if (!besideDirectCode || grammar.rules[rule].heads.length > 1) used.add(rule);
  }
  return [...used].filter((rule) => rule !== 0 && hasEffect[rule]).sort((a, b) => a - b);
}
