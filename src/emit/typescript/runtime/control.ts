// The object that procedures see as PCB. It holds none of the parser's state, so nothing written to it can corrupt that.
import type { ag_Controlled as ag_Parser } from "./controlled.d.ts";
import type { ag_Control } from "./types.ts";

export class ag_ControlBlock implements ag_Control<never> {
  readonly context: ag_Context;
  reductionToken = "" as never;
  readonly ag_parser: ag_Parser;

  constructor(parser: ag_Parser, context: ag_Context) {
    this.ag_parser = parser;
    this.context = context;
  }

  // These are not methods, so that they work when they are taken off the object.
  readonly locate = (offset: number): { line: number; column: number } => this.ag_parser.input.locate(offset);
  readonly fail = (message: string, offset = this.ag_parser.input.at): never => this.ag_parser.fail(message, offset);

  get text(): string {
    if (!this.ag_parser.input.whole) throw new globalThis.Error("PCB.text is there only when a whole text is parsed");
    return this.ag_parser.input.source;
  }

  // Consuming the eof token moves past the end, but an offset stays within the input.
  get start(): number {
    return globalThis.Math.min(this.ag_parser.ruleStart, this.ag_parser.input.length);
  }

  get end(): number {
    return globalThis.Math.min(this.ag_parser.ruleEnd, this.ag_parser.input.length);
  }

  get offset(): number {
    return globalThis.Math.min(this.ag_parser.input.at, this.ag_parser.input.length);
  }

  set offset(offset: number) {
    if (!(offset >= 0 && offset <= this.text.length && offset % 1 === 0))
      throw new globalThis.RangeError("PCB.offset must lie within the text");
    this.ag_parser.input.at = offset;
  }

  get line(): number {
    return this.ag_parser.input.locate(this.ag_parser.input.at).line;
  }

  get column(): number {
    return this.ag_parser.input.locate(this.ag_parser.input.at).column;
  }
}
