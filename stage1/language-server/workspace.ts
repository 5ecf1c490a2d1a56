// Which grammars a document belongs to. An included file means little alone, so those that include it are looked for.
import { basename, dirname, resolve } from "node:path";
import { fdir } from "fdir";
import type { TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { createSource } from "../../src/diagnostics/source.ts";
import { getOrCreate } from "../../src/support/collections.ts";
import type { GrammarFlags } from "../cli/flags.ts";
import { readSource } from "../cli/grammar-files.ts";
import { stampOf } from "../cli/watch.ts";
import { keyOf, pathOf, type Overlay } from "./files.ts";
import { Grammar } from "./grammar.ts";

/** An include statement, and not C's #include. Reading the file will tell for sure. */
const MAY_INCLUDE = /(?<!#[ \t]{0,9})\binclude\s*["/]/i;
/** How many folders above a document are looked into, whether or not they are in the workspace. */
const LEVELS_ABOVE = 2;

function syntaxFiles(): fdir {
  return new fdir()
    .withFullPaths()
    .exclude((name) => name === "node_modules" || name.startsWith("."))
    .filter((path) => /\.syn$/i.test(path));
}

function mayInclude(path: string): boolean {
  try {
    return MAY_INCLUDE.test(createSource(path, readSource(path)).text);
  } catch {
    return false;
  }
}

export class Workspace {
  folders: readonly string[] = [];
  private readonly documents: TextDocuments<TextDocument>;
  private readonly flags: GrammarFlags;
  /** These three are by the keys of files. */
  private readonly opened = new Map<string, string>();
  private readonly found = new Map<string, { path: string; stamp: string; mayInclude: boolean }>();
  private readonly grammars = new Map<string, Grammar>();

  constructor(documents: TextDocuments<TextDocument>, flags: GrammarFlags) {
    this.documents = documents;
    this.flags = flags;
  }

  get overlay(): Overlay {
    return new Map([...this.opened].map(([key, uri]) => [key, this.documents.get(uri)!.getText()]));
  }

  /** As the editor spells it, if the file is open. */
  uriOf(file: string): string {
    return this.opened.get(keyOf(file)) ?? URI.file(resolve(file)).toString();
  }

  /** To be called when a document has been opened, changed or closed. */
  update(uri: string): void {
    const key = keyOf(pathOf(uri));
    for (const [own, other] of this.opened) if (other === uri) this.opened.delete(own);
    if (this.documents.get(uri)) this.opened.set(key, uri);
    this.forget(({ asked }) => asked.has(key));
  }

  /** Whether a file of some grammar has changed on the disk. */
  poll(): boolean {
    return this.forget(({ inputs }) => inputs.changes() !== "");
  }

  /** Looks around a document, which is quick. */
  searchNear(uri: string): void {
    for (let level = 0, folder = pathOf(uri); level <= LEVELS_ABOVE; level++) {
      folder = dirname(folder);
      this.note(syntaxFiles().withMaxDepth(0).crawl(folder).sync());
    }
  }

  async searchFolders(): Promise<void> {
    for (const folder of this.folders) this.note(await syntaxFiles().crawl(folder).withPromise());
  }

  /** The grammars that have this file and are not included by another that has it. There is one at least. */
  grammarsWith(file: string): Grammar[] {
    const key = keyOf(file);
    const holders = this.includers().filter((grammar) => grammar.sourceAt(key));
    const roots = holders.filter(
      (inner) => !holders.some((outer) => outer !== inner && outer.sourceAt(inner.keyOf(inner.file))),
    );
    return roots.length > 0 ? roots : [this.grammarAt(file)];
  }

  /** The grammars that may be meant to include this file, whether or not they could be read that far. */
  grammarsMentioning(file: string): Grammar[] {
    return this.includers().filter(({ reading }) => reading.syntax.source.text.includes(basename(file)));
  }

  /** Not if the editor's lines and columns there may be other than ours. */
  canEdit(file: string): boolean {
    const text = this.overlay.get(keyOf(file)) ?? Buffer.from(readSource(file)).toString("latin1");
    return !/^\ufeff|\r\0?\r\0?\n/.test(text);
  }

  /** The grammars of all open documents. */
  openGrammars(): Grammar[] {
    return [...new Set([...this.opened.values()].flatMap((uri) => this.grammarsWith(pathOf(uri))))];
  }

  isCurrent(grammar: Grammar): boolean {
    return this.grammars.get(grammar.keyOf(grammar.file)) === grammar;
  }

  private includers(): Grammar[] {
    const paths = [
      ...[...this.opened.values()].flatMap((uri) =>
        MAY_INCLUDE.test(this.documents.get(uri)!.getText()) ? pathOf(uri) : [],
      ),
      ...[...this.found].flatMap(([own, entry]) => (entry.mayInclude && !this.opened.has(own) ? entry.path : [])),
    ];
    return paths.map((path) => this.grammarAt(path));
  }

  private grammarAt(path: string): Grammar {
    return getOrCreate(this.grammars, keyOf(path), () => new Grammar(path, this.flags, this.overlay));
  }

  private note(paths: readonly string[]): void {
    for (const path of paths) {
      const [key, stamp] = [keyOf(path), stampOf(path)];
      if (this.found.get(key)?.stamp !== stamp) this.found.set(key, { path, stamp, mayInclude: mayInclude(path) });
    }
  }

  private forget(isOutdated: (grammar: Grammar) => boolean): boolean {
    const outdated = [...this.grammars].filter(([, grammar]) => isOutdated(grammar));
    for (const [key] of outdated) this.grammars.delete(key);
    return outdated.length > 0;
  }
}
