import { printable } from "../../../src/diagnostics/format.ts";
import { ascending, range, runningTotals } from "../../../src/support/collections.ts";
import { textOfPart, type Phrase, type Place } from "../protocol.ts";
import type { Context } from "./context.ts";
import { button, element, fill, linkTo, notice, type Child } from "./dom.ts";

/** Input on one line, with what cannot be seen spelled out. */
export function visible(text: string): string {
  return printable(text.replaceAll("\n", "↵").replaceAll("\t", "⇥"));
}

/** Whether a token's label is just its text in quotes, so that one of the two is enough. */
export function saysItself(label: string, text: string): boolean {
  return /^['"]/.test(label) && label.slice(1, -1).toLowerCase() === text.toLowerCase();
}

/** Keeps the line breaks, which `printable` would spell out. */
export function printableLines(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

export function drawHint(hint: string | undefined): Child {
  return hint && element("span", { class: "hint" }, element("span", {}, printableLines(hint)));
}

/** Marks what a search found in a text. The hits ascend, and may reach beyond it. */
export function drawHits(text: string, hits: readonly Place[]): Child {
  const edges = [0, ...hits.flatMap(({ start, end }) => [Math.max(0, start), end]), text.length];
  return edges.slice(1).map((end, index) => {
    const piece = printable(text.slice(edges[index], end));
    return piece && (index % 2 === 1 ? element("mark", {}, piece) : piece);
  });
}

export function drawPhrase(context: Context, phrase: Phrase, most = 200, hits: readonly Place[] = []): Child {
  const edges = runningTotals(phrase.map((part) => textOfPart(part).length));
  const hitsIn = (index: number): Place[] =>
    hits
      .filter(({ start, end }) => start < edges[index + 1] && end > edges[index])
      .map(({ start, end }) => ({ start: start - edges[index], end: end - edges[index] }));
  const draw = (part: Phrase[number], index: number): Child => {
    const text = drawHits(textOfPart(part), hitsIn(index));
    if (typeof part === "string") return text;
    if ("line" in part)
      return element(
        "a",
        linkTo(() => context.showSource(part)),
        text,
      );
    return element("a", { ...linkTo(() => context.showRow(part)), class: part.style && `syntax-${part.style}` }, text);
  };
  return limited(phrase, most, draw, (index) => hitsIn(index).length > 0);
}

/** The first `most` items, but those that are wanted before any other; and a button for each stretch that is left out. */
export function limited<Item>(
  items: readonly Item[],
  most: number,
  draw: (item: Item, index: number) => Child,
  isWanted: (index: number) => boolean = () => false,
): Child {
  const drawStretch = (from: number, to: number, room: number): Child => {
    const indices = range(to - from).map((index) => from + index);
    const shown = ascending(
      [...indices.filter(isWanted), ...indices.filter((index) => !isWanted(index))].slice(0, room),
    );
    return [...shown, to].map((index, at) => {
      const start = at === 0 ? from : shown[at - 1] + 1;
      return [
        start < index && more(() => drawStretch(start, index, 5 * room)),
        index < to && draw(items[index], index),
      ];
    });
  };
  return drawStretch(0, items.length, most);
}

function more(draw: () => Child): HTMLElement {
  const rest = element("span", { class: "rest" });
  rest.append(button("more…", () => fill(rest, draw()), { class: "quiet" }));
  return rest;
}

export function errorsNotice(): HTMLElement {
  return notice("The grammar has errors", "They are listed under the editor. This view returns once they are mended.");
}
