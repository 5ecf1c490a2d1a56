// The context of the parser generated from anagram.syn: it gathers the statements, and knows the few things that a
// grammar cannot, such as whether comments nest at this point.
import { LimitExceeded, type Reporter } from "../../src/diagnostics/diagnostics.ts";
import { startOf, type Source, type Span } from "../../src/diagnostics/source.ts";
import { formatCount, LIMITS } from "../../src/limits.ts";
import { convertValue } from "../../src/lower/settings.ts";
import { maximum } from "../../src/support/collections.ts";
import { escapedCode } from "../../src/support/spelling.ts";
import { scanBlock, scanProcedure, scanType, type Scanned, type TypeEnd } from "../../src/syntax/code-extent.ts";
import type { Dialect } from "../../src/syntax/foreign-code.ts";
import { findParameter, PARAMETERS } from "../../src/syntax/parameters.ts";
import * as Tree from "../../src/syntax/tree.ts";
import { Recovery, type Cursor } from "./recovery.ts";
import { ATTRIBUTE_NAMES, classifyFirstWord, classifySettingName, hintForUnknown, isAmong } from "./setting-words.ts";

export type FileKind = "syntax file" | "configuration file";

const LINE_ENDS = ["\n", "\f", "//"];
/** Small enough for any C compiler's `int`, and for a JavaScript engine's small integers. */
const LARGEST_CODE = 0x3ffffff0;

export function dialectAfter(dialect: Dialect, { name, value }: Tree.Setting): Dialect {
  const parameter = findParameter(name.text)!;
  const converted = convertValue(PARAMETERS[parameter], value);
  if (converted === undefined) return dialect;
  if (parameter === "nest comments") return { ...dialect, nestComments: converted === true };
  return parameter === "language" ? { ...dialect, language: converted as Tree.Language } : dialect;
}

/** What is carried from one file of a grammar into those that it includes, and back. */
export interface Progress {
  readonly statements: Tree.Statement[];
  /** Settings that win over the files'. */
  readonly overrides: readonly Tree.Setting[];
  dialect: Dialect;
  hasReadCode: boolean;
  /** The number of parts of the tree. */
  size: number;
}

export class Reading {
  readonly source: Source;
  readonly kind: FileKind;
  readonly recovery: Recovery;
  private readonly reporter: Reporter;
  private readonly progress: Progress;
  /** Reads another file. Without it, `include` is an unknown parameter. */
  private readonly include?: (path: string, span: Span) => void;
  private hasReadSection = false;
  /** The rules of the latest left side, which a line that starts with an arrow adds to. */
  private rules: Tree.WrittenRule[] | undefined;
  private readonly depths = new Map<Tree.Expression, number>();
  private latest: Span;
  /** The latest run of comments and line breaks, from the end of the text before it. */
  private passed = { start: -1, end: -1 };

  constructor(
    source: Source,
    kind: FileKind,
    progress: Progress,
    reporter: Reporter,
    include?: (path: string, span: Span) => void,
  ) {
    this.source = source;
    this.kind = kind;
    this.latest = startOf(source);
    this.progress = progress;
    this.include = include;
    this.reporter = reporter;
    this.recovery = new Recovery(source, () => this.progress.dialect, reporter);
  }

  /** Each part of the tree gets its span here, so this is where the tree's size is kept in bounds. */
  span(start: number, end: number): Span {
    // Inside brackets a rule of anagram.syn takes in the line breaks after it, which are no part of its text.
    const endsInBreak = start < this.passed.start && end > this.passed.start && end <= this.passed.end;
    this.latest = { source: this.source, start, end: endsInBreak ? this.passed.start : end };
    this.grow();
    return this.latest;
  }

  /** Notes a comment or a line break, so that no span ends in it. */
  pass(start: number, end: number): void {
    while (start > this.passed.end && " \t\v".includes(this.source.text[start - 1])) start--;
    this.passed = { start: start === this.passed.end ? this.passed.start : start, end };
  }

  /** After a part of a rule: whether a line end comes next that does not end the statement. */
  classifyGap(offset: number): "break due" | "no break" {
    const isDue = this.recovery.insideBrackets && LINE_ENDS.some((mark) => this.source.text.startsWith(mark, offset));
    return isDue ? "break due" : "no break";
  }

