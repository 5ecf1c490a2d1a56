// A list that draws only the stretch that has been scrolled to, so that its length does not matter.
import type { Slice } from "../protocol.ts";
import type { Bookmark } from "./context.ts";
import { button, element, fill } from "./dom.ts";

export interface ListSource {
  /** The elements of some items. */
  load(from: number, count: number): Promise<Slice<HTMLElement>>;
  readonly batch: number;
}

export class LongList {
  readonly element: HTMLElement;
  private readonly body: HTMLElement;
  private readonly source: ListSource;
  private readonly earlier = button("Show earlier ones", () => void this.extendUp(), {
    class: "earlier",
    hidden: true,
  });
  private readonly end = element("div", { class: "list-end" });
  private readonly watcher: IntersectionObserver;
  private from = 0;
  private total = 0;
  /** Answers to earlier requests are dropped. */
  private request = 0;

  /** The items go into `body`, which is `container` or lies within it. */
  constructor(container: HTMLElement, body: HTMLElement, source: ListSource) {
    this.body = body;
    this.source = source;
    this.element = element("div", { class: "long-list", tabindex: 0 }, this.earlier, container, this.end);
    this.watcher = new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && void this.extendDown(), {
      root: this.element,
      rootMargin: "400px",
    });
  }

  /** Starts afresh, at the top or at the item with this index. */
  async show(index?: number): Promise<void> {
    const from = Math.max(0, (index ?? 0) - Math.floor(this.source.batch / 3));
    await this.replace(from, this.source.batch, (items) => {
      const wanted = index === undefined ? undefined : items[index - from];
      this.element.scrollTop = 0;
      if (!wanted) return;
      wanted.classList.add("wanted");
      wanted.tabIndex = -1;
      wanted.scrollIntoView({ block: "start" });
      wanted.focus({ preventScroll: true });
    });
  }

  /** Draws the same stretch again. */
  refresh(): void {
    this.bookmark()();
  }

  bookmark(): Bookmark {
    const { from, element: list } = this;
    const { scrollTop } = list;
    const count = Math.max(this.source.batch, this.body.childElementCount);
    return () =>
      void this.replace(from, count, (items) => {
        list.scrollTop = scrollTop;
        if (items.length === 0 && from > 0) void this.show();
      });
  }

  private async replace(from: number, count: number, then: (items: readonly HTMLElement[]) => void): Promise<void> {
    await this.load(from, count, (items) => {
      this.from = from;
      fill(this.body, items);
      this.earlier.hidden = from === 0;
      then(items);
    });
  }

  private async extendDown(): Promise<void> {
    const next = this.from + this.body.childElementCount;
    if (next < this.total) await this.load(next, this.source.batch, (items) => this.body.append(...items));
  }

  private async extendUp(): Promise<void> {
    const count = Math.min(this.from, this.source.batch);
    await this.load(this.from - count, count, (items) => {
      const first = this.body.firstElementChild;
      this.from -= count;
      this.body.prepend(...items);
      this.earlier.hidden = this.from === 0;
      first?.scrollIntoView({ block: "center" });
    });
  }

  private async load(from: number, count: number, place: (items: readonly HTMLElement[]) => void): Promise<void> {
    const request = ++this.request;
    this.watcher.disconnect();
    const { total, items } = await this.source.load(from, count);
    if (request !== this.request) return;
    this.total = total;
    this.end.textContent = total === 0 ? "Nothing to show" : "";
    place(items);
    this.watcher.observe(this.end);
  }
}
