// The draft becomes the plain grammar: terminals first, and everything referred to by number.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { byPlace } from "../diagnostics/places.ts";
import { startOf } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { KeywordTrie } from "../scanner/keyword-trie.ts";
import { buildCodeMap, codeRange, hasCode, overlaps } from "../support/code-set.ts";
import { reachable } from "../support/collections.ts";
import { statementsOf, type SyntaxFile } from "../syntax/tree.ts";
import { finalToken } from "./classes.ts";
import type { DraftWhiteSpace } from "./disregard.ts";
import type { DraftToken } from "./draft.ts";
import {
  isVirtual,
  TEXT_TYPES,
  type Grammar,
  type Rule,
  type Token,
  type TokenKind,
  type ValueType,
} from "./grammar.ts";
import type { Lowering } from "./lowering.ts";
import { hasInferredType } from "./values.ts";

export interface SpecialTokens {
  readonly grammar: DraftToken;
  /** The elements of the start rule. */
  readonly whole: readonly DraftToken[];
  readonly end?: DraftToken;
  readonly whiteSpace?: DraftWhiteSpace;
}

const TERMINAL_KINDS: readonly TokenKind[] = ["illegal", "class", "keyword", "scanned", "marker", "undefined", "error"];

/** C cannot infer what procedures give, so a token whose rules all have one takes the default type, if there is any. */
function scannedType({ aliases }: DraftToken, { settings, vocabulary }: Lowering): string {
  const { language, "default token type": type } = settings;
  const isComputed = vocabulary!.scanned.get(aliases[0])?.rules.every(({ rule }) => rule.procedure);
  return language === "c" && isComputed && type !== "void" ? type : TEXT_TYPES[language];
}

function typeTextOf(token: DraftToken, lowering: Lowering): string {
  const { settings } = lowering;
  let written = token;
  while (written.original) written = written.original;
  const terminal = written.kind !== "nonterminal" || written.origin === "second name";
  if (written.origin === "start" || written.kind === "marker") return "void";
  if (!terminal && lowering.vocabulary && settings["syntax tree"]) return "void";
  if (written.kind === "scanned") return written.declaredType?.text ?? scannedType(written, lowering);
  return written.declaredType?.text ?? settings[terminal ? "default input type" : "default token type"];
}

/** `idOf` numbers the arguments of a template whose types are inferred. */
function typeOf(token: DraftToken, lowering: Lowering, idOf: (token: DraftToken) => number): ValueType {
  const partsOf = (own: DraftToken, isWhole: boolean, depth: number): (string | number)[] => {
    // Through a definition, a template can be its own argument.
    if (depth > LIMITS.templateDepth)
      throw new LimitExceeded(token.span, "this type seems to have no end: it is nested", LIMITS.templateDepth, "deep");
    const text = typeTextOf(own, lowering);
    const isInferredInC = lowering.vocabulary && lowering.settings.language === "c" && isVirtual(own);
    if (own !== token && (isInferredInC || hasInferredType(own, text, lowering.settings))) return [idOf(own)];
    const given = (own.original ?? own).typeParts;
    const parts = given?.flatMap((part) =>
      typeof part === "string" ? part : partsOf(part, given.length === 1, depth + 1),
    ) ?? [text];
    if (parts.length > LIMITS.typeLength)
      throw new LimitExceeded(token.span, "this type has", LIMITS.typeLength, "parts");
    const standsAlone = isWhole || lowering.settings.language === "c" || /^[\w.$]+(?:\[\])*$/.test(parts.join(""));
    return standsAlone ? parts : ["(", ...parts, ")"];
  };
  const parts = partsOf(token, true, 0);
  return parts.some((part) => typeof part === "number")
    ? { kind: "template", parts }
    : { kind: "written", text: parts.join("") };
}