  character(code: number, literal: boolean): Tree.Character {
    this.grow();
    return { code, literal };
  }

  add(statement: Tree.Statement): void {
    this.progress.statements.push(statement);
  }

  addCode(code: Tree.Code): void {
    this.add({ kind: "code", code, first: this.progress.statements.length === 0 && !this.hasReadSection });
  }

  addInclude({ characters, span }: Tree.Keyword): void {
    this.include!(characters.map(({ code }) => String.fromCodePoint(code)).join(""), span);
  }

  startSection(): void {
    this.hasReadSection = true;
    this.recovery.startSection();
  }

  addProduction(type: Tree.Code | undefined, heads: Tree.Head[]): void {
    if (type?.text === "") this.reporter.error("invalid-type", type.span, "expected a type between the parentheses");
    this.add({ kind: "production", type, heads, rules: (this.rules = []) });
  }

  addRules(rules: readonly Tree.WrittenRule[], span: Span): void {
    // A line that could not be read may have been the left side.
    if (!this.rules && !this.recovery.hasSkipped)
      this.reporter.error("syntax", span, "this rule has no left side", { hint: "name its token before the arrow" });
    this.rules ??= [];
    for (const rule of rules) this.rules.push(rule);
  }

  addList(name: Tree.Name, operands: Tree.Expression[]): void {
    this.add({ kind: "list", attribute: name.text.toLowerCase() as Tree.ListAttribute, operands, span: name.span });
  }

  /** Without a token this is a classic grammar's statement, which only silences warnings. */
  addReservation(name: Tree.Name, operands: Tree.Expression[], token: Tree.Name | undefined): void {
    const except = !isAmong(Tree.LIST_ATTRIBUTES, name);
    if (token) this.add({ kind: "reservation", operands, except, token });
    else if (!except) this.addList(name, operands);
    else this.reporter.error("syntax", name.span, 'expected: reserve keywords except {"word"} in NAME');
  }

  expectWord({ text, span }: Tree.Name, word: string): void {
    if (text.toLowerCase() !== word) this.reporter.error("syntax", span, `expected "${word}", or the end of the line`);
  }

  addRenaming(macro: Tree.Name, from: Tree.Name, to: Tree.Name): void {
    if (macro.text.toLowerCase() === "macro") this.add({ kind: "rename macro", from, to });
    else this.reporter.error("syntax", macro.span, "expected: rename macro OLD NEW");
  }

  set(name: Tree.Name, value: Tree.SettingValue): void {
    const setting = { kind: "setting", name, value } as const;
    const dialect = [setting, ...this.progress.overrides].reduce(dialectAfter, this.progress.dialect);
    if (dialect.language !== this.progress.dialect.language && this.progress.hasReadCode) {
      this.reporter.error(
        "invalid-setting",
        name.span,
        "the language must be set before the first procedure, type or embedded code",
      );
    }
    this.progress.dialect = dialect;
    this.add(setting);
  }

  classifyWord(word: Tree.Name, cursor: Cursor) {
    return classifyFirstWord(word, cursor.offset, this.include !== undefined);
  }

  lengthenSetting(name: Tree.Name, control: { reductionToken: "setting name" | "reserve all words" }): Tree.Name {
    if (isAmong(["reserve keywords in"], name)) control.reductionToken = "reserve all words";
    return name;
  }

  /** An unknown parameter is skipped to the end of its line. */
  classifySetting(name: Tree.Name, cursor: Cursor) {
    const kind = classifySettingName(name, cursor.offset);
    if (kind) return kind;
    this.reportUnknown(name);
    this.recovery.skipUnknownSetting(cursor);
    return "unknown parameter";
  }

  switchOff(name: Tree.Name, span: Span): void {
    if (findParameter(name.text)) this.set(name, { kind: "switch", on: false, span });
    else if (!isAmong(ATTRIBUTE_NAMES, name)) this.reportUnknown(name);
    else this.reporter.error("invalid-setting", span, `"${name.text}" is not a switch, so ~ cannot turn it off`);
  }

