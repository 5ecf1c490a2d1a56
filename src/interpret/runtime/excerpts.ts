// The line of text that an error is in, with a caret under the error.

/** So many characters are shown before an error, and from it on. */
export const ag_EXCERPT_REACH = 60;
/**
 * Sets of codes, as the first code of each run and the first after it. Harmful codes could act on a terminal that
 * prints them, narrow ones take no column there, and wide ones take two.
 */
export const ag_HARMFUL = [0, 9, 10, 32, 0x7f, 0xa0, 0x2028, 0x202f, 0x2066, 0x206a, 0xd800, 0xe000];
export const ag_NARROW = [0x300, 0x370, 0x200b, 0x2010, 0xfe00, 0xfe10, 0xfeff, 0xff00];
export const ag_WIDE = [
  0x1100, 0x1160, 0x2e80, 0xa4d0, 0xac00, 0xd7a4, 0xf900, 0xfb00, 0xfe30, 0xfe70, 0xff01, 0xff61, 0xffe0, 0xffe7,
  0x1f300, 0x1fb00, 0x20000, 0x40000,
];

export function ag_isAmong(runs: readonly number[], character: string): boolean {
  return runs.findIndex((bound) => bound > character.codePointAt(0)!) % 2 === 1;
}

export function ag_excerpt(text: string, offset: number, end: number): string {
  const reach = 2 * ag_EXCERPT_REACH + 2;
  const from = offset > reach ? offset - reach : +text.startsWith("\ufeff");
  const before = [
    ...text
      .slice(from, offset)
      .split(/[\r\n]/)
      .pop()!,
  ];
  const after = [...text.slice(offset, offset + reach).split(/[\r\n]/)[0]!];
  const isCut = before.splice(0, before.length - ag_EXCERPT_REACH).length > 0;
  const ending = after.splice(ag_EXCERPT_REACH).length > 0 ? "..." : "";
  const widthOf = (character: string): number =>
    ag_isAmong(ag_NARROW, character) ? 0 : 1 + +ag_isAmong(ag_WIDE, character);
  const shown = [...before, ...after].map((character) => (ag_isAmong(ag_HARMFUL, character) ? "\ufffd" : character));
  const blanks = before.map((character) => (character === "\t" ? character : " ".repeat(widthOf(character))));
  const width = [...after.join("").slice(0, end - offset)].reduce((sum, character) => sum + widthOf(character), 0);
  return (
    (isCut ? "..." : "") +
    shown.join("") +
    ending +
    "\n" +
    (isCut ? "   " : "") +
    blanks.join("") +
    "^".padEnd(width, "~")
  );
}
