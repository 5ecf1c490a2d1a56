// Recursive descent with one token of lookahead, and precedence climbing for the operators.
import { countNewlines, LEVELS } from "./lexicon.js";
import * as tree from "./tree.ts";

const codesOf = (pattern) => Uint8Array.from({ length: 128 }, (_, code) => pattern.test(String.fromCharCode(code)));
const IN_NAME = codesOf(/\w/);
const IS_DIGIT = codesOf(/\d/);

// Every token is one of these interned strings or a literal, so comparing two is comparing pointers.
const SYMBOLS = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const PAIRS = Array.from({ length: 128 }, () => []);
const PRECEDENCE = new Map([["=", 1]]);
for (const [level, operators] of LEVELS.entries()) {
  for (const operator of operators) {
    PRECEDENCE.set(operator, level + 2);
    if (operator.length === 2) PAIRS[operator.charCodeAt(0)].push(operator);
  }
}

function classifyWord(word) {
  switch (word.length) {
    case 2:
      return word === "if" ? "if" : "name";
    case 3:
      return word === "var" ? "var" : word === "for" ? "for" : "name";
    case 4:
      return word === "else" ? "else" : "name";
    case 5:
      return word === "while" ? "while" : word === "break" ? "break" : "name";
    case 6:
      return word === "return" ? "return" : "name";
    case 8:
      return word === "function" ? "function" : word === "continue" ? "continue" : "name";
    default:
      return "name";
  }
}

class Scanner {
  constructor(text) {
    this.text = text;
    this.at = 0;
    this.line = 1;
    this.token = "end";
    this.image = "";
    this.advance();
  }

  reject() {
    throw new SyntaxError(`Unexpected input on line ${this.line}`);
  }

  advance() {
    const { text } = this;
    for (let { at } = this; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code === 0x20 || code === 0x09 || code === 0x0d) at++;
      else if (code === 0x0a) {
        at++;
        this.line++;
      } else if (code === 0x2f && text.charCodeAt(at + 1) === 0x2f) at = this.find("\n", at);
      else if (code === 0x2f && text.charCodeAt(at + 1) === 0x2a) at = this.skipComment(at + 2);
      else return void (this.token = this.readToken(code, at));
    }
    this.at = text.length;
    this.token = "end";
  }

  find(closer, start) {
    const end = this.text.indexOf(closer, start);
    return end < 0 ? this.reject() : end;
  }

  skipComment(start) {
    const end = this.find("*/", start);
    this.line += countNewlines(this.text.slice(start, end));
    return end + 2;
  }

  readToken(code, start) {
    if (code >= 128) this.reject();
    if (IS_DIGIT[code]) return (this.readRun(IS_DIGIT, start), "number");
    if (IN_NAME[code]) return classifyWord(this.readRun(IN_NAME, start));
    if (code === 0x22) return (this.readString(start), "string");
    const pairs = PAIRS[code];
    for (let index = 0; index < pairs.length; index++) {
      if (pairs[index].charCodeAt(1) !== this.text.charCodeAt(start + 1)) continue;
      this.at = start + 2;
      return pairs[index];
    }
    this.at = start + 1;
    return SYMBOLS[code];
  }

  readRun(members, start) {
    const { text } = this;
    let at = start + 1;
    while (at < text.length && members[text.charCodeAt(at)] === 1) at++;
    this.at = at;
    return (this.image = text.slice(start, at));
  }

  readString(start) {
    const { text } = this;
    let at = start + 1;
    for (let code; (code = text.charCodeAt(at)) !== 0x22; at++) {
      if (code === 0x5c) code = text.charCodeAt(++at);
      if (code === 0x0a || at >= text.length) this.reject();
    }
    this.at = at + 1;
    this.image = text.slice(start, this.at);
  }
}

class Parser extends Scanner {
  accept(token) {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token) {
    const { image } = this;
    return this.accept(token) ? image : this.reject();
  }

  statements(closer) {
    const body = [];
    while (!this.accept(closer)) body.push(this.statement());
    return body;
  }

  block() {
    this.expect("{");
    return tree.block(this.statements("}"));
  }

  statement() {
    if (this.token === "name") return this.expression(";");
    if (this.token === "{") return this.block();
    if (this.accept("var")) return tree.variable(this.expect("name"), this.initializer());
    if (this.accept("if")) return tree.branch(this.condition(), this.block(), this.alternative());
    if (this.accept("return")) return tree.jump("return", this.option(";"));
    if (this.accept("while")) return tree.whileLoop(this.condition(), this.block());
    if (this.accept("function")) return tree.definition(this.expect("name"), this.list(true), this.block());
    if (this.accept("break")) return (this.expect(";"), tree.jump("break"));
    if (this.accept("continue")) return (this.expect(";"), tree.jump("continue"));
    if (!this.accept("for")) return this.expression(";");
    this.expect("(");
    return tree.forLoop(this.option(";"), this.option(";"), this.option(")"), this.block());
  }

  initializer() {
    return this.accept("=") ? this.expression(";") : void this.expect(";");
  }

  condition() {
    this.expect("(");
    return this.expression(")");
  }

  alternative() {
    if (!this.accept("else")) return undefined;
    return this.token === "if" ? this.statement() : this.block();
  }

  list(ofNames) {
    const items = [];
    this.expect("(");
    if (this.accept(")")) return items;
    do items.push(ofNames ? this.expect("name") : this.operators(1));
    while (this.accept(","));
    this.expect(")");
    return items;
  }

  option(closer) {
    return this.accept(closer) ? undefined : this.expression(closer);
  }

  expression(closer) {
    const value = this.operators(1);
    this.expect(closer);
    return value;
  }

  operators(lowest) {
    let left = this.unary();
    for (;;) {
      const operator = this.token;
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < lowest) return left;
      this.advance();
      left = tree.binary(operator, left, this.operators(operator === "=" ? precedence : precedence + 1));
    }
  }

  unary() {
    const { token, image } = this;
    this.advance();
    if (token === "name") return this.suffixes(tree.reference(image));
    if (token === "number") return this.suffixes(tree.number(image));
    if (token === "string") return this.suffixes(tree.string(image));
    if (token === "(") return this.suffixes(this.expression(")"));
    return token === "-" || token === "!" ? tree.unary(token, this.unary()) : this.reject();
  }

  suffixes(value) {
    for (;;) {
      if (this.token === "(") value = tree.call(value, this.list(false));
      else if (this.accept(".")) value = tree.member(value, this.expect("name"));
      else if (this.accept("[")) value = tree.index(value, this.expression("]"));
      else return value;
    }
  }
}

export function parse(text) {
  const parser = new Parser(text);
  return tree.program(parser.statements("end"), parser.line);
}
