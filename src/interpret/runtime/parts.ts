// The parts of a node of a syntax tree, from its plain data.

interface ag_Placed {
  readonly start: number;
  readonly end: number;
}

/** Offsets do not tell the order of parts that take no room. A node that has several of those has it under this key. */
export const ag_ORDER = globalThis.Symbol.for("anagram: order of parts");

/** The nodes in its fields and its children, in the order of the text. */
export function ag_partsOf(node: ag_Placed): ag_Placed[] {
  const { children = [], comments, ...members } = node as ag_Placed & { children?: unknown; comments?: unknown };
  void comments;
  const parts = [...globalThis.Object.values<unknown>(members), children].flat();
  const listed = globalThis.Reflect.get(node, ag_ORDER) as unknown[] | undefined;
  const order = new globalThis.Map(listed?.map((part, index) => [part, index]));
  return (parts.filter((part) => typeof part === "object") as ag_Placed[]).sort(
    (first, second) =>
      first.start - second.start || first.end - second.end || (order.get(first) ?? 0) - (order.get(second) ?? 0),
  );
}
