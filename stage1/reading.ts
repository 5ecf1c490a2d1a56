// The context of the parser generated from anagram.syn: it gathers the statements, and knows the few things that a
// grammar cannot, such as whether comments nest at this point.
import { LIMITS } from "../src/limits.ts";
import { convertValue } from "../src/lower/settings.ts";
import { maximum } from "../src/support/collections.ts";
import { didYouMean, escapedCode } from "../src/support/spelling.ts";
import { scanBlock, scanProcedure, scanType, type Scanned, type TypeEnd } from "../src/syntax/code-extent.ts";
import type { Reporter } from "../src/syntax/diagnostics.ts";
import type { Dialect } from "../src/syntax/foreign-code.ts";
import { findParameter, PARAMETERS } from "../src/syntax/parameters.ts";
import type { Source, Span } from "../src/syntax/source.ts";
import * as Tree from "../src/syntax/tree.ts";

/** The parser's position, which a scanner moves. */
interface Cursor {
  offset: number;
}

export type FileKind = "syntax file" | "configuration file";

const SPECIAL_WORDS = { disregard: "disregard word", rename: "rename word" } as const;
const SPECIAL_NAMES = { enum: "enum word", "extend pcb": "extend words", wrapper: "wrapper word" } as const;
/** Small enough for any C compiler's `int`, and for a JavaScript engine's small integers. */
const LARGEST_CODE = 0x3ffffff0;

function lookUp<Table extends object>(table: Table, word: string): Table[keyof Table] | undefined {
  return Object.hasOwn(table, word.toLowerCase()) ? table[word.toLowerCase() as keyof Table] : undefined;
}

export function dialectAfter(dialect: Dialect, { name, value }: Tree.Setting): Dialect {
  const parameter = findParameter(name.text)!;
  const converted = convertValue(PARAMETERS[parameter], value);
  if (converted === undefined) return dialect;
  if (parameter === "nest comments") return { ...dialect, nestComments: converted === true };
  return parameter === "language" ? { ...dialect, language: converted as Tree.Language } : dialect;
}

export class Reading {
  readonly source: Source;
  readonly kind: FileKind;
  readonly statements: Tree.Statement[] = [];
  /** The opening marks of the comments that are open. */
  readonly openComments: Span[] = [];
  private readonly reporter: Reporter;
  /** Settings that win over the file's. */
  private readonly overrides: readonly Tree.Setting[];
  private dialect: Dialect;
  private hasReadCode = false;
  /** The rules of the latest left side, which a line that starts with an arrow adds to. */
  private rules: Tree.WrittenRule[] | undefined;
  private readonly depths = new WeakMap<Tree.Expression, number>();
  private tooDeep = false;

  constructor(
    source: Source,
    kind: FileKind,
    dialect: Dialect,
    overrides: readonly Tree.Setting[],
    reporter: Reporter,
  ) {
    this.source = source;
    this.kind = kind;
    this.overrides = overrides;
    this.dialect = overrides.reduce(dialectAfter, dialect);
    this.reporter = reporter;
  }

  add(statement: Tree.Statement): void {
    this.statements.push(statement);
  }

  addCode(code: Tree.Code): void {
    this.add({ kind: "code", code, first: this.statements.length === 0 });
  }

  addProduction(type: Tree.Code | undefined, heads: Tree.Head[]): void {
    if (type?.text === "") this.reporter.error("invalid-type", type.span, "expected a type between the parentheses");
    this.add({ kind: "production", type, heads, rules: (this.rules = []) });
  }

  addRules(rules: readonly Tree.WrittenRule[], span: Span): void {
    if (!this.rules)
      this.reporter.error("syntax", span, "this rule has no left side", { hint: "name its token before the arrow" });
    this.rules ??= [];
    for (const rule of rules) this.rules.push(rule);
  }

  addList(name: Tree.Name, operands: Tree.Expression[]): void {
    this.add({ kind: "list", attribute: name.text.toLowerCase() as Tree.ListAttribute, operands });
  }

  addRenaming(macro: Tree.Name, from: Tree.Name, to: Tree.Name): void {
    if (macro.text.toLowerCase() === "macro") this.add({ kind: "rename macro", from, to });
    else this.reporter.error("syntax", macro.span, "expected: rename macro OLD NEW");
  }

  set(name: Tree.Name, value: Tree.SettingValue): void {
    const setting = { kind: "setting", name, value } as const;
    const dialect = [setting, ...this.overrides].reduce(dialectAfter, this.dialect);
    if (dialect.language !== this.dialect.language && this.hasReadCode) {
      this.reporter.error(
        "invalid-setting",
        name.span,
        "the language must be set before the first procedure, type or embedded code",
      );
    }
    this.dialect = dialect;
    this.add(setting);
  }

  classifyWord({ text }: Tree.Name): "setting word" | "disregard word" | "rename word" {
    return lookUp(SPECIAL_WORDS, text) ?? "setting word";
  }

  /** An unknown parameter is skipped to the end of its line. */
  classifySetting({ text, span }: Tree.Name, cursor: Cursor) {
    if (Tree.LIST_ATTRIBUTES.some((attribute) => attribute === text.toLowerCase())) return "list attribute";
    const parameter = findParameter(text);
    const special = lookUp(SPECIAL_NAMES, text);
    if (special || parameter)
      return special ?? (PARAMETERS[parameter!].kind === "type" ? "type parameter" : "parameter");
    const known = [...Object.keys(PARAMETERS), ...Tree.LIST_ATTRIBUTES, ...Object.keys(SPECIAL_NAMES)];
    const [firstWord] = text.split(" ");
    const hint = didYouMean(text, known) ?? didYouMean(firstWord, Object.keys(SPECIAL_WORDS));
    this.reporter.warning("unknown-parameter", span, `"${text}" is not a parameter, and is ignored`, { hint });
    this.skipSetting(cursor);
    return "unknown parameter";
  }

