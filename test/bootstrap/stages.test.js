import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GRAMMAR_PATH, loadParser, PARSER_PATH, regenerate, runStages } from "../../bootstrap/stages.ts";
import { Reporter } from "../../src/diagnostics/diagnostics.ts";
import { createSource } from "../../src/diagnostics/source.ts";
import { readSubset, Stage0Error } from "../../stage0/reader.ts";
import { check } from "../../stage1/library/index.ts";
import { NO_SETTINGS, readSyntaxFile } from "../../stage1/reader/index.ts";
import { ROOT } from "../support/tools.js";

const grammar = readFileSync(join(ROOT, GRAMMAR_PATH), "utf8");
const committed = readFileSync(join(ROOT, PARSER_PATH), "utf8");

test("the three stages are the committed parser", async () => {
  for (const [stage, text] of Object.entries(await runStages(grammar)))
    assert.ok(text === committed, `stage ${stage} differs from ${PARSER_PATH}: run npm run bootstrap`);
});

test("the notation's own grammar draws no warning", () => {
  assert.equal(check(grammar).diagnostics, []);
});

test("a construct added to the notation is accepted by the regenerated front end", async () => {
  const read = async (parserText) => {
    const reporter = new Reporter();
    const source = createSource("star.syn", "g $ -> 'a'*");
    const { statements } = readSyntaxFile(await loadParser(parserText), source, NO_SETTINGS, reporter);
    return reporter.failed ? undefined : statements[0].rules[0].elements[0].expression;
  };
  const extended = `${grammar}\nexpression -> union:operand, '*' =PCB.context.repetition(operand, true, true, here(PCB));`;
  assert.is(await read(committed), undefined);
  const { kind, optional, repeated } = await read(await regenerate(committed, extended));
  assert.equal({ kind, optional, repeated }, { kind: "repetition", optional: true, repeated: true });
});

for (const [text, place] of [
  ["g -> 'a' /* note */", "1:10"],
  ["g -> {'a' | 'b'}/...", "1:17"],
  ["g -> 'a' & 'b'", "1:10"],
  ["g -> !f();", "1:6"],
  ["g -> ^Z", "1:6"],
  ["g -> 0x41", "1:6"],
  ["g -> 010", "1:6"],
  ["g -> '\\101'", "1:12"],
  ["g -> 'a-z0'", "1:12"],
  ["g -> 'a\\\\z'", "1:12"],
  ["g -> 'é'", "1:6"],
  ["g\t-> 'a'", "1:2"],
  ["g -> 'a' ={", "1:10"],
  ["a, b = 'c'", "1:6"],
  ["(number) a = 'c'", "1:12"],
  ["g -> 'a' | | 'b'", "1:12"],
  ["g -> [| 'a']", "1:7"],
  ["[ ~backtrack ]", "1:3"],
  ["[\n  enum {a}\n]", "2:8"],
  ["[\n  nest comments\n]", "2:16"],
  ["[\n  language = c\n]", "2:15"],
]) {
  test(`stage0 refuses ${JSON.stringify(text)}`, () => {
    assert.throws(
      () => readSubset(createSource("other.syn", text)),
      (error) => error instanceof Stage0Error && error.message.startsWith(`other.syn:${place}: error: stage0 expected`),
    );
  });
}

test.run();
