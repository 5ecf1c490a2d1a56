// A trace, laid out for a terminal.
import type { Diagnostic } from "../diagnostics/diagnostics.ts";
import { paint, printable, type FormatOptions } from "../diagnostics/format.ts";
import { EXIT } from "../interpret/constants.ts";
import type { TraceInput } from "../interpret/trace-input.ts";
import { abbreviate, listWords } from "../support/wording.ts";
import type { TreeNode } from "./parse-tree.ts";
import type { Trace, TraceError, TracePosition, TraceStep } from "./trace.ts";

/** Past this depth a line states its depth, or the output would grow with the square of the nesting. */
const DEEPEST_INDENT = 40;
const LONGEST_CHAIN = 6;
const EXCERPT_REACH = 70;
const EXPECTED_SHOWN = 20;
const EDITS_SHOWN = 8;

function quoted(text: string, width: number): string {
  return printable(JSON.stringify(abbreviate(text, width)));
}

/** A leaf's text, unless its label has said it already. */
function leafText({ label, text, missing }: TreeNode): string {
  if (missing) return "(missing)";
  if (!text) return "";
  const shown = quoted(text, 200);
  const said = [text, shown, `'${text}'`, `'${shown.slice(1, -1)}'`, text.replaceAll("_", " ")];
  return said.includes(label) ? "" : shown;
}

function indentation(depth: number): string {
  return "  ".repeat(Math.min(depth, DEEPEST_INDENT)) + (depth > DEEPEST_INDENT ? `[${depth}] ` : "");
}

/** A line for each node, with nothing left out. */
export function* wholeTreeLines(root: TreeNode, showsRanges: boolean, options: FormatOptions): Generator<string> {
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { label, text, missing, start, end, children } = next.node;
    const note = missing ? "(missing)" : text === undefined ? "" : printable(JSON.stringify(text));
    const parts = [
      printable(label),
      paint("hint", note, options),
      showsRanges && paint("faint", `${start}-${end}`, options),
    ];
    yield indentation(next.depth) + parts.filter(Boolean).join(" ");
    for (const child of children.toReversed()) pending.push({ node: child, depth: next.depth + 1 });
  }
}

/** A line for each node. A node and its only child share one, and the middle of a long chain is left out. */
export function* treeLines(root: TreeNode, options: FormatOptions): Generator<string> {
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    let { node } = next;
    const { depth } = next;
    const labels = [printable(node.label)];
    while (node.children.length === 1) {
      node = node.children[0];
      labels.push(printable(node.label));
    }
    if (labels.length > LONGEST_CHAIN) labels.splice(2, labels.length - 4, "...");
    const isEmpty = node.text === undefined && node.children.length === 0;
    const note = isEmpty ? paint("faint", "(empty)", options) : paint("hint", leafText(node), options);
    yield `${indentation(depth)}${labels.join(paint("faint", " > ", options))}${note && ` ${note}`}`;
    for (const child of node.children.toReversed()) pending.push({ node: child, depth: depth + 1 });
  }
}

const stepColumns = (step: string, state: string, ahead: string): string =>
  `${state.padStart(5)}  ${ahead.padEnd(14)}  ${step.padEnd(44)}  `;

export function stepHeading(options: FormatOptions): string {
  return paint("faint", `${stepColumns("step", "state", "input left")}stack`, options);
}

export function stepLine({ action, text, state, stack, depth, offset }: TraceStep, input: TraceInput): string {
  const ahead = offset < input.codes.length ? quoted(input.textOf(offset, offset + 48), 12) : "(end)";
  const entries = [...(depth > stack.length ? [`(${depth - stack.length} more)`] : []), ...stack];
  return printable(
    stepColumns(`${action.padEnd(7)} ${text}`, String(state ?? ""), ahead) + entries.join(", "),
  ).trimEnd();
}

function placeIn(input: TraceInput, file: string, { offset, line, column }: TracePosition, end = offset) {
  const before = input
    .textOf(Math.max(0, offset - EXCERPT_REACH), offset)
    .split("\n")
    .at(-1)!;
  const lead = before && before.replaceAll("\r", "") + input.separator;
  const rest = input.textOf(offset, offset + EXCERPT_REACH).split(/\r?\n/)[0];
  // The column is the parser's own, with tab stops, so the excerpt is placed by the caret and not by the line's start.
  return {
    file,
    line,
    column,
    endLine: line,
    endColumn: column + Math.min(end - offset, rest.length),
    sourceLine: lead + rest,
    sourceColumn: column - lead.length,
  };
}

function expectation(expected: readonly string[]): string[] {
  const hidden = expected.length - EXPECTED_SHOWN;
  const words = hidden > 1 ? [...expected.slice(0, EXPECTED_SHOWN), `${hidden} others`] : expected;
  return words.length > 0 ? [`expected ${listWords(words)}`] : [];
}

export function editLines(edits: NonNullable<TraceError["edits"]>, input: TraceInput): string[] {
  const withoutBlanks = (text: string): string => text.replace(/^ +(?=[^ ])|(?<=[^ ]) +$/g, "");
  return edits.map(
    ({ kind, offset, end, text }) =>
      `${kind} ${quoted(kind === "insert" ? withoutBlanks(text) : input.textOf(offset, end), 40)}`,
  );
}

function repair({ edits = [] }: TraceError, input: TraceInput): string[] {
  const more = edits.length > EDITS_SHOWN ? `, and ${edits.length - EDITS_SHOWN} more` : "";
  return edits.length > 0 ? [`repair: ${editLines(edits.slice(0, EDITS_SHOWN), input).join(", ")}${more}`] : [];
}

export function errorDiagnostic(error: TraceError, input: TraceInput, file: string): Diagnostic {
  const details = [...expectation(error.expected), ...repair(error, input)];
  return {
    severity: "error",
    code: "syntax",
    message: error.message,
    ...placeIn(input, file, error, error.end),
    details,
  };
}

/** What went wrong in a trace, as diagnostics about its input. */
export function traceDiagnostics(trace: Trace, input: TraceInput, file: string): Diagnostic[] {
  const diagnostics = trace.errors.map((error) => errorDiagnostic(error, input, file));
  const atEnd = (severity: Diagnostic["severity"], code: string, message: string, hint: string): void =>
    void diagnostics.push({ severity, code, message, ...placeIn(input, file, trace.end), hint });
  if (trace.exit === EXIT.stackError) {
    atEnd("error", "limit", "the parser's stack overflows", "raise [ parser stack size ], or use left recursion");
  } else if (trace.exit === EXIT.reductionError) {
    atEnd("error", "syntax", "the chosen token is not expected here", "choose another of the rule's left side");
  } else if (trace.exit === EXIT.success && trace.end.offset < input.codes.length) {
    const hint = "end the grammar token's rules with eof, if all of the input must match";
    atEnd("warning", "unread-input", "the grammar token ends here, and the rest is not read", hint);
  }
  return diagnostics;
}
