// How much of the control block a procedure can touch. The engines keep the input pointer and the stack depth in local
// variables, and store and reload them only around the procedures that could notice.
//
// The answer must never be too low. So code that is not all in the syntax file is assumed to do anything, and a macro
// from a header may hide behind any name.
import { typeKey, type Action, type Grammar, type Rule } from "../../lower/grammar.ts";
import { tokenize, type CodeToken } from "../../syntax/foreign-code.ts";
import { findCallables, findUnits, includesForeignHeaders, namesLeadingTo, type Unit } from "./embedded-code.ts";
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
const TEXT_MEMBERS = words("start length");
const STANDARD_TYPE = /^(?:bool|(?:size|ptrdiff|wchar|u?int\w+)_t)$/;
const CONTEXT_MACROS = ["CONTEXT", "RULE_CONTEXT", "ERROR_CONTEXT"];
const HIDDEN_CALLS = words("new delete throw operator asm __asm__");
const CAST_ENDING = /^(?:char|short|int|long|float|double|unsigned|signed|void|\*|\w+_t)$/;
const LIBRARY_FUNCTIONS = words(
  `abs assert atof atoi atol calloc ceil cos exp fabs floor fmod fprintf fputc fputs free fwrite isalnum isalpha isdigit
  islower isspace isupper isxdigit labs ldexp log log10 malloc memchr memcmp memcpy memmove memset pow printf putc putchar
  puts realloc sin snprintf sprintf sqrt strcat strchr strcmp strcpy strlen strncmp strncpy strtod strtol strtoul tan
  tolower toupper UINT32_C UINT64_C INT64_C`,
);

export function createAccessTest(grammar: Grammar, parser: string): (rule: Rule, action: Action) => number {
  const { settings, macroNames } = grammar;
  if (settings["traditional engine"]) return () => ACCESS.anything;
  const macro = (name: string): string => macroNames.get(name) ?? name;
  const blockNames = new Set([macro("PCB"), macro("PCB_POINTER"), `${parser}_pcb`, "pcb_pointer"]);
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
  const procedures = grammar.rules.flatMap(({ action }) => (action ? [codeOf(action)] : []));
  // A directive in a procedure may define a macro for the later ones.
  const isHidden =
    takesAddress(embedded) ||
    procedures.some((tokens) => takesAddress(tokens) || tokens.some(({ text }) => text === "#"));
  const units = isKnown && !isHidden ? findUnits(embedded) : undefined;
  const callables = findCallables(units ?? []);
  const macros = new Set(units?.flatMap(({ kind, names }) => (kind === "macro" ? names : [])));
  const takeBlock = new Set(
    units?.flatMap(({ callable, parameters }) => (parameters[0]?.text === macro("PCB_DECL") ? [callable] : [])),
  );
  const declared = new Set(units?.flatMap(({ names }) => names));

  /** What one token shows, leaving aside what the names defined in this file do. */
  const accessAt = (tokens: readonly CodeToken[], index: number, replaced: readonly CodeToken[]): number => {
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
      const isAnyMember = macros.has(text) || replaced.some((parameter) => parameter.text === text);
      return after === "(" || isAnyMember || STACK_MEMBERS.has(text)
        ? ACCESS.anything
        : POSITION_MEMBERS.has(text)
          ? ACCESS.position
          : ACCESS.none;
    }
    if (blockNames.has(text)) {
      const next = after === ")" ? tokens[index + 2]?.text : after;
      const isPassedOn = before === "(" && takeBlock.has(tokens[index - 2]?.text);
      return next === "." || next === "->" || isPassedOn ? ACCESS.none : ACCESS.anything;
    }
    if (contextMacros.has(text)) return ACCESS.position;
    const known = C_KEYWORDS.has(text) || callables.has(text) || (LIBRARY_FUNCTIONS.has(text) && !declared.has(text));
    return HIDDEN_CALLS.has(text) || (after === "(" && !known) ? ACCESS.anything : ACCESS.none;
  };
  /** `replaced` has the parameters of the macro that the tokens are the body of. */
  const ownAccess = (tokens: readonly CodeToken[], replaced: readonly CodeToken[] = []): number =>
    tokens.reduce((most, _, index) => Math.max(most, accessAt(tokens, index, replaced)), ACCESS.none as number);
  // A parameter may have a default value.
  const unitAccess = ({ kind, parameters, body }: Unit): number =>
    kind === "macro" ? ownAccess(body, parameters) : Math.max(ownAccess(parameters), ownAccess(body));

  const namesWith = (level: number): Set<string> => namesLeadingTo(units ?? [], (unit) => unitAccess(unit) >= level);
  const [seePosition, seeAnything] = [namesWith(ACCESS.position), namesWith(ACCESS.anything)];

  const wrappers = new Set(grammar.wrapperTypes.map(({ text }) => typeKey(text)));
  /**
   * Passing or returning a C++ object runs code that the procedure does not show, such as a constructor. A type from
   * a header is mostly a number or a plain structure, and is taken for a class only if it is declared a wrapper.
   */
  const classesOf = (rule: Rule, action: Action): string[] => {
    const { elements } = grammar.rules[action.host];
    const passed = action.arguments.flatMap(({ kind, element }) => (kind === "text" ? [] : [elements[element]]));
    return [rule.heads[0], ...passed].flatMap((token) => {
      const { type } = grammar.tokens[token];
      if (type.kind !== "written" || type.text.endsWith("*") || (!units && !wrappers.has(typeKey(type.text))))
        return [];
      return (type.text.match(/\w+/g) ?? []).filter((word) => !C_KEYWORDS.has(word) && !STANDARD_TYPE.test(word));
    });
  };

  return (rule, action) => {
    const tokens = codeOf(action);
    const isOwn = (text: string, index: number): boolean =>
      C_KEYWORDS.has(text) ||
      action.arguments.some(({ name }) => name === text) ||
      (!units && tokens[index - 1]?.text === "." && TEXT_MEMBERS.has(text));
    const foreign = tokens.filter(({ kind, text }, index) => kind === "word" && !isOwn(text, index));
    const names = [...foreign.map(({ text }) => text), ...classesOf(rule, action)];
    if (names.some((name) => !units || seeAnything.has(name))) return ACCESS.anything;
    return Math.max(ownAccess(tokens), names.some((name) => seePosition.has(name)) ? ACCESS.position : ACCESS.none);
  };
}
