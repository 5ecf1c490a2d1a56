// Finds a query in the rows of a table or in the names of diagrams, and puts the best matches first.
import { minimum, range } from "../../../src/support/collections.ts";
import type { Place } from "../protocol.ts";

/** One line of a cell. */
export interface Field {
  readonly text: string;
  /** It is the number or the name of its row. */
  readonly isTitle: boolean;
  /** What its numbers count, so that "state 4" finds the 4 in a column of states. */
  readonly noun?: string;
}

const ARROW = "(?:->|→)";
const NOT_FOUND = Infinity;

/** Either arrow matches the other, and the blanks around an arrow or a comma do not matter. */
function patternOf(query: string): string {
  const pieces = query.split(/\s*(->|→|,)\s*/).filter((piece) => piece !== "");
  const literal = (piece: string): string => piece.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/\s+/g, " +");
  return pieces.map((piece) => (piece === "->" || piece === "→" ? ARROW : literal(piece))).join(" ?");
}

export class Search {
  /** The query is a number, perhaps after a noun. */
  readonly numbered?: { readonly noun?: string; readonly number: number };
  private readonly isEmpty: boolean;
  private readonly anywhere: RegExp;
  private readonly asWords: RegExp;
  /** All of a text, or of a quoted one; or the left side of a rule. */
  private readonly exactly: RegExp;

  constructor(typed: string) {
    const query = typed.trim().toLowerCase();
    const pattern = patternOf(query);
    this.isEmpty = query === "";
    this.anywhere = new RegExp(pattern, "gi");
    this.asWords = new RegExp(`(?<!\\w)${pattern}(?!\\w)`, "i");
    this.exactly = new RegExp(`^['"]?${pattern}(?:['"]?$| →|(?<=→))`, "i");
    const [, noun, digits] = /^([a-z]+)?[\s#]*(\d+)$/.exec(query) ?? [];
    if (digits) this.numbered = { noun, number: Number(digits) };
  }

  /** The indices of the rows that match. Equally good ones keep their order. */
  find(count: number, fieldsAt: (index: number) => readonly Field[]): number[] {
    if (this.isEmpty) return range(count);
    const rankAt = (index: number): number =>
      minimum(
        fieldsAt(index).map((field) => this.rank(field)),
        NOT_FOUND,
      );
    const ranks = range(count).map(rankAt);
    return range(count)
      .filter((index) => ranks[index] !== NOT_FOUND)
      .sort((a, b) => ranks[a] - ranks[b]);
  }

  hitsIn(field: Field): Place[] {
    if (this.isEmpty) return [];
    const numbers = this.numbersIn(field);
    const matches = numbers.length > 0 ? numbers : [...field.text.matchAll(this.anywhere)];
    return matches.map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
  }

  private numbersIn({ text, noun }: Field): RegExpExecArray[] {
    const { numbered } = this;
    if (!numbered || !noun || (numbered.noun ?? noun) !== noun) return [];
    return [...text.matchAll(/\d+/g)].filter(([digits]) => Number(digits) === numbered.number);
  }

  private rank(field: Field): number {
    const { text, isTitle } = field;
    if (this.numbersIn(field).length > 0) return isTitle ? 0 : 2;
    if (text.search(this.anywhere) < 0) return NOT_FOUND;
    if (this.exactly.test(text)) return isTitle ? 1 : 2;
    return this.asWords.test(text) ? 3 : 4;
  }
}