  openComment(span: Span): "flat opener" | "nesting opener" {
    this.openComments.push(span);
    return this.dialect.nestComments ? "nesting opener" : "flat opener";
  }

  closeComment(): void {
    this.openComments.pop();
  }

  checkContinuation(lineEnd: Span): void {
    const { text } = this.source;
    let start = lineEnd.start;
    while (start > 0 && " \t\v".includes(text[start - 1])) start--;
    if (text[lineEnd.start] === "/" || (text[lineEnd.start] === "\n" && text[start - 1] !== "\n")) return;
    while (start > 0 && /\s/.test(text[start - 1])) start--;
    const span = { source: this.source, start: Math.max(0, start - 1), end: start };
    const hint = "a statement cannot go on after a blank line or a form feed";
    this.reporter.error("syntax", span, "this statement is incomplete", { hint });
  }

  /** Every expression that holds others comes through here, so that later passes may recurse. */
  nested<Kind extends Tree.Expression>(expression: Kind): Kind {
    const depth = 1 + maximum(Tree.childrenOf(expression).map((child) => this.depths.get(child) ?? 0));
    this.depths.set(expression, depth);
    if (depth > LIMITS.nesting && !this.tooDeep) {
      this.tooDeep = true;
      this.reporter.error(
        "limit",
        expression.span,
        `expressions are nested more than ${LIMITS.nesting} deep here, which is the limit`,
      );
    }
    return expression;
  }

  repetition(operand: Tree.Expression, optional: boolean, repeated: boolean, span: Span): Tree.Repetition {
    return this.nested({ kind: "repetition", operand, optional, repeated, span });
  }

  choice(rules: Tree.WrittenRule[], optional: boolean, repeat: Tree.Choice["repeat"], span: Span): Tree.Choice {
    if (rules[0].elements.length === 0 && (optional || repeat === "alternating")) {
      const message = `${optional ? "brackets" : "an alternating sequence"} cannot hold a null rule`;
      this.reporter.error("null-rule", span, message, { hint: "brackets make a choice optional by themselves" });
    }
    return this.nested({ kind: "choice", rules, optional, repeat, span });
  }

  number(code: number, span: Span): Tree.Character {
    if (Math.abs(code) <= LARGEST_CODE) return { code: code | 0, literal: false };
    this.reporter.error("invalid-character", span, `this number is too large: the limit is ${LARGEST_CODE}`);
    return { code: 0, literal: false };
  }

  escape(letter: string, span: Span): number {
    const code = escapedCode(letter);
    if (code !== undefined) return code;
    this.reporter.error("invalid-character", span, `\\${letter} is not an escape sequence`, {
      hint: "a backslash itself is written \\\\",
    });
    return letter.charCodeAt(0);
  }

  block(cursor: Cursor): Tree.Code {
    return this.take(cursor, scanBlock(this.source, cursor.offset, this.dialect));
  }

  procedure(cursor: Cursor): Tree.Procedure {
    return this.take(cursor, scanProcedure(this.source, cursor.offset, this.dialect));
  }

  type(cursor: Cursor, until: TypeEnd): Tree.Code {
    const type = this.take(cursor, scanType(this.source, cursor.offset, this.dialect, until));
    // The arguments of a template may be anything.
    if (this.dialect.language === "c" && !/^[\w\s*&:$]*$/.test(type.text.replace(/<.*>/, ""))) {
      const hint = "give an array, function or structure type a name with typedef, in the prologue";
      this.reporter.error("invalid-type", type.span, `${type.text} cannot be used as a type here`, { hint });
    }
    return type;
  }

  /** A list may end in a comma, and then there is no type. */
  listedType(cursor: Cursor): Tree.Code[] {
    return [this.type(cursor, "comma")].filter(({ text }) => text !== "");
  }

  /** After a syntax error: goes to the end of the statement, past the code in it, which is not ours to read. */
  skipStatement(cursor: Cursor): void {
    const { text } = this.source;
    const landmark =
      /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[,|][ \t]*\n(?![ \t]*\n)|[=!]\s*\{|\/\/.*|\/\*[^]*?(?:\*\/|$)|\n/g;
    this.rules ??= [];
    landmark.lastIndex = Math.min(cursor.offset, text.length);
    for (let found; (found = landmark.exec(text));) {
      if (found[0] === "\n") return void (cursor.offset = found.index);
      if (found[0].endsWith("{")) landmark.lastIndex = scanBlock(this.source, landmark.lastIndex, this.dialect).next;
    }
    if (cursor.offset < text.length) cursor.offset = text.length - 1;
  }

  skipSetting(cursor: Cursor): void {
    if (/^(\n|\/\/|$)/.test(this.source.text.slice(cursor.offset, cursor.offset + 2))) return;
    cursor.offset = scanType(this.source, cursor.offset, this.dialect, "line").next;
  }

  private take<Value>(cursor: Cursor, { value, next, problem }: Scanned<Value>): Value {
    if (problem) this.reporter.error("unterminated", problem.span, problem.message, { hint: problem.hint });
    this.hasReadCode = true;
    cursor.offset = next;
    return value;
  }
}
