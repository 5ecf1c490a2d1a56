import { range } from "../../../src/support/collections.ts";

/** The indices whose text, which is in lower case, holds the query. */
export function search(query: string, count: number, textAt: (index: number) => string): number[] {
  const wanted = query.trim().toLowerCase().replace(" -> ", " → ");
  return range(count).filter((index) => wanted === "" || textAt(index).includes(wanted));
}
