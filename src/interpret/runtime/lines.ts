// Lines and columns in a scan grammar's text. They are counted only as far as they are asked for, and only once.

/** How many entries of an ascending list are at most the value. */
function ag_countUpTo(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (list[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where the text begins, after a byte-order mark. */
export function ag_startOf(text: string): number {
  return text.charCodeAt(0) === 0xfeff ? 1 : 0;
}

const ag_STRETCH = 2048;
const ag_SHORT_STRETCH = 32;
const ag_UNUSUAL = /\r(?!\n)|[\ud800-\udbff]/;

export class ag_Lines {
  /** The offset of each line but the first, and the offset after each surrogate pair, which takes one column. */
  readonly starts: number[] = [];
  readonly pairs: number[] = [];
  counted = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Most stretches have only line ends with LF in them, which the host finds much faster than a loop. */
  count(to: number): void {
    const { text, starts, pairs } = this;
    for (let at = this.counted; at < to;) {
      const end = to - at > ag_STRETCH ? at + ag_STRETCH : to;
      const stretch = end - at > ag_SHORT_STRETCH ? text.slice(at, end) : "";
      if (stretch !== "" && !ag_UNUSUAL.test(stretch)) {
        for (let index = 0; (index = stretch.indexOf("\n", index) + 1) > 0;) starts.push(at + index);
        at = end;
      }
      for (; at < end; at++) {
        const code = text.codePointAt(at)!;
        if (code > 0xffff) pairs.push(at + 2);
        else if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) starts.push(at + 1);
      }
    }
    this.counted = to;
  }

  locate(offset: number): { line: number; column: number } {
    const { text, starts, pairs } = this;
    const at = offset > 0 ? globalThis.Math.min(offset, text.length) : 0;
    if (this.counted < at) this.count(at);
    const line = ag_countUpTo(starts, at);
    const start = line > 0 ? starts[line - 1]! : globalThis.Math.min(at, ag_startOf(text));
    return { line: line + 1, column: 1 + at - start - (ag_countUpTo(pairs, at) - ag_countUpTo(pairs, start)) };
  }
}
