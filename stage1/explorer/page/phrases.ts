import { printable } from "../../../src/syntax/format.ts";
import type { Phrase } from "../protocol.ts";
import type { Context } from "./context.ts";
import { button, element, fill, linkTo, notice, type Child, type Properties } from "./dom.ts";

/** Input on one line, with what cannot be seen spelled out. */
export function visible(text: string): string {
  return printable(text.replaceAll("\n", "↵").replaceAll("\t", "⇥"));
}

/** Whether a token's label is just its text in quotes, so that one of the two is enough. */
export function saysItself(label: string, text: string): boolean {
  return /^['"]/.test(label) && label.slice(1, -1).toLowerCase() === text.toLowerCase();
}

export function drawPhrase(context: Context, phrase: Phrase, most = 200): Child {
  return limited(phrase, most, (part) => {
    if (typeof part === "string") return printable(part);
    const text = printable(part.text);
    if ("line" in part)
      return element(
        "a",
        linkTo(() => context.showSource(part.line)),
        text,
      );
    return element("a", { ...linkTo(() => context.showRow(part)), class: part.style && `syntax-${part.style}` }, text);
  });
}

/** The first `most` items, and a button for the next ones. */
export function limited<Item>(items: readonly Item[], most: number, draw: (item: Item) => Child): Child {
  if (items.length <= most) return items.map(draw);
  const rest = element("span", { class: "rest" });
  fill(
    rest,
    button("more…", () => fill(rest, limited(items.slice(most), 5 * most, draw)), { class: "quiet" }),
  );
  return [items.slice(0, most).map(draw), rest];
}

/** The properties of something that marks other things while it has the pointer or the focus. */
export function pointing(mark: (on: boolean) => void): Properties {
  const [on, off] = [() => mark(true), () => mark(false)];
  return { onmouseenter: on, onmouseleave: off, onfocusin: on, onfocusout: off };
}

export function errorsNotice(): HTMLElement {
  return notice("The grammar has errors", "They are listed under the editor. This view returns once they are mended.");
}
