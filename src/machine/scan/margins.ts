// "fixed margins". A procedure can bind a token's text without some characters at its ends, such as quotes. If those are
// always ASCII, no parser need decode them to find where that text lies.
import { predecessorsIn } from "../../scanner/dfa.ts";
import { patternOf, wideClassesOf } from "../../scanner/lexicon.ts";
import { ascending, range } from "../../support/collections.ts";
import type { ScanMachine } from "./machine.ts";

export function hasFixedMargins({ scanning: { lexicon, patternRules }, uses }: ScanMachine, rule: number): boolean {
  const { dfa } = lexicon;
  const { terminal, margins } = patternRules[rule];
  if (margins[0] + margins[1] === 0) return true;
  if (!uses("fixed margins")) return false;
  const wideClasses = wideClassesOf(lexicon);

  let states = [patternOf(lexicon, terminal)!.start];
  for (let left = margins[0]; left > 0; left--) {
    if (states.some((id) => wideClasses.some((own) => dfa[id].next[own] !== 0))) return false;
    states = ascending(states.flatMap((id) => [...new Set(dfa[id].next)]));
  }
  const predecessors = predecessorsIn(dfa);
  let ends = new Set(range(dfa.length).filter((id) => dfa[id].accepts.includes(rule)));
  for (let left = margins[1]; left > 0; left--) {
    states = ascending([...ends].flatMap((id) => predecessors[id]));
    if (states.some((id) => wideClasses.some((own) => ends.has(dfa[id].next[own])))) return false;
    ends = new Set(states);
  }
  return true;
}
