import type { Extent, Position } from "../machine/extents.ts";

/** An expression for the end of an extent. */
export function endExpression({ ends }: Extent, spell: (position: Position) => string): string {
  const choices = ends.map(({ end, emptyAt }) =>
    emptyAt ? `${spell(end)} > ${spell(emptyAt)} ? ${spell(end)} : ` : spell(end),
  );
  return choices.join("");
}
