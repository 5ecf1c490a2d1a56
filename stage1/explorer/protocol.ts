// What the page can ask its worker. The analysis stays in the worker, and only what is on show crosses over.
import type { Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import type { CitedLine } from "../../src/diagnostics/places.ts";
import type { Span } from "../../src/diagnostics/source.ts";
import type { Explanation, Explanations } from "../../src/explain/explanations.ts";
import type { TableName } from "../../src/inspect/tables.ts";
import type { GeneratedFile, Summary } from "../library/build.ts";
import type { Project } from "./project.ts";

/** A stretch of the grammar's text, or of the input's. */
export interface Place {
  /** Of a place in an included file. */
  readonly file?: string;
  readonly start: number;
  readonly end: number;
}

export function placeOf({ source, start, end }: Span): Place {
  return source.includedAt ? { file: source.file, start, end } : { start, end };
}

export const STYLES = [
  "name",
  "head",
  "keyword",
  "character",
  "parameter",
  "type",
  "setting",
  "mark",
  "comment",
  "code",
  "reserved",
] as const;

export type Style = (typeof STYLES)[number];

/** Each style, an index into `STYLES`, lasts up to the next start. */
export interface Highlights {
  readonly starts: Int32Array;
  readonly styles: Uint8Array;
}

/** Below this depth a derivation is shown as its text alone. */
export const DERIVATION_DEPTH = 40;

export interface Report {
  readonly diagnostics: readonly Diagnostic[];
  /** By the name of the file. */
  readonly highlights: ReadonlyMap<string, Highlights>;
  readonly summary: Summary;
  /** Those with a syntax error, whose rules the diagrams lack. */
  readonly unreadLines: readonly CitedLine[];
  /** Absent if the grammar has errors. Until it has none, only its diagrams can be asked for. */
  readonly details?: {
    readonly explanations: Explanations;
    /** The grammar defines no characters. */
    readonly tokenInput: boolean;
    /** It is a scan grammar, whose input is always text. */
    readonly isScanned: boolean;
    /** It has a semantically determined production. */
    readonly hasChoices: boolean;
  };
}

/** All that get a card under Conflicts. */
export function explanationsOf({ details }: Report): Explanation[] {
  const { conflicts = [], anomalies = [], misreadings = [] } = details?.explanations ?? {};
  return [...conflicts, ...anomalies, ...misreadings];
}

/** A row of a table, and what it stands for in the grammar. */
export interface Link {
  readonly text: string;
  readonly table: "tokens" | "rules" | "states";
  readonly row: number;
  readonly style?: Style;
  readonly place?: Place;
}

export type Phrase = readonly (string | Link | (CitedLine & { readonly text: string }))[];

export function textOfPart(part: Phrase[number]): string {
  return typeof part === "string" ? part : part.text;
}

/** Part of what a search found. */
export interface Slice<Item> {
  readonly total: number;
  readonly items: readonly Item[];
}

export interface TableSlice extends Slice<readonly (readonly Phrase[])[]> {
  /** A row has a cell for each, and a cell a phrase for each of its lines. */
  readonly columns: readonly string[];
  /** For each of those phrases, where the query is in its text. */
  readonly hits: readonly (readonly (readonly (readonly Place[])[])[])[];
  /** Other tables that have the row which the query names, or any match if this one has none. */
  readonly elsewhere: readonly TableName[];
}

export interface Box {
  readonly kind: "box";
  readonly look: "token" | "characters" | "keyword" | "action" | "error";
  readonly text: string;
  /** The name of the diagram that it leads to, if it has one. */
  readonly diagram?: string;
  readonly place: Place;
}

export type Track =
  | Box
  | { readonly kind: "sequence" | "branches"; readonly parts: readonly Track[] }
  | { readonly kind: "loop"; readonly body: Track; readonly between?: Box; readonly alternating: boolean }
  | { readonly kind: "group"; readonly body: Track };

export interface Diagram {
  readonly name: string;
  readonly place: Place;
  readonly track: Track;
  /** The names whose rules or definitions hold this one. */
  readonly users: readonly string[];
}

export interface TraceRequest {
  readonly text: string;
  readonly tokens: boolean;
  readonly choose: readonly string[];
}

export interface TraceProblem {
  readonly message: string;
  /** What was expected, or what would help. */
  readonly details: readonly string[];
  readonly severity: Diagnostic["severity"];
  /** In the input. */
  readonly offset: number;
  readonly step: number;
}

export interface Verdict {
  /** "unread" if the request is at fault, so that nothing was parsed; "stopped" if the parse took too many steps. */
  readonly outcome: "accepted" | "rejected" | "unread" | "stopped";
  readonly problems: readonly TraceProblem[];
  readonly steps: number;
}

/** The parser after a number of steps. */
export interface Moment {
  readonly step: number;
  readonly action: Phrase;
  /** The step completes the grammar token. */
  readonly isComplete: boolean;
  /** How much of the input has been read. */
  readonly offset: number;
  /** Leads to the same place in a trace of this input by another version of the grammar. */
  readonly bookmark: Move;
  /** The top first, and perhaps not all of it. */
  readonly stack: readonly { readonly state?: Link; readonly token?: Link; readonly input: Place }[];
  readonly depth: number;
  /** The innermost first. */
  readonly rules: readonly { readonly phrase: Phrase; readonly place: Place; readonly enclosing: boolean }[];
  readonly expected: readonly Link[];
}

export type Move =
  | { readonly step: number }
  /** To an offset, and there to one of these states if it comes up. */
  | { readonly offset: number; readonly states?: readonly number[] }
  /** To so many steps after the first that leaves the input read up to an offset, but no further into the input. */
  | { readonly offset: number; readonly later: number }
  /** To the nearest step that reads input. */
  | { readonly from: number; readonly direction: 1 | -1 };

export interface TreeRow {
  readonly depth: number;
  /** A node, and those that are its only descendants. */
  readonly nodes: readonly {
    readonly label: string;
    readonly style: Style;
    readonly input: Place;
    readonly place: Place;
  }[];
  /** What a leaf matched. */
  readonly text?: string;
  /** Absent if the row has no children. */
  readonly expanded?: boolean;
}

export interface Service {
  analyze(project: Project): Report;
  parser(): readonly GeneratedFile[];
  diagrams(query: string, from: number, count: number): Slice<Diagram & { readonly hits: readonly Place[] }>;
  /** Its position among all diagrams. */
  findDiagram(name: string): number;
  table(name: TableName, query: string, from: number, count: number): TableSlice;
  /** An input that is accepted with these reduction choices. It is blank only if no other was found. */
  sample(seed: number, tokens: boolean, choose?: readonly string[]): string | undefined;
  trace(request: TraceRequest): Verdict;
  /** Within the last trace. */
  move(move: Move): Moment;
  /** Of the last moment. */
  treeRows(from: number, count: number): Slice<TreeRow>;
  toggleTreeRow(row: number): void;
}

export interface Question {
  readonly name: keyof Service;
  readonly values: readonly unknown[];
}

export type Reply = { readonly answer: unknown } | { readonly failure: string };
