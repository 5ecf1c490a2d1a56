// All that the commands print.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import type { Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import { formatDiagnostics, printable, type FormatOptions } from "../../src/diagnostics/format.ts";
import { attempt, ClosedPipe, errorCode } from "./failures.ts";

const [OUTPUT, ERRORS] = [1, 2];
const PROGRESS_AFTER_MILLISECONDS = 2000;

/** Waits a moment for a pipe or terminal that is not ready. */
export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
}

/** Synchronous, so that progress shows during the work, and a failure is known at once. */
function write(descriptor: number, text: string): void {
  // A Windows console would take the bytes to be in its own code page, but Node's stream hands it characters.
  if (isatty(descriptor)) return void (descriptor === OUTPUT ? process.stdout : process.stderr).write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) === "EAGAIN") pause();
      else if (descriptor === ERRORS) return;
      else throw errorCode(error) === "EPIPE" ? new ClosedPipe() : error;
    }
  }
}

/** Prints on standard output, without ending the line. */
export function printPart(text: string): void {
  attempt("cannot write to standard output", () => write(OUTPUT, text));
}

/** Prints a line on standard output. */
export function print(text: string): void {
  printPart(`${text}\n`);
}

export function toJson(value: unknown): string {
  // JSON leaves these as they are, but a terminal or a reader of lines might act on them.
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function printJson(value: unknown): void {
  print(toJson(value));
}

/** Prints a line on standard error. */
export function printNote(text: string): void {
  write(ERRORS, `${printable(text)}\n`);
}

function takesEscapes(descriptor: number): boolean {
  return isatty(descriptor) && process.env.TERM !== "dumb";
}

function styleOf(descriptor: number): FormatOptions {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const wanted = FORCE_COLOR === undefined ? takesEscapes(descriptor) : !/^(0|false)$/.test(FORCE_COLOR);
  return { color: wanted && !NO_COLOR };
}

export function outputStyle(): FormatOptions {
  return styleOf(OUTPUT);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) write(ERRORS, `${formatDiagnostics(diagnostics, styleOf(ERRORS))}\n`);
}

/** On a terminal, work that takes long shows what it is doing, on a line that is wiped afterwards. */
export function withProgress<Result>(subject: string, work: (onProgress: (step: string) => void) => Result): Result {
  const start = Date.now();
  let shown = false;
  try {
    return work((step) => {
      if (Date.now() - start < PROGRESS_AFTER_MILLISECONDS || !takesEscapes(ERRORS)) return;
      write(ERRORS, `\r\x1b[K${printable(subject)}: ${step}`);
      shown = true;
    });
  } finally {
    if (shown) write(ERRORS, "\r\x1b[K");
  }
}
