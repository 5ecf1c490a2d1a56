// The names that a C parser exports must be identifiers that nothing else has taken.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { startOf } from "../diagnostics/source.ts";
import {
  askedName,
  constantPattern,
  exitCodesOf,
  isCpp,
  macroName,
  parserName,
  startSuffix,
  tokenConstants,
} from "../emit/c/names.ts";
import { CPP_KEYWORDS, RESERVED_NAMES } from "../emit/c/reserved-names.ts";
import type { Destination } from "../emit/output-paths.ts";
import type { Grammar } from "../lower/grammar.ts";
import { groupBy } from "../support/collections.ts";

/** Those that clash however a parser is compiled, or that a syntax file is likely to be called. */
const TAKEN_NAMES = new Set(
  `main abs abort atoi div exit free getc getchar getline gets index labs malloc printf putc puts rand random remove rename
  scanf select system time tmpfile div_t fpos_t ldiv_t size_t EXIT_FAILURE EXIT_SUCCESS FILE RAND_MAX`.split(/\s+/),
);

/** The macros of the library that are not function-like, and that someone might take for a parameter's name. */
const LIBRARY_MACROS = ["NULL", "EOF", "BUFSIZ", "stdin", "stdout", "stderr"];

/** Our own macros that procedures use, and the library's, under the names that they have in this parser. */
export function plainMacros(grammar: Grammar): Set<string> {
  const classic = [
    ...["CONTEXT", "RULE_CONTEXT", "ERROR_CONTEXT", "TOKEN_NAMES", "SYNTAX_ERROR", "TAB_SPACING"],
    ...(grammar.settings["reentrant parser"] ? ["PCB_TYPE", "PCB_DECL", "PCB_POINTER"] : []),
  ];
  const own = [
    "PCB",
    ...Object.keys(exitCodesOf(grammar)),
    ...(grammar.scanning ? ["PCB_DECL", "PCB_POINTER"] : classic),
  ];
  return new Set([...LIBRARY_MACROS, ...own.map((macro) => macroName(grammar, macro))]);
}

function warnOfName({ settings, source }: Grammar, message: string, reporter: Reporter): void {
  reporter.warning("parser-name", settings.places.get("parser name") ?? startOf(source), message, {
    hint: "choose one with [ parser name = NAME ]",
  });
}

export function checkCNames(grammar: Grammar, destination: Destination, reporter: Reporter): void {
  const [asked, name] = [askedName(grammar, destination), parserName(grammar, destination)];
  if (name !== asked) {
    const language = CPP_KEYWORDS.has(asked) ? "C++" : "C";
    warnOfName(grammar, `"${asked}" cannot name a ${language} function, so the parser is called ${name}`, reporter);
  } else if (grammar.scanning ? name === "ag" : TAKEN_NAMES.has(name) || plainMacros(grammar).has(name)) {
    warnOfName(grammar, `the parser is called ${name}, which C compilers take for something else`, reporter);
  }
  for (const [first, other] of groupBy(grammar.scanning?.starts ?? [], (start) => startSuffix(start.name)).values()) {
    const message = `"${first.name}" and "${other?.name}" would both be parsed by ${name}_parse${startSuffix(first.name)}`;
    if (other)
      reporter.error("invalid-setting", grammar.tokens[other.marker].span, message, { hint: "rename one of them" });
  }
  const pattern = constantPattern(grammar, name);
  if (!pattern.includes("%") || !/^[A-Za-z_%][\w%]*$/.test(pattern)) {
    const message = '"enum constant name" must be an identifier with % for the name of the token';
    return reporter.error("invalid-setting", grammar.settings.places.get("enum constant name")!, message);
  }
  for (const { token, alias, natural, constant } of tokenConstants(grammar, name)) {
    if (constant === natural) continue;
    const message = `the name ${natural} is taken, so the constant for "${alias}" is ${constant}`;
    reporter.warning("name-clash", token.span, message);
  }
}

/** Warns of what only some compilers will refuse. */
export function checkDialect(grammar: Grammar, destination: Destination, reporter: Reporter): void {
  const name = parserName(grammar, destination);
  const [wrapper] = grammar.wrapperTypes;
  if (wrapper && !isCpp(grammar)) {
    reporter.warning("needs-cpp", wrapper.span, "wrapper needs a C++ compiler, but the parser's file is named as C", {
      hint: 'set [ parser file name = "#.cpp" ], or remove wrapper if the parser is C',
    });
  }
  const clash = RESERVED_NAMES.find(({ names, onlyInC }) => names.has(name) && !(onlyInC && isCpp(grammar)));
  if (clash && !TAKEN_NAMES.has(name))
    warnOfName(grammar, `the parser is called ${name}, which is ${clash.meaning}`, reporter);
}
