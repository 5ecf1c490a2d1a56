// The syntax tree: a file as it was written. Both readers build it.
import type { Source, Span } from "../diagnostics/source.ts";

export type Language = "c" | "typescript";

/** With the statements of the files that it includes, each after the statement that first includes it. */
export interface SyntaxFile {
  readonly source: Source;
  readonly statements: readonly Statement[];
}

export type Statement = Production | Definition | EmbeddedCode | Setting | Attribute | Include;

export interface Name {
  readonly kind: "name";
  /** With one blank between words. */
  readonly text: string;
  readonly span: Span;
  /** It was made for the use of a template, and `text` spells that use. */
  readonly isInstance?: true;
}

/** Text in the target language, without its delimiters. */
export interface Code {
  readonly text: string;
  readonly span: Span;
}

export interface Procedure {
  readonly form: "expression" | "block";
  readonly code: Code;
  /** Starts at the `=` or `!`. */
  readonly span: Span;
  /** Tells apart the copies that the instances of a template get. */
  readonly instance?: number;
}

export interface EmbeddedCode {
  readonly kind: "code";
  readonly code: Code;
  /** Whether it is the first statement of the file. */
  readonly first: boolean;
}

export interface Head {
  readonly name: Name;
  /** Followed by `$`. */
  readonly marked: boolean;
  /** Of a template. */
  readonly parameters?: readonly Name[];
}

/** Without rules, a declaration. */
export interface Production {
  readonly kind: "production";
  readonly type?: Code;
  readonly heads: readonly Head[];
  readonly rules: readonly WrittenRule[];
  /** Of a template's instance: what each parameter stands for, since its type can name them. */
  readonly arguments?: ReadonlyMap<string, Expression>;
}

export interface WrittenRule {
  readonly elements: readonly Element[];
  /** The operand of a final `precedence( )`, once templates have been expanded. */
  readonly precedence?: Expression;
  readonly procedure?: Procedure;
  readonly span: Span;
}

export interface Element {
  readonly expression: Expression;
  /** `:name` */
  readonly value?: Name;
  /** `@name` */
  readonly text?: Name;
}

export interface Definition {
  readonly kind: "definition";
  readonly name: Name;
  readonly expression: Expression;
}

export type Expression = SetExpression | Choice | Repetition | ImmediateAction | BuiltIn;

/** A name may turn out to be any token, and a keyword is allowed only on its own. */
export type SetExpression = Name | Keyword | CharacterRange | Property | Complement | Combination | Call;

export interface Character {
  readonly code: number;
  /** Typed as itself and not as a number or escape, so that its bytes depend on the file's encoding. */
  readonly literal: boolean;
}

export interface Keyword {
  readonly kind: "keyword";
  readonly characters: readonly Character[];
  readonly span: Span;
}

/** A single character is a range from itself to itself. */
export interface CharacterRange {
  readonly kind: "range";
  readonly first: Character;
  readonly last: Character;
  readonly span: Span;
}

/** `'\p{name}'`: the characters that have a Unicode property. */
export interface Property {
  readonly kind: "property";
  readonly name: string;
  readonly span: Span;
}

/** `name(a, b)`. Expanding the templates leaves none of these. */
export interface Call {
  readonly kind: "call";
  readonly name: Name;
  readonly arguments: readonly Expression[];
  readonly span: Span;
}

/** What the use of a built-in template is expanded to. */
export type BuiltIn = { readonly operand: Expression; readonly span: Span } & (
  | { readonly kind: "separated"; readonly mark: Expression }
  | { readonly kind: "times"; readonly least: number; readonly most: number }
  | { readonly kind: "not before" }
);

export interface Complement {
  readonly kind: "complement";
  readonly operand: SetExpression;
  readonly span: Span;
}

export type SetOperator = "+" | "-" | "&";

/** Operators of one precedence, applied from left to right. A list, so that a long union is not a deep tree. */
export interface Combination {
  readonly kind: "combination";
  readonly first: SetExpression;
  readonly rest: readonly Operation[];
  readonly span: Span;
}

export interface Operation {
  readonly operator: SetOperator;
  readonly operand: SetExpression;
}

/** `{a | b}` or, if optional, `[a | b]`; then nothing, `...` or `/...`. */
export interface Choice {
  readonly kind: "choice";
  readonly rules: readonly WrittenRule[];
  readonly optional: boolean;
  readonly repeat: "once" | "repeated" | "alternating";
  readonly span: Span;
}

/** `x?`, `x...` or `x?...`. */
export interface Repetition {
  readonly kind: "repetition";
  readonly operand: Expression;
  readonly optional: boolean;
  readonly repeated: boolean;
  readonly span: Span;
}

export interface ImmediateAction {
  readonly kind: "action";
  readonly procedure: Procedure;
  readonly span: Span;
}

export type SettingValue =
  | { readonly kind: "switch"; readonly on: boolean; readonly span: Span }
  | { readonly kind: "type"; readonly text: string; readonly span: Span }
  | Name
  | Keyword
  | CharacterRange;

export interface Setting {
  readonly kind: "setting";
  readonly name: Name;
  readonly value: SettingValue;
}

export interface Include {
  readonly kind: "include";
  /** As written. */
  readonly path: string;
  /** The name of the source that it leads to. Absent after an error. */
  readonly file?: string;
  /** Of the path. */
  readonly span: Span;
}

