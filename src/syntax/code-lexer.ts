// Cuts C, C++ and TypeScript into atoms, as far as that can be done without parsing. An atom is what those languages
// call a token: a word, a literal or a mark. Comments and line breaks are atoms too.
import type { Language } from "./tree.ts";

export interface Dialect {
  readonly language: Language;
  readonly nestComments: boolean;
}

export interface CodeAtom {
  readonly kind: "word" | "literal" | "comment" | "newline" | "mark" | "end";
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Of a comment or string: it has no closing delimiter. */
  readonly unterminated: boolean;
}

const BACKSLASH = 0x5c;
const BLANKS = /[^\S\n]*(?:\\\n[^\S\n]*)*/y;
const PATTERNS = {
  c: {
    word: /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/uy,
    // In C++ an apostrophe between digits is a separator.
    number: /\.?\d[\w.]*(?:(?:(?<=[eEpP])[+-]|'(?=\w))[\w.]*)*/y,
    mark: /->|=>|\+\+|--|::|\?\.|\.\.\.|[^]/y,
  },
  typescript: {
    word: /#?(?!\d)(?:[\w$]+|[^\s\0-\x7f]+|\\u(?:\{\w+\})?){1,9999}/y,
    number: /0[xob]\w*|(?:\d[\d_]*\.?|\.\d)[\d_]*(?:e[+-]?[\d_]+)?n?/iy,
    mark: /->|=>|\+\+|--|!=|&&|\|\||\?\?|\?\.(?!\d)|\.\.\.|[^]/y,
  },
};
/** These are never part of anything longer, so the commonest marks need no pattern. */
const PLAIN_MARKS = "(),;[]{*";
const RAW_STRING_START = /(?:u8|[uUL])?R"([^\s()\\]{0,16})\(/y;
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n]){0,9999}\]|[^/\\[\n]){1,99999}\/\w*/y;

/** Every slash that starts no comment comes out as a mark. */
export class CodeLexer {
  readonly text: string;
  protected readonly dialect: Dialect;
  private position: number;
  /** For each open brace, whether it is the `${` of a template literal. */
  private readonly braces: boolean[] = [];

  constructor(text: string, start: number, dialect: Dialect) {
    this.text = text;
    this.position = start;
    this.dialect = dialect;
  }

  get insideTemplate(): boolean {
    return this.braces.includes(true);
  }

  next(): CodeAtom {
    const first = this.text.charCodeAt(this.position);
    const isVisible = first > 0x20 && first < 0x7f && first !== BACKSLASH;
    const start = isVisible ? this.position : this.match(BLANKS, this.position)!;
    const { kind, end } = this.classify(start);
    const unterminated = end < 0;
    this.position = Math.abs(end);
    const text = this.text.slice(start, this.position);
    if (text === "{") this.braces.push(false);
    if (text === "}" && kind === "mark") this.braces.pop();
    return { kind, text, start, end: this.position, unterminated };
  }

  /** The latest atom was a slash. Reads it again as a regular expression, if that ends in its line. */
  rereadSlash(): CodeAtom {
    const start = this.position - 1;
    const end = (this.position = this.match(REGULAR_EXPRESSION, start) ?? this.position);
    return {
      kind: end > start + 1 ? "literal" : "mark",
      text: this.text.slice(start, end),
      start,
      end,
      unterminated: false,
    };
  }

  private match(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  /** A negated end means that the atom was cut off there. */
  private classify(start: number): { kind: CodeAtom["kind"]; end: number } {
    const { text, dialect } = this;
    const character = text[start];
    if (start >= text.length) return { kind: "end", end: start };
    if (PLAIN_MARKS.includes(character)) return { kind: "mark", end: start + 1 };
    if (character === "\n") return { kind: "newline", end: start + 1 };
    if (text.startsWith("/*", start)) return { kind: "comment", end: this.blockCommentEnd(start) };
    if (text.startsWith("//", start)) return { kind: "comment", end: this.lineCommentEnd(start) };
    const special = dialect.language === "c" ? this.rawStringEnd(start) : this.templateEnd(start);
    if (special !== undefined) return { kind: "literal", end: special };
    if (character === '"' || character === "'") return { kind: "literal", end: this.stringEnd(start) };
    const patterns = PATTERNS[dialect.language];
    const word = this.match(patterns.word, start);
    if (word !== undefined) return { kind: "word", end: word };
    const number = this.match(patterns.number, start);
    return number === undefined
      ? { kind: "mark", end: this.match(patterns.mark, start)! }
      : { kind: "literal", end: number };
  }

  private blockCommentEnd(start: number): number {
    const delimiter = this.dialect.nestComments ? /\/\*|\*\//g : /\*\//g;
    delimiter.lastIndex = start + 2;
    for (let depth = 1, found; (found = delimiter.exec(this.text));) {
      depth += found[0] === "/*" ? 1 : -1;
      if (depth === 0) return delimiter.lastIndex;
    }
    return -this.text.length;
  }

  private lineCommentEnd(start: number): number {
    let end = this.text.indexOf("\n", start);
    while (end > 0 && this.dialect.language === "c" && this.text[end - 1] === "\\") {
      end = this.text.indexOf("\n", end + 1);
    }
    return end < 0 ? this.text.length : end;
  }

  private stringEnd(start: number): number {
    const { text } = this;
    let at = start + 1;
    while (at < text.length && text[at] !== text[start] && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
    if (text[at] === text[start]) return at + 1;
    // A lone apostrophe is legal in `#error` and `#if 0` text, so it opens nothing.
    return text[start] === "'" && this.dialect.language === "c" ? -(start + 1) : -Math.min(at, text.length);
  }

  private rawStringEnd(start: number): number | undefined {
    if (!"uULR".includes(this.text[start])) return undefined;
    RAW_STRING_START.lastIndex = start;
    const opening = RAW_STRING_START.exec(this.text);
    if (!opening) return undefined;
    const closing = `)${opening[1]}"`;
    const end = this.text.indexOf(closing, RAW_STRING_START.lastIndex);
    return end < 0 ? -this.text.length : end + closing.length;
  }

  /** A piece of a template literal, up to its end or its next `${`. */
  private templateEnd(start: number): number | undefined {
    const { text } = this;
    if (text[start] === "}" && this.braces.at(-1)) this.braces.pop();
    else if (text[start] !== "`") return undefined;
    for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
      if (text[at] === "`") return at + 1;
      if (text.startsWith("${", at)) {
        this.braces.push(true);
        return at + 2;
      }
    }
    return -text.length;
  }
}
