// The statements by which generated code works on the stack. runtime/stack.ts says what its parts are for.
import type { Position } from "../../machine/extents.ts";
import type { Commitment } from "../../machine/flow.ts";
import { plus } from "../text.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";

export const COMMITTED_BY: Readonly<Record<Commitment, number>> = { nothing: 0, procedure: 1, shift: 2 };

export const ROOM_CHECK = "if (depth > room) room = stack.grow(depth, at) | 0;";

/** A slot is an offset from the variable `depth`. */
export const indexOf = (slot: number): string => plus("depth", slot);
export const stateIn = (slot: number): string => `states[${indexOf(slot)}]!`;
export const valueIn = (slot: number): string => `values[${indexOf(slot)}]`;
export const endIn = (slot: number): string => `ends[${indexOf(slot)}]`;

/** Spells the positions in a rule whose first element is in `slot`. */
export function spellerFor(slot: number): (position: Position) => string {
  return (position) => (position.kind === "current" ? "at" : `${position.kind}s[${indexOf(slot + position.slot)}]!`);
}

export function printAnchor({ has }: Plan, state: string | number, slot: number, isShifted: boolean): string {
  const depths = [...(has.restore ? ["low = anchorDepth"] : []), ...(isShifted ? ["shiftedDepth"] : [])];
  const setDepths = depths.length > 0 ? ` ${depths.join(" = ")} = ${indexOf(slot)};` : "";
  return `anchor = ${isShifted ? "shifted = " : ""}${state};${setDepths}`;
}

export function printPreserve({ has }: Plan, slot: number): string {
  return has.restore ? `if (${indexOf(slot)} < low) low = stack.preserve(${indexOf(slot)}, low);` : "";
}

export function printPush(plan: Plan, slot: number, state: number, committedBy: Commitment): string {
  const index = indexOf(slot);
  return code`
    ${committedBy === "nothing" && printPreserve(plan, slot)}
    ${committedBy !== "shift" && `if (${index} < shiftedDepth) stack.keepStates(${index}, shiftedDepth, at);`}
    states[${index}] = ${state};`;
}

export function printMark({ has }: Plan, slot: number): string {
  return `starts[${indexOf(slot)}] = at;${has.markedEnds ? ` ${endIn(slot)} = at + 1;` : ""}`;
}
