import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { Argv } from "yargs";
import { printable } from "../../../src/diagnostics/format.ts";
import { build } from "../../library/build.ts";
import { attempt, CallError } from "../failures.ts";
import { GRAMMAR_FLAGS, type GrammarFlags } from "../flags.ts";
import { readBytes } from "../grammar-files.ts";
import { writeFiles } from "../output-files.ts";
import { print } from "../terminal.ts";

type Language = NonNullable<GrammarFlags["language"]>;

/** In the names and texts of the files in grammar/starter, this word stands for the user's name. */
const STARTER = "starter";
const SAMPLE = "'2 * (17 + 4)'";

/** `made` are the files that its commands write. */
function programOf(name: string, language: Language) {
  const program = `${name}-main`;
  return language === "c"
    ? {
        extension: "c",
        made: [program],
        commands: [`cc ${name}.c ${program}.c -o ${program}`, `./${program} ${SAMPLE}`],
      }
    : { extension: "ts", made: [], commands: [`npx tsx ${program}.ts ${SAMPLE}`] };
}

function starterFile(ending: string, name: string, language: Language) {
  const text = new TextDecoder()
    .decode(readBytes(join(__dirname, "../grammar", STARTER, STARTER + ending)))
    .replace("language = c", `language = ${language}`)
    .replaceAll(STARTER, name);
  return { path: name + ending, bytes: Buffer.from(text) };
}

function init(name: string, language: Language): void {
  if (!/^[a-z][\w-]*$/i.test(name))
    throw new CallError(
      `"${printable(name)}" will not do as a name: start with a letter, and go on with letters, digits or _, or for TypeScript also -. The files go into the current folder`,
    );
  const { extension, made, commands } = programOf(name, language);
  const files = [".syn", ".cases", `-main.${extension}`].map((ending) => starterFile(ending, name, language));
  const parser = build(files[0].bytes, { file: files[0].path });
  if (parser.diagnostics.length > 0)
    throw new CallError(`"${name}" cannot start the names in a C program; choose another name`);

  // The commands below would replace the parser and the program, so those must not be there either.
  const paths = [...files, ...parser.files].map(({ path }) => path);
  const taken = [...paths, ...made].filter((path) =>
    attempt(`cannot write ${path}`, () => lstatSync(path, { throwIfNoEntry: false })),
  );
  if (taken.length > 0) throw new CallError(`nothing was written, since this folder already has ${taken.join(", ")}`);
  writeFiles(files, []);

  const anagram = process.env.npm_command === "exec" ? "npx anagram" : "anagram";
  print(`Wrote ${files.map(({ path }) => path).join(", ")}. To test the grammar, build it and run the program:\n`);
  for (const line of [`${anagram} test ${name}.syn`, `${anagram} build ${name}.syn`, ...commands]) print(`  ${line}`);
}

export const INIT_FLAGS = {
  language: { ...GRAMMAR_FLAGS.language, describe: "The language of the parser and the program, if not C" },
} as const;

export function addInitCommand(program: Argv): void {
  program.command(
    "init [name]",
    "Start a language: write a grammar, a program and cases",
    (command) =>
      command
        .options(INIT_FLAGS)
        .positional("name", { describe: "What to call it", type: "string" })
        .example("$0 init calc", "Write calc.syn, calc.cases and calc-main.c")
        .example("$0 init --language typescript calc", "The same, with calc-main.ts"),
    ({ name, language = "c" }) => {
      if (name === undefined) throw new CallError("expected a name, as in: anagram init calc");
      init(name.replace(/\.syn$/, ""), language);
    },
  );
}
