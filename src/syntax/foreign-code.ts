// Just enough of C, C++ and TypeScript to find where a piece of code ends, and which names it uses.
import { CodeLexer, type CodeToken, type Dialect } from "./code-lexer.ts";
import type { Language, Procedure } from "./tree.ts";
import { SlashReader } from "./typescript/slashes.ts";

export type { CodeToken, Dialect };

/** A lexer that also knows TypeScript's regular expressions. `start` is the start of a block's inside or an expression. */
export class CodeScanner extends CodeLexer {
  private readonly start: number;
  private readonly form: Procedure["form"];
  /** Most code has no slash, and is never parsed. */
  private slashes: SlashReader | undefined;

  constructor(text: string, start: number, dialect: Dialect, form: Procedure["form"] = "block") {
    super(text, start, dialect);
    this.start = start;
    this.form = form;
  }

  override next(): CodeToken {
    const token = super.next();
    if (token.text !== "/" || this.dialect.language !== "typescript") return token;
    this.slashes ??= new SlashReader(new CodeLexer(this.text, this.start, this.dialect), this.form);
    return this.slashes.startsRegularExpression(token.start) ? this.rereadSlash() : token;
  }
}

/** The tokens of a piece of code, without its comments. */
export function tokenize(text: string, language: Language): CodeToken[] {
  const scanner = new CodeScanner(text, 0, { language, nestComments: false });
  const tokens: CodeToken[] = [];
  for (let token = scanner.next(); token.kind !== "end"; token = scanner.next()) {
    if (token.kind !== "comment") tokens.push(token);
  }
  return tokens;
}
