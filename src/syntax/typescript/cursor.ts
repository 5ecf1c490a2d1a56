// A place in the atoms of some TypeScript, with lookahead and backtracking.
import type { CodeLexer, CodeAtom } from "../code-lexer.ts";

export interface Atom extends Pick<CodeAtom, "kind" | "text" | "start"> {
  /** A line break comes before it, so that a semicolon may be implied there. */
  readonly startsLine: boolean;
}

/** A piece of a template literal that ends in `${`. */
export function opensSubstitution({ text }: Atom): boolean {
  return text.endsWith("${");
}

/** A piece of a template literal that starts with `}`. */
export function closesSubstitution({ kind, text }: Atom): boolean {
  return kind === "literal" && text.startsWith("}");
}

/** What follows a slash cannot be cut into atoms until the slash is decided, so nothing may look past one. */
export class Cursor {
  index = 0;
  private readonly lexer: CodeLexer;
  /** Without comments and line breaks. */
  private readonly atoms: Atom[] = [];

  constructor(lexer: CodeLexer) {
    this.lexer = lexer;
  }

  peek(ahead = 0): Atom {
    while (this.atoms.length <= this.index + ahead) this.atoms.push(this.read());
    return this.atoms[this.index + ahead];
  }

  at(...texts: readonly string[]): boolean {
    return texts.includes(this.peek().text);
  }

  /** Whether the text goes on like this, whatever its atoms are. */
  atText(text: string): boolean {
    return this.lexer.text.startsWith(text, this.peek().start);
  }

  follows(text: string): boolean {
    return this.index > 0 && this.atoms[this.index - 1].text === text;
  }

  /** Takes the next atom if the condition holds, and says whether it did. */
  takeIf(condition: boolean): boolean {
    if (condition) this.skip();
    return condition;
  }

  skip(): void {
    if (this.peek().kind !== "end") this.index++;
  }

  take(...texts: readonly string[]): boolean {
    return this.takeIf(this.at(...texts));
  }

  /** Takes one of these, unless a line break comes first. */
  takeOnLine(...texts: readonly string[]): boolean {
    return !this.peek().startsLine && this.take(...texts);
  }

  takeWord(): boolean {
    return this.takeIf(this.peek().kind === "word");
  }

  /** Takes the marks that make up an operator, such as `>>=`. The pattern must be sticky. */
  takeOperator(pattern: RegExp): boolean {
    pattern.lastIndex = this.peek().start;
    if (!pattern.test(this.lexer.text)) return false;
    while (this.peek().start < pattern.lastIndex) this.skip();
    return true;
  }

  /** The next atom is a slash. */
  takeRegularExpression(): void {
    this.lexer.rereadSlash();
    this.skip();
  }

  /** Goes back to where it was if `read` fails. */
  attempt(read: () => boolean): boolean {
    const { index } = this;
    if (read()) return true;
    this.index = index;
    return false;
  }

  /** Always goes back to where it was. */
  lookAhead(read: () => boolean): boolean {
    const { index } = this;
    const found = read();
    this.index = index;
    return found;
  }

  private read(): Atom {
    for (let startsLine = false; ;) {
      const { kind, text, start } = this.lexer.next();
      if (kind !== "newline" && kind !== "comment") return { kind, text, start, startsLine };
      startsLine ||= text.includes("\n");
    }
  }
}
