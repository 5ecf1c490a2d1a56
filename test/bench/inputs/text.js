export const splitWords = (text) => text.trim().split(/\s+/);

export const capitalize = (word) => word[0].toUpperCase() + word.slice(1);

export const indent = (text, blanks = "  ") => text.replace(/^(?=.)/gm, blanks);

export const WORDS = splitWords(`
  account address amount balance batch buffer cache channel client color count customer date delivery depth east element
  entry field file format forward garden handle harbor height index input interval invoice item key label length level
  limit line market message name node north number offset order output owner packet page parent path payment price
  product queue range record region report result returned river road size source station status street table target
  ticket time total update user value variant weight width window a an and at by for from in is of on the to with
`);

export const NOUNS = WORDS.filter((word) => word.length > 3);

const FOREIGN_WORDS = ["café", "Zürich", "señor", "東京", "Ελλάδα"];

export const phrase = (random, least, most) => random.several(least, most, () => random.pick(WORDS)).join(" ");

/** Free text as people type it: now and then with quotes, line breaks, commas or words beyond ASCII. */
export function prose(random) {
  const sentence = () =>
    random.weighted([
      [14, () => phrase(random, 3, 12)],
      [3, () => `${phrase(random, 2, 6)}, ${phrase(random, 2, 6)}`],
      [1, () => `${phrase(random, 1, 4)} "${phrase(random, 1, 3)}"`],
      [1, () => `${phrase(random, 1, 6)} ${random.pick(FOREIGN_WORDS)}`],
    ]);
  return random.several(1, 3, () => `${capitalize(sentence())}.`).join(random.chance(0.1) ? "\n" : " ");
}

/** A comment of a few lines, as one stands before a function in C. */
export const blockComment = (random) =>
  `/*\n${random.several(1, 3, () => ` * ${phrase(random, 5, 12)}\n`).join("")} */\n`;

export const personName = (random) => random.several(2, 2, () => capitalize(random.pick(WORDS))).join(" ");

export const emailAddress = (random) => `${random.pick(WORDS)}${random.between(1, 999)}@example.com`;

export const timestamp = (random) => new Date(random.between(1.5e9, 1.7e9) * 1000).toISOString();

/** Makes pieces until they are about `size` characters long in all. */
export function fill(size, makePiece) {
  const pieces = [];
  for (let length = 0; length < size; length += pieces.at(-1).length) pieces.push(makePiece(pieces.length));
  return pieces;
}
