// The inputs that show what a warning is about.
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import type { Explanation } from "../../../src/explain/explanations.ts";
import { explanationsOf, type Report } from "../protocol.ts";

export interface Example {
  readonly text: string;
  /** The offset at which the parser has to choose, if that is known, and the states in which it does. */
  readonly mark?: number;
  readonly states?: readonly number[];
}

/** A whole input if the readings share one, and else the start that they have in common. */
export function exampleOf({ readings, example, mark, states }: Explanation): Example | undefined {
  if (new Set(readings.map(({ text }) => text)).size === 1) return { ...readings[0], states };
  return example === undefined ? undefined : { text: example, mark, states };
}

/** That of the diagnostic's card, if it has one, since a card knows more. */
export function exampleOfDiagnostic({ message, example }: Diagnostic, report: Report): Example | undefined {
  if (example === undefined) return undefined;
  const card = explanationsOf(report).find((each) => each.message === message && each.example === example);
  return card ? exampleOf(card) : { text: example };
}
