// One grammar as it reads at one moment. Reading is quick, so this is made in the server's own thread.
import { sourcesOf } from "../../src/diagnostics/places.ts";
import type { Source } from "../../src/diagnostics/source.ts";
import { findBindings, type Binding } from "../../src/resolve/names.ts";
import { lazy, memoized } from "../../src/support/collections.ts";
import type { Dialect } from "../../src/syntax/foreign-code.ts";
import { CallError } from "../cli/failures.ts";
import type { GrammarFlags } from "../cli/flags.ts";
import { loadGrammar } from "../cli/grammar-files.ts";
import { Inputs } from "../cli/watch.ts";
import { dialectOf, readOnly, type Analysis } from "../library/analysis.ts";
import { keyOf, readThrough, type Overlay } from "./files.ts";

export class Grammar {
  /** Its main file. */
  readonly file: string;
  readonly reading: Analysis;
  readonly dialect: Dialect;
  readonly inputs: Inputs;
  /** The keys of all files that were asked for, found or not. */
  readonly asked = new Set<string>();
  readonly keyOf = memoized(keyOf);
  readonly bindings: () => readonly Binding[] = lazy(() => findBindings(this.reading.syntax, this.dialect.language));

  constructor(file: string, flags: GrammarFlags, overlay: Overlay) {
    this.file = file;
    this.inputs = new Inputs(file);
    const read = (path: string): Uint8Array => {
      this.asked.add(this.keyOf(path));
      this.inputs.note(path);
      return readThrough(overlay, path);
    };
    try {
      const { content, options } = loadGrammar(file, flags, read);
      this.reading = readOnly(content, options);
    } catch (error) {
      // The file has gone, or its configuration cannot be read. The analysis will say so.
      if (!(error instanceof CallError)) throw error;
      this.reading = readOnly(overlay.get(this.keyOf(file)) ?? "", { file });
    }
    this.dialect = dialectOf(this.reading);
  }

  /** Nothing if that file is no part of this grammar. */
  sourceAt(key: string): Source | undefined {
    return sourcesOf(this.reading.syntax.source).find(({ file }) => this.keyOf(file) === key);
  }
}
