// The scanner of a scan grammar, just as the manual words it. A generated parser has a quicker one for the usual cases,
// and leaves the others to this.
import { ag_EXPECTED, ag_IN_DOUBT, type ag_Lexicon } from "./language.ts";
import { ag_CANNOT_COME, type ag_Lookout } from "./lookout.ts";

/** How often the end of the text can be taken for `eof`, so that a rule which loops on that stops. */
export const ag_END_READS = 1000;
/** A run of an automaton is remembered once in every 2 to this power of offsets. */
const ag_CHECKPOINT_BITS = 6;

/** The end of the longest match, or -1; its rule; and the offset of the character that the automaton stopped at. */
interface ag_Run {
  readonly end: number;
  readonly rule: number;
  readonly stop: number;
}

/** The offset after the character at this one. */
export function ag_after(text: string, at: number): number {
  return at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
}

export class ag_Scanner {
  /** Of the latest terminal: where it ends, and which rule of its pattern it matches. */
  end = 0;
  rule = 0;
  /** If there is none because a token has begun that does not end: its terminal. Otherwise 0. */
  unfinished = 0;
  endReads = 0;
  /**
   * By offset and row: the run that came by there. No run goes twice along the same way, so backing up takes linear
   * time (Reps, "Maximal-munch tokenization in linear time").
   */
  readonly runs = new globalThis.Map<number, ag_Run>();
  farthest = 0;
  readonly lexicon: ag_Lexicon;
  readonly lookout: ag_Lookout;
  readonly text: string;

  constructor(lexicon: ag_Lexicon, lookout: ag_Lookout, text: string) {
    this.lexicon = lexicon;
    this.lookout = lookout;
    this.text = text;
  }

  /** The terminal that comes at this offset, or 0. White space is one. */
  scan(at: number, depth: number, state: number): number {
    const { lexicon, lookout } = this;
    if (at >= this.farthest && this.runs.size > 0) this.runs.clear();
    const isListed = (terminal: number): boolean => lookout.syntax.listing(state, terminal) !== 0;
    const canCome = (terminal: number): boolean => this.canCome(terminal, depth, state);
    if (at >= this.text.length) {
      [this.end, this.unfinished] = [at, 0];
      const eof = ++this.endReads > ag_END_READS ? 0 : lexicon.characters[0]!;
      return canCome(eof) ? eof : canCome(lexicon.end) ? lexicon.end : 0;
    }
    const best = this.longest(at, isListed, canCome);
    const { patterns } = lexicon;
    this.unfinished = 0;
    for (let index = 0; index < patterns.length; index += 3) {
      const terminal = patterns[index]!;
      if (!isListed(terminal) || this.run(patterns[index + 2]!, at).end <= this.end || !canCome(terminal)) continue;
      [this.end, this.unfinished] = [at, terminal];
      return 0;
    }
    return best;
  }

  canCome(terminal: number, depth: number, state: number): boolean {
    const listing = this.lookout.syntax.listing(state, terminal);
    return (
      listing === ag_EXPECTED ||
      (listing === ag_IN_DOUBT && this.lookout.fateOf(terminal, depth, state) !== ag_CANNOT_COME)
    );
  }

  /** The preferred match of a terminal that can come. `isListed` is a quick test, which all of those pass. */
  longest(at: number, isListed: (terminal: number) => boolean, canCome: (terminal: number) => boolean): number {
    const { lexicon, text } = this;
    const { patterns } = lexicon;
    const keywords = this.keywordsAt(at);
    let best = lexicon.characters[this.classAt(at)]!;
    this.end = ag_after(text, at);
    if (!canCome(best)) [best, this.end] = [0, at];
    for (const [end, keyword] of keywords) {
      if (!isListed(keyword)) continue;
      const terminal = this.startsWord(at, end) ? lexicon.wordStarts[keyword]! : keyword;
      if (canCome(terminal)) [best, this.end] = [terminal, end];
    }
    for (let index = 0; index < patterns.length; index += 3) {
      const terminal = patterns[index]!;
      if (!isListed(terminal)) continue;
      const { end, rule } = this.run(patterns[index + 1]!, at);
      if (end <= this.end || lexicon.isReserved(terminal, keywords.get(end) ?? 0) || !canCome(terminal)) continue;
      [best, this.end, this.rule] = [terminal, end, rule];
    }
    return best;
  }

  classAt(at: number): number {
    return at < this.text.length ? this.lexicon.classOf(this.text.codePointAt(at)!) : 0;
  }

  /** By their ends, the shortest first. */
  keywordsAt(at: number): globalThis.Map<number, number> {
    const { lexicon, text } = this;
    const found = new globalThis.Map<number, number>();
    for (let node = 1, end = at; (node = lexicon.branch(node, this.classAt(end))) !== 0;) {
      end = ag_after(text, end);
      if (lexicon.keywords[node] !== 0) found.set(end, lexicon.keywords[node]!);
    }
    return found;
  }

  /** Whether a keyword between these offsets is only the start of a word, which some scanned token matches more of. */
  startsWord(at: number, end: number): boolean {
    const { wordClasses, patterns, gap } = this.lexicon;
    if (!wordClasses[this.classAt(end - 1)] || !wordClasses[this.classAt(end)]) return false;
    for (let index = 0; index < patterns.length; index += 3)
      if (patterns[index] !== gap && this.run(patterns[index + 1]!, at).end > end) return true;
    return false;
  }

  /** Runs the automaton that starts in this row. */
  run(row: number, from: number): ag_Run {
    const { moves, accepts } = this.lexicon;
    const passed: number[] = [];
    let [end, rule, stop] = [-1, 0, from];
    while (row !== 0) {
      const cell = row + this.classAt(stop);
      if (accepts[cell] !== 0) [end, rule] = [stop, accepts[cell]!];
      if ((row = moves[cell]!) === 0) break;
      const before = stop;
      stop = ag_after(this.text, stop);
      if (stop >> ag_CHECKPOINT_BITS === before >> ag_CHECKPOINT_BITS) continue;
      const key = stop * moves.length + row;
      const known = this.runs.get(key);
      if (!known) passed.push(key);
      else if (known.end >= stop) [end, rule, stop, row] = [known.end, known.rule, known.stop, 0];
      else [stop, row] = [known.stop, 0];
    }
    const run = { end, rule, stop };
    for (const key of passed) this.runs.set(key, run);
    if (stop > this.farthest) this.farthest = stop;
    return run;
  }
}
