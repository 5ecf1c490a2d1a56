// The second half of IELR(1). The states are made again from the start, and each way into a state joins a copy of it with
// which it agrees on the outcome of every annotation. The parser then acts as a canonical LR(1) parser would.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Grammar } from "../lower/grammar.ts";
import { reachable } from "../support/collections.ts";
import type { Annotated, Annotation } from "./annotations.ts";
import type { Lr0State } from "./automaton.ts";

interface Copy {
  readonly core: Lr0State;
  /** For each annotation of the core: the contributions that apply on some way into this copy. */
  readonly active: bigint[];
  /** By the core's target: the copy of it that this one leads to. */
  readonly successors: Map<number, Copy>;
}

function agree({ inadequacy: { outcome } }: Annotation, left: bigint, right: bigint): boolean {
  const joint = outcome(left | right);
  return (outcome(left) ?? joint) === joint && (outcome(right) ?? joint) === joint;
}

/** Nothing comes back if no state needs to be split. */
export function splitStates(grammar: Grammar, { states, annotations }: Annotated): Lr0State[] | undefined {
  if (annotations.every(({ length }) => length === 0)) return undefined;
  const copies = states.map((): Copy[] => []);
  const pending = new Set<Copy>();
  let [count, steps] = [0, 0];
  const create = (core: Lr0State): Copy => {
    const copy: Copy = { core, active: annotations[core.id].map(() => 0n), successors: new Map() };
    if (++count > LIMITS.states) throw new LimitExceeded(spanOf(core), "the parser needs", LIMITS.states, "states");
    copies[core.id].push(copy);
    pending.add(copy);
    return copy;
  };
  const spanOf = ({ kernel }: Lr0State) => grammar.rules[kernel[0].rule].span;

  const start = create(states[0]);
  for (const copy of pending) {
    pending.delete(copy);
    for (const target of new Set(copy.core.targets.filter((own) => own >= 0))) {
      const own = annotations[target];
      const active = own.map(({ sources }) => {
        const source = sources.get(copy.core.id)!;
        return typeof source === "bigint" ? source : copy.active[source.index];
      });
      const fits = (other: Copy | undefined): boolean => {
        if ((steps += 1 + own.length) > LIMITS.splitting)
          throw new LimitExceeded(spanOf(copy.core), "splitting the states takes", LIMITS.splitting, "steps");
        return other !== undefined && own.every((each, index) => agree(each, other.active[index], active[index]));
      };
      const present = copy.successors.get(target);
      const next = fits(present) ? present! : (copies[target].find(fits) ?? create(states[target]));
      copy.successors.set(target, next);
      active.forEach((bits, index) => {
        if (bits & ~next.active[index]) pending.add(next);
        next.active[index] |= bits;
      });
    }
  }

  // A way may have moved on to another copy, and left one that nothing leads to.
  const used = [...reachable([start], ({ successors }) => successors.values())].sort((a, b) => a.core.id - b.core.id);
  if (used.length === states.length) return undefined;
  const ids = new Map(used.map((copy, id) => [copy, id]));
  return used.map(({ core: { kernel, expected, targets, firstGoto, reductions }, successors }, id) => ({
    id,
    kernel,
    expected,
    targets: targets.map((target) => (target < 0 ? target : ids.get(successors.get(target)!)!)),
    firstGoto,
    reductions,
  }));
}
