// The public names of a C parser.
import { EXIT } from "../../lalr/runtime-rules.ts";
import type { Grammar } from "../../lower/grammar.ts";
import type { Reporter } from "../../syntax/diagnostics.ts";
import { startOf, type Span } from "../../syntax/source.ts";
import { CPP_KEYWORDS, RESERVED_NAMES, TAKEN_NAMES } from "./reserved-names.ts";
import { C_KEYWORDS, identifier } from "./text.ts";

export const EXIT_CODES = {
  AG_RUNNING_CODE: EXIT.running,
  AG_SUCCESS_CODE: EXIT.success,
  AG_SYNTAX_ERROR_CODE: EXIT.syntaxError,
  AG_REDUCTION_ERROR_CODE: EXIT.reductionError,
  AG_STACK_ERROR_CODE: EXIT.stackError,
  AG_SEMANTIC_ERROR_CODE: EXIT.semanticError,
};

/** The macros of the library that are not function-like, and that someone might take for a parameter's name. */
const LIBRARY_MACROS = ["NULL", "EOF", "BUFSIZ", "stdin", "stdout", "stderr"];

/** Our own macros that procedures use, and the library's, under the names that they have in this parser. */
export function plainMacros({ settings, macroNames }: Grammar): Set<string> {
  const own = [
    ...["PCB", "CONTEXT", "RULE_CONTEXT", "ERROR_CONTEXT", "TOKEN_NAMES", "SYNTAX_ERROR", "TAB_SPACING"],
    ...Object.keys(EXIT_CODES),
    ...(settings["reentrant parser"] ? ["PCB_TYPE", "PCB_DECL", "PCB_POINTER"] : []),
  ];
  return new Set([...LIBRARY_MACROS, ...own.map((macro) => macroNames.get(macro) ?? macro)]);
}

/** A `.c` file is often compiled as C++, but not the other way round. */
function isCpp({ settings }: Grammar): boolean {
  return /\.(?:cc|cpp|cxx|c\+\+)$/i.test(settings["parser file name"]);
}

export function keywordsFor(grammar: Grammar): ReadonlySet<string> {
  return isCpp(grammar) ? new Set([...C_KEYWORDS, ...CPP_KEYWORDS]) : C_KEYWORDS;
}

const NAME_HINT = "choose one with [ parser name = NAME ]";

function placeOfName({ settings, source }: Grammar): Span {
  return settings.places.get("parser name") ?? startOf(source);
}

export function checkDialect(grammar: Grammar, name: string, reporter: Reporter): void {
  const [wrapper] = grammar.wrapperTypes;
  if (wrapper && !isCpp(grammar)) {
    reporter.warning("needs-cpp", wrapper.span, "wrapper needs a C++ compiler, but the parser's file is named as C", {
      hint: 'set [ parser file name = "#.cpp" ], or remove wrapper if the parser is C',
    });
  }
  const clash = RESERVED_NAMES.find(({ names, onlyInC }) => names.has(name) && !(onlyInC && isCpp(grammar)));
  if (clash && !TAKEN_NAMES.has(name)) {
    const message = `the parser is called ${name}, which is ${clash.meaning}`;
    reporter.warning("parser-name", placeOfName(grammar), message, { hint: NAME_HINT });
  }
}

/** For a name that works in some dialects and not in others, as only the compiler knows which one is in use. */
export function printNameChecks(name: string): string[] {
  return RESERVED_NAMES.filter(({ names }) => names.has(name)).map(
    ({ when, meaning }) =>
      `#if ${when}\n#error the parser is called ${name}, which is ${meaning}: choose another name with [ parser name = NAME ]\n#endif`,
  );
}

export function parserName(grammar: Grammar, base: string, reporter: Reporter): string {
  const { settings } = grammar;
  const written = settings["parser name"].replaceAll("#", () => base);
  const name = keywordsFor(grammar).has(written) ? `${written}_` : identifier(written);
  const [span, hint] = [placeOfName(grammar), NAME_HINT];
  if (name !== written) {
    const language = CPP_KEYWORDS.has(written) ? "C++" : "C";
    const message = `"${written}" cannot name a ${language} function, so the parser is called ${name}`;
    reporter.warning("parser-name", span, message, { hint });
  } else if (TAKEN_NAMES.has(name) || plainMacros(grammar).has(name)) {
    reporter.warning("parser-name", span, `the parser is called ${name}, which C compilers take for something else`, {
      hint,
    });
  }
  return name;
}

export function constantPattern({ settings }: Grammar, parser: string): string {
  return settings["enum constant name"].replaceAll("$", parser);
}

/** The enumeration constants, each with its token. */
export function tokenConstants(grammar: Grammar, parser: string, reporter: Reporter): Map<string, number> {
  const pattern = constantPattern(grammar, parser);
  const constants = new Map<string, number>();
  if (!pattern.includes("%") || !/^[A-Za-z_%][\w%]*$/.test(pattern)) {
    const span = grammar.settings.places.get("enum constant name")!;
    reporter.error(
      "invalid-setting",
      span,
      '"enum constant name" must be an identifier with % for the name of the token',
    );
    return constants;
  }
  const wanted = grammar.tokens.flatMap((token) =>
    token.aliases.map((alias) => ({ token, alias, constant: pattern.replaceAll("%", alias.replaceAll(" ", "_")) })),
  );
  const keywords = keywordsFor(grammar);
  const natural = new Set(wanted.map(({ constant }) => constant));
  for (const { token, alias, constant } of wanted) {
    let unique = constant;
    for (
      let suffix = 2;
      constants.has(unique) || keywords.has(unique) || (unique !== constant && natural.has(unique));
      suffix++
    ) {
      unique = `${constant}_${suffix}`;
    }
    constants.set(unique, token.id);
    if (unique === constant) continue;
    reporter.warning(
      "name-clash",
      token.span,
      `the name ${constant} is taken, so the constant for "${alias}" is ${unique}`,
    );
  }
  return constants;
}
