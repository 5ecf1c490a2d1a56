// The plain grammar: numbered tokens and rules, with every shorthand of the notation expanded.
import type { Source, Span } from "../diagnostics/source.ts";
import type { Alphabet } from "../scanner/alphabet.ts";
import type { KeywordTrie } from "../scanner/keyword-trie.ts";
import type { CodeMap, CodeSet } from "../support/code-set.ts";
import type { Code, Destructor, EmbeddedCode, Procedure } from "../syntax/tree.ts";
import type { Form, Scanning } from "./scan/scanning.ts";
import type { Settings } from "./settings.ts";

/**
 * Terminals come first: token 0, which stands for any code that the grammar does not use; classes of characters;
 * keywords; scanned tokens; markers, which take up no text; names that nothing defines; the error token. A set is
 * neither terminal nor nonterminal: each of its members is shifted in its place.
 */
export type TokenKind =
  "illegal" | "class" | "keyword" | "scanned" | "marker" | "undefined" | "error" | "set" | "nonterminal";

/** Why a token exists. */
export type TokenOrigin =
  /** The user wrote it, as a name, a character set or a keyword. */
  | "written"
  /** `x?`, `x...`, `{a | b}` and the like. */
  | "optional"
  | "list"
  | "optional list"
  | "choice"
  | "alternation"
  | "count"
  | "immediate action"
  /** A name for a set that rules also spell out, which gets a rule of its own. */
  | "second name"
  /** `T -> T%, S`: a token and the white space after it. */
  | "padded"
  /** The last elements of a rule that has too many optional parts to be written out in one piece. */
  | "tail"
  /** A keyword at the start of a longer word, where only a lexeme can take it. */
  | "word start"
  | "start";

export interface Precedence {
  readonly level: number;
  /** "precedence" is none: a conflict within such a level stays open. */
  readonly associativity: "left" | "right" | "nonassoc" | "precedence";
}

/** The text of a type; in TypeScript, also what the value of a virtual production is inferred from. */
export type ValueType =
  | { readonly kind: "written"; readonly text: string }
  /** That of a template's instance, in which the numbers stand for the inferred types of those tokens. */
  | { readonly kind: "template"; readonly parts: readonly (string | number)[] }
  | { readonly kind: "array"; readonly of: readonly number[] }
  | { readonly kind: "union"; readonly members: readonly UnionMember[] };

/** `resultOf` is the number of an action. */
export type UnionMember = { readonly token: number } | { readonly resultOf: number } | "undefined" | "string";

export interface Token {
  readonly id: number;
  readonly kind: TokenKind;
  readonly origin: TokenOrigin;
  /** What a parser calls it in a message. Empty if it has no name, or is hidden. */
  readonly name: string;
  /** What a report calls it: as the user wrote it, and never empty. */
  readonly label: string;
  /** The names that refer to it in the file, each of which gets a constant. */
  readonly aliases: readonly string[];
  /** Where it is defined, or else first used. */
  readonly span: Span;
  readonly type: ValueType;
  /** Of a class or set, and of an undefined name where input is token numbers. */
  readonly codes: CodeSet;
  /** Of a keyword; in upper case where a classic grammar folds case. */
  readonly text: readonly number[];
  /** Of a keyword: it is not recognized before one of these. */
  readonly boundary: CodeSet;
  /** What the parser shifts for it: the members of a set, and otherwise just itself. */
  readonly members: readonly number[];
  readonly rules: readonly number[];
  /** The token as written: itself, unless lowering made it to stand for that one in some places. */
  readonly original: number;
  readonly precedence?: Precedence;
  readonly sticky: boolean;
  readonly lexeme: boolean;
  readonly spaced: boolean;
  readonly subgrammar: boolean;
  readonly reserved: boolean;
}

export interface Argument {
  readonly name: string;
  readonly kind: "value" | "text";
  /** The element of `Action.host` that it is bound to. */
  readonly element: number;
  readonly span: Span;
}

/** A reduction procedure or an immediate action. */
export interface Action {
  /** From 1, in the order written. */
  readonly number: number;
  readonly procedure: Procedure;
  readonly arguments: readonly Argument[];
  /** The rule whose elements it sees. For an immediate action that is the rule around it. */
  readonly host: number;
  /** How many of the host's elements lie before its own rule: 0 but for an immediate action. */
  readonly skipped: number;
}

/** How a rule without a procedure makes its value, where that is not simply the value of its first element. */
export type ImplicitValue = "zero" | "undefined" | "empty list" | "new list" | "append";

/** The `:label` of an element, which names a field of a syntax tree. */
export interface Label {
  readonly text: string;
  readonly span: Span;
}

