// A grammar and its automaton as plain rows. Rows refer to one another by number, and to the syntax file by line.
import { citeLine, type CitedLine } from "../diagnostics/places.ts";
import { lineOf } from "../diagnostics/source.ts";
import { createConflictLines } from "../explain/conflict-lines.ts";
import type { CitedRule, Explanations } from "../explain/explanations.ts";
import { citeRule } from "../explain/readings.ts";
import { REJECT, SHIFT, transition, type Automaton, type Conflict, type State } from "../lalr/automaton.ts";
import type { Grammar, Precedence, Token } from "../lower/grammar.ts";
import { codesOfTerminal, textOfCodes } from "../lower/shortest.ts";
import { spellType } from "../lower/types.ts";
import { ascending, getOrCreate } from "../support/collections.ts";
import { PARAMETERS, type ParameterName } from "../syntax/parameters.ts";

export interface TokenRow extends CitedLine {
  readonly token: number;
  /** As the file writes it. */
  readonly label: string;
  readonly kind: Token["kind"];
  /** "written", or the shorthand that it was made for. "wrapper" is the published name for a padded token. */
  readonly origin: Exclude<Token["origin"], "padded"> | "wrapper";
  /** Absent where TypeScript infers it. */
  readonly type?: string;
  /** It can match no input at all. */
  readonly zeroLength: boolean;
  /** Such as "lexeme", "sticky" or "left 2". */
  readonly attributes: readonly string[];
  /** Of a scanned token: a short text that it matches. */
  readonly example?: string;
}

export interface RuleRow extends CitedLine {
  readonly rule: number;
  readonly text: string;
  readonly heads: readonly number[];
  readonly elements: readonly number[];
  readonly attributes: readonly string[];
  readonly procedureLine?: number;
}

/** With both `action: "shift"` or `"goto"` and a `rule`, that rule is reduced at once. */
export interface ActionCell {
  readonly token: number;
  readonly label: string;
  readonly action: "shift" | "goto" | "reduce" | "error";
  readonly state?: number;
  readonly rule?: number;
}

export interface StateRow {
  readonly state: number;
  /** The rules in progress; `dot` of their elements have been read. */
  readonly items: readonly (CitedRule & { readonly dot: number })[];
  readonly actions: readonly ActionCell[];
  /** Reduced on any terminal that `actions` does not list. Reducing rule 0 accepts the input. */
  readonly defaultRule?: number;
}

export interface SetRow extends CitedLine {
  readonly token: number;
  readonly label: string;
  readonly characters: string;
  /** The tokens of the partition that it is made of. */
  readonly classes: readonly number[];
}

export interface PartitionRow extends CitedLine {
  readonly token: number;
  readonly characters: string;
  /** The tokens of the sets that hold it. */
  readonly sets: readonly number[];
  readonly setLabels: readonly string[];
}

export interface KeywordRow extends CitedLine {
  readonly token: number;
  readonly label: string;
  /** The characters before which it is not recognized. */
  readonly notBefore?: string;
  readonly reserved: boolean;
}

/** Its line is that of a written rule that is in progress there. */
export interface ConflictRow extends CitedLine {
  readonly state: number;
  /** The lookahead. Absent at the end of the grammar token or a subgrammar, where anything may follow. */
  readonly token?: number;
  readonly label: string;
  readonly kind: Conflict["kind"];
  /** Those that could be reduced. */
  readonly rules: readonly CitedRule[];
  /** What the parser does; if it reduces, then `rule`. */
  readonly action: "shift" | "reduce" | "error";
  readonly rule?: number;
  readonly resolvedBy?: Conflict["resolution"];
}

export interface AnomalyRow extends CitedLine {
  /** The keyword. */
  readonly label: string;
  readonly tokens: readonly number[];
  readonly states: readonly number[];
  readonly rules: readonly CitedRule[];
  /** Input that goes wrong, up to and including the keyword. */
  readonly example: string;
}

export interface ParameterRow {
  readonly name: string;
  readonly value: string | number | boolean;
  /** Where it was set. Absent if it has its default. */
  readonly file?: string;
  readonly line?: number;
}

