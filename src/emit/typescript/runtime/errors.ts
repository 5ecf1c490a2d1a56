// What a syntax error says: its message, and what could have come instead.
import type { ag_Parser } from "./parser.ts";
import { ag_ENDED, ag_rehearse } from "./rehearsal.ts";

declare const ag_terminals: Table, ag_missing: Table, ag_names: readonly string[]; // #if WITH_DIAGNOSIS
declare const ag_labels: readonly string[], ag_label_starts: Table, ag_label_symbols: Table;
declare const ag_expectation_starts: Table, ag_expectations: Table;

/** Working out what was expected can take a walk down the whole stack, so after this many errors that is cut short. */
const ag_THOROUGH_ERRORS = 20;

// #if WITH_DIAGNOSIS
/** The state is -1 after the end of the grammar. */
export function ag_diagnose(state: number, symbol: number, code: number): string {
  const name = ag_terminals[symbol] ? ag_names[ag_terminals[symbol]]! : "";
  if (state >= 0 && ag_missing[state] !== 0) return "Missing " + ag_names[ag_missing[state]!];
  if (name !== "") return "Unexpected " + name;
  void code; // #if WITH_TOKEN_INPUT
  // #if !WITH_TOKEN_INPUT
  if (code >= 32 && code < 127 && code !== 92) return "Unexpected '" + globalThis.String.fromCharCode(code) + "'";
  // #endif
  return "Unexpected input";
}
// #endif

/** By symbol, the labels of what a state's list has that can begin with it. */
function ag_labelsBySymbol(list: number): globalThis.Map<number, number[]> {
  const labels = new globalThis.Map<number, number[]>();
  for (const label of ag_expectations.subarray(list + 1, list + 1 + ag_expectations[list]!)) {
    for (const symbol of ag_label_symbols.subarray(ag_label_starts[label], ag_label_starts[label + 1]))
      labels.set(symbol, [...(labels.get(symbol) ?? []), label]);
  }
  return labels;
}

/** Rehearses every symbol on the stack as it was after the last shift. The last label is for the end of input. */
export function ag_expected(parser: ag_Parser): string[] {
  const { stack, input } = parser;
  const { shifted, shiftedDepth } = stack;
  if (parser.status === "accepting" && stack.committed === $BY_SHIFT) return ag_labels.slice(-1);
  const below = (slot: number): number => stack.shiftedState(slot, input.at);
  const floor = parser.errors.length < ag_THOROUGH_ERRORS ? 0 : globalThis.Math.max(0, shiftedDepth - $RESYNCH_REACH);
  const found = new globalThis.Set<number>();
  const known = new globalThis.Map<number, globalThis.Map<number, number[]>>();
  for (let symbol = 0; symbol < $INPUT_SYMBOLS; symbol++) {
    const outcome = ag_rehearse(parser, [shiftedDepth, shifted, 0], symbol, below, floor);
    if (outcome === ag_ENDED) found.add(ag_labels.length - 1);
    if (outcome <= 0) continue;
    // A lexeme that starts with something empty is named where it starts, and not by what is inside it.
    for (let depth = globalThis.Math.min(shiftedDepth, stack.lowest + 1); depth <= stack.reached; depth++) {
      const list = ag_expectation_starts[stack.spare[depth]!]!;
      if (!known.has(list)) known.set(list, ag_labelsBySymbol(list));
      const labels = known.get(list)!.get(symbol) ?? [];
      for (const label of labels) found.add(label);
      if (labels.length > 0) break;
    }
  }
  return [...new globalThis.Set([...found].sort((a, b) => a - b).map((label) => ag_labels[label]!))];
}
