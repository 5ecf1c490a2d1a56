// Runs a logging grammar on both C engines, both TypeScript engines and the interpreter, and throws at a difference.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { trace } from "../../../stage1/library/index.ts";
import { compileTypeScript, ENGINES, folderOf, generate, STRICT_WARNINGS, succeed } from "../../support/tools.js";

const LOGGING = readFileSync(new URL("logging.h", import.meta.url));

const TYPESCRIPT = `[ language = typescript ]
{
type Node = string | undefined;
const END = "";
export const run = { lines: [] as string[], bytesTo: (offset: number) => offset };
const span = (...offsets: number[]) => offsets.map((offset, at) => " -@"[at] + run.bytesTo(offset)).join("");
const show = (value: unknown) =>
  !value ? " -" : typeof value !== "string" || value[0] === "§" ? " " + String(value).replace("§", "") : " x" + Buffer.from(value).toString("hex");
const node = (rule: number, ...parts: string[]) => "§" + run.lines[run.lines.push("(" + rule + parts.join("") + ")") - 1];
const note = node;
const SKIP_COMMA = (pcb: any) => (pcb.offset += Number(pcb.text[pcb.offset] === ","));
}`;

const printC = ({ other, hasValue, text }) => `{
#ifdef __cplusplus
#include <memory>
void release(char *);
struct Releaser { void operator()(char *text) const { release(text); } };
typedef std::unique_ptr<char, Releaser> Node;
#else
typedef char *Node;
#endif
}
{
#define REPAIRS ${Number(text.includes("repair errors"))}
#define PARSE_OTHER ${other ? `grammar_parse_${other}` : "grammar_parse"}
#define SHOW_VALUE ${hasValue ? `is_other ? show(grammar_value_${other}(&pcb)) : show(grammar_value(&pcb))` : 'format(" -")'}
#define SKIP_COMMA(pcb) (pcb.offset += pcb.offset < pcb.length && pcb.text[pcb.offset] == ',')
#define CHOOSE(pcb, name) (void) (pcb.offset % 2 && (pcb.reduction_token = grammar_##name##_token))
#include "logging.h"
}`;

/** A conflict can make a parser reduce until its stack is full, and engines need not notice at the same place. */
const SET = ["parser stack size = 600"];
const OVERFLOW = "Nested too deeply";

const bytesIn = (input) => (offset) => Buffer.byteLength(input.slice(0, offset));

function printError(input, { offset, end, line, column, message, expected, edits = [] }) {
  const inBytes = bytesIn(input);
  const changes = edits.map(
    (edit) => `${inBytes(edit.offset)}-${inBytes(edit.end)}=${Buffer.from(edit.text).toString("hex")}`,
  );
  return [`error ${inBytes(offset)} ${line}:${column} ${message} to ${inBytes(end)}`, ...expected, ...changes].join(
    "\t",
  );
}

function runTypeScript({ text, other, hasValue }, cases, engine) {
  const choosing = text.replace(/CHOOSE\(PCB, (\w+)\)/g, 'run.bytesTo(PCB.offset) % 2 && (PCB.reductionToken = "$1")');
  const { tryParse, run } = compileTypeScript(`${TYPESCRIPT}\n${choosing}`, { engine, set: SET });
  return cases.map(({ input, isOther }) => {
    Object.assign(run, { lines: [], bytesTo: bytesIn(input) });
    const { value, errors } = tryParse(input, { start: isOther ? other : undefined });
    const result = `value ${(hasValue && value?.slice(1)) || "-"}`;
    return [...run.lines, ...errors.map((error) => printError(input, error)), result];
  });
}

function runC(grammar, cases, { compiler, flags, ...options }) {
  const destructor = grammar.hasValue && !compiler.includes("++") ? "[ destructor release {Node} ]" : "";
  const files = generate([printC(grammar), destructor, grammar.text].join("\n"), {
    ...options,
    set: [...SET, ...(options.set ?? [])],
  });
  const cwd = folderOf(files, { "logging.h": LOGGING });
  succeed(compiler, [...STRICT_WARNINGS, ...flags, "grammar.c", "-o", "parser"], { cwd });
  const input = cases.map((each) => `${Buffer.byteLength(each.input)} ${Number(each.isOther)}\n${each.input}`).join("");
  return succeed(join(cwd, "parser"), [], { input })
    .split("\n===\n")
    .slice(0, -1)
    .map((lines) => lines.split("\n"));
}

/** What a trace can know of the lines that a parser prints: how many procedures run and where, and the errors. */
function requireTrace({ text, other, seesSpans }, cases, expected, complain) {
  for (const isOther of [false, true]) {
    const chosen = cases.flatMap((each, index) =>
      each.isOther === isOther ? { ...each, lines: expected[index] } : [],
    );
    const inputs = chosen.map(({ input }) => Buffer.from(input));
    const { traces } = inputs.length > 0 ? trace(text, inputs, { start: isOther ? other : undefined, set: SET }) : {};
    chosen.forEach(({ input, lines }, index) => {
      const { procedures, errors, exit } = traces[index];
      if (exit === 4) return;
      const place = (offset) => (seesSpans ? `@${offset}` : "ran");
      const seen = lines.slice(0, -1).map((line) => (line.startsWith("(") ? place(/(\d*)\)$/.exec(line)[1]) : line));
      const traced = [
        ...procedures.map(({ offset }) => place(bytesIn(input)(offset))),
        ...errors.map((error) => printError(input, error)),
      ];
      assert.equal(traced, seen, complain("the trace", input));
    });
  }
}

export const AS_C = { compiler: "cc", flags: ["-std=c11"] };
export const AS_CPP = { compiler: "c++", flags: ["-std=c++11", "-x", "c++"] };

/** `cases` are { input, isOther }, and `builds` { compiler, flags, ...options }. Gives the lines printed for each case. */
export function requireAgreement(title, grammar, cases, builds) {
  const complain = (subject, input) => `${title}: ${subject} on ${JSON.stringify(input)}\n${grammar.text}`;
  const [expected, ...others] = ENGINES.map((engine) => runTypeScript(grammar, cases, engine));
  const subjects = [
    ["TypeScript", others[0]],
    ...builds.map((build) => [JSON.stringify(build), runC(grammar, cases, build)]),
  ];
  for (const [subject, printed] of subjects) {
    cases.forEach(({ input }, index) => {
      if (![...expected[index], ...printed[index]].some((line) => line.includes(OVERFLOW)))
        assert.equal(printed[index], expected[index], complain(subject, input));
    });
  }
  if (grammar.isTraceable) requireTrace(grammar, cases, expected, complain);
  return expected;
}
