// How a back end describes the tables that a run time may declare.
import type { PackedTable } from "../machine/packing.ts";
import { comment } from "./text.ts";

export type TableValues = ArrayLike<number> | { readonly texts: readonly string[] };

/** A table of two dimensions: the words of the name of the function that reads it, and what it means. */
export type LookUp = [name: [string, string], meaning: string, table: PackedTable];

/** By name: what each table means, and how it is made. Only those that a parser declares are made. */
export type TableData<Values = ArrayLike<number>> = Readonly<Record<string, readonly [string, () => Values]>>;

/** Gives the definition of each table the first time that it is asked for. */
export function tableDefiner<Values>(
  data: TableData<Values>,
  declare: (name: string, values: Values) => string,
): (name: string) => string | undefined {
  const defined = new Set<string>();
  return (name) => {
    if (defined.has(name)) return undefined;
    defined.add(name);
    const [meaning, values] = data[name];
    return `${comment(meaning)}\n${declare(name, values())}`;
  };
}
