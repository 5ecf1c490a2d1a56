// What could have come in the place of an error, and which of that its message names.
import { ag_PROSPECT, type ag_Wording } from "./language.ts";
import { ag_SHIFTED, type ag_Lookout } from "./lookout.ts";

export const ag_MOST_NAMED = 4;

/** A prospect on a given stack. Its rule begins in the slot `from`, and its state lies on the slots below `base`. */
export interface ag_Candidate {
  readonly label: number;
  readonly prospect: number;
  readonly place: number;
  readonly base: number;
  readonly from: number;
  readonly height: number;
}

interface ag_Expectations {
  readonly terminals: number[];
  /** The labels of those terminals, or of the sets that they are shifted as. */
  readonly labels: number[];
  /** For the message, the best first. */
  readonly named: ag_Candidate[];
}

/**
 * Candidates that compare equal are a tier. The outermost comes first, as going on with it completes the others: its
 * rule begins lower on the stack, or at the same slot with a token that contains the other's first.
 */
function ag_compareTiers(first: ag_Candidate, second: ag_Candidate): number {
  return first.from - second.from || second.height - first.height;
}

/** Inserts a candidate into the sorted list. That keeps the best for each label, and one more than can be named. */
function ag_offer(best: ag_Candidate[], candidate: ag_Candidate): void {
  const isBefore = (other: ag_Candidate): boolean =>
    (ag_compareTiers(candidate, other) || candidate.place - other.place) < 0;
  const namesake = best.findIndex(({ label }) => label === candidate.label);
  if (namesake >= 0 && !isBefore(best[namesake]!)) return;
  if (namesake >= 0) best.splice(namesake, 1);
  const index = best.findIndex(isBefore);
  best.splice(index < 0 ? best.length : index, 0, candidate);
  best.splice(ag_MOST_NAMED + 1);
}

/** If not all can be named, the best tier is, and the next if all of it fits. */
function ag_countNamed(best: readonly ag_Candidate[]): number {
  if (best.length <= ag_MOST_NAMED) return best.length;
  let count = 1;
  for (let tiers = 0, index = 1; index <= ag_MOST_NAMED && tiers < 2; index++) {
    const endsTier = ag_compareTiers(best[index - 1]!, best[index]!) !== 0;
    if (endsTier || tiers === 0) count = index;
    if (endsTier) tiers++;
  }
  return count;
}

export function ag_expect(lookout: ag_Lookout, wording: ag_Wording, depth: number, state: number): ag_Expectations {
  const { prospects, terminalLabels } = wording;
  const terminals: number[] = [];
  const labels = new globalThis.Set<number>();
  const best: ag_Candidate[] = [];
  for (let terminal = 0; terminal < terminalLabels.length; terminal++) {
    if (terminalLabels[terminal] === 0 || lookout.fateOf(terminal, depth, state) !== ag_SHIFTED) continue;
    terminals.push(terminal);
    const { base, landing, shifter } = lookout;
    for (let prospect = wording.prospectsOf(landing), place = 0; prospects[prospect]; prospect += ag_PROSPECT.size) {
      place++;
      if (!wording.covers(prospects[prospect + ag_PROSPECT.cover]!, terminal)) continue;
      const [from, height] = [base - prospects[prospect + ag_PROSPECT.dot]!, prospects[prospect + ag_PROSPECT.height]!];
      ag_offer(best, { label: prospects[prospect]!, prospect, place, base, from, height });
    }

    let set = wording.prospectsOf(shifter);
    while (prospects[set]) set += ag_PROSPECT.size;
    let isInSet = false;
    for (set++; prospects[set]; set += 2) {
      if (!wording.covers(prospects[set + 1]!, terminal)) continue;
      labels.add(prospects[set]!);
      isInSet = true;
    }
    if (!isInSet) labels.add(terminalLabels[terminal]!);
  }
  return { terminals, labels: [...labels], named: best.slice(0, ag_countNamed(best)) };
}
