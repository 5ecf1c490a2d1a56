// The types that only the module of a scan grammar offers its users. These names and shapes are a promise.
import type { ParseError } from "../types.ts";

/** After recovery from errors there may be a value as well. */
export type ag_Result<Value = ag_Value> =
  | { readonly ok: true; readonly value: Value; readonly errors: readonly ParseError[] }
  | { readonly ok: false; readonly value: Value | undefined; readonly errors: readonly ParseError[] };

export interface ag_StartOption<Start> {
  /** One of the tokens listed in "start", to be parsed in place of the grammar token. */
  readonly start?: Start;
}

export type ag_Start = keyof ag_Starts | undefined;
export type ag_ValueOf<Start> = Start extends keyof ag_Starts ? ag_Starts[Start] : ag_Value;
