// Some statements belong to one kind of grammar only.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { startOf, type Span } from "../../diagnostics/source.ts";
import { findParameter, PARAMETERS, type ParameterName } from "../../syntax/parameters.ts";
import { isScanGrammar, type Name, type Setting, type Statement, type SyntaxFile } from "../../syntax/tree.ts";
import { convertValue, type OuterSettings, type Settings } from "../settings.ts";

const WHOLE_TEXT = "remove it: the parser is given a whole text that is in memory";

/** What a scan grammar cannot have, and what to write instead. */
const CLASSIC_ONLY: Readonly<Record<string, string>> = {
  sticky: "list the token in scan, which takes the longest match; settle other conflicts with precedence",
  subgrammar: "list the token in scan, which takes the longest match whatever follows",
  "distinguish keywords": "remove it: a keyword does not match the start of a longer scanned token",
  "distinguish lexemes": "remove it, and list those lexemes in scan, which takes the longest match",
  "reserve keywords": 'say which token they are reserved in, as in: reserve keywords {"if"} in name',
  "auto resynch": "set [ repair errors ], or recover with rules that have the error token",
  "pointer input": WHOLE_TEXT,
  "event driven": WHOLE_TEXT,
};

const SCAN_ONLY: readonly ParameterName[] = ["keywords ignore case", "repair errors", "syntax tree"];

/** These shape the interface of a classic C parser. */
const CLASSIC_INTERFACE: readonly ParameterName[] = [
  "auto init",
  "const data",
  "context type",
  "coverage file name",
  "declare pcb",
  "error frame",
  "error trace",
  "input values",
  "lines and columns",
  "main program",
  "parser stack alignment",
  "pointer type",
  "reduction choices",
  "rule coverage",
  "token names",
];

/** Takes the name of a parameter or an attribute. */
export function isClassicOnly(name: string): boolean {
  return Object.hasOwn(CLASSIC_ONLY, name);
}

function warnOfScanOnly(name: string, span: Span, reporter: Reporter): void {
  const hint = "a scan grammar lists its names, numbers and strings in a statement [ scan {...} ]";
  reporter.warning("no-effect", span, `"${name}" has an effect only in a scan grammar`, { hint });
}

/** All the settings, the weakest first. A configuration file serves a whole folder, so its classic ones draw no error. */
export function fitSettings(
  outer: OuterSettings,
  own: readonly Setting[],
  isScanned: boolean,
  reporter: Reporter,
): Setting[] {
  const nameOf = ({ name }: Setting) => findParameter(name.text)!;
  for (const setting of [...own, ...outer.overrides]) {
    const [name, { span }] = [nameOf(setting), setting.name];
    if (convertValue(PARAMETERS[name], setting.value) !== true) continue;
    if (isScanned && isClassicOnly(name))
      reporter.error("invalid-setting", span, `a scan grammar cannot have "${name}"`, { hint: CLASSIC_ONLY[name] });
    if (!isScanned && SCAN_ONLY.includes(name)) warnOfScanOnly(name, span, reporter);
  }
  return [...outer.defaults, ...own, ...outer.overrides].filter((each) => !isScanned || !isClassicOnly(nameOf(each)));
}

function fitClassic(statement: Statement, reporter: Reporter): boolean {
  const isIgnored = statement.kind === "list" && (statement.attribute === "start" || statement.attribute === "spaced");
  if (statement.kind === "reservation") warnOfScanOnly("reserve keywords in", statement.token.span, reporter);
  else if (statement.kind === "destructor") warnOfScanOnly("destructor", statement.name.span, reporter);
  else if (isIgnored) warnOfScanOnly(statement.attribute, statement.span, reporter);
  else return true;
  return false;
}

function warnOfClassicInterface(statement: Statement, settings: Settings, reporter: Reporter): void {
  const name = statement.kind === "setting" ? findParameter(statement.name.text) : undefined;
  if (name && CLASSIC_INTERFACE.includes(name) && settings[name] !== PARAMETERS[name].initial) {
    const hint = name === "context type" ? "keep what procedures share in [ extend pcb {...} ]" : undefined;
    reporter.warning(
      "no-effect",
      settings.places.get(name)!,
      `"${name}" has no effect on the C parser of a scan grammar`,
      { hint },
    );
  }
  if (statement.kind === "wrapper" && statement.types.length > 0)
    reporter.warning(
      "no-effect",
      statement.types[0].span,
      "a scan grammar needs no wrapper: any movable type can be a value",
    );
}

function namesDefinedBy(statement: Statement): readonly { readonly name: Name }[] {
  if (statement.kind === "definition") return [statement];
  if (statement.kind === "enum") return statement.entries;
  return statement.kind === "production" && statement.rules.length > 0 ? statement.heads : [];
}

/** The file without the statements that its kind ignores. A scan grammar need not define `eof`. */
export function fitStatements(file: SyntaxFile, settings: Settings, reporter: Reporter): SyntaxFile {
  const { statements } = file;
  if (!isScanGrammar(file)) return { ...file, statements: statements.filter((each) => fitClassic(each, reporter)) };
  for (const statement of statements) {
    if (settings.language === "c") warnOfClassicInterface(statement, settings, reporter);
    if (statement.kind !== "list" || !isClassicOnly(statement.attribute)) continue;
    const { attribute, span } = statement;
    const message = `a scan grammar cannot have "${attribute}"${attribute === "reserve keywords" ? ' without "in"' : ""}`;
    reporter.error("invalid-setting", span, message, { hint: CLASSIC_ONLY[attribute] });
  }
  const text = settings["eof token"];
  if (statements.flatMap(namesDefinedBy).some(({ name }) => name.text === text)) return file;
  const [span, code] = [startOf(file.source), { code: -1, literal: false }];
  const expression = { kind: "range", first: code, last: code, span } as const;
  return {
    ...file,
    statements: [...statements, { kind: "definition", name: { kind: "name", text, span }, expression }],
  };
}
