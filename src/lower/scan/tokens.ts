// Gives a scan grammar its lexicon: the automata of its scanned tokens and its white space, and its keywords.
import type { Span } from "../../diagnostics/source.ts";
import { LAST_CODE_POINT } from "../../scanner/alphabet.ts";
import {
  buildLexicon,
  patternOf,
  type KeywordSource,
  type Lexicon,
  type PatternSource,
} from "../../scanner/lexicon.ts";
import { matchesWhole, samplesOf } from "../../scanner/samples.ts";
import { BLANK } from "../../support/characters.ts";
import { codeRange, intersection } from "../../support/code-set.ts";
import { ascending, lazy, memoized, reachable } from "../../support/collections.ts";
import { findNullable, leadingTokens } from "../derivations.ts";
import type { DraftToken } from "../draft.ts";
import { actionsOf, type Grammar, type Token, type UnionMember } from "../grammar.ts";
import type { ScanLowering } from "../lowering.ts";
import { keywordFolding } from "./keywords.ts";
import { createOwnRules } from "./own-rules.ts";
import { PatternBuilder } from "./patterns.ts";
import type { PatternRule, Scanning } from "./scanning.ts";
import type { Surroundings } from "./surroundings.ts";
import type { OwnRule } from "./vocabulary.ts";

const CHARACTERS = codeRange(0, LAST_CODE_POINT);

function keywordSourceOf({ settings }: Grammar, { id, text }: Token): KeywordSource {
  const { bothCases } = keywordFolding(settings);
  return { terminal: id, word: text.map((code) => bothCases(codeRange(code))) };
}

/** Makes the automaton accept with `number` on any terminal that `token` can begin with. */
function addOpening(
  builder: PatternBuilder,
  grammar: Grammar,
  { vocabulary }: ScanLowering,
  token: number,
  number: number,
): void {
  const nullable = findNullable(grammar);
  const end = builder.nfa.addNode(number);
  for (const id of reachable([token], (next) => leadingTokens(grammar, nullable, next))) {
    const { kind, codes, aliases } = grammar.tokens[id];
    if (kind === "class") builder.nfa.addEdge(0, intersection(codes, CHARACTERS), end);
    if (kind === "keyword") builder.nfa.addWord(0, keywordSourceOf(grammar, grammar.tokens[id]).word, end);
    if (kind === "scanned") builder.addRules(vocabulary.scanned.get(aliases[0])?.rules ?? [], () => number);
  }
}

/** In TypeScript, a scanned token without a declared type has whatever its procedures give, or else its text. */
function inferType(token: Token, own: readonly PatternRule[]): Token {
  const members = own.map(({ action }): UnionMember => (action ? { resultOf: action.number } : "string"));
  return own.some(({ action }) => action) ? { ...token, type: { kind: "union", members } } : token;
}

function createSamples({ tokens, rules }: Grammar, lexicon: Lexicon, gap: number | undefined): Scanning["samplesOf"] {
  const ordinary = lazy(
    () =>
      new Set(rules.flatMap(({ lexical, elements }) => (lexical ? [] : elements.flatMap((id) => tokens[id].members)))),
  );
  return memoized((terminal: number): number[][] => {
    const pattern = patternOf(lexicon, terminal)!;
    const samples = samplesOf(lexicon, pattern, (rival) => ordinary().has(rival));
    return terminal === gap && matchesWhole(lexicon, pattern.start, [BLANK]) ? [[BLANK]] : samples;
  });
}

export function addScanning(
  grammar: Grammar,
  surroundings: Surroundings,
  idOf: (token: DraftToken) => number,
  lowering: ScanLowering,
): Grammar | undefined {
  const { vocabulary, reporter } = lowering;
  const { gap, nested } = surroundings;
  const tokens = [...grammar.tokens];
  const ownRule = createOwnRules(lowering, actionsOf(grammar).length);
  const plainRule = (terminal: number, label: string, span: Span): PatternRule => ({
    terminal,
    margins: [0, 0],
    label,
    matchesEmpty: false,
    span,
  });
  const patternRules = [plainRule(0, "", tokens[0].span)];
  const patterns: PatternSource[] = [];

  const addPattern = (token: DraftToken, rules: readonly OwnRule[]): PatternBuilder => {
    const [terminal, first] = [idOf(token), patternRules.length];
    const builder = new PatternBuilder(lowering, token.span);
    builder.addRules(rules, (index) => first + index);
    const empty = new Set(builder.nfa.closure(0).map(({ accepts }) => accepts));
    rules.forEach(({ rule, owner, comment }, index) => {
      const label = token === gap ? (owner ?? token.label) : token.label;
      const text = vocabulary.declaredType(owner ?? "") ?? grammar.settings["default token type"];
      patternRules.push({
        ...plainRule(terminal, label, rule.span),
        ...ownRule(rule),
        type: token === gap ? { kind: "written", text } : undefined,
        matchesEmpty: empty.has(first + index),
        comment,
      });
    });
    if (token !== gap && !token.declaredType && grammar.settings.language === "typescript")
      tokens[terminal] = inferType(tokens[terminal], patternRules.slice(first));
    const reserved = ascending([...(surroundings.reserved.get(token) ?? [])].map(idOf));
    patterns.push({ terminal, nfa: builder.nfa, reserved, span: token.span });
    return builder;
  };
  for (const [name, token] of surroundings.scanned) addPattern(token, vocabulary.scanned.get(name)!.rules);
  const space = gap && addPattern(gap, vocabulary.blanks);
  const opening = patternRules.length;
  if (space && nested) {
    addOpening(space, grammar, lowering, idOf(nested.body), opening);
    patternRules.push(plainRule(idOf(gap), nested.body.label, nested.body.span));
  }

  if (reporter.failed) return undefined;
  const keywords = tokens.filter(({ kind, origin }) => kind === "keyword" && origin !== "word start");
  const sets = tokens.flatMap(({ kind, codes }) =>
    kind === "class" ? [intersection(codes, codeRange(-1, LAST_CODE_POINT))] : [],
  );
  const words = keywords.map((keyword) => keywordSourceOf(grammar, keyword));
  const lexicon = buildLexicon(patterns, words, { map: grammar.classes, sets }, reporter);
  const scanning = {
    lexicon,
    samplesOf: createSamples(grammar, lexicon, gap && idOf(gap)),
    patternRules,
    end: idOf(surroundings.end),
    gap: gap && idOf(gap),
    starts: surroundings.starts.map(({ name, token, marker }) => ({ name, token: idOf(token), marker: idOf(marker) })),
    nested: nested && {
      marker: idOf(nested.marker),
      token: idOf(nested.token),
      opening,
      body: idOf(nested.body),
      comments: vocabulary.nested.map(({ comment }) => comment),
    },
    wordStarts: new Map([...surroundings.wordStarts].map(([keyword, variant]) => [idOf(keyword), idOf(variant)])),
    patternNames: vocabulary.patternNames,
  };
  return reporter.failed ? undefined : { ...grammar, tokens, scanning };
}
