// A hint before it has been tried, and the advice that it becomes afterwards.
import type { SyntaxFile } from "../../syntax/tree.ts";
import type { Advice } from "../explanations.ts";
import type { DepartureCause } from "../misreadings/departures.ts";
import { append, fixOf, type Edit } from "./edits.ts";

export interface Proposal {
  readonly hint: string;
  readonly edits: readonly Edit[];
  /**
   * What an editor calls these edits. Absent if they are good only for a trial, which runs no procedures, and would lose
   * code or comments if they were made to the file.
   */
  readonly title?: string;
  /** The kinds of departure that it can add. Absent if it changes rules, and so can add any. */
  readonly causes?: readonly DepartureCause[];
  /** A token that it makes a lexeme. Blanks between that token's letters are lost on purpose. */
  readonly lexeme?: number;
}

/** The edit and title of a proposal that only adds statements. */
export function adding(file: SyntaxFile, ...statements: string[]): Pick<Proposal, "edits" | "title"> {
  return { edits: [append(file, ...statements)], title: `Add ${statements.join(" ")}` };
}

/** Each is a proposal that has passed its trial, a hint that has no edits, or nothing. */
export function curesOf(...tried: readonly (Proposal | string | undefined)[]): Pick<Advice, "cure" | "fixes"> {
  const hints = tried.flatMap((each) => (typeof each === "object" ? each.hint : (each ?? [])));
  const fixes = tried.flatMap((each) => (typeof each === "object" && each.title ? fixOf(each.title, each.edits) : []));
  return { cure: hints.join("\nor else, ") || undefined, ...(fixes.length > 0 && { fixes }) };
}
