// Where a block, a procedure or a type ends. Both readers use this, since no grammar of ours can know.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { CodeLexer } from "./code-lexer.ts";
import { CodeScanner, type CodeAtom, type Dialect } from "./foreign-code.ts";
import type { Code, Procedure } from "./tree.ts";

export interface Scanned<Value> {
  readonly value: Value;
  /** Where reading goes on, also after a problem. */
  readonly next: number;
  readonly problem?: Problem;
}

export interface Problem {
  readonly span: Span;
  readonly message: string;
  readonly hint?: string;
}

const OPENERS = new Set(["(", "[", "{"]);
const CLOSERS = new Set([")", "]", "}"]);
/** For how many lines the semicolon of an expression that overflows its line is looked for. */
const LONGEST_OVERFLOW = 20;

function codeBetween(source: Source, start: number, end: number): Code {
  return { text: source.text.slice(start, end), span: { source, start, end } };
}

function unterminated(source: Source, atom: CodeAtom): Problem {
  const what = atom.kind === "comment" ? "comment" : /^[`}]/.test(atom.text) ? "template literal" : "string";
  return { span: { source, start: atom.start, end: atom.start + 1 }, message: `this ${what} is never closed` };
}

/** `start` is just after the opening brace. */
export function scanBlock(source: Source, start: number, dialect: Dialect): Scanned<Code> {
  const scanner = new CodeScanner(source.text, start, dialect);
  let openString: Problem | undefined;
  for (let depth = 1, directive = false, conditional = false; ;) {
    const atom = scanner.next();
    conditional ||= directive && atom.text.startsWith("if");
    if (atom.kind === "newline" || atom.text === "#") directive = atom.kind !== "newline";
    if (atom.unterminated && atom.text !== "'" && !directive) openString ??= unterminated(source, atom);
    if (atom.kind === "mark") depth += atom.text === "{" ? 1 : atom.text === "}" ? -1 : 0;
    if (depth === 0) {
      const value = codeBetween(source, start, atom.start);
      // Text that `#if 0` leaves out may hold a stray quote.
      return { value, next: atom.end, problem: conditional ? undefined : openString };
    }
    if (atom.kind === "end") {
      const span = { source, start: start - 1, end: start };
      const problem = openString ?? { span, message: "this block of code is never closed", hint: "add the missing }" };
      return { value: codeBetween(source, start, start), next: atom.end - 1, problem };
    }
  }
}

/** `start` is just after the `=` or `!`. */
export function scanProcedure(source: Source, start: number, dialect: Dialect): Scanned<Procedure> {
  const scanner = new CodeLexer(source.text, start, dialect);
  let atom = scanner.next();
  let blankLine = false;
  for (let lineIsEmpty = false; !atom.unterminated && !blankLine; atom = scanner.next()) {
    if (atom.kind !== "newline" && atom.kind !== "comment") break;
    blankLine = atom.kind === "newline" && lineIsEmpty;
    lineIsEmpty = atom.kind === "newline";
  }
  const form = atom.text === "{" && !blankLine ? "block" : "expression";
  const missing = blankLine || atom.kind === "end" || atom.text === ";" || atom.text === "->";
  const { value, next, problem } =
    form === "block"
      ? scanBlock(source, atom.end, dialect)
      : missing
        ? missingExpression(source, start, atom)
        : scanExpression(source, atom.start, dialect);
  const span = { source, start: start - 1, end: next };
  if (!problem && value.text.length > LIMITS.procedureLength)
    throw new LimitExceeded(span, "this procedure has", LIMITS.procedureLength, "characters");
  return { value: { form, code: value, span }, next, problem };
}

function missingExpression(source: Source, start: number, found: CodeAtom): Scanned<Code> {
  const value = codeBetween(source, start, start);
  // A bare semicolon is an empty statement, which does nothing.
  if (found.text === ";") return { value, next: found.end };
  const message = `expected an expression or a block after ${source.text[start - 1]}`;
  return { value, next: start, problem: { span: { source, start: start - 1, end: start }, message } };
}

function scanExpression(source: Source, start: number, dialect: Dialect): Scanned<Code> {
  const scanner = new CodeScanner(source.text, start, dialect, "expression");
  for (let depth = 0, end = start; ;) {
    const atom = scanner.next();
    const value = codeBetween(source, start, end);
    const lineEnd = (): number => source.text.indexOf("\n", Math.min(atom.end, source.text.length - 1));
    if (atom.unterminated) return { value, next: lineEnd(), problem: unterminated(source, atom) };
    if (atom.kind === "end" || (atom.kind === "newline" && !scanner.insideTemplate)) {
      const message = "this procedure does not end with a semicolon on its line";
      const hint = "end it with ; or write a longer procedure as a block: ={ ... }";
      const next = endOfOverflow(source, scanner, Math.min(atom.start, source.text.length - 1));
      return { value, next, problem: { span: value.span, message, hint } };
    }
    if (atom.kind === "mark") {
      // A function inside the expression may hold statements.
      if (atom.text === ";" && depth <= 0) return { value, next: atom.end };
      depth += atom.text === "{" ? 1 : atom.text === "}" ? -1 : 0;
    }
    if (atom.kind !== "comment") end = atom.end;
  }
}

