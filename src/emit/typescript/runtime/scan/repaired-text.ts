// What `@` binds where the input has been repaired: the text with its edits made, so that it is one that the rule matches.
import type { ag_Change } from "../../../../interpret/runtime/repair.ts";

export class ag_RepairedText {
  /** By first index plus last: aligned runs of changes. Elements that hold one another would otherwise take quadratic time. */
  readonly runs = new globalThis.Map<number, string>();
  readonly text: string;
  readonly changes: readonly ag_Change[];

  constructor(text: string, changes: readonly ag_Change[]) {
    this.text = text;
    this.changes = changes;
  }

  /** So many changes, each with the text before it. */
  run(from: number, count: number): string {
    const { edit } = this.changes[from]!;
    if (count === 1) return this.text.slice(this.changes[from - 1]!.edit.end, edit.offset) + edit.text;
    const key = 2 * from + count - 1;
    if (!this.runs.has(key)) this.runs.set(key, this.run(from, count / 2) + this.run(from + count / 2, count / 2));
    return this.runs.get(key)!;
  }

  /** `from` and `to` count the changes that were made before its first token, and before the token after it. */
  between(start: number, end: number, from: number, to: number): string {
    const { text, changes } = this;
    // Those that lie after its end have deleted what came next.
    for (let low = from; low < to;) {
      const middle = (low + to) >> 1;
      if (changes[middle]!.edit.end > end) to = middle;
      else low = middle + 1;
    }
    if (from >= to) return text.slice(start, end);
    const withoutOuterBlanks = (index: number): string => {
      const { edit, lead, trail } = changes[index]!;
      const isLast = index === to - 1 && edit.end === end;
      return edit.text.slice(
        index === from && edit.offset === start ? lead : 0,
        edit.text.length - (isLast ? trail : 0),
      );
    };
    let result = text.slice(start, changes[from]!.edit.offset) + withoutOuterBlanks(from);
    for (let index = from + 1, count; index < to - 1; index += count) {
      for (count = index & -index; index + count > to - 1;) count /= 2;
      result += this.run(index, count);
    }
    if (to - 1 > from)
      result += text.slice(changes[to - 2]!.edit.end, changes[to - 1]!.edit.offset) + withoutOuterBlanks(to - 1);
    return result + text.slice(changes[to - 1]!.edit.end, end);
  }
}
