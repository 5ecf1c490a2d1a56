// Which file an include statement brings in. The reader then reads it at once, since a setting in it can change how the
// rest of the including file is read.
import { LimitExceeded, type Reporter } from "../diagnostics/diagnostics.ts";
import type { Source, Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { listWords } from "../support/wording.ts";

/** Where included files come from. Either function may throw an error, whose message is the reason. */
export interface Files {
  /** The name of the file that a path means, in the file `from`. All paths to one file must give one name. */
  readonly resolve: (path: string, from: string) => string;
  readonly load: (file: string, reporter: Reporter) => Source;
}

/** A file that is being read, and so may still get more includes. */
export interface OpenSource extends Source {
  readonly includes: Source[];
}

/** The files whose reading waits for this one, and then the file itself. */
function chainOf(source: Source): string[] {
  return [...(source.includedAt ? chainOf(source.includedAt.source) : []), source.file];
}

export class Includes {
  private readonly files: Files;
  private readonly reporter: Reporter;
  private readonly opened = new Set<string>();
  private size: number;

  constructor(main: Source, files: Files, reporter: Reporter) {
    this.files = files;
    this.reporter = reporter;
    this.size = main.text.length;
  }

  /** `source` is what there is to read: nothing after an error, or if the file has been included before. */
  open(path: string, span: Span): { file?: string; source?: OpenSource } {
    const refuse = (message: string, hint?: string) => (this.reporter.error("include", span, message, { hint }), {});
    if (path === "" || /\p{Cc}/u.test(path)) return refuse("this is not the name of a file", "write / between folders");
    const chain = chainOf(span.source);
    let file = path;
    let loaded: Source;
    try {
      file = this.files.resolve(path, span.source.file);
      if (chain.includes(file)) {
        const through = chain.slice(chain.indexOf(file) + 1);
        return refuse(`${file} includes itself${through.length > 0 ? `, through ${listWords(through, "and")}` : ""}`);
      }
      if (this.opened.has(file)) return { file };
      loaded = this.files.load(file, this.reporter);
    } catch (error) {
      return refuse(`cannot include ${file}: ${error instanceof Error ? error.message : String(error)}`);
    }
    this.opened.add(file);
    this.size += loaded.text.length;
    if (chain.length > LIMITS.includeDepth)
      throw new LimitExceeded(span, "includes are nested", LIMITS.includeDepth, "deep");
    if (this.size > LIMITS.fileBytes)
      throw new LimitExceeded(span, "with this file the grammar has", LIMITS.fileBytes, "characters");
    return { file, source: { ...loaded, includedAt: span, includes: [] } };
  }
}
