// Finding the longest of a state's keywords, by a walk through its trie.
import { runsOf } from "../../support/code-set.ts";
import { code } from "../writer.ts";
import { nameTablesLocally } from "./constant-tables.ts";
import type { Plan } from "./plan.ts";

/** `read` gives the code at `at`. If the input `mayEnd`, the walk gives -1 when it takes more to tell. */
function printWalk(plan: Plan, read: string, mayEnd: boolean): string {
  const lowerCase = runsOf(plan.grammar.alphabet.folded).map(
    ([first, last]) => `(code >= ${first} && code <= ${last})`,
  );
  const inBoundary = code`
    const set = ag_boundaries[column]!;
    ${mayEnd && "if (set !== 0 && code === ag_MORE) return -1;"}
    let edges = 0;
    while (edges < ag_boundary_codes[set]! && ag_boundary_codes[set + 1 + edges]! <= code) edges++;
    if (edges % 2 === 0) found = column;`;
  return code`
    let found = 0;
    for (let node = ag_trie_roots[state]!; ; at++) {
      let code = ${read};
      const column = ag_trie[node]!;
      if (column !== 0) {
        ${plan.boundaries ? inBoundary : "found = column;"}
      }
      let edge = node + 2;
      const end = edge + 2 * ag_trie[node + 1]!;
      ${mayEnd && "if (edge < end && code === ag_MORE) return -1;"}
      ${lowerCase.length > 0 && `if (${lowerCase.join(" || ")}) code -= 32;`}
      while (edge < end && ag_trie[edge]! < code) edge += 2;
      if (edge === end || ag_trie[edge] !== code) return found;
      node = ag_trie[edge + 1]!;
    }`;
}

/** A method of the class `ag_Input`. */
export function printKeywordScan(plan: Plan): string {
  return code`
    /** The column of the longest of the state's keywords that stands here, or 0; -1 if it takes more input to tell. */
    scan(state: number, at: number): number {
      ${printWalk(plan, "this.peek(at)", true)}
    }`;
}

export function printWindowScan(plan: Plan): string {
  const walk = printWalk(plan, "ag_window[at]!", false);
  return code`
    /** Like "scan", at an index of the window from which it holds the longest keyword and one code more. */
    function ag_scanWindow(state: number, at: number): number {
      ${plan.constantTables ? nameTablesLocally(walk, () => false) : walk}
    }`;
}
