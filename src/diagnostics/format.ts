// The one place where diagnostics become text.
import { eastAsianWidth } from "get-east-asian-width";
import type { Diagnostic } from "./diagnostics.ts";

export interface FormatOptions {
  /** Use ANSI colours. */
  readonly color?: boolean;
}

const STYLES = { error: "1;31", warning: "1;35", strong: "1", caret: "1;32", hint: "1;36", faint: "2" };

/** A user's text must not act on the terminal, so control and direction characters are shown as escapes. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u${code.toString(16)}`;
  });
}

export function paint(style: keyof typeof STYLES, text: string, { color }: FormatOptions): string {
  return color && text !== "" ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** Marks, formatting characters but for the soft hyphen, and the letters that complete a Hangul syllable. */
const ZERO_WIDTH = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/u;

/** Blanks as wide as the text is on a terminal. Tabs stay tabs, so that their width does not matter. */
export function blanksFor(text: string): string {
  return printable(text).replace(/[^\t]/gu, (character) =>
    ZERO_WIDTH.test(character) ? "" : " ".repeat(eastAsianWidth(character.codePointAt(0)!)),
  );
}

function excerpt(diagnostic: Diagnostic, options: FormatOptions): string[] {
  const { line, column, endLine, endColumn, sourceLine, sourceColumn } = diagnostic;
  const start = column - sourceColumn;
  const marked = sourceLine.slice(start, endLine === line ? endColumn - sourceColumn : undefined);
  const underline = "^".padEnd(blanksFor(marked).length, "~");
  const gutter = (text: string): string =>
    paint("faint", `${text.padStart(Math.max(5, String(line).length))} |`, options);
  return [
    `${gutter(String(line))} ${printable(sourceLine)}`.trimEnd(),
    `${gutter("")} ${blanksFor(sourceLine.slice(0, start))}${paint("caret", underline, options)}`,
  ];
}

/** Diagnostics as the command line prints them, without a final newline. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[], options: FormatOptions = {}): string {
  const lines = diagnostics.flatMap((diagnostic) => {
    const { severity, code, message, file, line, column, details = [], hint } = diagnostic;
    const place = paint("strong", `${printable(file)}:${line}:${column}:`, options);
    const suffix = severity === "warning" ? ` ${paint("faint", `[${code}]`, options)}` : "";
    return [
      `${place} ${paint(severity, `${severity}:`, options)} ${printable(message)}${suffix}`,
      ...excerpt(diagnostic, options),
      ...details.map((detail) => `  ${printable(detail)}`.trimEnd()),
      ...(hint ? hint.split("\n") : []).map(
        (part, index) => `  ${index === 0 ? paint("hint", "hint:", options) : " "} ${printable(part)}`,
      ),
    ];
  });
  return lines.join("\n");
}
