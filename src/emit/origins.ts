// Which parts of a generated file come from the grammar, and from where.
import type { Span } from "../diagnostics/source.ts";
import { findFloor } from "../support/collections.ts";

/** Generated text that stands for a place in the grammar. */
export interface Piece {
  readonly text: string;
  readonly span: Span;
  /** It is the text of that span, so that each character has a place of its own. */
  readonly isCopy?: boolean;
}

export interface Origin extends Piece {
  /** Its offset in the generated file. */
  readonly at: number;
}

/** Gives the place in the grammar of an offset in the generated file, if it has one. The origins ascend. */
export function createOriginFinder(origins: readonly Origin[]): (offset: number) => Omit<Piece, "text"> | undefined {
  const starts = origins.map(({ at }) => at);
  return (offset) => {
    const origin: Origin | undefined = origins[findFloor(starts, offset)];
    if (!origin || offset < origin.at || offset >= origin.at + origin.text.length) return undefined;
    const { span, isCopy } = origin;
    const start = span.start + offset - origin.at;
    return isCopy ? { span: { ...span, start, end: start }, isCopy } : { span };
  };
}
