const INDENT = "  ";

/** Collects the lines of an output file. The user's own text goes through `verbatim`, and is never changed. */
export class Writer {
  private readonly parts: string[] = [];
  private readonly rewrite: (text: string) => string;
  private depth = 0;
  private lineCount = 0;

  /** `rewrite` is applied to all that we write ourselves. */
  constructor(rewrite: (text: string) => string = (text) => text) {
    this.rewrite = rewrite;
  }

  /** The number of the line that comes next. */
  get nextLine(): number {
    return this.lineCount + 1;
  }

  /** One or more lines, indented to the present depth. A line for the C preprocessor is not indented. */
  line(text = ""): void {
    const indent = INDENT.repeat(this.depth);
    for (const line of this.rewrite(text).split("\n"))
      this.add(line === "" || line.startsWith("#") ? line : indent + line);
  }

  /** A top-level piece, with a blank line after it. Nothing for an empty one. */
  section(text: string): void {
    if (text !== "") this.line(`${text}\n`);
  }

  label(text: string): void {
    this.add(INDENT.repeat(Math.max(0, this.depth - 1)) + text);
  }

  verbatim(text: string): void {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineCount++;
    this.add(text);
  }

  /** What `body` writes, which is then no part of the output. */
  capture(body: () => void): string {
    const [start, count] = [this.parts.length, this.lineCount];
    body();
    this.lineCount = count;
    return this.parts.splice(start).join("\n");
  }

  indented(body: () => void): void {
    this.depth++;
    body();
    this.depth--;
  }

  block(head: string, body: () => void, tail = "}"): void {
    this.line(head === "" ? "{" : `${head} {`);
    this.indented(body);
    this.line(tail);
  }

  toString(): string {
    return `${this.parts.join("\n").trimEnd()}\n`;
  }

  private add(line: string): void {
    this.parts.push(line);
    this.lineCount++;
  }
}

type Hole = string | number | false | undefined | readonly (string | false | undefined)[];

/**
 * A piece of an engine, laid out as it will be printed. Its common indentation is removed. A hole that is `false` or
 * empty takes its line with it, which is how a feature that is not used leaves no trace; the lines of a longer one are
 * indented alike.
 */
export function code(literals: TemplateStringsArray, ...holes: Hole[]): string {
  const margin = /^\n( *)/.exec(literals[0])?.[1] ?? "";
  const VANISHED = "\0";
  let text = "";
  literals.forEach((literal, index) => {
    text += literal.replaceAll(`\n${margin}`, "\n");
    if (index === holes.length) return;
    const hole = holes[index];
    const filling = (typeof hole === "object" ? hole : [hole]).filter((part) => part === 0 || part).join("\n");
    const indent = /^ */.exec(text.slice(text.lastIndexOf("\n") + 1))![0];
    text += filling === "" ? VANISHED : filling.replace(/\n(?=.)/g, `\n${indent}`);
  });
  return text
    .replace(/\n *\0+(?=\n)/g, "")
    .replaceAll(VANISHED, "")
    .replace(/^ +#(?=if|else|endif|define|error|undef)/gm, "#")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}

/** Comma-separated lines of about a hundred characters. */
export function wrapList(items: ArrayLike<string | number>): string {
  const lines: string[] = [];
  let line = "";
  for (let index = 0; index < items.length; index++) {
    line += `${items[index]},`;
    if (line.length <= 100) continue;
    lines.push(line);
    line = "";
  }
  return (line === "" ? lines : [...lines, line]).join(`\n${INDENT}`);
}

export function boundsOf(values: ArrayLike<number>): { least: number; most: number } {
  let [least, most] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > most) most = values[index];
  }
  return { least, most };
}

/** A block comment, in C or TypeScript, that no text can end early, nest or hide in. */
export function comment(text: string): string {
  const visible = text.replace(/[^\x20-\x7e]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `/* ${visible.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, (mark) => `${mark} `)} */`;
}

/** `base + offset`, written as a person would. */
export function plus(base: string, offset: number): string {
  return offset === 0 ? base : offset > 0 ? `${base} + ${offset}` : `${base} - ${-offset}`;
}
