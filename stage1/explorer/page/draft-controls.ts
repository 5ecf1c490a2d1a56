// Tells whether a file has edits and whether they are safe, and offers the drafts that were not opened.
import { button, element, fill } from "./dom.ts";
import type { Draft, Drafts } from "./drafts.ts";
import type { FileEditor } from "./file-editor.ts";

export class DraftControls {
  readonly element: HTMLElement;
  readonly offers = element("div", { class: "offers" });
  private readonly badge = element("span", { role: "status" });
  private readonly name: string;
  private readonly drafts: Drafts;
  private readonly editor: FileEditor;

  /** `name` is given if the grammar has several files. */
  constructor(drafts: Drafts, editor: FileEditor, name?: string) {
    this.name = name ?? "this file";
    this.drafts = drafts;
    this.editor = editor;
    const discard = button("Discard edits", () => editor.replace(drafts.file), {
      class: "quiet",
      title: "Go back to the file that this page was made from. Undo brings the edits back",
    });
    this.element = element("span", { class: "edits" }, name, this.badge, discard);
    addEventListener("beforeunload", (event) => drafts.holds(editor.text) || event.preventDefault());
    // Another tab may have taken this one's draft further, or discarded it.
    addEventListener("storage", () => this.drawBadge());
    this.drawBadge();
    this.drawOffers();
  }

  /** To be called after each edit. */
  keep(): void {
    this.drafts.keep(this.editor.text);
    this.drawBadge();
  }

  private drawBadge(): void {
    const { text } = this.editor;
    const [textContent, look, title] = this.drafts.holds(text)
      ? ["Edited", "warning", "The edits are kept in this browser. The file itself has not changed"]
      : ["Edited, not kept", "error", "This browser has no copy of the edits. Download the grammar before you leave"];
    Object.assign(this.badge, { textContent, title, className: `badge ${look}` });
    this.element.hidden = text === this.drafts.file;
  }

  private drawOffers(): void {
    fill(
      this.offers,
      this.drafts.others.map((draft) => this.drawOffer(draft)),
    );
  }

  private drawOffer(draft: Draft): HTMLElement {
    const { drafts, editor } = this;
    const time = new Date(draft.time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const what =
      draft.base === drafts.file ? `other edits to ${this.name}` : `edits to another version of ${this.name}`;
    const open = (): void => {
      drafts.switchTo(draft);
      editor.replace(draft.text);
      this.drawOffers();
    };
    const discard = (): void => {
      drafts.discard(draft);
      this.drawOffers();
    };
    return element(
      "div",
      { class: "toolbar" },
      element("p", {}, `This browser has a draft from ${time}, with ${what}.`),
      button("Open draft", open),
      button("Discard draft", discard),
    );
  }
}
