/** A seeded source of choices (xorshift), so that every run measures the same bytes. */
export function createRandom(seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    fraction,
    between,
    chance: (probability) => fraction() < probability,
    /** A text that is made with this probability, and is otherwise empty. */
    maybe: (probability, make) => (fraction() < probability ? make() : ""),
    pick: (items) => items[between(0, items.length - 1)],
    several: (least, most, make) => Array.from({ length: between(least, most) }, make),

    /** Calls one of the functions in a list of [weight, function]. */
    weighted(choices) {
      let left = fraction() * choices.reduce((sum, [weight]) => sum + weight, 0);
      return choices.find(([weight]) => (left -= weight) < 0)[1]();
    },
  };
}
