// The parse tree as an outline. Only the rows in view exist.
import { printable } from "../../../src/diagnostics/format.ts";
import { minimum } from "../../../src/support/collections.ts";
import type { Place, TreeRow } from "../protocol.ts";
import type { Context } from "./context.ts";
import { element, fill, icon } from "./dom.ts";
import { saysItself, visible } from "./phrases.ts";
import { pointing } from "./pointing.ts";

const ROW_HEIGHT = 22;
const INDENT = 12;
const SPARE_ROWS = 6;
/** Rows deeper than this move to the left together, so that a long list stays in view. */
const DEEPEST_MARGIN = 8;

export class TreePane {
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly pointAtInput: (place: Place | undefined) => void;
  private readonly canvas = element("div", { class: "rows" });
  private rows = new Map<number, TreeRow>();
  private total = 0;
  private active = 0;

  constructor(context: Context, pointAtInput: (place: Place | undefined) => void) {
    this.context = context;
    this.pointAtInput = pointAtInput;
    const redraw = (): void => void (this.total > 0 && this.draw());
    this.element = element(
      "div",
      {
        class: "tree",
        role: "tree",
        "aria-label": "Parse tree",
        tabindex: 0,
        onscroll: redraw,
        onkeydown: (event) => void this.press(event),
        onblur: () => this.point(undefined),
        onmouseleave: () => this.point(undefined),
      },
      this.canvas,
    );
    new ResizeObserver(redraw).observe(this.element);
  }

  clear(): void {
    this.total = 0;
    fill(this.canvas);
  }

  /** A parse in progress changes the tree at its end. Without `scrollTo`, the tree stays where it is. */
  async update(scrollTo?: "start" | "end"): Promise<void> {
    this.resize((await this.context.ask("treeRows", 0, 0)).total);
    if (scrollTo) this.element.scrollTop = scrollTo === "end" ? this.total * ROW_HEIGHT : 0;
    await this.draw();
  }

  private resize(total: number): void {
    this.total = total;
    this.active = Math.max(0, Math.min(this.active, total - 1));
    this.canvas.style.height = `${total * ROW_HEIGHT}px`;
  }

  private async draw(): Promise<void> {
    const from = Math.max(0, Math.floor(this.element.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const count = Math.ceil(this.element.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const { total, items } = await this.context.ask("treeRows", from, count);
    this.resize(total);
    this.rows = new Map(items.map((row, index) => [from + index, row]));
    const shift = Math.max(
      0,
      minimum(
        items.map(({ depth }) => depth),
        Infinity,
      ) - DEEPEST_MARGIN,
    );
    fill(
      this.canvas,
      [...this.rows].map(([index, row]) => this.drawRow(row, index, shift)),
    );
    this.element.setAttribute("aria-activedescendant", `tree-row-${this.active}`);
  }

  private drawRow({ depth, nodes, text, expanded }: TreeRow, index: number, shift: number): HTMLElement {
    const labels = nodes.map((node, position) => [
      position > 0 && element("span", { class: "faint" }, "›"),
      element(
        "span",
        {
          class: `node syntax-${node.style}`,
          onclick: () => this.context.showSource(node.place),
          ...pointing((on) => this.point(on ? node : undefined)),
        },
        printable(node.label),
      ),
    ]);
    const last = nodes.at(-1)!;
    return element(
      "div",
      {
        id: `tree-row-${index}`,
        role: "treeitem",
        "aria-level": depth + 1,
        "aria-expanded": expanded,
        "aria-selected": index === this.active,
        style: `top: ${index * ROW_HEIGHT}px; height: ${ROW_HEIGHT}px; --indent: ${(depth - shift) * INDENT}px`,
        onmousedown: () => (this.active = index),
      },
      element(
        "span",
        { class: "twisty", onclick: () => void this.toggle(index) },
        expanded !== undefined && icon(expanded ? "M4 6l4 4l4-4" : "M6 4l4 4l-4 4"),
      ),
      labels,
      text &&
        !saysItself(last.label, text) &&
        element(
          "code",
          pointing((on) => this.point(on ? last : undefined)),
          visible(text),
        ),
    );
  }

  private point(node: TreeRow["nodes"][number] | undefined): void {
    this.pointAtInput(node?.input);
    this.context.pointAt(node?.place);
  }

  private async toggle(index: number): Promise<void> {
    await this.context.ask("toggleTreeRow", index);
    await this.draw();
  }

  private async press(event: KeyboardEvent): Promise<void> {
    const { active, element: pane } = this;
    const row = this.rows.get(active);
    const page = Math.floor(pane.clientHeight / ROW_HEIGHT);
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
      ArrowLeft: 0,
      ArrowRight: 0,
      Enter: 0,
    };
    if (!Object.hasOwn(moves, event.key) || event.altKey || event.metaKey || this.total === 0) return;
    event.preventDefault();
    if (event.key === "Enter" && row) return this.context.showSource(row.nodes[0].place);
    if (event.key === (row?.expanded ? "ArrowLeft" : "ArrowRight") && row?.expanded !== undefined)
      return this.toggle(active);
    this.active = Math.max(0, Math.min(active + moves[event.key as keyof typeof moves], this.total - 1));
    const top = this.active * ROW_HEIGHT;
    pane.scrollTop = Math.min(top, Math.max(pane.scrollTop, top + ROW_HEIGHT - pane.clientHeight));
    await this.draw();
    this.point(this.rows.get(this.active)?.nodes[0]);
  }
}
