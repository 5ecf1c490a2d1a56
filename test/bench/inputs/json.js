import { capitalize, emailAddress, fill, personName, phrase, prose, timestamp, WORDS } from "./text.js";

/** A list of orders, as a web service would send it. */
export function generateJson(random, size, indent) {
  const orders = fill(size, (index) => JSON.stringify(order(random, index), null, indent));
  return `${JSON.stringify(JSON.parse(`[${orders}]`), null, indent)}\n`;
}

function order(random, index) {
  const decimal = (most, places) => Number((random.fraction() * most).toFixed(places));
  const position = () => [Number((decimal(360, 6) - 180).toFixed(6)), decimal(80, 6)];
  const optional = (probability, members) => (random.chance(probability) ? members : {});
  return {
    id: 100000 + index,
    created_at: timestamp(random),
    status: random.pick(["new", "paid", "shipped", "cancelled"]),
    gift: random.chance(0.2),
    customer: {
      name: personName(random),
      email: emailAddress(random),
      verified: random.chance(0.7),
      referrer: random.chance(0.3) ? `https://example.com/${phrase(random, 1, 3).replaceAll(" ", "/")}` : null,
    },
    items: random.several(1, 4, () => ({
      product: phrase(random, 1, 4),
      quantity: random.between(1, 12),
      price: decimal(500, 2),
      ...optional(0.3, { options: optional(0.7, { [random.pick(WORDS)]: random.pick(WORDS) }) }),
    })),
    tags: random.several(0, 4, () => random.pick(WORDS)),
    ...optional(0.6, { note: prose(random) }),
    ...optional(0.3, { route: random.several(1, 6, position) }),
    ...optional(0.1, { risk: Number(`${decimal(9, 3)}e-${random.between(7, 12)}`) }),
  };
}

/** A list of articles. Each has a text of some hundreds to thousands of characters, with few escapes or none. */
export function generateLongStrings(random, size) {
  const sentence = () => (random.chance(0.05) ? prose(random) : `${capitalize(phrase(random, 5, 16))}.`);
  const article = (index) => ({
    id: index,
    title: phrase(random, 3, 8),
    body: random.several(4, random.pick([15, 30, 80]), sentence).join(" "),
  });
  return `[${fill(size, (index) => JSON.stringify(article(index)))}]\n`;
}
