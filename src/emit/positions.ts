// The expressions, in either language, for where a text that a procedure binds starts and ends.
import type { Extent, Position } from "../machine/extents.ts";

/** An expression for the end of an extent. */
export function endExpression({ ends }: Extent, spell: (position: Position) => string): string {
  const choices = ends.map(({ end, emptyAt }) =>
    emptyAt ? `${spell(end)} > ${spell(emptyAt)} ? ${spell(end)} : ` : spell(end),
  );
  return choices.join("");
}

/** Expressions for the start and the end of an extent. */
export function boundExpressions(extent: Extent, spell: (position: Position) => string): string[] {
  const bounds = [spell(extent.start), endExpression(extent, spell)];
  const limit = extent.within && `(${endExpression(extent.within, spell)})`;
  return limit ? bounds.map((bound) => `${bounds[0]} > ${limit} ? ${limit} : ${bound}`) : bounds;
}
