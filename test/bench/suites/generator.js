import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tables } from "../../../dist/index.js";
import { createSqlGrammar } from "../generator/sql-grammar.js";
import { writeForBison, writeWithCharacters, writeWithScanner, writeWithTokens } from "../generator/sql-notations.js";
import { anagramCommand, generateParser, showWarnings } from "../harness/anagram.js";
import { compile, run, runWatchingMemory } from "../harness/commands.js";
import { benchPath } from "../harness/workspace.js";

function describeBisonParser(source) {
  const text = readFileSync(source, "utf8");
  const count = (macro) => Number(text.match(new RegExp(`#define ${macro} +(\\d+)`))[1]);
  const states = count("YYNSTATES");
  return { states, note: `${count("YYNTOKENS")} tokens, ${count("YYNRULES")} rules, ${states} states` };
}

/** Bison also counts the states that hold just one completed rule. Ours are fused away, and are added back here. */
function describeScanParser(_, grammar) {
  const rows = tables(readFileSync(grammar), { table: "states" }).tables.states;
  const fused = rows.flatMap(({ actions }) =>
    actions.flatMap(({ action, rule }) => (action === "reduce" ? [] : (rule ?? []))),
  );
  const states = rows.length + new Set(fused).size;
  return { states, note: `${states} states, of which ${states - rows.length} are fused` };
}

const anagram = (id, label, write, describe) => ({
  id,
  label,
  ours: true,
  file: "sql.syn",
  write,
  command: anagramCommand,
  describe,
});

const bison = (id, label, ...flags) => ({
  id,
  label,
  file: "sql.y",
  write: writeForBison,
  command: (grammar, folder) => ["bison", "-Werror", ...flags, "--header", "-o", join(folder, "sql.c"), grammar],
  describe: describeBisonParser,
});

const C_GENERATORS = [
  anagram("anagram", "anagram", writeWithTokens),
  anagram("anagram-characters", "anagram, with a lexical level", writeWithCharacters),
  bison("bison", "Bison"),
];

const GENERATORS = [
  anagram("anagram-scan", "anagram, as a scan grammar", writeWithScanner, describeScanParser),
  ...C_GENERATORS,
  bison("bison-ielr", "Bison, IELR", "-Dlr.type=ielr"),
];

function buildSql(workspace, { id, file, write, command, describe }) {
  return workspace.once(["generator", id], (folder) => {
    const grammar = workspace.file(join("generator", id), file, () => write(createSqlGrammar()));
    const build = command(grammar, folder);
    const first = runWatchingMemory(build, folder);
    showWarnings(first);
    const source = join(folder, "sql.c");
    return { build, source, details: { peakBytes: first.peakBytes, ...describe?.(source, grammar) } };
  });
}

const timing = (command) => () => run(command).seconds * 1000;

const sqlContestants = (generators, prepare) =>
  generators.map((generator) => ({ ...generator, prepare: (workspace) => prepare(buildSql(workspace, generator)) }));

function prepareCompiling({ source }) {
  const { compileSeconds, codeBytes } = compile(source, `${source}.o`);
  return { details: { codeBytes }, measure: () => compileSeconds };
}

function prepareTinyBuild(workspace) {
  const places = [benchPath("generator", "tiny.syn"), workspace.folder("generator", "tiny")];
  generateParser(...places);
  return { measure: timing(anagramCommand(...places)) };
}

export const GENERATOR_CONTESTS = [
  {
    workload: "sql-build",
    title: "Generator: SQL",
    unit: "ms",
    rounds: 5,
    charted: true,
    contestants: sqlContestants(GENERATORS, ({ build, details }) => ({ details, measure: timing(build) })),
  },
  {
    workload: "sql-compile",
    title: "Generator: gcc -O2 on SQL",
    unit: "s",
    rounds: 1,
    contestants: sqlContestants(C_GENERATORS, prepareCompiling),
  },
  {
    workload: "start-up",
    title: "Generator: start-up",
    unit: "ms",
    rounds: 31,
    contestants: [
      { id: "anagram", label: "anagram", ours: true, prepare: prepareTinyBuild },
      { id: "node", label: "node -e 0", prepare: () => ({ measure: timing([process.execPath, "-e", "0"]) }) },
    ],
  },
].map((contest) => ({ suite: "generator", ...contest }));
