import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Alphabet } from "../scanner/alphabet.ts";
import type { Definitions } from "./definitions.ts";
import type { Draft } from "./draft.ts";
import type { Vocabulary } from "./scan/vocabulary.ts";
import type { Sets } from "./sets.ts";
import type { Settings } from "./settings.ts";

/** What every pass over the draft has at hand. */
export interface Lowering {
  readonly draft: Draft;
  readonly settings: Settings;
  readonly alphabet: Alphabet;
  readonly definitions: Definitions;
  readonly sets: Sets;
  readonly reporter: Reporter;
  /** Only for a scan grammar. */
  readonly vocabulary?: Vocabulary;
}

export interface ScanLowering extends Lowering {
  readonly vocabulary: Vocabulary;
}