/** Where an expression that overflows its line ends: after its semicolon, if that comes before the next rule. */
function endOfOverflow(source: Source, scanner: CodeScanner, lineEnd: number): number {
  const notation = /^[ \t]*(?:$|[[{]|(?:\(.*?\))?[\w \t,$]*(?:->[ \t'"]|->$|=(?!=)))/m;
  for (let lineStart = lineEnd + 1, lines = 0; lines < LONGEST_OVERFLOW; lines++) {
    if (source.text.slice(lineStart, lineStart + 200).search(notation) === 0) break;
    let atom = scanner.next();
    while (atom.text !== ";" && atom.kind !== "newline" && atom.kind !== "end") atom = scanner.next();
    if (atom.text === ";") return atom.end;
    lineStart = atom.end;
  }
  return lineEnd;
}

/** What ends a type besides an unbalanced closing bracket. */
export type TypeEnd = "bracket" | "line" | "comma";

/** A type cannot end in one of these. */
const CONTINUING_MARKS = { c: ["<", ",", "::"], typescript: "| & => ? : . , < ( [".split(" ") };

/**
 * What to copy for the white space and comments between two atoms of a TypeScript type: just that, unless only the
 * notation allows it there.
 */
function typeScriptGap(gap: string, previous: string, next: string, insideBraces: boolean): string {
  // TypeScript refuses a line break before a suffix. Only between braces can one mean anything: it ends a member.
  const isSuffix = ["[", "<", "extends", "is"].includes(next) && !CONTINUING_MARKS.typescript.includes(previous);
  if (isSuffix && !insideBraces && gap.includes("\n")) return " ";
  // Anything but TypeScript's own comments and white space comes from a nested comment, or a backslash at a line end.
  if (gap.replace(/\/\/.*|\/\*[^]*?\*\//g, "").trim() !== "") return gap.includes("\n") ? "\n" : " ";
  return gap;
}

/**
 * Reading goes on at whatever ended the type. Its text runs from its first atom to its last. A TypeScript type is as
 * written. A C type means the same on one line and without comments, and only so does it fit in a macro.
 */
export function scanType(source: Source, start: number, dialect: Dialect, until: TypeEnd): Scanned<Code> {
  const lexer = new CodeLexer(source.text, start, dialect);
  const isC = dialect.language === "c";
  let [text, previous] = ["", ""];
  let [first, end] = [start, start];
  for (let length = 0, depth = 0, braces = 0, angles = 0, lineIsEmpty = false; ;) {
    const atom = lexer.next();
    const mark = atom.kind === "mark" ? atom.text : "";
    const newline = atom.kind === "newline";
    // In C an angle bracket may be an operator, as in array<int, 1 << 4>.
    const isOpen = depth > 0 || (!isC && angles > 0);
    const isComplete = !isOpen && previous !== "" && !CONTINUING_MARKS[dialect.language].includes(previous);
    const finished =
      atom.kind === "end" ||
      atom.unterminated ||
      length > LIMITS.typeLength ||
      (newline && until !== "comma" && lineIsEmpty && (isC || !isOpen)) ||
      (newline && until === "line" && isComplete) ||
      (depth === 0 && CLOSERS.has(mark)) ||
      (mark === "->" && !isC) ||
      (depth === 0 && angles === 0 && (mark === "->" || (until === "comma" && mark === ",")));
    if (finished) {
      const value = { text, span: { source, start: first, end } };
      if (length > LIMITS.typeLength)
        throw new LimitExceeded(value.span, "this type has", LIMITS.typeLength, "characters");
      const stop = atom.unterminated ? atom.end : until === "line" ? end : atom.start;
      const next = Math.min(stop, source.text.length - 1);
      return { value, next, problem: atom.unterminated ? unterminated(source, atom) : undefined };
    }
    lineIsEmpty = newline;
    if (newline || atom.kind === "comment") continue;
    depth += OPENERS.has(mark) ? 1 : CLOSERS.has(mark) ? -1 : 0;
    angles += mark === "<" ? 1 : mark === ">" ? -1 : 0;
    if (previous === "") first = atom.start;
    else if (atom.start > end) {
      text += isC ? " " : typeScriptGap(source.text.slice(end, atom.start), previous, atom.text, braces > 0);
      length++;
    }
    braces += mark === "{" ? 1 : mark === "}" ? -1 : 0;
    text += atom.text;
    length += atom.text.length;
    [previous, end] = [atom.text, atom.end];
  }
}