export const LIST_ATTRIBUTES = [
  "left",
  "right",
  "nonassoc",
  "sticky",
  "hidden",
  "lexeme",
  "subgrammar",
  "distinguish keywords",
  "reserve keywords",
] as const;

/** These words are attributes only before a brace. Anywhere else they are unknown parameters, which are ignored. */
export const BRACED_ATTRIBUTES = ["scan", "start", "spaced", "precedence"] as const;

export type ListAttribute = (typeof LIST_ATTRIBUTES | typeof BRACED_ATTRIBUTES)[number] | "disregard";

/** Whether the attribute declares a level of precedence. */
export function isLevel(attribute: ListAttribute): attribute is "left" | "right" | "nonassoc" | "precedence" {
  return ["left", "right", "nonassoc", "precedence"].includes(attribute);
}

export interface AttributeList {
  readonly kind: "list";
  readonly attribute: ListAttribute;
  readonly operands: readonly Expression[];
  /** Of the attribute's name. */
  readonly span: Span;
}

/** `reserve keywords ... in token`. Without a list, all keywords are reserved except none. */
export interface Reservation {
  readonly kind: "reservation";
  readonly operands: readonly Expression[];
  readonly except: boolean;
  readonly token: Name;
}

export interface Enumerator {
  readonly name: Name;
  readonly value?: CharacterRange;
}

export type Attribute =
  | AttributeList
  | Reservation
  | { readonly kind: "enum"; readonly entries: readonly Enumerator[] }
  | { readonly kind: "rename macro"; readonly from: Name; readonly to: Name }
  | { readonly kind: "extend pcb"; readonly code: Code }
  | { readonly kind: "wrapper"; readonly types: readonly Code[] }
  | Destructor;

/** The function or macro that frees the values of these types. */
export interface Destructor {
  readonly kind: "destructor";
  readonly name: Name;
  readonly types: readonly Code[];
}

export function statementsOf<Kind extends Statement["kind"]>(
  file: SyntaxFile,
  kind: Kind,
): Extract<Statement, { kind: Kind }>[] {
  return file.statements.filter(
    (statement): statement is Extract<Statement, { kind: Kind }> => statement.kind === kind,
  );
}

export function isTemplate(statement: Statement): statement is Production {
  return statement.kind === "production" && statement.heads.some(({ parameters }) => parameters);
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "complement":
    case "repetition":
    case "times":
    case "not before":
      return [expression.operand];
    case "separated":
      return [expression.operand, expression.mark];
    case "call":
      return expression.arguments;
    case "combination":
      return [expression.first, ...expression.rest.map(({ operand }) => operand)];
    case "choice":
      return expressionsOf(expression.rules);
    default:
      return [];
  }
}

/** The operands of all the statements that give this attribute. */
export function listedIn(file: SyntaxFile, attribute: ListAttribute): Expression[] {
  return statementsOf(file, "list").flatMap((list) => (list.attribute === attribute ? list.operands : []));
}

export function expressionsOf(rules: readonly WrittenRule[]): Expression[] {
  return rules.flatMap((rule) => rule.elements.map((element) => element.expression));
}

/** The expressions and everything inside them. */
export function descendantsOf(expressions: readonly Expression[]): Expression[] {
  const found = [...expressions];
  for (const expression of found) for (const child of childrenOf(expression)) found.push(child);
  return found;
}

/** The outermost expressions of a statement. */
export function operandsOf(statement: Statement): readonly Expression[] {
  if (statement.kind === "production") return expressionsOf(statement.rules);
  if (statement.kind === "definition") return [statement.expression];
  return statement.kind === "list" || statement.kind === "reservation" ? statement.operands : [];
}

/** Every expression of the file, at any depth. */
export function expressionsIn({ statements }: SyntaxFile): Expression[] {
  return descendantsOf(statements.flatMap(operandsOf));
}

/** The rules of all productions, and of all virtual productions. */
export function rulesIn(file: SyntaxFile): WrittenRule[] {
  const holders = [...file.statements, ...expressionsIn(file)];
  return holders.flatMap((holder) => (holder.kind === "production" || holder.kind === "choice" ? holder.rules : []));
}

export function typesIn(statement: Statement): readonly Code[] {
  if (statement.kind === "production") return statement.type ? [statement.type] : [];
  if (statement.kind === "setting") return statement.value.kind === "type" ? [statement.value] : [];
  return statement.kind === "wrapper" || statement.kind === "destructor" ? statement.types : [];
}

/** All that is in the target language: embedded code, procedures, actions and types. */
export function codeIn(file: SyntaxFile): Code[] {
  return [
    ...file.statements.flatMap((statement) => ("code" in statement ? statement.code : typesIn(statement))),
    ...rulesIn(file).flatMap(({ procedure }) => procedure?.code ?? []),
    ...expressionsIn(file).flatMap((part) => (part.kind === "action" ? part.procedure.code : [])),
  ];
}

/** A file with a `scan` statement is a scan grammar. Any other is a classic grammar. */
export function isScanGrammar(file: SyntaxFile): boolean {
  return statementsOf(file, "list").some(({ attribute }) => attribute === "scan");
}
