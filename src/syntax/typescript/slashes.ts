// In TypeScript a slash starts a regular expression where an operand is due, and divides after one. Only the syntax
// around it tells which, so this parses the code, by recursive descent. It builds nothing and refuses nothing: an atom
// that fits nowhere is passed over, and left to the compiler. The code is part of a module, where `await` and `yield` are
// reserved, and has no JSX.
import type { CodeLexer } from "../code-lexer.ts";
import type { Procedure } from "../tree.ts";
import { closesSubstitution, Cursor, opensSubstitution, type Atom } from "./cursor.ts";
import { TypeReader } from "./types.ts";

/**
 * The reading of one construct, which yields each construct inside it to have that read. So code can nest to any depth,
 * and the parse can pause after each slash, without knowing where the code ends.
 */
type Steps = Generator<Steps, void, void>;

const ASSIGNMENT = /(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=(?![=>])/y;
const BINARY_OPERATOR = /[=!]==?|<<|>>>?|[<>]=?|\*\*?|&&?|\|\|?|\?\?|\+(?!\+)|-(?!-)|\/(?!=)|[%^]/y;
const BINARY_WORDS = ["in", "instanceof"];
const CASTS = ["as", "satisfies"];
const PREFIXES = "! ~ + - ++ -- await delete new typeof void".split(" ");
const DECLARATIONS = "abstract async class const enum function interface let module namespace type var".split(" ");

/** A word that goes on with a declaration, and so shows that the word before it is not a variable. */
function isNameOnLine({ kind, text, startsLine }: Atom): boolean {
  return kind === "word" && !startsLine && !BINARY_WORDS.includes(text);
}

function isString({ text }: Atom): boolean {
  return /^["']/.test(text);
}

export class SlashReader {
  private readonly cursor: Cursor;
  private readonly types: TypeReader;
  /** The constructs that are being read, the innermost last. */
  private readonly stack: Steps[];
  private readonly regularExpressions = new Set<number>();

  constructor(lexer: CodeLexer, form: Procedure["form"]) {
    this.cursor = new Cursor(lexer);
    this.types = new TypeReader(this.cursor);
    this.stack = [this.code(form)];
  }

  startsRegularExpression(slash: number): boolean {
    while (this.cursor.peek().start <= slash) {
      const step = this.stack.at(-1)!.next();
      if (step.done) this.stack.pop();
      else this.stack.push(step.value);
    }
    return this.regularExpressions.has(slash);
  }

  private *code(form: Procedure["form"]): Steps {
    for (; ; this.cursor.skip()) yield this.items(() => (form === "block" ? this.statement() : this.argument()));
  }

  /** Up to a closing mark, which is taken. A brace ends whatever was opened since its partner. */
  private *items(item: () => Steps, closer?: string): Steps {
    const { cursor } = this;
    while (closer === undefined || !cursor.take(closer)) {
      if (cursor.at("}") || closesSubstitution(cursor.peek()) || cursor.peek().kind === "end") return;
      const { index } = cursor;
      yield item();
      if (cursor.index === index) cursor.skip();
    }
  }

  // Statements

  private *block(): Steps {
    if (this.cursor.take("{")) yield this.items(() => this.statement(), "}");
  }

  /** A statement, or what comes before the statement inside it, such as `else`, `while (x)` or a label. */
  private *statement(): Steps {
    const { cursor } = this;
    if (cursor.peek().kind === "word" && cursor.peek(1).text === ":") cursor.index += 2;
    else if (cursor.take(";", "else", "do", "try", "finally", "debugger")) return;
    else if (cursor.at("{")) yield this.block();
    else if (cursor.take("if", "while", "with", "switch", "catch")) yield this.parentheses();
    else if (cursor.take("for")) yield this.forHead();
    else if (cursor.take("break", "continue")) cursor.takeIf(isNameOnLine(cursor.peek()));
    else if (cursor.take("return", "throw")) {
      if (!cursor.peek().startsLine) yield this.expressions();
    } else if (cursor.take("case")) {
      yield this.expressions();
      cursor.take(":");
    } else yield this.declaration();
  }

  private *forHead(): Steps {
    const { cursor } = this;
    cursor.take("await");
    if (!cursor.take("(")) return;
    yield this.takeVariableWord() ? this.variables() : this.expressions();
    cursor.take("of", "in");
    yield this.items(() => this.argument(), ")");
  }

  /** Or else an expression: most words that start a declaration can also be variables. */
  private *declaration(): Steps {
    const { cursor, types } = this;
    const next = cursor.peek().kind === "word" ? cursor.peek(1) : cursor.peek();
    const isNamed = isNameOnLine(next);
    if (cursor.at("declare", "abstract", "async") && isNamed && DECLARATIONS.includes(next.text)) cursor.skip();
    else if (cursor.at("const") && next.text === "enum") cursor.skip();
    else if (this.takeVariableWord()) yield this.variables();
    else if (cursor.take("@")) yield this.operand();
    else if (cursor.take("function")) yield this.function();
    else if (cursor.take("class")) yield this.class();
    else if (cursor.take("export")) yield this.export();
    else if (next.text !== "(" && next.text !== "." && cursor.take("import")) this.skipModuleClause();
    else if (cursor.take("enum")) {
      cursor.takeWord();
      yield this.members("object");
    } else if (isNamed && cursor.take("interface", "type")) {
      cursor.skip();
      types.skipParameters();
      while (cursor.take("extends", ",")) types.skipType();
      if (cursor.take("=")) types.skipType();
      else types.skipBrackets();
    } else if ((isNamed || (isString(next) && !next.startsLine)) && cursor.take("namespace", "module"))
      types.skipType();
    else yield this.expressions();
  }

  private takeVariableWord(): boolean {
    const { cursor } = this;
    return cursor.attempt(() => {
      if (cursor.take("var", "let", "const")) return cursor.peek().kind === "word" || cursor.at("[", "{");
      cursor.take("await");
      return cursor.take("using") && isNameOnLine(cursor.peek());
    });
  }

  private *variables(): Steps {
    const { cursor } = this;
    do {
      if (!cursor.takeWord()) yield this.primary();
      cursor.takeOnLine("!");
      this.skipAnnotation();
      if (cursor.take("=")) yield this.expression();
    } while (cursor.take(","));
  }

  private *export(): Steps {
    const { cursor } = this;
    if (cursor.take("default")) {
      if (cursor.at("{")) yield this.expression();
    } else if (cursor.at("{", "*") || (cursor.at("type") && ["{", "*"].includes(cursor.peek(1).text)))
      this.skipModuleClause();
    else cursor.take("as");
  }

  /** The names and the module after `import` or `export`. */
  private skipModuleClause(): void {
    const { cursor, types } = this;
    while (
      cursor.takeWord() ||
      cursor.take("*", ",") ||
      cursor.takeIf(cursor.follows("as") && isString(cursor.peek()))
    );
    if (cursor.at("{") && !(types.skipBrackets() && cursor.take("from"))) return;
    if (!cursor.take("=")) cursor.takeIf(isString(cursor.peek()));
    else if (types.skipType() && cursor.follows("require")) types.skipBrackets();
  }

  private skipAnnotation(): boolean {
    return this.cursor.take(":") && this.types.skipType();
  }

  // Functions, classes and objects

  /** After the word `function`, or after a method's name. */
  private *function(): Steps {
    this.cursor.take("*");
    this.cursor.takeWord();
    this.types.skipParameters();
    yield this.parentheses();
    this.skipAnnotation();
    yield this.block();
  }

  private *class(): Steps {
    const { cursor, types } = this;
    if (!cursor.at("extends", "implements")) cursor.takeWord();
    types.skipParameters();
    if (cursor.take("extends")) {
      yield this.operand();
      types.skipArguments();
    }
    while (cursor.take("implements", ",")) types.skipType();
    yield this.members("class");
  }

  /** An enum and a destructuring pattern are read as objects. */
  private *members(owner: "class" | "object"): Steps {
    if (this.cursor.take("{")) yield this.items(() => this.memberPart(owner), "}");
  }

  /** Modifiers and plain names are passed over, whatever words they are. */
  private *memberPart(owner: "class" | "object"): Steps {
    const { cursor } = this;
    if (owner === "class" && cursor.at(":")) this.skipAnnotation();
    else if (cursor.take(":", "=", "...")) yield this.expression();
    else if (cursor.take("@")) yield this.operand();
    else if (cursor.at("(", "<")) yield this.function();
    else if (cursor.at("{")) yield this.block();
    else if (cursor.peek().kind !== "word") yield this.primary();
  }

  // Expressions

  private *parentheses(): Steps {
    if (this.cursor.take("(")) yield this.items(() => this.argument(), ")");
  }

  /** A part of a list of expressions or of parameters. The two look alike until an arrow follows. */
  private *argument(): Steps {
    if (!this.skipAnnotation()) yield this.expression();
  }

  private *expressions(): Steps {
    do yield this.expression();
    while (this.cursor.take(","));
  }

  /** Operands with operators between them. Precedence hardly matters here. */
  private *expression(): Steps {
    const { cursor } = this;
    for (let openConditions = 0, afterOperator = false; ;) {
      // No operator can follow the block of an arrow function, or a `yield` at the end of its line.
      if (cursor.follows("=>") && cursor.at("{")) yield this.block();
      else if (cursor.take("yield")) {
        if (cursor.takeOnLine("*") || !cursor.peek().startsLine) continue;
      } else {
        // After what cannot be assigned to, `/=` on a new line starts a statement with a regular expression.
        let isTarget = !afterOperator;
        while (this.takePrefix()) isTarget = false;
        yield this.operand();
        if (cursor.takeOnLine("++", "--")) isTarget = false;
        for (; cursor.takeOnLine(...CASTS); isTarget = false) this.types.skipType();
        afterOperator = false;
        if (cursor.take("=>") || (isTarget && cursor.takeOperator(ASSIGNMENT))) continue;
        afterOperator = cursor.takeOperator(BINARY_OPERATOR) || cursor.take(...BINARY_WORDS);
        if (afterOperator) continue;
        // In `x?: T` the question mark makes a parameter optional.
        if (cursor.take("?") && !cursor.at(":")) {
          openConditions++;
          continue;
        }
      }
      if (openConditions-- === 0 || !cursor.take(":")) return;
    }
  }

  /** A unary operator, a type assertion, or what can come before the parameters of a function. */
  private takePrefix(): boolean {
    const { cursor, types } = this;
    if (cursor.at("async")) return cursor.takeIf(cursor.lookAhead(() => this.startsAsyncFunction()));
    return types.skipArguments() || types.skipParameters() || cursor.take(...PREFIXES);
  }

  /** A call of a function named `async` counts too, as it reads like parameters. */
  private startsAsyncFunction(): boolean {
    const { cursor } = this;
    cursor.skip();
    if (cursor.peek().startsLine) return false;
    if (cursor.at("function")) return true;
    if (cursor.takeWord()) return cursor.at("=>");
    this.types.skipParameters();
    return cursor.at("(");
  }

  /** A primary expression with its member accesses and calls. */
  private *operand(): Steps {
    const { cursor } = this;
    while (cursor.take("@")) yield this.operand();
    const mayBeParameters = cursor.at("(");
    yield this.primary();
    if (mayBeParameters) cursor.attempt(() => this.skipAnnotation() && cursor.at("=>"));
    for (;;) {
      if (cursor.take(".", "?.")) cursor.takeWord();
      else if (cursor.at("(", "[") || cursor.peek().text.startsWith("`")) yield this.primary();
      else if (!cursor.takeOnLine("!") && !cursor.attempt(() => this.types.skipArguments() && this.endsInstantiation()))
        break;
    }
  }

  /** After `a<b>`: TypeScript takes that for type arguments unless it is followed, on its line, by an operand. */
  private endsInstantiation(): boolean {
    const { cursor } = this;
    const { kind, text, startsLine } = cursor.peek();
    if (cursor.at("+", "-", "<", ">")) return cursor.atText("<<");
    if (startsLine || text.startsWith("`") || closesSubstitution(cursor.peek())) return true;
    if (text === "/") return !cursor.atText("/=");
    return kind === "mark" ? !cursor.at("{", "[", "@", ...PREFIXES) : cursor.at(...BINARY_WORDS, ...CASTS);
  }

  private *primary(): Steps {
    const { cursor } = this;
    const atom = cursor.peek();
    if (cursor.at("/")) {
      this.regularExpressions.add(atom.start);
      cursor.takeRegularExpression();
    } else if (cursor.at("(")) yield this.parentheses();
    else if (cursor.take("[")) yield this.items(() => this.argument(), "]");
    else if (cursor.at("{")) yield this.members("object");
    else if (cursor.take("function")) yield this.function();
    else if (cursor.take("class")) yield this.class();
    else if (atom.kind !== "mark" && !closesSubstitution(atom)) {
      while (cursor.takeIf(opensSubstitution(cursor.peek()))) yield this.items(() => this.argument());
      cursor.skip();
    }
  }
}