export interface Rule {
  readonly id: number;
  /** More than one if a procedure chooses among them. */
  readonly heads: readonly number[];
  readonly elements: readonly number[];
  readonly action?: Action;
  readonly implicitValue?: ImplicitValue;
  /** Part of a lexeme or of white space, so that nothing is skipped inside it. */
  readonly lexical: boolean;
  readonly precedence?: Precedence;
  /** That level was given by `precedence( )`, and so also counts against other completed rules. */
  readonly isMarked: boolean;
  readonly span: Span;
  /** By element, in a scan grammar as written. Absent if no element has one. */
  readonly labels?: readonly (Label | undefined)[];
  /** In a scan grammar: how this rule stands for one of `Grammar.written`. */
  readonly form?: Form;
  /** Of a `spaced` token inside a lexeme: white space is skipped in it, but not after its last element. */
  readonly endsLexically?: boolean;
}

export interface WhiteSpace {
  /** W: what is disregarded. */
  readonly token: number;
  /** S: any amount of W. */
  readonly skip: number;
  /** The rule that makes S of nothing. */
  readonly emptyRule: number;
}

export interface Grammar {
  readonly source: Source;
  readonly settings: Settings;
  readonly alphabet: Alphabet;
  readonly tokens: readonly Token[];
  readonly terminalCount: number;
  /** Rule 0 is the start rule; reducing it accepts the input. */
  readonly rules: readonly Rule[];
  readonly grammarToken: number;
  /** Only if a rule uses it. */
  readonly errorToken?: number;
  /** The terminals that mean the end of input. */
  readonly endTokens: readonly number[];
  /** The code that follows the last character of an input. */
  readonly endCode: number;
  /** The codes that the file gives the eof token. */
  readonly endCodes: CodeSet;
  readonly whiteSpace?: WhiteSpace;
  /** From a code to its terminal. */
  readonly classes: CodeMap;
  readonly keywords: KeywordTrie;
  /** No terminal is defined, so the input codes are the token numbers. */
  readonly tokenInput: boolean;
  readonly recovery: "none" | "error token" | "auto resynch";
  readonly embedded: readonly EmbeddedCode[];
  readonly blockExtensions: readonly Code[];
  readonly wrapperTypes: readonly Code[];
  readonly destructors: readonly Destructor[];
  readonly macroNames: ReadonlyMap<string, string>;
  /** Only a scan grammar has this. */
  readonly scanning?: Scanning;
  /**
   * A scan grammar before its rules were written out for the parser. Procedures, types and most checks go by it. Its
   * tokens have the same numbers, and its rules do not.
   */
  readonly written?: Grammar;
}

/** The type of a scanned token's text. In C, the back end puts the parser's name in place of the dollar sign. */
export const TEXT_TYPES = { c: "$_text_type", typescript: "string" } as const;

export function isVoid(type: ValueType): boolean {
  return type.kind === "written" && type.text === "void";
}

/** Spellings of a type that differ only in white space have the same key. */
export function typeKey(text: string): string {
  return text.replace(/\s*([^\w\s])\s*/g, "$1");
}

export function isVirtual(token: Pick<Token, "origin">): boolean {
  return ["optional", "list", "optional list", "choice", "alternation", "count"].includes(token.origin);
}

/** Whether the token is the set of terminals that a choice in a scan grammar is written out as. */
export function isChoiceSet({ kind, origin }: Token): boolean {
  return kind === "set" && isVirtual({ origin });
}

/** All procedures and immediate actions, in the order of their numbers. */
export function actionsOf(grammar: Grammar): Action[] {
  const { rules, scanning } = grammar.written ?? grammar;
  const actions = [...rules, ...(scanning?.patternRules ?? [])].flatMap(({ action }) => action ?? []);
  return actions.sort((a, b) => a.number - b.number);
}

/** Whether the rule stands in the file, and is not merely implied by a shorthand. */
export function isWrittenRule({ tokens }: Grammar, { heads, elements }: Rule): boolean {
  const { origin } = tokens[heads[0]];
  return origin === "written" || (origin === "choice" && elements.length > 0);
}

/** A rule as the user would write it, with a mark before element `dot` if that is given. */
export function spellRule(grammar: Grammar, rule: Rule, dot?: number, mark = "."): string {
  const labels = (tokens: readonly number[]): string => tokens.map((id) => grammar.tokens[id].label).join(", ");
  const heads = grammar.tokens[rule.heads[0]].origin === "padded" ? undefined : labels(rule.heads);
  const elements = rule.elements.map((id, index) => grammar.tokens[id].label + (!heads && index === 0 ? "%" : ""));
  // Each state shows its rules, so all of a very long one would take quadratic space.
  const [from, to] = [Math.max(0, (dot ?? 0) - 12), (dot ?? 0) + 12];
  const before = [...(from > 0 ? ["..."] : []), ...elements.slice(from, dot ?? 0)].join(", ");
  const after = [...elements.slice(dot ?? 0, to), ...(to < elements.length ? ["..."] : [])].join(", ");
  return [heads ?? labels(rule.heads), "->", before, dot === undefined ? "" : mark, after].filter(Boolean).join(" ");
}
