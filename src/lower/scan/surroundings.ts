// The terminals and rules that a scan grammar gets beside its own: for the end of the text, for other start tokens, for
// white space, and for keywords in lexemes.
import { isWordCodeOrWide } from "../../support/characters.ts";
import { reachable } from "../../support/collections.ts";
import { didYouMean } from "../../support/wording.ts";
import { listedIn, statementsOf, type Expression, type SyntaxFile } from "../../syntax/tree.ts";
import type { DraftToken } from "../draft.ts";
import type { ScanLowering } from "../lowering.ts";
import type { Expander } from "../productions.ts";
import type { TokenTable } from "../token-table.ts";
import { reserveKeywords } from "./keywords.ts";
import type { Vocabulary } from "./vocabulary.ts";

/** See `Scanning` for what these are. */
export interface Surroundings {
  /** The elements of the start rule. */
  readonly whole: readonly DraftToken[];
  readonly scanned: ReadonlyMap<string, DraftToken>;
  readonly reserved: ReadonlyMap<DraftToken, ReadonlySet<DraftToken>>;
  readonly end: DraftToken;
  readonly gap?: DraftToken;
  readonly starts: readonly { readonly name: string; readonly token: DraftToken; readonly marker: DraftToken }[];
  readonly nested?: { readonly marker: DraftToken; readonly token: DraftToken; readonly body: DraftToken };
  readonly wordStarts: ReadonlyMap<DraftToken, DraftToken>;
}

/** A lexeme with the rules of white space that are not regular. */
export function expandNestedSpace({ nested }: Vocabulary, expander: Expander): DraftToken | undefined {
  if (nested.length === 0) return undefined;
  // The token that has such a rule may be expanded too, and each copy of a procedure needs a number of its own.
  const rules = nested.map(({ rule }) => ({ ...rule, procedure: rule.procedure && { ...rule.procedure } }));
  const token = expander.expand({ kind: "choice", rules, optional: false, repeat: "once", span: rules[0].span });
  return Object.assign(token, { lexeme: true, label: nested[0].owner ?? token.label });
}

export function addSurroundings(
  file: SyntaxFile,
  { draft, definitions, vocabulary, reporter }: ScanLowering,
  table: TokenTable,
  grammar: DraftToken,
  body: DraftToken | undefined,
): Surroundings {
  const addMarker = (label: string, span = grammar.span): DraftToken =>
    draft.addToken("marker", label, span, { name: label, used: true });
  const tokenOf = (operand: Expression): DraftToken | undefined =>
    operand.kind === "keyword" || (operand.kind === "name" && definitions.byName.has(operand.text))
      ? table.tokenOf(operand)
      : operand.kind === "name"
        ? table.find(operand.text)
        : undefined;

  const scanned = new Map(
    [...vocabulary.scanned].map(([text, { span }]) => [text, table.tokenOf({ kind: "name", text, span })]),
  );
  const reserved = reserveKeywords(statementsOf(file, "reservation"), draft.tokens, tokenOf, reporter);
  const inLexemes = reachable(
    draft.tokens.filter(({ lexeme }) => lexeme),
    ({ rules }) => rules.flatMap(({ elements }) => elements),
  );
  const wordStarts = new Map(
    [...inLexemes]
      .filter(({ kind, text }) => kind === "keyword" && isWordCodeOrWide(text.at(-1)))
      .map((keyword) => [keyword, draft.addVariant("keyword", keyword, { origin: "word start", text: keyword.text })]),
  );

  const listed = new Map(
    listedIn(file, "start").map((operand) => [operand.kind === "name" ? operand.text : "", operand]),
  );
  const starts = [...listed].flatMap(([name, operand]) => {
    const token = name ? tokenOf(operand) : undefined;
    if (token && (token.kind === "scanned" || token.rules.length > 0))
      return { name, token, marker: addMarker(`(start of ${token.label})`, operand.span) };
    const hint = didYouMean(name, vocabulary.names);
    reporter.error("invalid-setting", operand.span, "start takes the names of tokens that have rules", { hint });
    return [];
  });
  const [firstSpace] = [...vocabulary.blanks, ...vocabulary.nested];
  const gap = firstSpace && addMarker("white space", firstSpace.rule.span);
  const nested = body && {
    body,
    marker: addMarker(`(start of ${body.label})`, body.span),
    // As a subgrammar it ends wherever it cannot go on, whatever follows.
    token: draft.addToken("nonterminal", body.label, body.span, { origin: "start", subgrammar: true }),
  };
  if (nested) draft.addRule([nested.token], [nested.marker, nested.body], nested.body.span);

  const others = [...starts.map(({ marker, token }) => [marker, token]), ...(nested ? [[nested.token]] : [])];
  const text =
    others.length === 0 ? grammar : draft.addToken("nonterminal", "(text)", grammar.span, { origin: "start" });
  for (const elements of others.length === 0 ? [] : [[grammar], ...others])
    draft.addRule([text], elements, elements[0].span);
  const end = addMarker("end of input");
  return { whole: [text, end], scanned, reserved, end, gap, starts, nested, wordStarts };
}
