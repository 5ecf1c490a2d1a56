// What repair does to the input. Users see this type, so a parser has it among its types and not inside its engine.

/** Puts its text in the place of that between its offsets. */
export interface ag_Edit {
  readonly kind: "insert" | "delete";
  readonly offset: number;
  readonly end: number;
  readonly text: string;
}
