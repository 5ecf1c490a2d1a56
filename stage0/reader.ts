// A hand-written reader for just the notation that grammar/anagram.syn uses. It exists so that the real reader can be
// generated from nothing, and refuses everything else.
import { locate, type Source, type Span } from "../src/diagnostics/source.ts";
import { escapedCode } from "../src/support/spelling.ts";
import { scanBlock, scanProcedure, scanType, type Scanned } from "../src/syntax/code-extent.ts";
import type { Dialect } from "../src/syntax/foreign-code.ts";
import { findParameter, PARAMETERS } from "../src/syntax/parameters.ts";
import {
  LIST_ATTRIBUTES,
  type Character,
  type Element,
  type Expression,
  type Head,
  type Name,
  type Operation,
  type SetExpression,
  type SetOperator,
  type Statement,
  type SyntaxFile,
  type WrittenRule,
} from "../src/syntax/tree.ts";

const DIALECT: Dialect = { language: "typescript", nestComments: false };
const BLANKS = / *(?:\/\/.*)?/y;
const LINE_ENDS = /(?: *(?:\/\/.*)?\n)*/y;
const NAME = /[A-Za-z_]\w*(?: \w+)*/y;
const VARIABLE = /[A-Za-z_]\w*/y;
const NUMBER = /-?(?:0|[1-9]\d*)\b/y;
const QUOTED = /'(?:\\.|(?!['\\])[ -~])+'|"(?:\\.|(?!["\\])[ -~])+"/y;

export class Stage0Error extends Error {}

export function readSubset(source: Source): SyntaxFile {
  return { source, statements: new SubsetReader(source).readStatements() };
}

class SubsetReader {
  private readonly source: Source;
  private position = 0;
  /** The end of the last thing read, without the blanks after it. */
  private end = 0;

  constructor(source: Source) {
    this.source = source;
  }

  readStatements(): Statement[] {
    const statements: Statement[] = [];
    for (this.skipLines(); this.position < this.source.text.length; this.endLine()) {
      if (this.take("[")) statements.push(...this.readSection());
      else if (this.at("{")) {
        const code = this.scanned(scanBlock(this.source, this.position + 1, DIALECT));
        statements.push({ kind: "code", code, first: statements.length === 0 });
      } else statements.push(this.readProductionOrDefinition());
    }
    return statements;
  }

  private fail(expected: string): never {
    const { line, column } = locate(this.source, this.position);
    const message = `stage0 expected ${expected}; it reads only part of the notation`;
    throw new Stage0Error(`${this.source.file}:${line}:${column}: error: ${message}`);
  }

  private moveTo(end: number): void {
    this.end = BLANKS.lastIndex = end;
    BLANKS.test(this.source.text);
    this.position = BLANKS.lastIndex;
  }

  private spanFrom(start: number): Span {
    return { source: this.source, start, end: Math.max(start, this.end) };
  }

  private at(text: string): boolean {
    return this.source.text.startsWith(text, this.position);
  }

  private take(text: string): boolean {
    const found = this.at(text);
    if (found) this.moveTo(this.position + text.length);
    return found;
  }

