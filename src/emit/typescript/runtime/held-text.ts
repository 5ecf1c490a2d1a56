// The text of earlier chunks or tokens that procedures may still ask for. A rule such as `list -> list@text, item` asks
// for all of it again and again. Joining every chunk each time would be quadratic, and so would keeping one string, which
// is copied whenever it has grown. So the pieces are merged until each is several times as long as the next.

/** A higher ratio leaves fewer pieces to join for a slice, but copies each code more often. */
const ag_MERGE_RATIO = 8;
/** Pieces are merged only for a slice that reaches back over more than this many new ones. */
const ag_MOST_UNMERGED = 8;

export class ag_HeldText {
  pieces: string[] = [];
  /** How many of the pieces have been merged. */
  merged = 0;
  /** The offset after the last piece. */
  end = 0;
  forgotten = 0;

  add(text: string): void {
    if (text !== "") this.pieces.push(text);
    this.end += text.length;
  }

  slice(start: number, end: number): string {
    const { pieces } = this;
    let text = "";
    for (let index = pieces.length - 1, base = this.end; base > start && index >= 0; index--) {
      if (index >= this.merged && pieces.length - index > ag_MOST_UNMERGED) return this.merge().slice(start, end);
      const piece = pieces[index]!;
      base -= piece.length;
      if (base < end) text = piece.slice(globalThis.Math.max(0, start - base), end - base) + text;
    }
    return text;
  }

  merge(): this {
    const { pieces } = this;
    for (let piece of pieces.splice(this.merged)) {
      while (pieces.length > 0 && pieces[pieces.length - 1]!.length < ag_MERGE_RATIO * piece.length)
        piece = pieces.pop()! + piece;
      pieces.push(piece);
    }
    this.merged = pieces.length;
    return this;
  }

  /** Lets go of the text before the offset. */
  forget(offset: number): void {
    if (offset <= this.forgotten) return;
    this.forgotten = offset;
    let [first, start] = [this.pieces.length, this.end];
    while (first > 0 && start > offset) start -= this.pieces[--first]!.length;
    this.pieces = this.pieces.slice(first);
    this.merged = globalThis.Math.max(0, this.merged - first);
    if (start < offset && this.merged > 0) this.pieces[0] = this.pieces[0]!.slice(offset - start);
  }
}
