import { test } from "uvu";
import * as assert from "uvu/assert";
import { LIMITS } from "../../src/limits.ts";
import { check } from "../../stage1/library/index.ts";
import { errorsOf } from "../support/diagnostics.js";
import { generate } from "../support/tools.js";

const many = (count, make, separator = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const nest = (open, close, depth) => `g $ -> ${open.repeat(depth)}'a'${close.repeat(depth)}`;

for (const [grammar, place, message] of [
  [new Uint8Array(LIMITS.fileBytes + 1), "1:1", "this file has more than 33,554,432 bytes"],
  [nest("{", "}", 5000), "1:208", "this is nested more than 200 deep"],
  [nest("(", ")", 5000), "1:208", "this is nested more than 200 deep"],
  [nest("~", "", 5000), "1:4807", "this is nested more than 200 deep"],
  [`[ nest comments ]\n${"/* ".repeat(5000)}`, "2:601", "this is nested more than 200 deep"],
  [`g $ -> "${"a".repeat(1001)}"`, "1:8", "this keyword has more than 1,000 characters"],
  [`(${"a ".repeat(6000)}) g $ -> 'a'`, "1:2", "this type has more than 10,000 characters"],
]) {
  test(`${message}, at ${place}`, () => assert.equal(errorsOf(grammar), [`${place} ${message}, which is the limit`]));
}

test("nesting up to the limit builds", () => {
  assert.is(generate(nest("{'b', ", "}", LIMITS.nesting)).length, 2);
});

test("reading stops after many syntax errors", () => {
  const errors = errorsOf(many(1000, () => "g -> 'a' 'b'"));
  assert.equal([errors.length, errors.at(-1)], [31, "31:10 reading stops here, after 30 syntax errors"]);
});

test("only so many diagnostics of a kind are shown, and other kinds still are", () => {
  const errors = errorsOf(`${many(1000, (index) => `s${index} = ~missing`)}\ng $ -> ""`);
  assert.equal(errors.slice(50), [
    '51:8 this and any further errors of the kind "invalid-set" are not shown',
    "1001:8 a keyword needs at least one character",
  ]);
});

test("a long line or name makes no long message", () => {
  const name = "n".repeat(100_000);
  const [{ message, column, sourceLine, sourceColumn }] = check(`g $ -> ${name}, ~${name}`).diagnostics;
  assert.ok(message.length <= 1000 && sourceLine.length <= 160);
  assert.is(sourceLine.slice(column - sourceColumn - 1, column - sourceColumn + 1), "~n");
});

test.run();
