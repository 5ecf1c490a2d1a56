// What embedded C defines, as far as that can be told without a preprocessor.
import type { Grammar } from "../../lower/grammar.ts";
import { getOrCreate, reachable } from "../../support/collections.ts";
import { tokenize, type CodeToken } from "../../syntax/foreign-code.ts";
import { C_KEYWORDS } from "./text.ts";

const STANDARD_HEADER =
  /^(?:\w+|(?:assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|signal|std\w+|string|time)\.h)$/;

/** A declaration, function or macro. */
export interface Unit {
  readonly kind: "macro" | "function" | "prototype" | "other";
  readonly names: readonly string[];
  /** The name under which it can be called. */
  readonly callable?: string;
  /** What is between the parentheses after that name. */
  readonly parameters: readonly CodeToken[];
  /** Of a function, all that follows the parameters, member initializers included. */
  readonly body: readonly CodeToken[];
}

function nesting({ kind, text }: CodeToken): number {
  return kind !== "mark" ? 0 : "({[".includes(text) ? 1 : ")}]".includes(text) ? -1 : 0;
}

function macroUnit(name: CodeToken, rest: readonly CodeToken[]): Unit {
  const takesArguments = rest[0]?.text === "(" && rest[0].start === name.end;
  const close = takesArguments ? rest.findIndex(({ text }) => text === ")") : -1;
  return {
    kind: "macro",
    names: [name.text],
    callable: takesArguments ? name.text : undefined,
    parameters: takesArguments ? rest.slice(1, close) : [],
    body: rest.slice(close + 1),
  };
}

function declaredUnit(tokens: readonly CodeToken[], isFunction: boolean): Unit {
  const names: string[] = [];
  let [depth, open, close] = [0, -1, -1];
  for (const [index, token] of tokens.entries()) {
    if (depth === 0 && token.kind === "word" && !C_KEYWORDS.has(token.text)) names.push(token.text);
    if (depth === 0 && token.text === "(" && open < 0) open = index;
    depth += nesting(token);
    if (depth === 0 && open >= 0 && close < 0) close = index;
  }
  const isPrototype = close === tokens.length - 2 && tokens.every(({ text }) => text !== "=" && text !== "{");
  if (open < 1 || !(isFunction || isPrototype)) return { kind: "other", names, parameters: [], body: tokens };
  return {
    kind: isFunction ? "function" : "prototype",
    names,
    callable: tokens[open - 1].text,
    parameters: tokens.slice(open + 1, close),
    body: tokens.slice(close + 1),
  };
}

function separateDirectives(tokens: readonly CodeToken[]): { macros: Unit[]; rest: CodeToken[] } {
  const [macros, rest]: [Unit[], CodeToken[]] = [[], []];
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].text === "#") {
      const start = index;
      while (index < tokens.length && tokens[index].kind !== "newline") index++;
      const [directive, name, ...replacement] = tokens.slice(start + 1, index);
      if (directive?.text === "define" && name) macros.push(macroUnit(name, replacement));
    } else if (tokens[index].kind !== "newline") rest.push(tokens[index]);
  }
  return { macros, rest };
}

/** Splits code at the top level. Nothing if its brackets do not balance, which `#if` can bring about. */
export function findUnits(tokens: readonly CodeToken[]): Unit[] | undefined {
  const { macros: units, rest } = separateDirectives(tokens);
  let pending: CodeToken[] = [];
  let [depth, isFunction] = [0, false];
  for (const token of rest) {
    if (depth === 0 && token.text === "{" && pending.at(-1)?.text === ")") isFunction = true;
    pending.push(token);
    depth += nesting(token);
    if (depth < 0) return undefined;
    if (depth > 0 || (token.text !== ";" && !(token.text === "}" && isFunction))) continue;
    units.push(declaredUnit(pending, isFunction));
    [pending, isFunction] = [[], false];
  }
  return depth === 0 ? [...units, declaredUnit(pending, false)] : undefined;
}

/** The names of the units that `isSeed` picks, and of those that use them, directly or not. */
export function namesLeadingTo(units: readonly Unit[], isSeed: (unit: Unit) => boolean): Set<string> {
  const usersOf = new Map<string, Unit[]>();
  for (const unit of units) {
    for (const { kind, text } of [...unit.parameters, ...unit.body])
      if (kind === "word") getOrCreate(usersOf, text, (): Unit[] => []).push(unit);
  }
  return reachable(
    units.filter(isSeed).flatMap(({ names }) => names),
    (name) => usersOf.get(name)?.flatMap(({ names }) => names) ?? [],
  );
}

/** A parameter list without the names, near enough to tell overloads apart. */
function signature({ callable, parameters }: Unit): string {
  const types = parameters.filter(({ kind, text }, index) => {
    const isLast = (parameters[index + 1]?.text ?? ",") === ",";
    const isFirst = /^(?:,|const|struct|union|enum)$/.test(parameters[index - 1]?.text ?? ",");
    return text !== "void" && !(kind === "word" && !C_KEYWORDS.has(text) && isLast && !isFirst);
  });
  return [callable, ...types.map(({ text }) => text)].join(" ");
}

/** The names that can only call code that is in these units. */
export function findCallables(units: readonly Unit[]): Set<string | undefined> {
  const defined = new Set(units.filter(({ kind }) => kind === "function").map(signature));
  const callables = new Set(units.map(({ callable }) => callable));
  for (const unit of units)
    if (unit.kind === "prototype" && !defined.has(signature(unit))) callables.delete(unit.callable);
  return callables;
}

/** Whether the file may define macros that we cannot see. */
export function includesForeignHeaders({ embedded }: Grammar): boolean {
  const includes = embedded.flatMap(({ code }) => [
    ...code.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*(.)([^>"\n]*)/gm),
  ]);
  return includes.some(([, opener, name]) => opener !== "<" || !STANDARD_HEADER.test(name));
}

/** Tells whether a block may hold a return statement, which can be in a macro. */
export function createReturnTest(grammar: Grammar, ownMacros: ReadonlySet<string>): (block: string) => boolean {
  const hasForeignMacros = includesForeignHeaders(grammar);
  const returns = ({ text }: CodeToken): boolean =>
    text === "return" || (hasForeignMacros && /^[A-Z][A-Z\d_]+$/.test(text) && !ownMacros.has(text));
  const findReturning = (): Set<string> => {
    const macros = grammar.embedded.flatMap(({ code }) => separateDirectives(tokenize(code.text, "c")).macros);
    return namesLeadingTo(macros, ({ body }) => body.some(returns));
  };
  let returning: Set<string> | undefined;
  return (block) => {
    const tokens = tokenize(block, "c");
    return tokens.some(returns) || tokens.some(({ text }) => (returning ??= findReturning()).has(text));
  };
}
