// Lays out generated code: `Writer` a whole file, and the tag `code` a piece of one.
import type { Origin, Piece } from "./origins.ts";

export const INDENT = "  ";

/** Collects the lines of an output file. The user's own code goes through `verbatim`, and is never changed. */
export class Writer {
  readonly origins: Origin[] = [];
  private readonly parts: string[] = [];
  private depth = 0;
  private lineCount = 0;
  private length = 0;

  /** The number of the line that comes next. */
  get nextLine(): number {
    return this.lineCount + 1;
  }

  /** One or more lines, indented to the present depth. A line for the C preprocessor is not indented. */
  line(text = ""): void {
    const indent = INDENT.repeat(this.depth);
    for (const line of text.split("\n")) this.add(line === "" || line.startsWith("#") ? line : indent + line);
  }

  /** A top-level piece, with blank lines around it. Nothing for an empty one. */
  section(text: string): void {
    if (text === "") return;
    this.blank();
    this.line(text);
    this.blank();
  }

  /** An empty line, unless the last is one or opens a block. */
  blank(): void {
    if (this.parts.at(-1) && !this.parts.at(-1)!.endsWith("{")) this.add("");
  }

  label(text: string): void {
    this.add(INDENT.repeat(Math.max(0, this.depth - 1)) + text);
  }

  verbatim(text: string): void {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineCount++;
    this.add(text);
  }

  /** As `verbatim`, and notes where the pieces come from. */
  traced(...pieces: readonly (string | Piece)[]): void {
    let text = "";
    for (const piece of pieces) {
      if (typeof piece !== "string") this.origins.push({ ...piece, at: this.length + text.length });
      text += typeof piece === "string" ? piece : piece.text;
    }
    this.verbatim(text);
  }

  /** What `body` writes, which is then no part of the output. */
  capture(body: () => void): string {
    const [start, count, length] = [this.parts.length, this.lineCount, this.length];
    body();
    [this.lineCount, this.length] = [count, length];
    return this.parts.splice(start).join("\n");
  }

  indented(body: () => void, levels = 1): void {
    this.depth += levels;
    body();
    this.depth -= levels;
  }

  block(head: string, body: () => void): void {
    this.line(`${head} {`);
    this.indented(body);
    this.line("}");
  }

  toString(): string {
    return `${this.parts.join("\n").trimEnd()}\n`;
  }

  private add(line: string): void {
    this.parts.push(line);
    this.lineCount++;
    this.length += line.length + 1;
  }
}

type Hole = string | number | false | undefined | readonly (string | false | undefined)[];

/**
 * A piece of code, laid out as it will be printed. Its common indentation is removed. A hole that is `false` or empty
 * takes its line with it, if that has nothing else; the lines of a longer one are indented alike.
 */
export function code(literals: TemplateStringsArray, ...holes: Hole[]): string {
  const indentOf = (line: string): string => line.slice(0, line.length - line.trimStart().length);
  const margin = indentOf(literals[0].split("\n")[1] ?? "").length;
  const lines = [""];
  literals.forEach((literal, index) => {
    const [rest, ...later] = literal.split("\n");
    lines[lines.length - 1] += rest;
    if (later.length > 0 && lines.at(-1)!.trim() === "") lines.pop();
    for (const line of later) lines.push(line.slice(margin));
    const hole = holes[index];
    const parts = (typeof hole === "object" ? hole : [hole]).filter((part) => part === 0 || part);
    const [first, ...others] = parts.join("\n").split("\n");
    const indent = indentOf(lines.at(-1)!);
    lines[lines.length - 1] += first;
    for (const line of others) lines.push(line && indent + line);
  });
  return lines.join("\n").trim();
}
