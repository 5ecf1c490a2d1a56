// The error token in scan grammars, and that engines and traces agree on all that can be seen of a faulty input.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { build, trace } from "../../stage1/library/index.ts";
import { createRandom } from "../bench/inputs/random.js";
import { compileTypeScript, ENGINES, loadModule } from "../support/tools.js";
import { scanGrammar } from "./grammars.js";
import { randomInputs } from "./reference/inputs.js";
import { printGrammar, randomGrammar } from "./reference/random-grammars.js";

const STATEMENTS = scanGrammar(
  ["scan {name, string}", "disregard space"],
  "(string[]) g $ -> statement?...",
  "(string) statement -> name:a, '=', {name | string}, ';' = a; | error@text, ';' = `<${text}>`;",
  "name -> 'a-z'...",
  "string -> '\"', ~'\"'?..., '\"'",
  "space -> ' ' | comment",
  'comment -> "(*", [~eof | comment]..., "*)"',
);

for (const [title, input, value, offsets] of [
  ["what is finished is kept", "a = b; ? ; c = d;", ["a", "<?>", "c"], [7]],
  ["strings and comments are not cut open", 'a b ";" (* ; *) c; d = e;', ['<a b ";" (* ; *) c>', "d"], [2]],
  ["an error within three tokens is not reported", "a a; b b; c = d; e e;", ["<a a>", "<b b>", "c", "<e e>"], [2, 19]],
  ["the end of the text is not discarded", "a = b; c c", undefined, [9]],
]) {
  test(title, () => {
    for (const engine of ENGINES) {
      const result = compileTypeScript(STATEMENTS, { engine }).tryParse(input);
      assert.equal([result.value, result.errors.map(({ offset }) => offset)], [value, offsets], engine);
    }
  });
}

test("a terminal that can come only elsewhere does not end the list that would recover", () => {
  const grammar = scanGrammar(
    ["scan {}"],
    "(string[]) g $ -> body",
    "(string[]) body -> statement?...",
    "(string) statement -> 'a-z'@a, ';' = a; | '{', body, '}' = 'block'; | error, ';' = '?';",
  );
  for (const engine of ENGINES)
    assert.equal(compileTypeScript(grammar, { engine }).tryParse("a;b;};c;").value, ["a", "b", "?", "c"], engine);
});

test("white space after a lexeme does not end the discarding", () => {
  const grammar = scanGrammar(
    ["scan {}", "disregard ' '", "lexeme {path}"],
    "(number) g $ -> '<', path, '>' = (PCB.context as number[]).length;",
    "path -> 'a-z' | path, '/', 'a-z' | error = (PCB.context as number[]).push(0);",
  );
  assert.is(trace(grammar, "<? ? ? >").traces[0].procedures.length, 2);
  for (const engine of ENGINES)
    assert.is(compileTypeScript(grammar, { engine }).tryParse("<? ? ? >", { context: [] }).value, 1, engine);
});

test("recovery does not turn one start token into another", () => {
  const grammar = scanGrammar(
    ["scan {}", "start {flag}"],
    "(number) g $ -> flag = 1; | error, ';' = 2;",
    "(boolean) flag -> '+' = true;",
  );
  for (const engine of ENGINES) {
    const { tryParse } = compileTypeScript(grammar, { engine });
    assert.equal([tryParse("?;").value, tryParse("?;", { start: "flag" }).value], [2, undefined], engine);
  }
});

/** A random grammar with rules for errors, whose procedures log where they run. */
function loggingGrammar(seed) {
  const [model, random] = [randomGrammar(seed), createRandom(seed)];
  const name = () => random.pick(model.nonterminals).name;
  const added = random.several(0, 3, () =>
    random.pick([
      `${name()} -> error, ';' = [0];`,
      `${name()} -> '(', error, ')'? = [0];`,
      `${name()} -> error = [0];`,
      `n0, ${name()} -> '!', '!'? = [0];`,
    ]),
  );
  const text = [printGrammar(model), ...added]
    .join("\n")
    .replace(/= \[\d+/g, "$&, (PCB.context as number[]).push(PCB.offset)");
  return { text, inputs: randomInputs(model, seed) };
}

test("engines and traces run the same procedures at the same places, and report the same errors", () => {
  const seeds = Number(process.env.SEEDS ?? 40);
  let recovered = 0;
  for (const seed of range(seeds)) {
    const { text, inputs } = loggingGrammar(seed);
    const shown = ({ offset, message, expected }) => [offset, message, expected];
    const { traces } = trace(text, inputs, { set: ["parser stack size = 200"] });
    for (const options of traces.length > 0
      ? [...ENGINES.map((engine) => ({ engine })), { set: ["traditional engine"] }]
      : []) {
      const { tryParse } = loadModule(build(text, options).files[0].text);
      traces.forEach(({ procedures, errors, exit }, index) => {
        // A conflict can make a parser reduce until its stack is full.
        if (exit === 4) return;
        const context = [];
        const result = tryParse(inputs[index], { context });
        const message = `seed ${seed}, ${JSON.stringify(options)}, on ${JSON.stringify(inputs[index])}\n${text}`;
        assert.equal(
          [context, result.errors.map(shown)],
          [procedures.map(({ offset }) => offset), errors.map(shown)],
          message,
        );
        recovered += Number(exit === 1 && errors.length > 0);
      });
    }
  }
  assert.ok(recovered > 2 * seeds, `only ${recovered} parses recovered`);
});

test.run();
