import type { Link, Place, Report } from "../protocol.ts";
import type { Client } from "./client.ts";

/** What a view can ask of the rest of the page. */
export interface Context {
  readonly ask: Client["ask"];
  /** Marks a place in the grammar for as long as something is pointed at. */
  pointAt(place: Place | undefined): void;
  /** Brings a place or a line of the grammar into view, and leaves the cursor there. */
  showSource(where: Place | number): void;
  showRow(link: Link): void;
  /** Traces an input, up to where the parser is in one of these states at this offset. */
  showTrace(text: string, offset: number, states: readonly number[]): void;
}

export interface View {
  readonly element: HTMLElement;
  /** Called when the view is on show and has not yet seen this report. */
  update(report: Report): void;
}
