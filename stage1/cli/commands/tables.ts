import type { Argv } from "yargs";
import { paint } from "../../../src/diagnostics/format.ts";
import { stateLines, tableLines } from "../../../src/inspect/tables-text.ts";
import { buildTable, stateRow, TABLE_NAMES } from "../../../src/inspect/tables.ts";
import type { Automaton } from "../../../src/lalr/automaton.ts";
import { collectTables, selectTables } from "../../library/tables.ts";
import { GRAMMAR_FLAGS } from "../flags.ts";
import { analyzeFile } from "../grammar-files.ts";
import { checkingArguments, inspect, printLines } from "../inspection.ts";
import { outputStyle, print, printJson } from "../terminal.ts";

/** One at a time, since a large grammar has millions of actions. */
function* allStateLines({ grammar, states }: Automaton): Generator<string> {
  const style = outputStyle();
  for (const state of states) {
    if (state.id > 0) yield "";
    yield* stateLines(stateRow(grammar, state), style);
  }
}

export const TABLES_FLAGS = {
  ...GRAMMAR_FLAGS,
  json: { describe: "Print an object with the rows of each table", type: "boolean" },
} as const;

export function addTablesCommand(program: Argv): void {
  program.command(
    "tables <file> [table]",
    "Show a grammar's tokens, rules, states and conflicts",
    (command) =>
      command
        .options(TABLES_FLAGS)
        .positional("file", { describe: "A syntax file", type: "string", demandOption: true })
        .positional("table", { describe: `One of ${TABLE_NAMES.join(", ")}; or else all`, type: "string" })
        .example("$0 tables calc.syn tokens", "List the tokens, and mark the zero-length ones")
        .example("$0 tables calc.syn resolved", "See what settled each conflict"),
    (flags) => {
      const names = checkingArguments(() => selectTables(flags.table));
      const found = inspect(analyzeFile(flags.file, flags));
      if (!found) return;
      const { automaton, explanations } = found;
      if (flags.json) return printJson(checkingArguments(() => collectTables(names, automaton, explanations)));
      names.forEach((name, index) => {
        if (names.length > 1) print(`${index > 0 ? "\n" : ""}${paint("strong", `== ${name} ==`, outputStyle())}`);
        if (name === "states") printLines(allStateLines(automaton));
        else printLines(tableLines(name, buildTable(name, automaton, explanations), outputStyle()));
      });
    },
  );
}
