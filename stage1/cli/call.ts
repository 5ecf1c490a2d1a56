// Tells the command, flags, values and files of a call apart. yargs would guess at that from what a word holds: it
// strips quotes, drops a lone "-", and takes a last "help" for a flag. So it is given each value behind a guard character.
import { existsSync, statSync } from "node:fs";
import type { Options } from "yargs";
import { didYouMean } from "../../src/support/wording.ts";
import { casesOf } from "./commands/test.ts";
import { CallError } from "./failures.ts";
import { findGrammar } from "./grammar-files.ts";

export type Flags = Readonly<Record<string, Options>>;

/** No argument of a process can hold this character. */
const GUARD = "\0";
const SWITCH: Options = { type: "boolean" };
/** The flags that no command declares. yargs lets an optional operand be given by its name too. */
const BUILT_IN: Flags = {
  help: { ...SWITCH, alias: "h" },
  version: SWITCH,
  b: SWITCH,
  table: {},
  inputs: { array: true },
  files: { array: true },
  cases: { array: true },
};

/** `--name`, `--name=value`, `-n`, `-n=value`, and `-nVALUE` unless that could be a row of flags. */
const FLAG = /^--(?<long>[^=]+)(?:=(?<value>.*))?$|^-(?<short>[a-z])(?:(?:=|(?=[^a-z]))(?<joined>.*))?$/is;

interface Words {
  /** For yargs, with their values guarded. */
  readonly flags: string[];
  /** The command, files and the like. */
  readonly operands: string[];
  /** The operands after `--`. */
  readonly files: string[];
  readonly unknown: string[];
}

/** A lone "-" and a negative number are operands, and not flags. */
function looksLikeFlag(word: string): boolean {
  return /^-[^\d.]/.test(word);
}

function createLookUp(flags: Flags): (word: string) => { name: string; options: Options; value?: string } | undefined {
  const names = new Map<unknown, string>();
  for (const [name, { alias }] of Object.entries(flags)) {
    const camelCase = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    for (const spelling of [name, camelCase, alias ?? name]) names.set(spelling, name);
  }
  return (word) => {
    const { long, short, value, joined } = FLAG.exec(word)?.groups ?? {};
    const name = names.get(long ?? short);
    return name === undefined ? undefined : { name, options: flags[name], value: value ?? joined };
  };
}

function sortWords(words: readonly string[], known: Flags): Words {
  const lookUp = createLookUp(known);
  const sorted: Words = { flags: [], operands: [], files: [], unknown: [] };
  const rest = [...words];

  const takeSwitch = (name: string, given?: string): string => {
    const follows = given === undefined && /^(true|false)$/.test(rest[0]);
    if (follows && existsSync(findGrammar(rest[0])))
      throw new CallError(`"${rest[0]}" could be a file; write ./${rest[0]} or --${name}=${rest[0]}`);
    const value = given ?? (follows ? rest.shift() : "true");
    if (value !== "true" && value !== "false") throw new CallError(`--${name} takes no value, or else true or false`);
    return value;
  };

  /** Text may start with dashes, but a name that does is more likely a flag that was misspelt. */
  const takeValue = (flag: string, name: string): string => {
    const value = rest.shift();
    if (value === undefined) throw new CallError(`${flag} needs a value; see anagram --help`);
    if (lookUp(value) || (name !== "text" && /^-(-|$)/.test(value)))
      throw new CallError(`${flag} needs a value; if "${value}" is that, write --${name}=${value}`);
    return value;
  };

  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const flag = lookUp(word);
    if (word === "--") sorted.files.push(...rest.splice(0).map((file) => (file === "-" ? "./-" : file)));
    else if (!flag) (looksLikeFlag(word) ? sorted.unknown : sorted.operands).push(word);
    else if (flag.options.type === "boolean") sorted.flags.push(`--${flag.name}=${takeSwitch(flag.name, flag.value)}`);
    else {
      const values = [flag.value ?? takeValue(word, flag.name)];
      const takesMany = flag.options.array && flag.options.nargs === undefined;
      while (takesMany && rest.length > 0 && !looksLikeFlag(rest[0])) values.push(rest.shift()!);
      sorted.flags.push(...values.map((value) => `--${flag.name}=${GUARD}${value}`));
    }
  }
  return sorted;
}

/** As a test, this would find no cases. */
function isNoTest([grammar, ...cases]: readonly string[]): boolean {
  if (grammar === undefined) return true;
  return cases.length > 0
    ? cases.every((name) => /\.syn$/i.test(findGrammar(name)))
    : !existsSync(casesOf(findGrammar(grammar)));
}

/** A call that built test.syn, init.syn or lsp.syn before those were commands, and is of no use as that command, still does. */
function namesGrammars(operands: readonly string[], flags: readonly string[]): boolean {
  const [first, ...rest] = operands;
  const couldBuild =
    first === "init" || (first === "lsp" && !flags.includes("--stdio=true")) || (first === "test" && isNoTest(rest));
  return couldBuild && operands.every((name) => statSync(findGrammar(name), { throwIfNoEntry: false })?.isFile());
}

/**
 * The words for yargs. `anagram FILE.syn`, `anagram -b FILE.syn` and `agcl FILE.syn` all mean `build`. A flag may come
 * before its command, so it must take its values in the same way in all of them.
 */
export function prepareCall(words: readonly string[], commands: ReadonlyMap<string, Flags>): string[] {
  if (words.length === 0) return [];
  if (words[0] === "help") return [...words.slice(1, 2).filter((word) => commands.has(word)), "--help"];
  const { flags, operands, files, unknown } = sortWords(words, Object.assign({}, BUILT_IN, ...commands.values()));
  const saysBuild = words[0] === "-b" || namesGrammars([...operands, ...files], flags);
  const command = !saysBuild && commands.has(operands[0]) ? operands.shift() : undefined;
  const questions = flags.filter((flag) => /^--(help|version)=true$/.test(flag));
  if (questions.length > 0) return command || operands.length > 0 ? [command ?? "build", ...questions] : questions;
  if (unknown.length > 0) throw new CallError(`Unknown argument: ${unknown[0]}; see anagram --help`);

  const [first] = operands;
  if (!command && !saysBuild && first !== undefined && /^\w+$/.test(first) && !existsSync(findGrammar(first))) {
    const advice = didYouMean(first, commands.keys()) ?? "see anagram --help";
    throw new CallError(`"${first}" is neither a command nor a file; ${advice}`);
  }
  const guarded = [...operands, ...files].map((operand) => GUARD + operand);
  return [command ?? "build", ...guarded, ...flags.filter((flag) => command || flag !== "--b=true")];
}

/** Restores the values that yargs has parsed. */
export function removeGuards(parsed: Record<string, unknown>): void {
  const unguard = (value: unknown): unknown => (typeof value === "string" ? value.replace(GUARD, "") : value);
  for (const [name, value] of Object.entries(parsed))
    parsed[name] = Array.isArray(value) ? value.map(unguard) : unguard(value);
}
