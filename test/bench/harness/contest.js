import { setImmediate } from "node:timers/promises";
import { requireAgreement } from "./checksums.js";

/**
 * Measures the contestants of one contest: { suite, workload, title, unit, rounds, contestants }.
 *
 * A contestant is { id, label, ours, isVariant, prepare }. A variant is one of ours with other settings than the usual.
 * `prepare(workspace)` builds it, and returns { measure, stop?, checksums?, details? }. `measure()` returns one sample
 * in the contest's unit.
 * One that fails drops out, with the reason as its result, and the others go on.
 */
export async function holdContest({ contestants, rounds, ...contest }, workspace) {
  const entries = contestants.map((contestant) => ({ contestant, samples: [] }));
  const standing = () => entries.filter((entry) => entry.failure === undefined);
  async function forEach(some, step) {
    for (const entry of some) {
      // Most steps block, and an interrupt is noticed only between them.
      await setImmediate();
      try {
        await step(entry);
      } catch (error) {
        entry.failure = error.message;
      }
    }
  }

  await forEach(entries, async (entry) => Object.assign(entry, await entry.contestant.prepare(workspace)));

  const checked = standing().filter((entry) => entry.checksums);
  const checksums = checked.map((entry) => entry.checksums);
  await forEach(checked, (entry) => requireAgreement(entry.checksums, checksums));

  // Taking turns, and changing the order, spreads the machine's slow spells over everyone.
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? standing() : standing().reverse();
    await forEach(order, async (entry) => entry.samples.push(await entry.measure()));
  }

  for (const entry of entries) entry.stop?.();
  return { ...contest, results: entries.map(summarize) };
}

function summarize({ contestant: { id, label, ours = false, isVariant = false }, failure, samples, details }) {
  if (failure !== undefined) return { id, label, ours, failure };
  const median = quantile(samples, 0.5);
  const spread = (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2 / median;
  return { id, label, ours, isVariant, median, spread, samples, ...details };
}

export function quantile(samples, fraction) {
  const sorted = samples.toSorted((first, second) => first - second);
  const position = (sorted.length - 1) * fraction;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}
