// Files of test cases. A case is a line "=== name", an input, a line "---", and what that input must give. To have such
// lines in an input, a case can make both of its own longer.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Source, Span } from "../diagnostics/source.ts";

export interface Case {
  readonly name: string;
  /** Of its first line. */
  readonly span: Span;
  readonly start?: string;
  readonly choose: readonly string[];
  readonly input: string;
  /** Absent if the case has no line of dashes yet. */
  readonly expected?: readonly string[];
  /** That line and the expected lines, or else the end of the input. */
  readonly outcome: Span;
  readonly dashes: string;
}

/** A pattern for a whole line. The flag `m` would also take U+2028 for the end of one. */
const line = (pattern: string): RegExp => new RegExp(`(?<![^\n])(?:${pattern})(?=\n)`, "g");
const HEADING = line("(={3,})(?: [^\\n]*)?");
/** No error and no tree has such a line, so it is a slip. --update would write over all that follows it. */
const STRAY_FENCE = line("(?:===|---)[^\\n]*");
const OPTION = /\s*\[(\w+):([^[\]]*)\]$/;

function readHeading(heading: string, span: Span, reporter: Reporter): Pick<Case, "name" | "start" | "choose"> {
  const options = new Map<string, string>();
  let name = heading.replace(/^=+/, "").trim();
  for (let option; (option = OPTION.exec(name)); name = name.slice(0, option.index)) {
    const hint = "the options are [start: TOKEN] and [choose: TOKEN, ...]";
    if (["start", "choose"].includes(option[1])) options.set(option[1], option[2].trim());
    else reporter.error("invalid-case", span, `a case has no option "${option[1]}"`, { hint });
  }
  if (name === "") reporter.error("invalid-case", span, "this case has no name");
  return { name, start: options.get("start"), choose: options.get("choose")?.split(/\s*,\s*/) ?? [] };
}

/** Whatever comes before the first case is a comment. */
export function readCases(source: Source, reporter: Reporter): Case[] {
  const { text } = source;
  const findFrom = (pattern: RegExp, from: number): RegExpExecArray | null =>
    Object.assign(new RegExp(pattern), { lastIndex: from }).exec(text);
  const withoutBlankLines = (from: number, to: number): number => from + text.slice(from, to).trimEnd().length;
  const cases: Case[] = [];
  for (let heading = findFrom(HEADING, 0); heading;) {
    const span = { source, start: heading.index, end: heading.index + heading[0].length };
    const { length } = heading[1];
    const ending = findFrom(line(`(-{${length}})[ \\t]*|={${length},}(?: [^\\n]*)?`), span.end);
    const next = ending && findFrom(HEADING, ending.index);
    const end = withoutBlankLines(span.end, next?.index ?? text.length);
    const inputEnd = ending?.[1] ? ending.index - 1 : end;
    const expected = ending?.[1] ? text.slice(ending.index, end).split("\n").slice(1) : undefined;
    const stray = expected && findFrom(STRAY_FENCE, ending!.index + 1);
    if (stray && stray.index < end) {
      const hint = 'a case starts with "=== name", and has one line of dashes';
      reporter.error(
        "invalid-case",
        { source, start: stray.index, end: stray.index + stray[0].length },
        "this line is in what a case expects",
        { hint },
      );
    }
    cases.push({
      ...readHeading(heading[0], span, reporter),
      span,
      input: text.slice(span.end + 1, inputEnd),
      expected: expected?.map((each) => each.trimEnd()).filter(Boolean),
      outcome: { source, start: inputEnd, end },
      dashes: "-".repeat(length),
    });
    heading = next;
  }
  return cases;
}

/** The file's text, with these lines in place of what those cases expected. */
export function updateCases({ text }: Source, outcomes: ReadonlyMap<Case, readonly string[]>): string {
  const parts: string[] = [];
  let copied = 0;
  for (const [{ outcome, dashes }, lines] of outcomes) {
    parts.push(text.slice(copied, outcome.start), ["", dashes, ...lines].join("\n"));
    copied = outcome.end;
  }
  return parts.join("") + text.slice(copied);
}