  private expect(text: string): void {
    if (!this.take(text)) this.fail(text);
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.source.text)?.[0];
    if (text !== undefined) this.moveTo(pattern.lastIndex);
    return text;
  }

  private skipLines(): void {
    const { end } = this;
    this.match(LINE_ENDS);
    this.end = end;
  }

  private endLine(): void {
    if (!this.at("\n")) this.fail("the end of the line");
    this.skipLines();
  }

  private scanned<Value>({ value, next, problem }: Scanned<Value>): Value {
    if (problem) this.fail(`well-formed code, but ${problem.message}`);
    this.moveTo(next);
    return value;
  }

  /** One or more items with a separator between them, after which a line may break. */
  private readList<Item>(separator: string, readItem: () => Item): Item[] {
    const items = [readItem()];
    while (this.take(separator)) {
      this.take("\n");
      items.push(readItem());
    }
    return items;
  }

  private readName(pattern = NAME): Name {
    const start = this.position;
    return { kind: "name", text: this.match(pattern) ?? this.fail("a name"), span: this.spanFrom(start) };
  }

  private readSection(): Statement[] {
    const settings: Statement[] = [];
    for (this.skipLines(); !this.take("]"); this.endLine()) settings.push(this.readSetting());
    return settings;
  }

  private readSetting(): Statement {
    if (this.take("disregard ")) {
      const operand = this.readUnion();
      return { kind: "list", attribute: "disregard", operands: [operand], span: operand.span };
    }
    const name = this.readName();
    const attribute = LIST_ATTRIBUTES.find((word) => word === name.text);
    if (attribute) {
      this.expect("{");
      this.skipLines();
      const operands = this.readList(",", () => this.readExpression());
      this.skipLines();
      this.expect("}");
      return { kind: "list", attribute, operands, span: name.span };
    }
    const parameter = findParameter(name.text) ?? this.fail("a parameter");
    if (parameter === "nest comments") this.fail("comments not to nest");
    if (!this.take("=")) return { kind: "setting", name, value: { kind: "switch", on: true, span: name.span } };
    if (PARAMETERS[parameter].kind !== "type") {
      const value = this.readName();
      if (parameter === "language" && value.text !== DIALECT.language) this.fail(DIALECT.language);
      return { kind: "setting", name, value };
    }
    const type = this.scanned(scanType(this.source, this.position, DIALECT, "line"));
    return { kind: "setting", name, value: { kind: "type", ...type } };
  }

  private readProductionOrDefinition(): Statement {
    const type = this.at("(") ? this.scanned(scanType(this.source, this.position + 1, DIALECT, "bracket")) : undefined;
    if (type) this.expect(")");
    const heads = this.readList(",", (): Head => ({ name: this.readName(), marked: this.take("$") }));
    const isPlain = !type && heads.length === 1 && !heads[0].marked;
    if (isPlain && this.take("="))
      return { kind: "definition", name: heads[0].name, expression: this.readExpression() };
    const rules: WrittenRule[] = [];
    for (;;) {
      const lineEnd = this.position;
      this.skipLines();
      if (!this.take("->")) {
        this.position = lineEnd;
        return { kind: "production", type, heads, rules };
      }
      const empty = this.at("\n") || this.at("=");
      rules.push(...(empty ? [this.readRule(true)] : this.readList("|", () => this.readRule())));
    }
  }

  private readRule(empty = false): WrittenRule {
    const start = this.position;
    const elements = empty ? [] : this.readList(",", () => this.readElement());
    const procedure = this.at("=") ? this.scanned(scanProcedure(this.source, this.position + 1, DIALECT)) : undefined;
    return { elements, procedure, span: this.spanFrom(start) };
  }

  private readElement(): Element {
    const expression = this.readExpression();
    const value = this.take(":") ? this.readName(VARIABLE) : undefined;
    return { expression, value, text: this.take("@") ? this.readName(VARIABLE) : undefined };
  }

  private readExpression(): Expression {
    const start = this.position;
    const bracket = this.at("[");
    if (this.take("[") || this.take("{")) {
      const rules = this.readList("|", () => this.readRule());
      this.expect(bracket ? "]" : "}");
      const repeat = this.take("...") ? "repeated" : "once";
      return { kind: "choice", rules, optional: bracket, repeat, span: this.spanFrom(start) };
    }
    const operand = this.readUnion();
    const [optional, repeated] = [this.take("?"), this.take("...")];
    return optional || repeated
      ? { kind: "repetition", operand, optional, repeated, span: this.spanFrom(start) }
      : operand;
  }

  private readUnion(): SetExpression {
    const start = this.position;
    const first = this.readOperand();
    const rest: Operation[] = [];
    for (let operator; (operator = this.match(/\+|-(?!>)/y));) {
      rest.push({ operator: operator as SetOperator, operand: this.readOperand() });
    }
    return rest.length === 0 ? first : { kind: "combination", first, rest, span: this.spanFrom(start) };
  }

  private readOperand(): SetExpression {
    const start = this.position;
    if (this.take("~")) return { kind: "complement", operand: this.readOperand(), span: this.spanFrom(start) };
    if (this.take("(")) {
      const inner = this.readUnion();
      this.expect(")");
      return inner;
    }
    const number = this.match(NUMBER);
    const quoted = number === undefined ? this.match(QUOTED) : undefined;
    if (number === undefined && quoted === undefined) return this.readName();
    const characters = quoted ? this.unquote(quoted) : [{ code: Number(number), literal: false }];
    if (number !== undefined && this.take("..")) {
      const last = { code: Number(this.match(NUMBER) ?? this.fail("a number")), literal: false };
      return { kind: "range", first: characters[0], last, span: this.spanFrom(start) };
    }
    const span = this.spanFrom(start);
    if (quoted?.startsWith('"')) return { kind: "keyword", characters, span };
    const isRange = characters.length === 3 && characters[1].code === "-".charCodeAt(0);
    if (characters.length > 1 && !isRange) this.fail("one character or a range");
    return { kind: "range", first: characters[0], last: characters[characters.length - 1], span };
  }

  private unquote(quoted: string): Character[] {
    return quoted
      .slice(1, -1)
      .match(/\\?./g)!
      .map((item) => ({
        code: item.length === 1 ? item.charCodeAt(0) : (escapedCode(item[1]) ?? this.fail("a simple escape")),
        literal: item.length === 1,
      }));
  }
}
