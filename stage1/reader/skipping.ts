// Finds the end of a statement or a setting that cannot be read, going only by its brackets and lines.
import type { Source } from "../../src/diagnostics/source.ts";
import { scanBlock } from "../../src/syntax/code-extent.ts";
import { CodeScanner, type Dialect } from "../../src/syntax/foreign-code.ts";

export interface Skipped {
  /** At a line end, or at the bracket that closes the section. */
  readonly end: number;
  /** How many of the brackets that were open at the start are open still. */
  readonly stillOpen: number;
  /** The first sign that this is a statement and no setting: an arrow, or what opens a section or a block. */
  readonly statementMark?: number;
  /** Where a comment starts that takes up the rest of the file. */
  readonly openComment?: number;
}

const OPENER_OF = new Map(Object.entries({ ")": "(", "]": "[", "}": "{" }));
/** Enough of a line to tell what kind it is. */
const GLIMPSE = 200;

/** Whether the line that starts here is a production, or one of its rules. */
export function startsProduction(text: string, lineStart: number): boolean {
  return /^[ \t]*(?:\(.*?\))?[\w \t,$]*->/.test(text.slice(lineStart, lineStart + GLIMPSE));
}

/** Whether only blanks stand before an offset in its line. */
export function startsLine(text: string, offset: number): boolean {
  while (offset > 0 && " \t\v".includes(text[offset - 1])) offset--;
  return offset === 0 || text[offset - 1] === "\n";
}

function restIsBlank(text: string, offset: number): boolean {
  return /^[ \t\v]*(?:[\n\f]|$)/.test(text.slice(offset, offset + GLIMPSE));
}

/** `openers` are the brackets that are open at `start`, the innermost last. */
export function skipFrom(
  source: Source,
  start: number,
  dialect: Dialect,
  openers: readonly string[],
  unit: "statement" | "setting",
): Skipped {
  const { text } = source;
  // Quotes and comments are those of C, whatever the language of the code.
  const scannerAt = (offset: number): CodeScanner => new CodeScanner(text, offset, { ...dialect, language: "c" });
  const open = [...openers];
  let stillOpen = open.length;
  const opensStatement = text[start] === "[" || (text[start] === "{" && restIsBlank(text, start + 1));
  let statementMark = opensStatement && startsLine(text, start) ? start : undefined;
  for (let scanner = scannerAt(start), previous = ""; ;) {
    const atom = scanner.next();
    const here = { end: Math.min(atom.start, text.length - 1), stillOpen, statementMark };
    if (atom.kind === "end") return here;
    if (atom.kind === "comment" && atom.unterminated) return { ...here, stillOpen: 0, openComment: atom.start };
    if (atom.kind === "newline") {
      const continues = open.length > 0 || (unit === "statement" && (previous === "," || previous === "|"));
      const separated = unit === "statement" && restIsBlank(text, atom.end);
      if (!continues || separated || startsProduction(text, atom.end)) return here;
    }
    if (atom.kind === "newline" || atom.kind === "comment") continue;
    const isCode =
      atom.text === "{" && (previous === "=" || previous === "!" || atom.start === start || previous === ")");
    const block = isCode && unit === "statement" ? scanBlock(source, atom.end, dialect) : undefined;
    const opener = OPENER_OF.get(atom.text);
    if (block) scanner = scannerAt(block.next);
    else if (atom.text === "->" && open.length === 0) statementMark ??= atom.start;
    else if (atom.kind === "mark" && "([{".includes(atom.text)) open.push(atom.text);
    else if (opener && opener === open.at(-1)) stillOpen = Math.min(stillOpen, --open.length);
    else if (atom.text === "]" && unit === "setting") return here;
    previous = atom.text;
  }
}
