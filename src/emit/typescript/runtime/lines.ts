// Lines and columns. The engines keep only an offset, so a parse pays for these only if it asks.

/** The index of the last entry of an ascending list that is at most the value, or 0. */
function ag_floor(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (list[middle]! <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

export class ag_Lines {
  /** How much text has been added. */
  length = 0;
  /** The offset of each line, from the one numbered "first". */
  starts = [0];
  first = 1;
  /** The offset after each tab, carriage return and form feed, and the column there. */
  stops = [0];
  columns = [1];

  add(text: string): void {
    const { starts, stops, columns, length } = this;
    this.length += text.length;
    if (!text.includes("\t") && !text.includes("\r") && !text.includes("\f")) {
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(length + at + 1);
      return;
    }
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 13 || code < 9 || code === 11) continue;
      if (code === 10) starts.push(length + at + 1);
      else {
        const column = this.columnOf(length + at, starts.length - 1, stops.length - 1);
        stops.push(length + at + 1);
        columns.push(code === 9 ? column + $TAB_SPACING - ((column - 1) % $TAB_SPACING) : column);
      }
    }
  }

  columnOf(offset: number, line: number, stop: number): number {
    const start = this.starts[line]!;
    return this.stops[stop]! > start ? this.columns[stop]! + offset - this.stops[stop]! : 1 + offset - start;
  }

  locate(offset: number): { line: number; column: number } {
    const line = ag_floor(this.starts, offset);
    return { line: this.first + line, column: this.columnOf(offset, line, ag_floor(this.stops, offset)) };
  }

  /** Lets go of what only offsets before this one need. */
  forget(offset: number): void {
    const [line, stop] = [ag_floor(this.starts, offset), ag_floor(this.stops, offset)];
    this.first += line;
    this.starts = this.starts.slice(line);
    this.stops = this.stops.slice(stop);
    this.columns = this.columns.slice(stop);
  }
}
