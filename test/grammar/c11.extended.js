// The C11 example as a library: CMake, other compilers, and hostile conditions under sanitizers.
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fuzzC11 } from "../fuzz/c11.js";
import { CLI, ENGINES, folderWith, succeed } from "../support/tools.js";
import { compileDriver, compileExample, EXAMPLE, SAMPLE } from "./c11/building.js";
import { FAULTY, unmarked } from "./c11/snippets.js";

const [SUCCESS, SYNTAX_ERROR, STACK_ERROR, SEMANTIC_ERROR, MEMORY_ERROR] = [1, 2, 4, 5, 6];
const nested = (depth) => `int a = ${"(".repeat(depth)}1${")".repeat(depth)};`;

const drivers = {};

/** The outcomes of the driver's parses. It checks each tree itself, and that no block is left. */
function drive(engine, mode, input, sanitizers = "address,undefined") {
  const driver = (drivers[[engine, sanitizers]] ??= compileDriver("driver.c", engine, sanitizers));
  const env = { ...process.env, ASAN_OPTIONS: "detect_leaks=1" };
  return succeed(driver, [mode], { input, env })
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function requireParsesSample(program) {
  const tree = succeed(program, ["--tree", "f.c"], { cwd: folderWith({ "f.c": SAMPLE }) });
  assert.is(tree.match(/^ {2}FUNCTION_DEFINITION/gm).length, 3);
}

function requireThreadsAgree(engine, sanitizers) {
  const text = SAMPLE + unmarked(FAULTY);
  const [alone] = drive(engine, "once", text, sanitizers);
  assert.ok(alone.nodes > 0 && alone.errors > 0);
  assert.equal(drive(engine, "threads", text, sanitizers), Array(100).fill(alone));
}

test("CMake builds it", () => {
  const cwd = folderWith();
  succeed("cmake", ["-S", EXAMPLE, "-B", "build", `-DANAGRAM=node;${CLI}`], { cwd });
  succeed("cmake", ["--build", "build"], { cwd });
  requireParsesSample(join(cwd, "build/c11"));
});

for (const compiler of ["gcc", "clang", "tcc"])
  test(`${compiler} -O2 has no warning`, () => requireParsesSample(compileExample(compiler, ["-O2"])));

for (const engine of ENGINES) {
  test(`${engine}: every truncation ends cleanly`, () => {
    const statuses = drive(engine, "truncate", SAMPLE).map(({ status }) => status);
    assert.is(statuses.length, Buffer.byteLength(SAMPLE) + 1);
    assert.is(statuses.at(-1), SUCCESS);
    assert.equal([...new Set(statuses)].sort(), [SUCCESS, SYNTAX_ERROR, SEMANTIC_ERROR]);
  });

  test(`${engine}: any allocation can fail`, () => {
    for (const [text, last] of [
      [SAMPLE, SUCCESS],
      [unmarked(FAULTY), SYNTAX_ERROR],
      ["int a b; int c = 1; U d;", SEMANTIC_ERROR],
      [`int a = ${"-(1 + ".repeat(150)}1${")".repeat(150)};`, SUCCESS],
    ]) {
      const outcomes = drive(engine, "starve", text);
      const { status, calls } = outcomes.pop();
      assert.ok(calls > 0);
      assert.equal([status, outcomes.map((each) => each.status)], [last, Array(calls).fill(MEMORY_ERROR)]);
    }
  });

  test(`${engine}: deep nesting needs no recursion`, () => {
    const [{ status, nodes }] = drive(engine, "once", nested(500_000));
    assert.equal([status, nodes], [SUCCESS, 500_007]);
    assert.is(drive(engine, "once", nested(1_000_000))[0].status, STACK_ERROR);
  });

  test(`${engine}: threads get equal results`, () => requireThreadsAgree(engine));
  test(`${engine}: ThreadSanitizer finds no race`, () => requireThreadsAgree(engine, "thread"));

  test(`${engine}: libFuzzer finds nothing`, () => {
    const { runs, finding } = fuzzC11(engine, "-runs=10000", "-seed=1");
    assert.is(finding, undefined, finding);
    assert.ok(runs >= 10_000);
  });
}

test("the engines agree on every truncation of faulty text", () => {
  const [direct, tables] = ENGINES.map((engine) => drive(engine, "truncate", unmarked(FAULTY) + SAMPLE));
  assert.equal(direct, tables);
});

test.run();
