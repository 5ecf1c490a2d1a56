// What value each rule without a procedure has, where anything reads it.
import { reachable } from "../support/collections.ts";
import {
  isVirtual,
  isVoid,
  type Grammar,
  type ImplicitValue,
  type Rule,
  type Token,
  type UnionMember,
  type ValueType,
} from "./grammar.ts";
import type { Settings } from "./settings.ts";

/** The tokens that are bound to a parameter somewhere. */
export function boundTokens({ rules }: Grammar): number[] {
  return rules.flatMap(({ action }) =>
    (action?.arguments ?? [])
      .filter(({ kind }) => kind === "value")
      .map(({ element }) => rules[action!.host].elements[element]),
  );
}

/**
 * The first elements that a token with a type takes its value from. They have their natural values in a scan grammar. In
 * a classic grammar only the built-in templates do, and another virtual production passes on the first thing it matched.
 */
function passedOn({ tokens, rules, scanning }: Grammar): number[] {
  const isBuiltIn = ({ origin, rules: own }: Token): boolean =>
    origin === "count" ||
    (origin === "list" && rules[own.at(-1)!].elements.length === 3) ||
    ((origin === "optional" || origin === "optional list") && isBuiltIn(tokens[rules[own.at(-1)!].elements[0]]));
  return rules
    .filter(({ action, heads }) => !action && !isVoid(tokens[heads[0]].type))
    .flatMap(({ elements }) => elements.slice(0, 1))
    .filter((id) => scanning !== undefined || isBuiltIn(tokens[id]));
}

/** Whether reducing the rule leaves the value of its first element in place. */
export function passesFirstValue(grammar: Grammar, rule: Rule): boolean {
  if (rule.action) return isVoid(grammar.tokens[rule.heads[0]].type);
  return rule.implicitValue === undefined;
}

/** Whether it can leave that value in place. In classic C, a block or an empty procedure may end without a value. */
function mayPassFirstValue(grammar: Grammar, rule: Rule): boolean {
  const procedure = grammar.settings.language === "c" && !grammar.scanning ? rule.action?.procedure : undefined;
  return procedure?.form === "block" || procedure?.code.text === "" || passesFirstValue(grammar, rule);
}

/** The elements whose values go into the rule's own. */
export function elementsUsedImplicitly(grammar: Grammar, rule: Rule, passes = mayPassFirstValue): number[] {
  if (rule.implicitValue === "append") return [0, rule.elements.length - 1];
  return rule.elements.length > 0 && (rule.implicitValue === "new list" || passes(grammar, rule)) ? [0] : [];
}

/** The tokens whose value can reach a procedure or the caller. No other value needs to be stored. */
export function findReadTokens(grammar: Grammar, passes = mayPassFirstValue): Set<number> {
  const { tokens, rules, grammarToken, scanning } = grammar;
  const wholes = [grammarToken, ...(scanning?.starts ?? []).map(({ token }) => token)];
  const results = wholes.filter((id) => !isVoid(tokens[id].type));
  return reachable([...boundTokens(grammar), ...results], (id) => [
    ...tokens[id].members,
    ...tokens[id].rules.flatMap((rule) =>
      elementsUsedImplicitly(grammar, rules[rule], passes).map((index) => rules[rule].elements[index]),
    ),
  ]);
}

function listValue(token: Token, rule: Rule): ImplicitValue | undefined {
  const isWhole = token.origin === "optional list" || (token.origin === "alternation" && token.original === token.id);
  if (isWhole) return rule.elements.length === 0 ? "empty list" : undefined;
  return rule.elements.length === 1 ? "new list" : "append";
}

/** Whether TypeScript works out the type of such a token, where its value is used. */
export function hasInferredType(token: Pick<Token, "origin">, typeText: string, settings: Settings): boolean {
  const infers = settings.language === "typescript" && !settings.places.has("default token type");
  return infers && typeText === "void" && (isVirtual(token) || token.origin === "immediate action");
}

