// Tables get the narrowest type that holds their values, so sizes on each side of a type's range must work.
import { test } from "uvu";
import { assertOutcomes } from "../support/parsers.js";

const numbers = (count) => Array.from({ length: count }, (_, index) => index);
const word = (index) => `k${index.toString(36).padStart(3, "0")}`;

/** Direct code has no tables to speak of, and at these sizes would take minutes to compile. */
const engines = ["tables"];

// An action holds a state or a rule and a few bits more, so its range ends at a fraction of a type's.
for (const size of [17, 33, 127, 129, 255, 257, 8193, 32769, 65537]) {
  test(`${size} states and a rule of that length`, () => {
    const grammar = `g $ -> ${"'a', ".repeat(size)}eof`;
    const input = "a".repeat(size);
    assertOutcomes(grammar, { [input]: "ok", [`${input}a`]: `${size + 1}: Missing eof` }, { engines });
  });
}

for (const size of [127, 129, 255, 257, 65537]) {
  test(`${size} rules and tokens`, () => {
    const chain = numbers(size).map((index) => `t${index} -> t${index + 1}`);
    const grammar = `[ traditional engine ]\ng $ -> t0, eof\n${chain.join("\n")}\nt${size} -> 'a'`;
    assertOutcomes(grammar, { a: "ok", b: "1: Missing 'a'" }, { engines });
  });
}

for (const size of [127, 129, 255, 257, 32769]) {
  test(`${size} keywords`, () => {
    const words = numbers(size).map(word);
    const grammar = `g $ -> k..., eof\nk -> ${words.map((text) => `"${text}"`).join(" | ")}`;
    assertOutcomes(grammar, { [words.join("")]: "ok" }, { engines });
  });
}

test.run();
