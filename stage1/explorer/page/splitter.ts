import { element } from "./dom.ts";

const [LEAST, USUAL, MOST] = [0, 42, 75];
/** A narrower pane would be of no use, so it closes. */
const NARROWEST = 12;

/** The handle between the grammar and the views. It sets the grammar's share of the width, in per cent. */
export class Splitter {
  readonly element: HTMLElement;
  private readonly pane: HTMLElement;
  private share = USUAL;

  constructor(pane: HTMLElement) {
    this.pane = pane;
    this.element = element("div", {
      class: "splitter",
      role: "separator",
      tabindex: 0,
      "aria-label": "Width of the grammar",
      "aria-orientation": "vertical",
      onpointerdown: ({ pointerId }) => this.element.setPointerCapture(pointerId),
      onpointermove: ({ pointerId, clientX }) =>
        this.element.hasPointerCapture(pointerId) && this.resize((100 * clientX) / innerWidth),
      onkeydown: ({ key }) => {
        if (key === "ArrowLeft") this.resize(this.share - 4);
        if (key === "ArrowRight") this.resize(Math.max(NARROWEST, this.share + 4));
        if (key === "Enter") this.toggle();
      },
    });
    this.resize(USUAL);
  }

  toggle(): void {
    this.resize(this.share === LEAST ? USUAL : LEAST);
  }

  open(): void {
    if (this.share === LEAST) this.toggle();
  }

  private resize(share: number): void {
    this.share = share < NARROWEST ? LEAST : Math.min(Math.round(share), MOST);
    this.pane.hidden = this.share === LEAST;
    this.pane.style.flexBasis = `${this.share}%`;
    this.element.ariaValueNow = String(this.share);
  }
}