export function numberGrammar(
  file: SyntaxFile,
  lowering: Lowering,
  special: SpecialTokens,
): { grammar: Grammar; idOf: (token: DraftToken) => number } {
  const { draft, settings, alphabet, sets } = lowering;
  const { whiteSpace } = special;
  const { name, span } = special.grammar;
  const illegal = lowering.vocabulary ? "text that cannot come" : "an illegal character";
  draft.addToken("illegal", illegal, startOf(file.source), { name, used: true });
  const start = draft.addToken("nonterminal", "(start)", span, { origin: "start" });
  const startRule = draft.addRule([start], [...special.whole], span);
  const draftRules = [startRule, ...draft.rules.slice(0, -1)];

  const kept = draft.tokens.filter(
    (token) => !token.mergedInto && (token.used || (token.kind !== "set" && token.kind !== "keyword")),
  );
  const terminals = TERMINAL_KINDS.flatMap((kind) => kept.filter((token) => token.kind === kind));
  // The analysis gives each token a set of terminals.
  if (kept.length * terminals.length > LIMITS.lookaheadBits)
    throw new LimitExceeded(terminals.at(-1)!.span, "the lookahead sets need", LIMITS.lookaheadBits, "bits");
  const ordered = [...terminals, ...kept.filter((token) => !TERMINAL_KINDS.includes(token.kind))];
  const tokenIds = new Map(ordered.map((token, id) => [token, id]));
  const idOf = (token: DraftToken): number => tokenIds.get(finalToken(token))!;
  const ruleIds = new Map(draftRules.map((rule, id) => [rule, id]));
  const tokenInput = !lowering.vocabulary && !terminals.some(({ kind }) => kind === "class" || kind === "keyword");

  const tokens = ordered.map((token, id): Token => ({
    id,
    kind: token.kind,
    origin: token.origin,
    name: token.hidden ? "" : token.name,
    label: token.label,
    aliases: token.aliases,
    span: token.span,
    type: typeOf(token, lowering, idOf),
    codes: tokenInput && token.kind === "undefined" ? codeRange(id) : token.codes,
    text: token.text,
    boundary: token.boundary,
    members: token.kind === "set" ? token.members.map(idOf) : [id],
    rules: token.rules.map((rule) => ruleIds.get(rule)!),
    original: idOf(token.original ?? token),
    precedence: token.precedence,
    sticky: token.sticky,
    lexeme: token.lexeme,
    spaced: token.spaced,
    subgrammar: token.subgrammar,
    reserved: token.reserved,
  }));

  const procedures = draftRules.flatMap(({ action }) => (action ? [action.procedure] : []));
  procedures.sort(byPlace);
  const procedureNumbers = new Map(procedures.map((procedure, index) => [procedure, index + 1]));
  const rules = draftRules.map(({ heads, elements, action, labels, lexical, precedence, span }, id): Rule => ({
    id,
    heads: heads.map(idOf),
    elements: elements.map(idOf),
    action: action && { ...action, number: procedureNumbers.get(action.procedure)!, host: ruleIds.get(action.host)! },
    implicitValue: undefined,
    labels,
    lexical,
    precedence:
      precedence ??
      (heads[0].origin === "padded" ? undefined : elements.findLast((token) => token.precedence)?.precedence),
    isMarked: precedence !== undefined,
    span,
  }));

  const endSet = sets.named(settings["eof token"]);
  const endParts = reachable(special.end && !endSet ? [idOf(special.end)] : [], (id) => [
    ...tokens[id].members,
    ...tokens[id].rules.flatMap((rule) => rules[rule].elements.slice(0, 1)),
  ]);
  const inputTokens = tokens.slice(0, terminals.length);
  const endTokens = inputTokens.filter(({ id, codes }) => (endSet ? overlaps(codes, endSet) : endParts.has(id)));
  const lowestEnd = endSet?.[0] ?? endTokens.map(({ codes }) => codes[0]).sort((a, b) => a - b)[0];
  const usesMinusOne = inputTokens.some(({ codes }) => hasCode(codes, -1));
  const keywords = inputTokens.filter(({ kind }) => kind === "keyword");
  const errorToken = terminals.find(({ kind }) => kind === "error");

  const grammar: Grammar = {
    source: file.source,
    settings,
    alphabet,
    tokens,
    terminalCount: terminals.length,
    rules,
    grammarToken: idOf(special.grammar),
    errorToken: errorToken && idOf(errorToken),
    endTokens: endTokens.map(({ id }) => id),
    endCode: lowestEnd ?? (usesMinusOne ? -1 : alphabet.defaultEndCode),
    endCodes: sets.endCodes,
    whiteSpace: whiteSpace && {
      token: idOf(whiteSpace.token),
      skip: idOf(whiteSpace.skip),
      emptyRule: ruleIds.get(whiteSpace.skip.rules[0])!,
    },
    classes: buildCodeMap(inputTokens.map(({ id, codes }) => [codes, id])),
    keywords: new KeywordTrie(keywords, alphabet),
    tokenInput,
    recovery: settings["auto resynch"] ? "auto resynch" : errorToken ? "error token" : "none",
    embedded: statementsOf(file, "code"),
    blockExtensions: statementsOf(file, "extend pcb").map(({ code }) => code),
    wrapperTypes: statementsOf(file, "wrapper").flatMap(({ types }) => types),
    destructors: statementsOf(file, "destructor"),
    macroNames: new Map(statementsOf(file, "rename macro").map(({ from, to }) => [from.text, to.text])),
  };
  return { grammar, idOf };
}