  openComment(span: Span): "flat opener" | "nesting opener" {
    this.recovery.open(span);
    return this.progress.dialect.nestComments ? "nesting opener" : "flat opener";
  }

  /** Every expression that holds others comes through here, so that later passes may recurse. */
  nested<Kind extends Tree.Expression>(expression: Kind): Kind {
    const depth = 1 + maximum(Tree.childrenOf(expression).map((child) => this.depths.get(child) ?? 0));
    if (depth > LIMITS.nesting) throw new LimitExceeded(expression.span, "this is nested", LIMITS.nesting, "deep");
    this.depths.set(expression, depth);
    return expression;
  }

  repetition(operand: Tree.Expression, optional: boolean, repeated: boolean, span: Span): Tree.Repetition {
    return this.nested({ kind: "repetition", operand, optional, repeated, span });
  }

  choice(
    { rules, optional }: Pick<Tree.Choice, "rules" | "optional">,
    repeat: Tree.Choice["repeat"],
    span: Span,
  ): Tree.Choice {
    if (rules[0].elements.length === 0 && (optional || repeat === "alternating")) {
      const message = `${optional ? "brackets" : "an alternating sequence"} cannot hold a null rule`;
      this.reporter.error("null-rule", span, message, { hint: "leave it out: brackets make a choice optional" });
    }
    return this.nested({ kind: "choice", rules, optional, repeat, span });
  }

  number(code: number, span: Span): Tree.Character {
    if (Math.abs(code) <= LARGEST_CODE) return { code: code | 0, literal: false };
    this.reporter.error(
      "invalid-character",
      span,
      `this number is too large: the limit is ${formatCount(LARGEST_CODE)}`,
    );
    return { code: 0, literal: false };
  }

  /** The digits of a \u escape. It stands for the character, just as if that had been typed. */
  codePoint(digits: string, span: Span): Tree.Character {
    const code = parseInt(digits, 16);
    if (code > 0x10ffff) this.reporter.error("invalid-character", span, "Unicode ends at \\u{10FFFF}");
    return this.character(Math.min(code, 0x10ffff), true);
  }

  escape(letter: string, span: Span): number {
    const code = escapedCode(letter);
    if (code !== undefined) return code;
    const hint = letter === "P" ? "a complement is written ~'\\p{...}'" : "a backslash is written \\\\";
    this.reporter.error("invalid-character", span, `\\${letter} is not an escape sequence`, { hint });
    this.recovery.excuseLine(span.end);
    return letter.charCodeAt(0);
  }

  block(cursor: Cursor): Tree.Code {
    return this.take(cursor, scanBlock(this.source, cursor.offset, this.progress.dialect));
  }

  procedure(cursor: Cursor): Tree.Procedure {
    return this.take(cursor, scanProcedure(this.source, cursor.offset, this.progress.dialect));
  }

  type(cursor: Cursor, until: TypeEnd): Tree.Code {
    return this.take(cursor, scanType(this.source, cursor.offset, this.progress.dialect, until));
  }

  /** A list may end in a comma, and then there is no type. */
  listedType(cursor: Cursor): Tree.Code[] {
    return [this.type(cursor, "comma")].filter(({ text }) => text !== "");
  }

  private reportUnknown({ text, span }: Tree.Name): void {
    const hint = (): string | undefined => hintForUnknown(text);
    this.recovery.unlessSectionIsUnclosed(() =>
      this.reporter.warning("unknown-parameter", span, `"${text}" is not a parameter, and is ignored`, { hint }),
    );
  }

  private grow(): void {
    if (++this.progress.size <= LIMITS.treeSize) return;
    throw new LimitExceeded(this.latest, "this grammar holds", LIMITS.treeSize, "names, characters and rules");
  }

  private take<Value>(cursor: Cursor, { value, next, problem }: Scanned<Value>): Value {
    this.span(cursor.offset - 1, cursor.offset);
    if (problem) {
      this.reporter.error("unterminated", problem.span, problem.message, { hint: problem.hint });
      this.recovery.excuseLine(next);
    }
    this.progress.hasReadCode = true;
    cursor.offset = next;
    return value;
  }
}
