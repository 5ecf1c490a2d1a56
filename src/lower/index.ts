// From the syntax tree to the plain grammar: the passes, in order.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { startOf } from "../diagnostics/source.ts";
import { alphabetOf } from "../scanner/alphabet.ts";
import { didYouMean } from "../support/wording.ts";
import { encodingOf } from "../syntax/encoding.ts";
import { isScanGrammar, statementsOf, type Name, type SyntaxFile } from "../syntax/tree.ts";
import { applyAttributes } from "./attributes.ts";
import { formClasses } from "./classes.ts";
import { collectDefinitions } from "./definitions.ts";
import { defineWhiteSpace, markLexicalRules, padTokens } from "./disregard.ts";
import { Draft, type DraftToken } from "./draft.ts";
import type { Grammar } from "./grammar.ts";
import type { Lowering } from "./lowering.ts";
import { numberGrammar } from "./numbering.ts";
import { Expander } from "./productions.ts";
import { inferCTypes } from "./scan/c-types.ts";
import { separateLexemes } from "./scan/lexemes.ts";
import { fitSettings, fitStatements } from "./scan/statements.ts";
import { addSurroundings, expandNestedSpace } from "./scan/surroundings.ts";
import { addScanning } from "./scan/tokens.ts";
import { Vocabulary } from "./scan/vocabulary.ts";
import { writeOut } from "./scan/write-out.ts";
import { evaluateSets } from "./sets.ts";
import { resolveSettings, settingsIn, type OuterSettings } from "./settings.ts";
import { TokenTable } from "./token-table.ts";
import { muteLiterals } from "./tree/roles.ts";
import { checkCTypes } from "./types.ts";
import { assignValues } from "./values.ts";

function findToken(text: string, { definitions }: Lowering, table: TokenTable): DraftToken | undefined {
  const name: Name | undefined = definitions.byName.get(text)?.name;
  return name ? table.tokenOf(name) : table.find(text);
}

function findGrammarToken(file: SyntaxFile, lowering: Lowering, table: TokenTable): DraftToken | undefined {
  const { settings, reporter } = lowering;
  const name = settings["grammar token"];
  const token = findToken(name, lowering, table);
  if (token?.kind === "nonterminal" || token?.kind === "scanned") return token;
  const place = settings.places.get("grammar token");
  const first = statementsOf(file, "production").find(({ rules }) => rules.length > 0)?.heads[0].name;
  const message = place ? `the grammar token "${name}" has no rules` : "there is no grammar token";
  const advice = `name a token "grammar", or mark one with $, as in: ${first?.text ?? "program"} $ -> ...`;
  const hint = (place && didYouMean(name, table.names)) ?? advice;
  reporter.error("no-grammar-token", place ?? first?.span ?? startOf(file.source), message, { hint });
  return undefined;
}

export function lower(written: SyntaxFile, outer: OuterSettings, reporter: Reporter): Grammar | undefined {
  const isScanned = isScanGrammar(written);
  const settings = resolveSettings(fitSettings(outer, settingsIn(written), isScanned, reporter), isScanned, reporter);
  if (settings.language === "c") checkCTypes([...outer.defaults, ...written.statements, ...outer.overrides], reporter);
  const file = fitStatements(written, settings, reporter);
  const definitions = collectDefinitions(file, reporter);
  if (reporter.failed) return undefined;
  const alphabet = alphabetOf(settings, encodingOf(written), isScanned);
  const sets = evaluateSets(file, definitions, { settings, alphabet }, reporter);
  const vocabulary = isScanned ? new Vocabulary(file, definitions, settings, reporter) : undefined;
  if (reporter.failed && isScanned) return undefined;
  const lowering = { draft: new Draft(), settings, alphabet, definitions, sets, vocabulary, reporter };
  const table = new TokenTable(lowering);
  const expander = new Expander(lowering, table);

  // After these there are no virtual productions, immediate actions or attribute statements.
  expander.expandFile(file);
  const nested = vocabulary && expandNestedSpace(vocabulary, expander);
  const whiteSpace = defineWhiteSpace(applyAttributes(file, lowering, table, expander), expander);
  const grammar = findGrammarToken(file, lowering, table);
  if (!grammar || reporter.failed) return undefined;
  const error = table.find(settings["error token"]);
  if (error?.kind === "undefined" && error.used) error.kind = "error";
  const end = findToken(settings["eof token"], lowering, table);
  const surroundings = vocabulary && addSurroundings(file, { ...lowering, vocabulary }, table, grammar, nested);

  // After these the terminals do not overlap, and a classic grammar skips white space by ordinary rules.
  const recovers = !vocabulary && (error?.kind === "error" || settings["auto resynch"]);
  formClasses(lowering, table, end && recovers ? [end] : []);
  const insideLexemes = markLexicalRules(lowering.draft, whiteSpace);
  if (whiteSpace) padTokens(lowering.draft, whiteSpace, insideLexemes, end);
  const whole = surroundings?.whole ?? [...(whiteSpace ? [whiteSpace.skip] : []), grammar];
  const { grammar: plain, idOf } = numberGrammar(file, lowering, { grammar, whole, end, whiteSpace });
  if (!vocabulary || !surroundings) return assignValues(plain);

  // After these a scan grammar has its automata, no optional parts, and separate rules for the insides of lexemes.
  const scanned = addScanning(plain, surroundings, idOf, { ...lowering, vocabulary });
  const typed = scanned && settings.language === "c" ? inferCTypes(scanned) : scanned;
  return typed && separateLexemes(writeOut(muteLiterals(assignValues(typed))), reporter);
}