export interface Tables {
  readonly tokens: readonly TokenRow[];
  readonly rules: readonly RuleRow[];
  readonly states: readonly StateRow[];
  readonly sets: readonly SetRow[];
  readonly partition: readonly PartitionRow[];
  readonly keywords: readonly KeywordRow[];
  readonly conflicts: readonly ConflictRow[];
  readonly resolved: readonly ConflictRow[];
  readonly anomalies: readonly AnomalyRow[];
  readonly parameters: readonly ParameterRow[];
}

export type TableName = keyof Tables;

/** Levels are numbered from 1. One that only `precedence( )` refers to belongs to no token. */
function precedenceWords({ tokens, rules }: Grammar): (precedence: Precedence | undefined) => string[] {
  const levels = ascending([...tokens, ...rules].flatMap(({ precedence }) => precedence?.level ?? []));
  const ranks = new Map(levels.map((level, index) => [level, index + 1]));
  return (precedence) => (precedence ? [`${precedence.associativity} ${ranks.get(precedence.level)}`] : []);
}

function tokenRows({ grammar, nullable }: Automaton): TokenRow[] {
  const precedence = precedenceWords(grammar);
  return grammar.tokens.map((token) => ({
    token: token.id,
    label: token.label,
    kind: token.kind,
    origin: token.origin === "padded" ? "wrapper" : token.origin,
    type: token.type.kind === "written" ? spellType(token.type.text, grammar.settings.language) : undefined,
    zeroLength: nullable[token.id],
    attributes: [
      ...(token.id === grammar.grammarToken ? ["grammar token"] : []),
      ...(token.id === (grammar.whiteSpace?.token ?? grammar.scanning?.gap) ? ["disregard"] : []),
      ...(grammar.scanning?.starts.some((start) => start.token === token.id) ? ["start"] : []),
      ...(["lexeme", "spaced", "sticky", "subgrammar", "reserved"] as const).filter((flag) => token[flag]),
      ...precedence(token.precedence),
    ],
    ...(token.kind === "scanned" && { example: textOfCodes(grammar, codesOfTerminal(grammar, token.id)) }),
    ...citeLine(token.span),
  }));
}

function ruleRows({ grammar }: Automaton): RuleRow[] {
  const precedence = precedenceWords(grammar);
  return grammar.rules.map((rule) => ({
    ...citeRule(grammar, rule.id),
    heads: rule.heads,
    elements: rule.elements,
    attributes: [...(rule.lexical ? ["lexical"] : []), ...precedence(rule.precedence)],
    procedureLine: rule.action && lineOf(rule.action.procedure.span),
  }));
}

/** One row of the table of states, for a reader that cannot afford them all. */
export function stateRow(grammar: Grammar, state: State): StateRow {
  const cell = (token: number, action: ActionCell["action"], rule?: number): ActionCell => {
    const { label } = grammar.tokens[token];
    if (action === "reduce" || action === "error") return { token, label, action, rule };
    const target = transition(state, token)!;
    return target < 0 ? { token, label, action, rule: ~target } : { token, label, action, state: target };
  };
  const listed = state.row.terminals.map((terminal, index) => {
    const decision = state.row.decisions[index];
    return decision < 0 ? cell(terminal, decision === SHIFT ? "shift" : "error") : cell(terminal, "reduce", decision);
  });
  const empty = state.reductions.filter((rule) => grammar.rules[rule].elements.length === 0);
  const items = [...state.kernel, ...empty.map((rule) => ({ rule, dot: 0 }))];
  return {
    state: state.id,
    items: items.map(({ rule, dot }) => ({ ...citeRule(grammar, rule, dot), dot })),
    actions: [...listed, ...Array.from(state.expected.subarray(state.firstGoto), (token) => cell(token, "goto"))],
    defaultRule: state.defaultRule,
  };
}

/** A set that is exactly one class has become that class. */
function writtenSets(grammar: Grammar): Token[] {
  const { tokens, rules } = grammar.written ?? grammar;
  const used = new Set(rules.flatMap(({ heads, elements }) => (tokens[heads[0]].origin === "padded" ? [] : elements)));
  const written = new Set([...used].map((id) => tokens[id].original));
  return tokens.filter(
    ({ id, kind, original, aliases }) =>
      id === original && (kind === "set" || (kind === "class" && (written.has(id) || aliases.length > 0))),
  );
}

