#!/usr/bin/env node
// Runs conformance cases against a parser generator. See README.md beside this file.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";

const USAGE = 'usage: run.mjs --tool "COMMAND" [--engine E] [--cc gcc] [--pointer] [--lax] DIR_OR_CASE...';
const [JOBS, BUILD_MS, RUN_MS] = [2, 60_000, 10_000];
const CXX = { gcc: "g++", clang: "clang++", cc: "c++" };
const HEADING = /^(.*\.syn):(\d+):\d+: (error|warning): (.*)$/;

const END_CODE = /^eof *= *-1 *$/m;
const OWN_INPUT =
  /GET_INPUT|getchar|stdin|input_code|event driven|pointer input|declare pcb|reentrant|input values|context type|(?<![\w)'])-\d|\b0(x0+)? *\.\./i;
const POINTER_INPUT = `
[ pointer input ]
{
static unsigned char whole_input[1 << 20];
__attribute__((constructor)) static void read_whole_input(void) {
  whole_input[fread(whole_input, 1, sizeof whole_input - 1, stdin)] = 0;
  PCB.pointer = whole_input;
}
}
`;

function usage(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: "string" };
  const options = {
    tool: text,
    engine: text,
    cc: { ...text, default: "gcc" },
    lax: { type: "boolean" },
    pointer: { type: "boolean" },
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return usage(error.message);
  }
}

// A case is identified by its path without an extension.
function findCases(target) {
  if (fs.statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
    const files = fs.readdirSync(target, { recursive: true }).filter((file) => file.endsWith(".json"));
    return files.sort().map((file) => path.join(target, file.slice(0, -".json".length)));
  }
  const stem = target.replace(/\.(syn|json)$/, "");
  return fs.existsSync(`${stem}.json`) ? [stem] : usage(`no such case or folder: ${target}`);
}

// A case that leaves its input to the default GET_INPUT means the same when read from a string.
function suitsPointerInput(stem) {
  const [source, spec] = ["syn", "json"].map((extension) => fs.readFileSync(`${stem}.${extension}`, "latin1"));
  return (
    END_CODE.test(source) &&
    !OWN_INPUT.test(source.replace(END_CODE, "")) &&
    !/\\u0000|"with"|"builds": false/.test(spec)
  );
}

// `command` is shell text. The status is an exit code, a signal name or "timeout".
function execute(command, args, timeout, stdin = "") {
  return new Promise((resolve) => {
    const options = { timeout, killSignal: "SIGKILL", encoding: "latin1" };
    const child = execFile("sh", ["-c", `exec ${command} "$@"`, "sh", ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? (error.killed ? "timeout" : error.signal)) : 0, stdout, stderr }),
    );
    child.stdin.on("error", () => {}); // a parser may stop before it has read everything
    child.stdin.end(stdin, "latin1");
  });
}

function checkDiagnostics(spec, file, stderr) {
  const found = [];
  for (const text of stderr.split("\n")) {
    const [, source, line, severity, message] = HEADING.exec(text) ?? [];
    if (source && path.basename(source) === file) found.push({ line: Number(line), severity, message });
    else if (found.length) found.at(-1).message += `\n${text.replaceAll(file, "")}`;
  }
  const matches = (want) => (got) =>
    got.severity === want.severity &&
    got.line === (want.line ?? got.line) &&
    got.message.toLowerCase().includes((want.mentions ?? "").toLowerCase());
  const missing = (spec.diagnostics ?? []).filter((want) => !found.some(matches(want)));
  const wanted = missing.map((want) => JSON.stringify(want));
  if (spec.clean && stderr.trim()) wanted.push("no diagnostics");
  if (spec.builds && found.some((got) => got.severity === "error")) wanted.push("no errors");
  return wanted.map((want) => `diagnostics\n  expected: ${want}\n  actual:   ${stderr.trim() || "(none)"}`);
}

// Returns the problems found; none means that the case passed.
async function check(stem, folder, { tool, engine, cc, lax, pointer }) {
  const spec = JSON.parse(fs.readFileSync(`${stem}.json`, "utf8"));
  const [name, out, program] = [path.basename(stem), path.join(folder, "out"), path.join(folder, "program")];
  const [others, problems] = [spec.with ?? [], []];
  fs.mkdirSync(out);
  for (const file of [...others, `${name}.syn`]) {
    const copy = path.join(folder, file);
    const source = fs.readFileSync(path.join(path.dirname(stem), file), "latin1");
    fs.writeFileSync(copy, pointer ? source.replace(END_CODE, "eof = 0") + POINTER_INPUT : source, "latin1");
    const built = await execute(tool, ["build", copy, "-o", out, ...(engine ? ["--engine", engine] : [])], BUILD_MS);
    const status = spec.builds ? 0 : 1;
    if (built.status !== status)
      return [`build\n  expected: exit ${status}\n  actual:   exit ${built.status}\n${built.stderr}`];
    if (!lax && !others.includes(file)) problems.push(...checkDiagnostics(spec, file, built.stderr));
  }
  if (!spec.builds) {
    const written = fs.readdirSync(out).join(" ");
    return written ? [...problems, `build\n  expected: no files\n  actual:   ${written}`] : problems;
  }

  const language = spec.compiler ?? "c";
  const compiler = language === "c" ? cc : cc.replace(/(gcc|clang|cc)(?=(-[\d.]+)?( |$))/, (c) => CXX[c]);
  const sources = [spec.parser ?? `${name}.c`, ...others.map((file) => file.replace(/\.syn$/, ".c"))];
  const flags = ["-Wall", "-Wextra", ...(lax ? [] : ["-Werror"]), "-O1", "-x", language, "-o", program];
  const compiled = await execute(compiler, [...flags, ...sources.map((file) => path.join(out, file))], BUILD_MS);
  if (compiled.status !== 0) return [...problems, `compile\n${compiled.stderr.split("\n").slice(0, 20).join("\n")}`];

  for (const { stdin, stdout } of spec.runs ?? []) {
    const ran = await execute("", [program], RUN_MS, stdin);
    if (ran.status === 0 && ran.stdout === stdout) continue;
    const [input, expected, actual] = [stdin, stdout, ran.stdout].map((text) => JSON.stringify(text.slice(0, 2000)));
    problems.push(
      `stdin ${input}\n  expected: ${expected}\n  actual:   ${actual}${ran.status ? ` (exit ${ran.status})` : ""}`,
    );
  }
  return problems;
}

const { values: settings, positionals } = readArguments();
if (!settings.tool) usage("--tool is required");
const queue = positionals.flatMap(findCases).filter((stem) => !settings.pointer || suitsPointerInput(stem));
let [passed, failed] = [0, 0];

async function worker() {
  for (let stem; (stem = queue.shift());) {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "conformance-"));
    const problems = await check(stem, folder, settings).catch((error) => [error.message]);
    fs.rmSync(folder, { recursive: true, force: true });
    if (problems.length) failed++;
    else passed++;
    for (const problem of problems) console.log(`FAIL ${stem}: ${problem.trimEnd()}`);
  }
}

await Promise.all(Array.from({ length: JOBS }, worker));
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed || !passed ? 1 : 0;
