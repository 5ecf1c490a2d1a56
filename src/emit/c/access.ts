// How much of the control block a procedure can touch. The engines keep the input pointer and the stack depth in local
// variables, and store and reload them only around the procedures that could notice.
//
// The answer must never be too low. So code that is not all in the syntax file is assumed to do anything, and a macro
// from a header may hide behind any name.
import type { Action, Grammar } from "../../lower/grammar.ts";
import { getOrCreate, reachable } from "../../support/collections.ts";
import { tokenize, type CodeToken } from "../../syntax/foreign-code.ts";
import { C_KEYWORDS } from "./text.ts";

export const ACCESS = {
  none: 0,
  /** The position, the input pointer, contexts and the exit flag. */
  position: 1,
  /** Also the stack and the reduction token. */
  anything: 2,
} as const;

/** More embedded code than this is not worth reading. */
const LONGEST_ANALYSED = 1_000_000;

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const POSITION_MEMBERS = words("pointer la_ptr line column exit_flag");
const STACK_MEMBERS = words("sn ssx ss vs cs reduction_token");
const CONTEXT_MACROS = ["CONTEXT", "RULE_CONTEXT", "ERROR_CONTEXT"];
const HIDDEN_CALLS = words("new delete throw operator asm __asm__");
const STANDARD_HEADER =
  /^(?:\w+|(?:assert|ctype|errno|float|inttypes|limits|locale|math|setjmp|signal|std\w+|string|time)\.h)$/;
const CAST_ENDING = /^(?:char|short|int|long|float|double|unsigned|signed|void|\*|\w+_t)$/;
const LIBRARY_FUNCTIONS = words(
  `abs assert atof atoi atol calloc ceil cos exp fabs floor fmod fprintf fputc fputs free fwrite isalnum isalpha isdigit
  islower isspace isupper isxdigit labs ldexp log log10 malloc memchr memcmp memcpy memmove memset pow printf putc putchar
  puts realloc sin snprintf sprintf sqrt strcat strchr strcmp strcpy strlen strncmp strncpy strtod strtol strtoul tan
  tolower toupper UINT32_C UINT64_C INT64_C`,
);

/** A declaration, function or macro. */
interface Unit {
  readonly names: readonly string[];
  /** The name under which it can be called. */
  readonly callable?: string;
  readonly body: readonly CodeToken[];
}

/** Splits embedded code at the top level. */
function findUnits(tokens: readonly CodeToken[]): Unit[] {
  const units: Unit[] = [];
  let [names, body, depth]: [string[], CodeToken[], number] = [[], [], 0];
  let callable: string | undefined;
  let isFunction = false;
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index];
    if (text === "#") {
      const start = index;
      while (index < tokens.length && tokens[index].kind !== "newline") index++;
      const [directive, name, ...rest] = tokens.slice(start + 1, index);
      if (directive?.text !== "define" || !name) continue;
      const takesArguments = rest[0]?.text === "(" && rest[0].start === name.end;
      const bodyStart = takesArguments ? rest.findIndex((part) => part.text === ")") + 1 : 0;
      units.push({ names: [name.text], callable: takesArguments ? name.text : undefined, body: rest.slice(bodyStart) });
    } else if (kind !== "newline") {
      if (depth === 0 && kind === "word" && !C_KEYWORDS.has(text)) names.push(text);
      if (depth === 0 && text === "(") callable = body.at(-1)?.text;
      if (depth === 0 && text === "{" && body.at(-1)?.text === ")") [isFunction, body] = [true, []];
      body.push(tokens[index]);
      if (kind === "mark") depth += "({[".includes(text) ? 1 : ")}]".includes(text) ? -1 : 0;
      if (depth !== 0 || (text !== ";" && !(text === "}" && isFunction))) continue;
      // A prototype calls nothing, and calling a function that only has one counts as unknown.
      const isPrototype =
        !isFunction && body.at(-2)?.text === ")" && body.every((part) => part.text !== "=" && part.text !== "{");
      units.push({ names, callable: isFunction ? callable : undefined, body: isPrototype ? [] : body });
      [names, body, isFunction] = [[], [], false];
    }
  }
  return units;
}

