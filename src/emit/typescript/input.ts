// The input of a TypeScript parser: a whole text, chunks of one, or tokens; and positions in it.
import { END_READS } from "../../interpret/constants.ts";
import { runsOf } from "../../support/code-set.ts";
import { code } from "../writer.ts";
import { HELD_TEXT_CLASS } from "./held-text.ts";
import { printKeywordScan } from "./keywords.ts";
import { printLines } from "./lines.ts";
import type { Plan } from "./plan.ts";
import { LONGEST_SHARED, printShare } from "./shared-texts.ts";
import { WINDOW_MEMBERS, WINDOW_OWNER } from "./window.ts";

/** Lines are found this far beyond the offset that is asked for, as the next will mostly be near. */
const READ_AHEAD = 4096;
/** "skipped lines": from this distance on, the lines before an offset are taken to be of no interest. */
const FAR = 65_536;

function printTextSlices({ sharesTexts }: Plan): string {
  const share = code`
    if (end - start <= ${LONGEST_SHARED} && end > start && start >= this.from && end <= this.limit) {
      if (end - start === 1) return globalThis.String.fromCharCode(ag_window[start - this.from]!);
      return ag_share(this.source, start - this.base, end - start, start - this.from);
    }`;
  return code`
    slice(start: number, end: number): string {
      ${sharesTexts && share}
      const { base, source, held } = this;
      if (this.tokens) return held.slice(this.textOffset(start), this.textOffset(end));
      if (start >= base) return source.slice(start - base, globalThis.Math.max(0, end - base));
      return end <= base ? held.slice(start, end) : held.slice(start, base) + source.slice(0, end - base);
    }

    /** Where the text of the token at this offset starts in "held". */
    textOffset(offset: number): number {
      return this.textOffsets[globalThis.Math.max(0, offset - this.base)] ?? this.held.end;
    }`;
}

const HELD_FIELDS = code`
  /** The text before "source", or that of the tokens, as far as a procedure may still ask for it. */
  readonly held = new ag_HeldText();
  /** Beside "tokens": where the text of each starts. */
  textOffsets: number[] = [];`;

export function printInput(plan: Plan): string {
  const { grammar, takesText } = plan;
  const isEnd = runsOf(grammar.endCodes).map(([first, last]) =>
    first === last ? `code === ${first}` : `(code >= ${first} && code <= ${last})`,
  );
  const skip = code`
    if (base === 0 && this.finished && !this.looksBack) {
      if (!(offset >= this.lines.starts[0]!)) [this.lines, this.looksBack] = [new ag_Lines(), true];
      else if (offset > this.lines.length + ${FAR}) this.lines.skip(source.slice(this.lines.length, offset));
    }`;
  return code`
    /** The code that stands for input which has not come yet. */
    const ag_MORE = 0x3fffffff;

    ${printLines(plan)}

    ${takesText && HELD_TEXT_CLASS}

    ${plan.sharesTexts && printShare()}

    ${plan.windowed && WINDOW_OWNER}

    class ag_Input {
      /** The offset of the first code not yet consumed. */
      at = 0;
      /** The text, or its latest chunks; or else the latest tokens. They start at the offset in "base". */
      source = "";
      tokens: ag_Token[] | undefined = undefined;
      base = 0;
      ${takesText && HELD_FIELDS}
      forgotten = 0;
      finished = false;
      lines = new ag_Lines();
      ${plan.skipsLines && "/** Skipped lines were wanted after all, so no more are skipped. */\nlooksBack = false;"}
      ${plan.windowed && WINDOW_MEMBERS}

      get length(): number {
        return this.base + (this.tokens ?? this.source).length;
      }

      peek(at: number): number {
        const index = at - this.base;
        if (index < this.source.length) return this.source.charCodeAt(index);
        const code = this.tokens?.[index]?.code;
        if (code !== undefined) return ${isEnd.length > 0 && `${isEnd.join(" || ")} ? ${grammar.endCode} : `}code;
        // A rule that loops on the end of input is stopped by a code that nothing matches.
        return !this.finished ? ag_MORE : at < this.length + ${END_READS} ? ${grammar.endCode} : -ag_MORE;
      }

      valueAt(at: number, code: number): unknown {
        const token = this.tokens![at - this.base];
        return token && "value" in token ? token.value : code;
      }

      ${plan.keywords && printKeywordScan(plan)}

      /** The column of the next token, as the state sees it, or -1 if it takes more input to tell. */
      lookahead(state: number): number {
        ${plan.keywords ? "const keyword = state < 0 ? 0 : this.scan(state, this.at);\nif (keyword !== 0) return keyword;" : "void state;"}
        return ag_columnOf(this.peek(this.at));
      }

      ${takesText && printTextSlices(plan)}

      locate(offset: number): { line: number; column: number } {
        const { source, base, tokens } = this;
        if (tokens) {
          const token = tokens[offset - base] ?? tokens[tokens.length - 1];
          return { line: token?.line ?? 1, column: token?.column ?? offset + 1 };
        }
        ${plan.skipsLines && skip}
        const { lines } = this;
        if (offset > lines.length) lines.add(source.slice(lines.length - base, offset - base + ${READ_AHEAD}));
        return lines.locate(offset);
      }

      /** Takes what has been consumed out of "source", and appends a chunk. */
      append(chunk: string): void {
        const consumed = this.at - this.base;
        this.locate(this.at);
        ${takesText && "this.held.add(this.source.slice(0, consumed));"}
        this.source = this.source.slice(consumed) + chunk;
        this.base = this.at;
      }

      appendToken(token: ag_Token): void {
        this.tokens!.push(token);
        ${takesText && 'this.textOffsets.push(this.held.end);\nthis.held.add("" + (token.text ?? ""));'}
      }

      /** Lets go of the lines or tokens before the offset. */
      forget(offset: number): void {
        if (offset <= this.forgotten) return;
        this.forgotten = offset;
        this.lines.forget(offset);
        if (!this.tokens || offset <= this.base) return;
        this.tokens = this.tokens.slice(offset - 1 - this.base);
        ${takesText && "this.textOffsets = this.textOffsets.slice(offset - 1 - this.base);"}
        this.base = offset - 1;
      }
    }
  `;
}
