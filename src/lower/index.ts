import type { Reporter } from "../diagnostics/diagnostics.ts";
import { startOf } from "../diagnostics/source.ts";
import { alphabetOf } from "../scanner/alphabet.ts";
import { didYouMean } from "../support/spelling.ts";
import { statementsOf, type Name, type Setting, type SyntaxFile } from "../syntax/tree.ts";
import { applyAttributes } from "./attributes.ts";
import { formClasses } from "./classes.ts";
import { collectDefinitions } from "./definitions.ts";
import { defineWhiteSpace, markLexicalRules, padTokens } from "./disregard.ts";
import { Draft, type DraftToken } from "./draft.ts";
import type { Grammar } from "./grammar.ts";
import { numberGrammar } from "./numbering.ts";
import { Expander } from "./productions.ts";
import { evaluateSets } from "./sets.ts";
import { resolveSettings } from "./settings.ts";
import { TokenTable, type Lowering } from "./token-table.ts";
import { checkCTypes } from "./types.ts";
import { assignValues } from "./values.ts";

/** Settings from outside the syntax file. */
export interface OuterSettings {
  /** From configuration files: the syntax file wins over these. */
  readonly defaults: readonly Setting[];
  /** From the command line: these win over the syntax file. */
  readonly overrides: readonly Setting[];
}

/** A `$` mark is one more way to set the grammar token. */
function settingsIn(file: SyntaxFile): Setting[] {
  return file.statements.flatMap((statement): Setting[] => {
    if (statement.kind === "setting") return [statement];
    const marked = statement.kind === "production" ? statement.heads.filter((head) => head.marked) : [];
    return marked.map(({ name }) => ({ kind: "setting", name: { ...name, text: "grammar token" }, value: name }));
  });
}

function findToken(text: string, { definitions }: Lowering, table: TokenTable): DraftToken | undefined {
  const name: Name | undefined = definitions.byName.get(text)?.name;
  return name ? table.tokenOf(name) : table.find(text);
}

function findGrammarToken(file: SyntaxFile, lowering: Lowering, table: TokenTable): DraftToken | undefined {
  const { settings, reporter } = lowering;
  const name = settings["grammar token"];
  const token = findToken(name, lowering, table);
  if (token?.kind === "nonterminal") return token;
  const place = settings.places.get("grammar token");
  const first = statementsOf(file, "production").find(({ rules }) => rules.length > 0)?.heads[0].name;
  const message = place ? `the grammar token "${name}" has no rules` : "there is no grammar token";
  const advice = `name a token "grammar", or mark one with $, as in: ${first?.text ?? "program"} $ -> ...`;
  const hint = (place && didYouMean(name, table.names)) ?? advice;
  reporter.error("no-grammar-token", place ?? first?.span ?? startOf(file.source), message, { hint });
  return undefined;
}

export function lower(file: SyntaxFile, outer: OuterSettings, reporter: Reporter): Grammar | undefined {
  const settings = resolveSettings([...outer.defaults, ...settingsIn(file), ...outer.overrides], reporter);
  if (settings.language === "c") checkCTypes([...outer.defaults, ...file.statements, ...outer.overrides], reporter);
  const definitions = collectDefinitions(file, reporter);
  if (reporter.failed) return undefined;
  const alphabet = alphabetOf(settings, file.source.encoding);
  const sets = evaluateSets(file, definitions, { settings, alphabet }, reporter);
  const lowering = { draft: new Draft(), settings, alphabet, definitions, sets, reporter };
  const table = new TokenTable(lowering);
  const expander = new Expander(lowering, table);

  // After these there are no virtual productions, immediate actions or attribute statements.
  expander.expandFile(file);
  const whiteSpace = defineWhiteSpace(applyAttributes(file, lowering, table, expander), expander);
  const grammar = findGrammarToken(file, lowering, table);
  if (!grammar || reporter.failed) return undefined;
  const error = table.find(settings["error token"]);
  if (error?.kind === "undefined" && error.used) error.kind = "error";
  const end = findToken(settings["eof token"], lowering, table);

  // After these the terminals do not overlap, and white space is skipped by ordinary rules.
  const recovers = error?.kind === "error" || settings["auto resynch"];
  formClasses(lowering, table, end && recovers ? [end] : []);
  const insideLexemes = markLexicalRules(lowering.draft, whiteSpace);
  if (whiteSpace) padTokens(lowering.draft, whiteSpace, insideLexemes, end);

  return assignValues(numberGrammar(file, lowering, { grammar, end, whiteSpace }));
}
