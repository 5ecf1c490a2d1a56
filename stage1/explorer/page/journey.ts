// The way back from a link. Each link that is followed is an entry in the browser's history, so its buttons work too.
import type { Bookmark } from "./context.ts";
import { button, icon } from "./dom.ts";

export class Journey {
  readonly backButton = button([icon("M13 8H3M7 4L3 8l4 4"), "Back"], () => history.back(), {
    class: "quiet",
    title: "Return to where you followed a link",
    disabled: true,
  });
  /** Marks the history entries of this page load. Older ones survive a reload, but the bookmarks in `stops` do not. */
  private readonly visit = Math.random();
  private readonly stops: Bookmark[] = [];
  private readonly bookmark: () => Bookmark;
  private at = 0;

  constructor(bookmark: () => Bookmark) {
    this.bookmark = bookmark;
    addEventListener("popstate", ({ state }) => {
      const stop: number = state?.visit === this.visit ? state.stop : 0;
      if (stop === this.at) return;
      this.moveTo(stop);
      this.stops[stop]();
    });
  }

  /** To be called just before a link is followed. */
  leave(): void {
    this.moveTo(this.at + 1);
    this.stops.length = this.at;
    history.pushState({ visit: this.visit, stop: this.at }, "");
  }

  private moveTo(stop: number): void {
    this.stops[this.at] = this.bookmark();
    this.at = stop;
    this.backButton.disabled = stop === 0;
  }
}
