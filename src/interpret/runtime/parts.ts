// The parts of a node of a syntax tree, from its plain data.

interface ag_Placed {
  readonly start: number;
  readonly end: number;
}

/** The nodes in its fields and its children, in the order of the text. */
export function ag_partsOf(node: ag_Placed): ag_Placed[] {
  const { children = [], comments, ...members } = node as ag_Placed & { children?: unknown; comments?: unknown };
  void comments;
  const parts = [...globalThis.Object.values<unknown>(members), children].flat();
  return (parts.filter((part) => typeof part === "object") as ag_Placed[]).sort(
    (first, second) => first.start - second.start || first.end - second.end,
  );
}