export function createAccessTest(grammar: Grammar, parser: string): (action: Action) => number {
  const { settings, macroNames } = grammar;
  if (settings["traditional engine"]) return () => ACCESS.anything;
  const macro = (name: string): string => macroNames.get(name) ?? name;
  const blockNames = new Set([macro("PCB"), `${parser}_pcb`, "pcb_pointer"]);
  const contextMacros = new Set(CONTEXT_MACROS.map(macro));
  const codeOf = ({ procedure }: Action): CodeToken[] =>
    tokenize(procedure.code.text, "c").filter(({ kind }) => kind !== "newline");
  const text = grammar.embedded.map(({ code }) => code.text).join("\n");
  const isKnown = settings["declare pcb"] && text.length <= LONGEST_ANALYSED && !includesForeignHeaders(grammar);
  const embedded = isKnown ? tokenize(text, "c") : [];
  const takesAddress = (tokens: readonly CodeToken[]): boolean =>
    tokens.some(({ text }, index) => {
      if (!blockNames.has(text)) return text === "operator";
      let before = index - 1;
      while (tokens[before]?.text === "(") before--;
      return tokens[before]?.text === "&" && tokens[before - 1]?.text !== "&";
    });
  const escapes = takesAddress(embedded) || grammar.rules.some(({ action }) => action && takesAddress(codeOf(action)));
  const units = isKnown && !escapes ? findUnits(embedded) : undefined;
  const callables = new Set(units?.map(({ callable }) => callable));
  const unitsNamed = new Map<string, Unit[]>();
  for (const unit of units ?? [])
    for (const name of unit.names) getOrCreate(unitsNamed, name, (): Unit[] => []).push(unit);

  /** What one token shows, leaving aside what the names defined in this file do. */
  const accessAt = (tokens: readonly CodeToken[], index: number): number => {
    const { kind, text } = tokens[index];
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    if (kind !== "word") {
      const isCast =
        text === ")" &&
        CAST_ENDING.test(before) &&
        !(tokens[index - 2]?.text === "*" && tokens[index - 3]?.text === "(");
      const callsValue = after === "(" && (text === "]" || text === ">" || (text === ")" && !isCast));
      return callsValue || (text === "#" && after === "#") ? ACCESS.anything : ACCESS.none;
    }
    if (before === "." || before === "->") {
      return after === "(" || STACK_MEMBERS.has(text)
        ? ACCESS.anything
        : POSITION_MEMBERS.has(text)
          ? ACCESS.position
          : ACCESS.none;
    }
    if (blockNames.has(text)) {
      const next = after === ")" ? tokens[index + 2]?.text : after;
      return next === "." || next === "->" ? ACCESS.none : ACCESS.anything;
    }
    if (contextMacros.has(text)) return ACCESS.position;
    const known = C_KEYWORDS.has(text) || callables.has(text) || (LIBRARY_FUNCTIONS.has(text) && !unitsNamed.has(text));
    return HIDDEN_CALLS.has(text) || (after === "(" && !known) ? ACCESS.anything : ACCESS.none;
  };
  const ownAccess = (tokens: readonly CodeToken[]): number =>
    tokens.reduce((most, _, index) => Math.max(most, accessAt(tokens, index)), ACCESS.none as number);

  const usersOf = new Map<string, Unit[]>();
  for (const unit of units ?? []) {
    for (const { kind, text } of unit.body)
      if (kind === "word") getOrCreate(usersOf, text, (): Unit[] => []).push(unit);
  }
  const namesWith = (level: number): Set<string> =>
    reachable(
      (units ?? []).flatMap(({ names, body }) => (ownAccess(body) >= level ? names : [])),
      (name) => usersOf.get(name)?.flatMap(({ names }) => names) ?? [],
    );
  const [seePosition, seeAnything] = [namesWith(ACCESS.position), namesWith(ACCESS.anything)];

  return (action) => {
    const tokens = codeOf(action);
    const names = tokens.filter(({ kind, text }) => kind === "word" && !C_KEYWORDS.has(text)).map(({ text }) => text);
    const foreign = names.filter((name) => !action.arguments.some((argument) => argument.name === name));
    if (foreign.some((name) => (units ? seeAnything.has(name) : name !== "start" && name !== "length")))
      return ACCESS.anything;
    return Math.max(ownAccess(tokens), foreign.some((name) => seePosition.has(name)) ? ACCESS.position : ACCESS.none);
  };
}

/** Whether the file may define macros that we cannot see. */
export function includesForeignHeaders({ embedded }: Grammar): boolean {
  const includes = embedded.flatMap(({ code }) => [
    ...code.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*(.)([^>"\n]*)/gm),
  ]);
  return includes.some(([, opener, name]) => opener !== "<" || !STANDARD_HEADER.test(name));
}
