// What PCB needs of a parser. The parsers of both kinds of grammar have it.
export interface ag_Controlled {
  readonly input: {
    readonly source: string;
    readonly whole: boolean;
    readonly length: number;
    at: number;
    locate(offset: number): { line: number; column: number };
  };
  readonly ruleStart: number;
  readonly ruleEnd: number;
  fail(message: string, offset: number): never;
}
