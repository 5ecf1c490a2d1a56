// Seeded random choices.

export function createRandom(seed) {
  let state = Math.imul(seed, 0x2c1b3c6d);
  const fraction = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  return {
    between,
    pick,
    chance: (share) => fraction() < share,
    /** From `least` to `most` results of `make`. */
    repeat: (least, most, make) => Array.from({ length: between(least, most) }, (_, at) => make(at)),
    /** Up to `count` of the items, in any order. */
    some(items, count = items.length) {
      const rest = [...items];
      return items.slice(0, count).map(() => rest.splice(between(0, rest.length - 1), 1)[0]);
    },
    /** Runs one of the [weight, function] pairs. */
    weighted: (...options) => pick(options.flatMap(([weight, make]) => Array(weight).fill(make)))(),
  };
}
