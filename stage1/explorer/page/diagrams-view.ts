import { printable } from "../../../src/diagnostics/format.ts";
import { spellBriefly } from "../../../src/diagnostics/places.ts";
import { abbreviate } from "../../../src/support/wording.ts";
import type { Diagram, Place, Report } from "../protocol.ts";
import type { Bookmark, Context, View } from "./context.ts";
import { counted, element, fill, linkTo, searchBox, shape } from "./dom.ts";
import { LongList } from "./long-list.ts";
import { drawHits, drawPhrase, limited } from "./phrases.ts";
import { drawRailroad, type Painter } from "./railroad.ts";

const LONGEST_LABEL = 48;
/** What a card's padding, the list's and a scroll bar take. */
const MARGINS = 76;

export class DiagramsView implements View {
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly search = searchBox("Search names", () => void this.list.show());
  private readonly count = element("span", { class: "faint", role: "status" });
  private readonly unread = element("p", { class: "unread error", hidden: true });
  private readonly body = element("div", { class: "cards" });
  private readonly list = new LongList(this.body, this.body, {
    batch: 15,
    load: (from, count) => this.load(from, count),
  });
  /** The width that the diagrams on show were laid out for. */
  private width = 0;

  constructor(context: Context) {
    this.context = context;
    const toolbar = element("div", { class: "toolbar" }, this.search, this.count);
    this.element = element("div", { class: "diagrams" }, toolbar, this.unread, this.list.element);
    new ResizeObserver(() => {
      const { clientWidth } = this.element;
      if (this.width > 0 && clientWidth > 0 && Math.abs(clientWidth - this.width) > 16) this.list.refresh();
    }).observe(this.element);
  }

  update({ unreadLines }: Report): void {
    const links = unreadLines.flatMap((line, index) => [index > 0 ? ", " : " ", { text: spellBriefly(line), ...line }]);
    const lead = `The diagrams lack what could not be read on ${unreadLines.length > 1 ? "lines" : "line"}`;
    fill(this.unread, drawPhrase(this.context, [lead, ...links, "."]));
    this.unread.hidden = unreadLines.length === 0;
    this.list.refresh();
  }

  bookmark(): Bookmark {
    const [query, restoreList] = [this.search.value, this.list.bookmark()];
    return () => {
      this.search.value = query;
      restoreList();
    };
  }

  private async visit(name: string): Promise<void> {
    this.context.leave();
    this.search.value = "";
    await this.list.show(await this.context.ask("findDiagram", name));
  }

  private async load(from: number, count: number) {
    const { total, items } = await this.context.ask("diagrams", this.search.value, from, count);
    this.count.textContent = counted(total, "diagram");
    this.width = this.element.clientWidth;
    const painter = this.createPainter();
    return { total, items: items.map((diagram) => this.draw(diagram, diagram.hits, painter)) };
  }

  private createPainter(): Painter {
    const ruler = element("canvas").getContext("2d")!;
    const { fontSize, fontFamily } = getComputedStyle(this.body);
    ruler.font = `${fontSize} ${fontFamily}`;
    return {
      textWidth: (text) => ruler.measureText(text).width,
      label: ({ text }) => abbreviate(printable(text), LONGEST_LABEL),
      link: ({ look, text, diagram, place }, parts) => {
        const follow = () => (diagram ? void this.visit(diagram) : this.context.showSource(place));
        return shape("a", { class: `box-${look}`, ...linkTo(follow) }, shape("title", {}, printable(text)), parts);
      },
    };
  }

  private draw({ name, place, track, users }: Diagram, hits: readonly Place[], painter: Painter): HTMLElement {
    const title = element(
      "a",
      { ...linkTo(() => this.context.showSource(place)), title: "Show in the grammar" },
      drawHits(name, hits),
    );
    const userLinks = limited(users, 6, (user) =>
      element(
        "a",
        linkTo(() => void this.visit(user)),
        user,
      ),
    );
    return element(
      "article",
      { class: "card" },
      element(
        "header",
        {},
        element("h2", {}, title),
        users.length > 0 && element("p", { class: "users" }, "used by", userLinks),
      ),
      element("div", { class: "sideways" }, drawRailroad(track, this.width - MARGINS, painter)),
    );
  }
}
