import type { CitedLine } from "../../../src/diagnostics/places.ts";
import type { Link, Place, Report } from "../protocol.ts";
import type { Client } from "./client.ts";
import type { Example } from "./examples.ts";

/** A function that restores what the page showed when the bookmark was made. */
export type Bookmark = () => void;

/** What a view can ask of the rest of the page. */
export interface Context {
  readonly ask: Client["ask"];
  /** Marks a place in the grammar for as long as something is pointed at. */
  pointAt(place: Place | undefined): void;
  /** Brings a place or a line of the grammar into view, and leaves the cursor there. */
  showSource(where: Place | CitedLine): void;
  showRow(link: Link): void;
  /** Traces an example up to its mark, or else to its first syntax error or its end. */
  showTrace(example: Example): void;
  /** Notes the way back, before a view follows a link of its own. The three above do that themselves. */
  leave(): void;
}

export interface View {
  readonly element: HTMLElement;
  /** Called when the view is on show and has not yet seen this report. */
  update(report: Report): void;
  /** Called while the view is on show, if a link can change what it shows. */
  bookmark?(): Bookmark;
}
