// Keeps the edits to the grammar in the browser. A page is never told whether a download was saved, so a draft is kept
// even after the grammar has been downloaded.
import { createSource } from "../../../src/diagnostics/source.ts";
import type { Store } from "./storage.ts";

export interface Draft {
  readonly key: string;
  /** The text of the file that was edited. */
  readonly base: string;
  readonly text: string;
  readonly time: number;
}

/** Each version of a draft gets a new key, so two tabs with the same page cannot overwrite each other's. */
export class Drafts {
  private readonly store: Store;
  /** The text that the page was made from. */
  readonly file: string;
  /** The one that this tab goes on with. */
  private own: Draft | undefined;
  /** Edits to another version of the file, or from another tab, the latest first. They wait for the user to decide. */
  others: readonly Draft[];

  constructor(store: Store, file: string) {
    this.store = store;
    this.file = file;
    const stored = store.keys().flatMap((key) => this.read(key) ?? []);
    const hasReachedFile = ({ text }: Draft): boolean => createSource("", text).text === file;
    for (const { key } of stored.filter(hasReachedFile)) store.remove(key);
    const drafts = stored.filter((draft) => !hasReachedFile(draft)).sort((a, b) => b.time - a.time);
    this.own = drafts.find(({ base }) => base === file);
    this.others = drafts.filter((draft) => draft !== this.own);
  }

  /** What the editor opens with. */
  get text(): string {
    return this.own?.text ?? this.file;
  }

  /** Whether the text would outlast the page. */
  holds(text: string): boolean {
    return text === this.file || (this.own !== undefined && this.read(this.own.key)?.text === text);
  }

  /** If the browser refuses this version, the one before it stays. */
  keep(text: string): void {
    const key = crypto.getRandomValues(new Uint32Array(2)).join();
    const draft = text === this.file ? undefined : { key, base: this.file, text, time: Date.now() };
    if (draft && !this.store.write(key, draft)) return;
    if (this.own) this.store.remove(this.own.key);
    this.own = draft;
  }

  /** Goes on with one of the others. The edits so far become one of them. */
  switchTo(draft: Draft): void {
    this.others = [...(this.own ? [this.own] : []), ...this.others.filter((other) => other !== draft)];
    this.own = draft;
  }

  discard(draft: Draft): void {
    this.store.remove(draft.key);
    this.others = this.others.filter((other) => other !== draft);
  }

  private read(key: string): Draft | undefined {
    return this.store.read(key, { key, base: "", text: "", time: 0 });
  }
}
