// Changes to rules that let the parser put off a choice, or keep two states apart.
import { spellLine } from "../../diagnostics/places.ts";
import { textOf } from "../../diagnostics/source.ts";
import { namesIn } from "../../lower/definitions.ts";
import { isVoid, type Grammar, type Token } from "../../lower/grammar.ts";
import { BLANK, isWordCode } from "../../support/characters.ts";
import { spellKeyword } from "../../support/spelling.ts";
import { listWords } from "../../support/wording.ts";
import {
  descendantsOf,
  expressionsOf,
  operandsOf,
  rulesIn,
  statementsOf,
  type Element,
  type SyntaxFile,
  type WrittenRule,
} from "../../syntax/tree.ts";
import { append, endOf, freeName, replace, type Edit } from "./edits.ts";
import type { Proposal } from "./proposals.ts";

const MOST_PLACES = 4;
const MOST_ALTERNATIVES = 64;

function isUseOf({ expression }: Element, { aliases }: Token): boolean {
  return expression.kind === "name" && aliases.includes(expression.text);
}

/** A trial runs no procedures, so values and code are left out. */
function spell({ elements }: WrittenRule): string[] {
  return elements.map(({ expression }) => textOf(expression.span));
}

/** Whether `spell` gives all that these rules hold: they have no code, parameter or comment. */
function areBare(rules: readonly WrittenRule[]): boolean {
  const hasAction = descendantsOf(expressionsOf(rules)).some(({ kind }) => kind === "action");
  const isSpelled = (rule: WrittenRule): boolean =>
    !rule.procedure && textOf(rule.span).replace(/\s/g, "") === spell(rule).join().replace(/\s/g, "");
  return !hasAction && rules.every(isSpelled);
}

/** Whether nothing hangs on a token but its rules: no attribute statement lists it, and no syntax tree shows its name. */
function isOnlyItsRules(file: SyntaxFile, { settings }: Grammar, { aliases }: Token): boolean {
  const listed = namesIn(statementsOf(file, "list").flatMap(operandsOf));
  return !settings["syntax tree"] && !listed.some((name) => aliases.includes(name));
}

/** Whether a rule without a procedure may pass its value on. */
function isPassedOn({ tokens, rules }: Grammar, token: Token): boolean {
  return rules.some(
    ({ heads, elements }) => tokens[elements[0]]?.original === token.id && !isVoid(tokens[heads[0]].type),
  );
}

function rewrite(rule: WrittenRule, alternatives: readonly (readonly string[])[]): Edit {
  const end = Math.max(rule.span.end, rule.procedure?.span.end ?? 0);
  return replace({ ...rule.span, end }, alternatives.map((elements) => elements.join(", ")).join(" | "));
}

function rulesOf(file: SyntaxFile, { aliases }: Token): WrittenRule[] {
  return statementsOf(file, "production").flatMap(({ heads, rules }) =>
    heads.some(({ name }) => aliases.includes(name.text)) ? rules : [],
  );
}

export function proposeWritingOut(file: SyntaxFile, grammar: Grammar, tokens: readonly Token[]): Proposal[] {
  const edits: Edit[] = [];
  const users = rulesIn(file).filter(({ elements }) =>
    elements.some((element) => tokens.some((token) => isUseOf(element, token))),
  );
  for (const rule of users) {
    let alternatives: string[][] = [[]];
    for (const element of rule.elements) {
      const token = tokens.find((candidate) => isUseOf(element, candidate));
      const forms = token ? rulesOf(file, token).map(spell) : [[textOf(element.expression.span)]];
      alternatives = alternatives.flatMap((start) => forms.map((form) => [...start, ...form]));
      if (alternatives.length > MOST_ALTERNATIVES) return [];
    }
    edits.push(rewrite(rule, alternatives));
  }
  const labels = tokens.map(({ label }) => label);
  const pronoun = tokens.length > 1 ? "them" : "it";
  const hint = `to put off the choice, write out the elements of ${listWords(labels, "and")} in the rules that use ${pronoun}`;
  const isExact =
    areBare([...users, ...tokens.flatMap((token) => rulesOf(file, token))]) &&
    tokens.every((token) => isOnlyItsRules(file, grammar, token) && !isPassedOn(grammar, token));
  return [{ hint, edits, title: isExact ? `Write out ${listWords(labels, "and")}` : undefined }];
}

export function proposeCopies(file: SyntaxFile, grammar: Grammar, token: Token): Proposal[] {
  const name = freeName(file, `copy of ${token.label}`);
  const isExact = isVoid(token.type) && areBare(rulesOf(file, token)) && isOnlyItsRules(file, grammar, token);
  const copy = append(file, name, ...rulesOf(file, token).map((rule) => `  -> ${spell(rule).join(", ")}`));
  const uses = rulesIn(file).flatMap(({ elements }) => elements.filter((element) => isUseOf(element, token)));
  return uses.slice(0, MOST_PLACES).map(({ expression: { span } }) => ({
    hint: `on ${spellLine(span)}, use a copy of ${token.label} under another name, which keeps the states apart`,
    edits: [replace(span, name), copy],
    title: isExact ? `Use a copy of ${token.label}` : undefined,
  }));
}

export function proposeMoves(file: SyntaxFile, action: Token): Proposal[] {
  const isAction = ({ expression }: Element): boolean => expression.span === action.span;
  const rule = rulesIn(file).find(({ elements }) => elements.some(isAction));
  if (!rule) return [];
  const from = rule.elements.findIndex(isAction);
  // The action goes with its parameter, and with the comma after it.
  const { source, end } = endOf(rule.elements[from]);
  const text = textOf({ ...action.span, end });
  const [comma = ""] = /^[^,]*,\s*/.exec(source.text.slice(end)) ?? [];
  const gone = { ...action.span, end: end + comma.length };
  return rule.elements.slice(from + 1, from + 1 + MOST_PLACES).map((passed) => {
    const move = `${action.label} past ${textOf(passed.expression.span)}`;
    return {
      hint: `move ${move}, to where the input has shown which rule applies`,
      edits: [replace(gone, ""), replace(endOf(passed), `, ${text}`)],
      title: comma.trim() === "," ? `Move ${move}` : undefined,
    };
  });
}

/**
 * Proposes joining two characters into a keyword, which is one terminal and so lets the parser see both before it
 * chooses. `code` is the first of them.
 */
export function proposeKeywords(file: SyntaxFile, code: number): Proposal[] {
  /** Of a single character of punctuation that no parameter is bound to. */
  const codeOf = (element?: Element): number | undefined => {
    if (element?.expression.kind !== "range" || element.value || element.text) return undefined;
    const { first, last } = element.expression;
    return first.code === last.code && first.code > BLANK && !isWordCode(first.code) ? first.code : undefined;
  };
  const proposals = rulesIn(file).flatMap(({ elements }) => {
    const index = elements.findIndex((element, at) => codeOf(element) === code && codeOf(elements[at + 1]));
    if (index < 0) return [];
    const [first, second] = [elements[index], elements[index + 1]];
    const span = { ...first.expression.span, end: second.expression.span.end };
    const keyword = spellKeyword([code, codeOf(second)!]);
    const change = `${keyword} for ${textOf(span)}`;
    return [
      { hint: `on ${spellLine(span)} write ${change}`, edits: [replace(span, keyword)], title: `Write ${change}` },
    ];
  });
  return proposals.slice(0, MOST_PLACES);
}
