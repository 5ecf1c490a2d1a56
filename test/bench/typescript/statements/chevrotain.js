import { EmbeddedActionsParser, Lexer } from "chevrotain";
import { createParse, token } from "../chevrotain.js";
import { countNewlines, KEYWORDS, LEVELS } from "./lexicon.js";
import * as tree from "./tree.ts";

token(/[ \t\r\n]+/, { group: Lexer.SKIPPED });
token(/\/\/[^\n]*\n|\/\*[^]*?\*\//, { group: Lexer.SKIPPED });

// Keywords and punctuation by their text. An operator also belongs to the category of its level.
const fixed = {};
const Prefix = token(Lexer.NA, { name: "Prefix" });
const levels = LEVELS.map((operators) => token(Lexer.NA, { name: `One of ${operators}` }));
const symbols = [...LEVELS.flat(), ..."=!()[]{}.,;"].sort((first, second) => second.length - first.length);
for (const text of symbols) {
  const categories = levels.filter((_, level) => LEVELS[level].includes(text));
  fixed[text] = token(text, { categories: text === "-" || text === "!" ? [...categories, Prefix] : categories });
}
for (const word of KEYWORDS) fixed[word] = token(new RegExp(`${word}\\b`));
const { "(": Open, ")": Close, ",": Comma, ";": Semicolon, "=": Assign } = fixed;
const Name = token(/[a-zA-Z_]\w*/);
const Numeral = token(/\d+/);
const Text = token(/"(?:[^"\\\n]|\\[^\n])*"/);

// The lists of alternatives are made once, not on each call, as the performance guide says.
class Parser extends EmbeddedActionsParser {
  constructor(vocabulary) {
    super(vocabulary);
    this.defineStatements();
    this.defineOperators();
    this.defineOperands();
    this.performSelfAnalysis();
  }

  defineStatements() {
    this.RULE("start", () => {
      const body = [];
      this.MANY(() => body.push(this.SUBRULE(this.statement)));
      return body;
    });

    const statements = [
      { ALT: () => this.SUBRULE(this.simpleStatement) },
      { ALT: () => this.SUBRULE(this.variable) },
      { ALT: () => this.SUBRULE(this.branch) },
      { ALT: () => this.SUBRULE(this.block) },
      { ALT: () => this.SUBRULE(this.definition) },
      { ALT: () => this.SUBRULE(this.forLoop) },
      { ALT: () => (this.CONSUME(fixed.while), tree.whileLoop(this.SUBRULE(this.group), this.SUBRULE1(this.block))) },
    ];
    this.RULE("statement", () => this.OR(statements));

    const expression = () => this.SUBRULE(this.expression);
    const simpleStatements = [
      { ALT: () => this.SUBRULE1(this.expression) },
      { ALT: () => (this.CONSUME(fixed.return), tree.jump("return", this.OPTION(expression))) },
      { ALT: () => (this.CONSUME(fixed.break), tree.jump("break")) },
      { ALT: () => (this.CONSUME(fixed.continue), tree.jump("continue")) },
    ];
    this.RULE("simpleStatement", () => {
      const statement = this.OR(simpleStatements);
      this.CONSUME(Semicolon);
      return statement;
    });

    this.RULE("block", () => {
      this.CONSUME(fixed["{"]);
      const body = this.SUBRULE(this.start);
      this.CONSUME(fixed["}"]);
      return tree.block(body);
    });

    this.RULE("variable", () => {
      this.CONSUME(fixed.var);
      const name = this.CONSUME(Name).image;
      const value = this.OPTION(() => (this.CONSUME(Assign), expression()));
      this.CONSUME(Semicolon);
      return tree.variable(name, value);
    });

    const alternatives = [{ ALT: () => this.SUBRULE1(this.block) }, { ALT: () => this.SUBRULE(this.branch) }];
    const alternative = () => (this.CONSUME(fixed.else), this.OR(alternatives));
    this.RULE("branch", () => {
      this.CONSUME(fixed.if);
      return tree.branch(this.SUBRULE(this.group), this.SUBRULE(this.block), this.OPTION(alternative));
    });

    this.RULE("forLoop", () => {
      this.CONSUME(fixed.for);
      this.CONSUME(Open);
      const start = this.OPTION(expression);
      this.CONSUME(Semicolon);
      const test = this.OPTION1(() => this.SUBRULE1(this.expression));
      this.CONSUME1(Semicolon);
      const step = this.OPTION2(() => this.SUBRULE2(this.expression));
      this.CONSUME(Close);
      return tree.forLoop(start, test, step, this.SUBRULE(this.block));
    });

    this.RULE("definition", () => {
      this.CONSUME(fixed.function);
      const name = this.CONSUME(Name).image;
      const parameters = this.list(() => this.CONSUME1(Name).image);
      return tree.definition(name, parameters, this.SUBRULE(this.block));
    });
  }

  list(readItem) {
    const items = [];
    this.CONSUME(Open);
    this.MANY_SEP({ SEP: Comma, DEF: () => items.push(readItem()) });
    this.CONSUME(Close);
    return items;
  }

  defineOperators() {
    const prefixed = [
      { ALT: () => this.SUBRULE(this.postfix) },
      { ALT: () => tree.unary(this.CONSUME(Prefix).image, this.SUBRULE(this.unary)) },
    ];
    const unary = this.RULE("unary", () => this.OR(prefixed));

    const defineLevel = (operand, Operator, level) =>
      this.RULE(`level${level}`, () => {
        let left = this.SUBRULE(operand);
        this.MANY(() => (left = tree.binary(this.CONSUME(Operator).image, left, this.SUBRULE1(operand))));
        return left;
      });
    const loosest = levels.reduceRight(defineLevel, unary);

    const assigned = () => (this.CONSUME(Assign), this.SUBRULE(this.expression));
    this.RULE("expression", () => {
      const left = this.SUBRULE(loosest);
      const right = this.OPTION(assigned);
      return right ? tree.binary("=", left, right) : left;
    });
  }

  defineOperands() {
    const primaries = [
      { ALT: () => tree.reference(this.CONSUME(Name).image) },
      { ALT: () => tree.number(this.CONSUME(Numeral).image) },
      { ALT: () => tree.string(this.CONSUME(Text).image) },
      { ALT: () => this.SUBRULE(this.group) },
    ];
    const argument = () => this.SUBRULE(this.expression);
    this.RULE("postfix", () => {
      let value = this.OR(primaries);
      this.MANY(() => {
        value = this.OR1([
          { ALT: () => tree.call(value, this.list(argument)) },
          { ALT: () => (this.CONSUME(fixed["."]), tree.member(value, this.CONSUME1(Name).image)) },
          { ALT: () => tree.index(value, this.enclosed(fixed["["], fixed["]"])) },
        ]);
      });
      return value;
    });

    this.RULE("group", () => this.enclosed(Open, Close));
  }

  enclosed(Opener, Closer) {
    this.CONSUME(Opener);
    const inner = this.SUBRULE1(this.expression);
    this.CONSUME(Closer);
    return inner;
  }
}

const parseBody = createParse(Parser);

// One more pass over the text costs less than having the lexer put a line in each token.
export const parse = (text) => tree.program(parseBody(text), countNewlines(text) + 1);
