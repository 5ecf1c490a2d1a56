// Just enough of C, C++ and TypeScript to find where a piece of code ends, and which names it uses.
import { CodeLexer, type CodeAtom, type Dialect } from "./code-lexer.ts";
import type { Language, Procedure } from "./tree.ts";
import { SlashReader } from "./typescript/slashes.ts";

export type { CodeAtom, Dialect };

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

  override next(): CodeAtom {
    const atom = super.next();
    if (atom.text !== "/" || this.dialect.language !== "typescript") return atom;
    this.slashes ??= new SlashReader(new CodeLexer(this.text, this.start, this.dialect), this.form);
    return this.slashes.startsRegularExpression(atom.start) ? this.rereadSlash() : atom;
  }
}

/** The atoms of a piece of code, without its comments. */
export function atomsOf(text: string, language: Language): CodeAtom[] {
  const scanner = new CodeScanner(text, 0, { language, nestComments: false });
  const atoms: CodeAtom[] = [];
  for (let atom = scanner.next(); atom.kind !== "end"; atom = scanner.next()) {
    if (atom.kind !== "comment") atoms.push(atom);
  }
  return atoms;
}
