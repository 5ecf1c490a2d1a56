// An example is the start of an input, as text that `trace` accepts. It is reported only after the interpreter has been
// run on that text and has reached the place in question.
import { textInput } from "../interpret/trace-input.ts";
import type { Grammar } from "../lower/grammar.ts";
import { hasCode } from "../support/code-set.ts";
import type { StateGraph } from "./search/state-graph.ts";
import type { Budget } from "./search/budget.ts";
import type { Parse } from "./search/replay.ts";
import { separatorOf, textOfCodes } from "../lower/shortest.ts";

export interface Example {
  readonly text: string;
  readonly mark: number;
}

/** Drops the end-of-input codes at the end, since a parser supplies those by itself. */
export function withoutEnd(grammar: Grammar, codes: readonly number[]): readonly number[] {
  const isEnd = (code: number): boolean => code === grammar.endCode || hasCode(grammar.endCodes, code);
  return codes.slice(0, codes.findLastIndex((code) => !isEnd(code)) + 1);
}

/** What `trace` reads from the text of these codes. Bytes that are not UTF-8 do not survive being text. */
function asTyped(grammar: Grammar, codes: readonly number[]): ArrayLike<number> {
  return grammar.tokenInput ? codes : textInput(grammar, textOfCodes(grammar, codes)).codes;
}

export function isTypeable(grammar: Grammar, codes: readonly number[]): boolean {
  return String(Array.from(asTyped(grammar, codes))) === String(codes);
}

/** Where the code at `offset` begins in the text of `codes`. */
export function offsetInText(grammar: Grammar, codes: readonly number[], offset: number): number {
  const separator = offset > 0 && offset < codes.length ? separatorOf(grammar) : "";
  return textOfCodes(grammar, codes.slice(0, offset)).length + separator.length;
}

/**
 * The input up to and including the lookahead, provided that the parser, when run on it, is in this state with this
 * lookahead at the mark.
 */
export function confirmExample(
  graph: StateGraph,
  { codes, mark, start, nodes }: Parse,
  { state, terminal }: { readonly state: number; readonly terminal?: number },
  budget: Budget,
): Example | undefined {
  const { grammar } = graph;
  const scanned = grammar.scanning && nodes.find((node) => node.token === terminal && node.start === mark);
  const length = Math.max(
    1,
    scanned ? scanned.end - mark : terminal === undefined ? 1 : grammar.tokens[terminal].text.length,
  );
  const shown = withoutEnd(grammar, codes.slice(0, mark + length));
  const place =
    asTyped(grammar, shown.slice(0, mark)).length + (grammar.scanning ? 0 : Math.max(0, mark - shown.length));
  let offset = 0;
  let reached = false;
  graph.run(asTyped(grammar, shown), budget, {
    start,
    onStep(step) {
      // A scan grammar's parser skips white space between its steps.
      if (grammar.scanning) offset = step.kind === "shift" ? step.after.node!.start : step.offset;
      const sees = terminal === undefined || (step.terminal ?? terminal) === terminal;
      reached ||= step.before.target === state && offset === place && sees;
      offset = step.offset;
    },
  });
  return reached ? { text: textOfCodes(grammar, shown), mark: offsetInText(grammar, shown, mark) } : undefined;
}
