import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, trace } from "../../stage1/library/index.ts";
import { describe } from "../support/diagnostics.js";
import { compileTypeScript } from "../support/tools.js";

const folding = (rule) => `[ ~case sensitive ]\ng $ -> ${rule}, -1\n`;

const warnings = (grammar, options) =>
  describe(check(grammar, options).diagnostics.filter(({ code }) => code === "case-folding"));

/** The grammar, with what the hint offers in place of an element. */
function following(warning, element) {
  const offered = /as in ([{(].*[})])/.exec(warning)?.[1] ?? element;
  return folding(offered) + (/add (\[.*\])/.exec(warning)?.[1] ?? "");
}

const acceptedInC = (grammar, inputs) =>
  inputs.map((input) => trace(grammar, [Buffer.from(input)]).traces[0].exit === 1);

for (const [element, warning, wanted, unwanted] of [
  [
    '"öl"',
    '2:8 in "öl", case folding does not cover "ö", and takes bytes of UTF-8 for Latin-1 letters' +
      ' | write each spelling, as in {"öl" | "Öl"}, and add [ ~iso latin 1 ]',
    ["öl", "Öl", "ÖL"],
    [0xe3, 0xb6, 0x6c],
  ],
  [
    '"5€"',
    '2:8 in "5€", case folding takes bytes of UTF-8 for Latin-1 letters | add [ ~iso latin 1 ]',
    ["5€"],
    [0x35, 0xc2, 0x82, 0xac],
  ],
  [
    String.raw`"\xc2\xb0"`,
    '2:8 in "°", case folding takes bytes of UTF-8 for Latin-1 letters | add [ ~iso latin 1 ]',
    ["°"],
    [0xe2, 0xb0],
  ],
  [
    "0xc2..0xdf, 0x80..0xbf",
    "2:8 in 194..223, case folding takes bytes of UTF-8 for Latin-1 letters | add [ ~iso latin 1 ]",
    ["é"],
    [0xe3, 0xa9],
  ],
]) {
  test(`folding the bytes of ${element} in C draws a warning, and its hint works`, () => {
    assert.equal(warnings(folding(element)), [warning]);
    assert.equal(acceptedInC(folding(element), [unwanted]), [true]);
    const cured = following(warning, element);
    assert.equal(warnings(cured), []);
    assert.equal(acceptedInC(cured, [...wanted, unwanted]), [...wanted.map(() => true), false]);
  });
}

for (const [element, warning, inputs] of [
  [
    '"если"',
    '2:8 in "если", case folding does not cover "е" | write each spelling, as in {"если" | "Если" | "ЕСЛИ"}',
    ["если", "Если", "ЕСЛИ"],
  ],
  [
    '"Œuf"',
    '2:8 in "Œuf", case folding does not cover "Œ" | write each spelling, as in {"Œuf" | "œuf"}',
    ["ŒUF", "œUf"],
  ],
  ["'а-я'", "2:8 case folding does not cover 'а-я' | add the other case, as in ('а-я' + 'А-Я')", ["ж", "Ж"]],
  ["'à-ÿ'", "2:8 case folding does not cover 'à-ÿ' | add the other case, as in ('à-ÿ' + 'Ÿ')", ["É", "Ÿ"]],
]) {
  test(`letters of ${element} that folding leaves out draw a warning, and its hint works`, () => {
    const acceptsAll = (grammar) => inputs.every((input) => compileTypeScript(grammar).tryParse(input).ok);
    assert.equal(warnings(folding(element), { language: "typescript" }), [warning]);
    assert.not.ok(acceptsAll(folding(element)));
    assert.equal(warnings(following(warning), { language: "typescript" }), []);
    assert.ok(acceptsAll(following(warning)));
  });
}

test("a keyword draws one warning, however often it is written", () => {
  assert.is(warnings(folding('"öl", "öL", oil') + 'oil = "öl"').length, 1);
});

test("there is no warning where folding is right or off", () => {
  assert.equal(warnings(`g $ -> "öl", 0xc3, 0xb6`), []);
  assert.equal(warnings(folding(String.raw`"if", 'a-z', "\xf6l", 0xe0..0xf6, 0x80..0xff`) + 'spare = "öl"'), []);
  assert.equal(warnings(Buffer.from(folding(`"öl", 'é'`), "latin1")), []);
  assert.equal(warnings(folding(`"öl", "µs", "日本", 'à-ö', 258, {'я' | 'Я'}`), { language: "typescript" }), []);
});

test.run();