/** In TypeScript, a virtual production that is bound somewhere is an optional value, an array or a union. */
function collectValues(grammar: Grammar): Grammar {
  const { tokens, rules } = grammar;
  const inferred = (id: number): boolean =>
    isVoid(tokens[id].type) && hasInferredType(tokens[id], "void", grammar.settings);
  const isList = ({ origin }: Token): boolean => ["list", "optional list", "alternation"].includes(origin);
  const sources = (id: number): number[] =>
    tokens[id].rules.flatMap((rule) => {
      const { action, elements } = rules[rule];
      return action ? [] : [...elements.slice(0, 1), ...(isList(tokens[id]) ? elements.slice(-1) : [])];
    });
  // A template's type may name that of an argument, which a rule without a procedure then passes on.
  const inTypes = tokens.flatMap(({ type }) => (type.kind === "template" ? type.parts : []));
  const wanted = [...boundTokens(grammar), ...inTypes.filter((part) => typeof part === "number"), ...passedOn(grammar)];
  const collecting = reachable(wanted.filter(inferred), (id) => sources(id).filter(inferred));
  const hasValue = (id: number): boolean => collecting.has(id) || !isVoid(tokens[id].type);

  const memberOf = ({ action, elements }: Rule): UnionMember =>
    action
      ? { resultOf: action.number }
      : elements.length > 0 && hasValue(elements[0])
        ? { token: elements[0] }
        : "undefined";
  const typeOf = (token: Token): ValueType => {
    const own = token.rules.map((rule) => rules[rule]);
    if (token.origin === "list") return { kind: "array", of: own[0].elements.slice(-1) };
    if (token.origin === "optional list") return { kind: "union", members: [memberOf(own[1])] };
    if (token.origin !== "alternation") return { kind: "union", members: own.map(memberOf) };
    if (token.original !== token.id) return { kind: "union", members: [{ token: token.original }] };
    return { kind: "array", of: own.map(({ elements }) => rules[tokens[elements[0]].rules[0]].elements[0]) };
  };
  const valueOf = (rule: Rule): ImplicitValue | undefined => {
    const head = tokens[rule.heads[0]];
    if (rule.action || !collecting.has(head.id)) return undefined;
    if (isList(head)) return listValue(head, rule);
    return memberOf(rule) === "undefined" ? "undefined" : undefined;
  };
  return {
    ...grammar,
    tokens: tokens.map((token) => (collecting.has(token.id) ? { ...token, type: typeOf(token) } : token)),
    rules: rules.map((rule) => ({ ...rule, implicitValue: valueOf(rule) })),
  };
}

/** The tokens that this one's value can come from, looking through virtual productions that have no type. */
export function typedSources(grammar: Grammar, id: number): number[] {
  const passesOn = (token: Token): boolean => isVirtual(token) && isVoid(token.type);
  const firstElements = (token: Token): number[] =>
    token.rules.flatMap((rule) => (grammar.rules[rule].action ? [] : grammar.rules[rule].elements.slice(0, 1)));
  const found = reachable([id], (next) => (passesOn(grammar.tokens[next]) ? firstElements(grammar.tokens[next]) : []));
  return [...found].filter((next) => !passesOn(grammar.tokens[next]));
}

export function isNumber(type: ValueType): boolean {
  return type.kind === "written" && type.text === "number";
}

export function assignValues(plain: Grammar): Grammar {
  const { settings } = plain;
  const typescript = settings.language === "typescript";
  const grammar = typescript ? collectValues(plain) : plain;
  const read = findReadTokens(grammar);
  const nullValue = (head: number): ImplicitValue => {
    const sources = typedSources(grammar, head);
    return !typescript || (sources.length > 0 && sources.every((id) => isNumber(grammar.tokens[id].type)))
      ? "zero"
      : "undefined";
  };
  const rules = grammar.rules.map((rule) => {
    const needsValue = rule.elements.length === 0 && rule.heads.some((head) => read.has(head));
    return needsValue && mayPassFirstValue(grammar, rule) ? { ...rule, implicitValue: nullValue(rule.heads[0]) } : rule;
  });
  return { ...grammar, rules };
}
