// Grammars with a host program around them, which work alike in every input mode.
import * as assert from "uvu/assert";
import { compileC, execute, folderOf, generate, STRICT_WARNINGS } from "../../support/tools.js";

/** An event-driven parser always has the table engine. */
export const TARGETS = [
  { mode: "pointer", engine: "direct" },
  { mode: "pointer", engine: "tables" },
  { mode: "stream", engine: "direct" },
  { mode: "stream", engine: "tables" },
  { mode: "event", engine: "tables" },
];
export const POINTER_TARGETS = TARGETS.filter(({ mode }) => mode === "pointer");
export const STREAM_TARGETS = TARGETS.filter(({ mode }) => mode === "stream");

export const AS_CPP = { compiler: "c++", flags: ["-x", "c++"] };

const MODE_SETTINGS = { pointer: ["pointer input"], stream: [], event: ["event driven"] };

function host(mode, settings) {
  const has = (setting) => settings.includes(setting);
  const block = has("reentrant parser") ? "PCB_POINTER" : "";
  const start = has("~auto init") || mode === "event" ? `init_p(${block});` : "";
  const run = {
    pointer: `PCB.pointer = (unsigned char *) text; ${start} p(${block});`,
    stream: `${start} p(${block});`,
    event: `${start} while (!PCB.exit_flag) { GET_INPUT; p(${block}); }`,
  };
  return `
#ifndef ON_READ
#define ON_READ (void) 0
#endif
#ifndef GET_INPUT
#define GET_INPUT { PCB.input_code = (unsigned char) *next; next += *next != 0; ON_READ; }
#endif
#ifndef SYNTAX_ERROR
#define SYNTAX_ERROR printf("[%s %d:%d]", PCB.error_message, PCB.line, PCB.column)
#endif
#define PARSER_STACK_OVERFLOW printf("[overflow]")
#define REDUCTION_TOKEN_ERROR printf("[reduction]")
static void parse(${block && "PCB_DECL, "}const char *text) {
  next = text;
  ${run[mode]}
}
int main(void) {
  static char text[4000];
  ${block && "static PCB_TYPE block;\n  PCB_DECL = &block;"}
  while (fgets(text, sizeof text, stdin)) {
    char *at;
    text[strlen(text) - 1] = 0;
    for (at = text; *at; at++) if (*at == '\\001') *at = '\\n';
    parse(${block && "PCB_POINTER, "}text);
    printf("=%d", PCB.exit_flag);
#ifdef AFTER
    AFTER;
#endif
    printf("\\n");
  }
  return 0;
}`;
}

/**
 * The text of a syntax file for a parser called p. Its main parses each line of its input, and prints what the
 * procedures print, the errors in brackets, and the exit code. `code` may define the macros AFTER and ON_READ.
 */
export function program({ mode, engine }, { prologue = "", settings = [], rules, code = "", main }) {
  const all = ["parser name = p", `engine = ${engine}`, ...MODE_SETTINGS[mode], ...settings];
  const reader = main ? "" : "static const char *next;";
  return `{\n${prologue}\n}\n[\n${all.join("\n")}\n]\n${rules}\n{\n${reader}\n${code}\n${main ?? host(mode, settings)}\n}\n`;
}

export function linesFor(inputs) {
  return inputs.map((input) => `${input.replaceAll("\n", "\x01")}\n`).join("");
}

/** `cases` has the line that each input must print, on every target. */
export function expectRuns(parts, cases, { targets = TARGETS, ...options } = {}) {
  for (const target of targets) {
    const inputs = Object.keys(cases);
    const lines = compileC(program(target, parts), options)(linesFor(inputs)).split("\n");
    const printed = Object.fromEntries(inputs.map((input, index) => [input, lines[index]]));
    assert.equal(printed, cases, `${target.mode} input, ${target.engine} engine`);
  }
}

/** For a grammar with a main of its own. */
export function expectOutput(parts, output, { targets = TARGETS, ...options } = {}) {
  for (const target of targets)
    assert.is(compileC(program(target, parts), options)(), output, `${target.mode} input, ${target.engine} engine`);
}

/** What the compiler says of a grammar's parser, which is nothing if it is content. */
export function complaints(grammar, { compiler = "cc", flags = [], files = {}, ...options } = {}) {
  const generated = generate(grammar, options);
  const cwd = folderOf(generated, files);
  return execute(compiler, [...STRICT_WARNINGS, ...flags, "-S", generated[0].path], { cwd }).stderr;
}

/** A class that knows whether it is alive, and whether it has been moved as bytes. */
export const COUNTED = `
#include <stdio.h>
static int live;
struct Counted {
  const Counted *self;
  int value;
  Counted(int from = 0) : self(this), value(from) { live++; }
  Counted(const Counted &from) : self(this), value(from.get()) { live++; }
  Counted &operator=(const Counted &from) { get(); value = from.get(); return *this; }
  ~Counted() { get(); self = 0; live--; }
  int get() const { if (self != this) printf("[dead]"); return value; }
};`;