function setRows({ grammar }: Automaton): SetRow[] {
  return writtenSets(grammar).map(({ id, label, codes, members, span }) => ({
    token: id,
    label,
    characters: grammar.alphabet.spellSet(codes),
    classes: members,
    ...citeLine(span),
  }));
}

function partitionRows({ grammar }: Automaton): PartitionRow[] {
  const holders = new Map<number, number[]>();
  for (const { id, members } of writtenSets(grammar)) {
    for (const member of members) getOrCreate(holders, member, (): number[] => []).push(id);
  }
  const classes = grammar.tokens.filter(({ kind }) => kind === "class").sort((a, b) => a.codes[0] - b.codes[0]);
  return classes.map(({ id, codes, span }) => {
    const sets = holders.get(id) ?? [];
    const setLabels = sets.map((set) => grammar.tokens[set].label);
    return { token: id, characters: grammar.alphabet.spellSet(codes), sets, setLabels, ...citeLine(span) };
  });
}

function keywordRows({ grammar }: Automaton): KeywordRow[] {
  return grammar.tokens
    .filter(({ kind, id, original }) => kind === "keyword" && id === original)
    .map(({ id, label, boundary, reserved, span }) => ({
      token: id,
      label,
      notBefore: boundary.length > 0 ? grammar.alphabet.spellSet(boundary) : undefined,
      reserved,
      ...citeLine(span),
    }));
}

function conflictRows(automaton: Automaton, resolved: boolean): ConflictRow[] {
  const { grammar } = automaton;
  const conflicts = automaton.conflicts.filter(({ resolution }) => (resolution !== undefined) === resolved);
  const lines = conflicts.map(createConflictLines(automaton));
  return conflicts.map(({ state, terminal, kind, rules, decision, resolution }, index) => ({
    state,
    token: terminal,
    label: terminal === undefined ? "(anything)" : grammar.tokens[terminal].label,
    kind,
    rules: rules.map((rule) => citeRule(grammar, rule)),
    action: decision === SHIFT ? "shift" : decision === REJECT ? "error" : "reduce",
    rule: decision < 0 ? undefined : decision,
    resolvedBy: resolution,
    ...lines[index],
  }));
}

function anomalyRows({ anomalies }: Explanations): AnomalyRow[] {
  return anomalies.map(({ lookahead, terminals, states, rules, example }) => ({
    label: lookahead,
    tokens: terminals,
    states,
    rules,
    example,
    line: rules[0].line,
    ...(rules[0].file !== undefined && { file: rules[0].file }),
  }));
}

/** Those that bear on this parser, and any other that was set. */
function parameterRows({ grammar: { settings } }: Automaton): ParameterRow[] {
  return (Object.keys(PARAMETERS) as ParameterName[]).flatMap((name) => {
    const place = settings.places.get(name);
    const idle = "obsolete" in PARAMETERS[name] || ("targets" in PARAMETERS[name] && settings.language !== "c");
    if (place) return { name, value: settings[name], file: place.source.file, line: lineOf(place) };
    return idle ? [] : { name, value: settings[name] };
  });
}

const BUILDERS: { readonly [Name in TableName]: (automaton: Automaton, explanations: Explanations) => Tables[Name] } = {
  tokens: tokenRows,
  rules: ruleRows,
  states: ({ grammar, states }) => states.map((state) => stateRow(grammar, state)),
  sets: setRows,
  partition: partitionRows,
  keywords: keywordRows,
  conflicts: (automaton) => conflictRows(automaton, false),
  resolved: (automaton) => conflictRows(automaton, true),
  anomalies: (_, explanations) => anomalyRows(explanations),
  parameters: parameterRows,
};

export const TABLE_NAMES = Object.keys(BUILDERS) as readonly TableName[];

export function buildTable<Name extends TableName>(
  name: Name,
  automaton: Automaton,
  explanations: Explanations,
): Tables[Name] {
  return BUILDERS[name](automaton, explanations);
}
