// The public names of a C parser.
import { EXIT } from "../../interpret/constants.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { relativePath, resolvePath } from "../../support/paths.ts";
import { baseName, outputPath, type Destination } from "../output-paths.ts";
import { C_KEYWORDS, CPP_KEYWORDS, RESERVED_NAMES } from "./reserved-names.ts";
import { identifier } from "./text.ts";

const EXIT_CODES = {
  AG_RUNNING_CODE: EXIT.running,
  AG_SUCCESS_CODE: EXIT.success,
  AG_SYNTAX_ERROR_CODE: EXIT.syntaxError,
  AG_REDUCTION_ERROR_CODE: EXIT.reductionError,
  AG_STACK_ERROR_CODE: EXIT.stackError,
  AG_SEMANTIC_ERROR_CODE: EXIT.semanticError,
};

export function exitCodesOf({ scanning }: Grammar): Readonly<Record<string, number>> {
  return scanning ? { ...EXIT_CODES, AG_MEMORY_ERROR_CODE: EXIT.memoryError } : EXIT_CODES;
}

/** What a macro of the interface is called after `rename macro`. */
export function macroName({ macroNames }: Grammar, macro: string): string {
  return macroNames.get(macro) ?? macro;
}

/** A `.c` file is often compiled as C++, but not the other way round. */
export function isCpp({ settings }: Grammar): boolean {
  return /\.(?:cc|cpp|cxx|c\+\+)$/i.test(settings["parser file name"]);
}

export function keywordsFor(grammar: Grammar): ReadonlySet<string> {
  return isCpp(grammar) ? new Set([...C_KEYWORDS, ...CPP_KEYWORDS]) : C_KEYWORDS;
}

/** For a name that works in some dialects and not in others, as only the compiler knows which one is in use. */
export function printNameChecks(name: string): string[] {
  return RESERVED_NAMES.filter(({ names }) => names.has(name)).map(
    ({ when, meaning }) =>
      `#if ${when}\n#error the parser is called ${name}, which is ${meaning}: choose another name with [ parser name = NAME ]\n#endif`,
  );
}

export function askedName({ settings }: Grammar, { sourcePath }: Destination): string {
  return settings["parser name"].replaceAll("#", () => baseName(sourcePath));
}

/** The name that was asked for, made into an identifier. That of a scan grammar only ever begins longer names. */
export function parserName(grammar: Grammar, destination: Destination): string {
  const asked = askedName(grammar, destination);
  return !grammar.scanning && keywordsFor(grammar).has(asked) ? `${asked}_` : identifier(asked);
}

/** The way from the parser to its header. */
export function includePath(grammar: Grammar, destination: Destination): string {
  const [parser, header] = (["parser file name", "header file name"] as const).map((parameter) =>
    resolvePath(destination.directory, outputPath(grammar, parameter, destination)),
  );
  return relativePath(parser, header);
}

export function constantPattern({ settings }: Grammar, parser: string): string {
  return settings["enum constant name"].replaceAll("$", parser);
}

/** The constant of the token whose name a macro has in its parameter `ag_name`. */
export function pastedConstant(grammar: Grammar, parser: string): string {
  return constantPattern(grammar, parser).split(/(%)/).filter(Boolean).join("##").replaceAll("%", "ag_name");
}

/** What follows the name of each function for a start token. */
export function startSuffix(name: string): string {
  return `_${name.replaceAll(" ", "_")}`;
}

interface TokenConstant {
  readonly token: Token;
  readonly alias: string;
  /** What the pattern makes of the alias. If that is taken, the constant has a number after it. */
  readonly natural: string;
  readonly constant: string;
}

export function tokenConstants(grammar: Grammar, parser: string): TokenConstant[] {
  const pattern = constantPattern(grammar, parser);
  const wanted = grammar.tokens.flatMap((token) =>
    token.aliases.map((alias) => ({ token, alias, natural: pattern.replaceAll("%", alias.replaceAll(" ", "_")) })),
  );
  const naturals = new Set(wanted.map(({ natural }) => natural));
  const functions = (grammar.scanning?.starts ?? []).flatMap(({ name }) =>
    ["parse", "value"].map((verb) => `${parser}_${verb}${startSuffix(name)}`),
  );
  const taken = new Set([...keywordsFor(grammar), ...functions]);
  return wanted.map(({ token, alias, natural }) => {
    let constant = natural;
    for (let suffix = 2; taken.has(constant) || (constant !== natural && naturals.has(constant)); suffix++)
      constant = `${natural}_${suffix}`;
    taken.add(constant);
    return { token, alias, natural, constant };
  });
}
