// Finds the end of a TypeScript type. A type holds no slash, so it can be tried and taken back.
import { LIMITS } from "../../limits.ts";
import { getOrCreate } from "../../support/collections.ts";
import { closesSubstitution, opensSubstitution, type Cursor } from "./cursor.ts";

/** These take no type arguments, so a `<` after one compares. Only the second kind can also name a namespace. */
const RESERVED_TYPES = ["false", "null", "this", "true", "void"];
const PRIMITIVE_TYPES = "any bigint boolean never number object string symbol undefined unknown".split(" ");
const CLOSER_OF = new Map(Object.entries({ "(": ")", "[": "]", "{": "}" }));

/** Each method says whether it found its construct. If not, a public one leaves the cursor where it was. */
export class TypeReader {
  private readonly cursor: Cursor;
  /**
   * For each `<` or bracket that has been tried: where its construct ends, or its own place if there is none. Otherwise
   * each `<` in `a < b, c < d, ...` would read all the rest again.
   */
  private readonly ends = new Map<number, number>();
  private depth = 0;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  skipType(): boolean {
    return this.cursor.attempt(() => this.type());
  }

  /** `<A, B[]>` */
  skipArguments(): boolean {
    const { cursor } = this;
    if (!cursor.at("<")) return false;
    const { index } = cursor;
    cursor.index = getOrCreate(this.ends, index, () =>
      cursor.take("<") && this.list(">", () => this.type()) ? cursor.index : index,
    );
    return cursor.index > index;
  }

  /** `<const T extends A = B>` */
  skipParameters(): boolean {
    return this.cursor.attempt(() => this.cursor.take("<") && this.list(">", () => this.parameter()));
  }

  /** Brackets with whatever is in them, provided that there is no slash. */
  skipBrackets(): boolean {
    const { cursor } = this;
    if (!cursor.at("(", "[", "{")) return false;
    const { index } = cursor;
    if (!this.ends.has(index)) this.matchBrackets();
    cursor.index = this.ends.get(index)!;
    return cursor.index > index;
  }

  private matchBrackets(): void {
    const { cursor, ends } = this;
    const open: { index: number; closer: string }[] = [];
    do {
      const { index } = cursor;
      const { kind, text } = cursor.peek();
      if (kind === "end" || text === "/" || (cursor.at(")", "]", "}") && open.at(-1)!.closer !== text)) return;
      const closer = CLOSER_OF.get(text);
      if (closer) {
        open.push({ index, closer });
        ends.set(index, index);
      } else if (text === open.at(-1)!.closer) ends.set(open.pop()!.index, index + 1);
      cursor.skip();
    } while (open.length > 0);
  }

  private list(closer: string, item: () => boolean): boolean {
    const { cursor } = this;
    do {
      if (!cursor.at(closer) && !item()) return false;
    } while (cursor.take(","));
    return cursor.take(closer);
  }

  private parameter(): boolean {
    const { cursor } = this;
    while (cursor.at("const", "in", "out") && cursor.peek(1).kind === "word" && cursor.peek(1).text !== "extends")
      cursor.skip();
    return cursor.takeWord() && (!cursor.take("extends") || this.type()) && (!cursor.take("=") || this.type());
  }

  private type(): boolean {
    if (this.depth === LIMITS.nesting) return false;
    this.depth++;
    const found = this.conditional();
    this.depth--;
    return found;
  }

  /** Also a predicate, `x is T`, and `infer T extends U`. */
  private conditional(): boolean {
    const { cursor } = this;
    if (cursor.at("asserts") && cursor.peek(1).kind === "word" && !cursor.peek(1).startsLine) cursor.skip();
    let hasCondition = false;
    for (;;) {
      cursor.take("|", "&");
      if (!this.operand()) return false;
      if (cursor.takeOnLine("extends")) hasCondition = true;
      else if (!cursor.at("|", "&") && !cursor.takeOnLine("is")) break;
    }
    return !hasCondition || !cursor.take("?") || (this.type() && cursor.take(":") && this.type());
  }

  private operand(): boolean {
    const { cursor } = this;
    while (cursor.take("keyof", "readonly", "unique", "infer", "typeof"));
    if (cursor.at("abstract") && cursor.peek(1).text === "new") cursor.skip();
    if (cursor.take("new") || cursor.at("<") || cursor.lookAhead(() => this.startsParameters())) {
      this.skipParameters();
      return cursor.at("(") && this.skipBrackets() && cursor.take("=>") && this.type();
    }
    if (!this.primary()) return false;
    while (cursor.takeOnLine("[")) if (!this.list("]", () => this.type())) return false;
    return true;
  }

  /** Tells the parameters of a function type from a type in parentheses. */
  private startsParameters(): boolean {
    const { cursor } = this;
    return (
      cursor.take("(") &&
      (cursor.at(")", "...") ||
        ((cursor.takeWord() || (cursor.at("[", "{") && this.skipBrackets())) &&
          (cursor.at(":", ",", "?", "=") || (cursor.take(")") && cursor.at("=>")))))
    );
  }

  private primary(): boolean {
    const { cursor } = this;
    if (cursor.take("(")) return this.type() && cursor.take(")");
    if (cursor.take("[")) return this.list("]", () => this.tupleElement());
    if (cursor.take("{")) return this.members();
    if (cursor.peek().kind !== "word") return this.literal();
    const isQuery = cursor.follows("typeof");
    const isPrimitive = cursor.at(...PRIMITIVE_TYPES) && cursor.peek(1).text !== ".";
    if (!isQuery && cursor.takeIf(isPrimitive || cursor.at(...RESERVED_TYPES))) return true;
    if (!cursor.take("import")) cursor.skip();
    else if (!cursor.take("(") || !this.list(")", () => this.type())) return false;
    while (cursor.take(".")) if ((cursor.atText("#") && !isQuery) || !cursor.takeWord()) return false;
    if (!cursor.peek().startsLine) this.skipArguments();
    return true;
  }

  private literal(): boolean {
    const { cursor } = this;
    cursor.take("-");
    if (cursor.peek().kind !== "literal" || closesSubstitution(cursor.peek())) return false;
    while (cursor.takeIf(opensSubstitution(cursor.peek()))) {
      if (!this.type() || !closesSubstitution(cursor.peek())) return false;
    }
    cursor.skip();
    return true;
  }

  private tupleElement(): boolean {
    const { cursor } = this;
    cursor.take("...");
    cursor.attempt(() => cursor.takeWord() && (cursor.take(":") || (cursor.take("?") && cursor.take(":"))));
    if (!this.type()) return false;
    cursor.take("?");
    return true;
  }

  /** After the opening brace of an object type or a mapped type. */
  private members(): boolean {
    const { cursor } = this;
    while (!cursor.take("}")) {
      if (cursor.take(":")) {
        if (!this.type() || !(cursor.at(";", ",", "}") || cursor.peek().startsLine)) return false;
      } else if (cursor.at("(", "[") ? !this.skipBrackets() : !this.memberPart()) return false;
    }
    return true;
  }

  /** A modifier, a name, a separator or type parameters. */
  private memberPart(): boolean {
    return (
      this.cursor.take(";", ",", "?", "+", "-") || this.cursor.takeWord() || this.skipParameters() || this.literal()
    );
  }
}
