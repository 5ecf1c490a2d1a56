// What the two files hold, and the files that a parser writes.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../../stage1/library/index.ts";
import { compileC, execute, folderWith, generate } from "../../support/tools.js";
import { expectOutput, program, TARGETS } from "./programs.js";

const SMALL = "eof = 0\n(int) grammar -> '0-9':d, eof =d;";

test("the token names table spells each kind of token", () => {
  const parts = {
    settings: ["~case sensitive", "hidden {secret}", "~diagnose errors", "token names"],
    rules: `digit = '0-9'\nwhole thing $ -> digit, '\\n', '"', '\\\\', "a\\"??/", secret, 'x-y'?\nsecret -> 'z'`,
    main: `int main(void) {
  int token;
  printf("%s %s <%s>", TOKEN_NAMES[0], p_token_names[p_digit_token], TOKEN_NAMES[p_secret_token]);
  for (token = 1; token < ag_p_token_count; token++) if (*TOKEN_NAMES[token]) printf("\\n%s", TOKEN_NAMES[token]);
  return p_whole_thing_token < 1;
}`,
  };
  const [first, ...names] = compileC(program(TARGETS[0], parts))().split("\n");
  assert.is(first, "whole thing digit <>");
  assert.equal(names.sort(), ['"A\\"??/"', `'\\"'`, "'\\\\'", "'\\n'", "'z'", "digit", "whole thing"]);
});

test("rule coverage adds up over runs, alike on every target", () => {
  const rules = "eof = 0\ngrammar -> item..., eof\nitem -> 'a' | 'b', 'c'?";
  const counts = TARGETS.map((target) => {
    const run = compileC(program(target, { settings: ["rule coverage", 'coverage file name = "#.counts"'], rules }));
    const read = () => readFileSync(join(run.folder, "grammar.counts"), "utf8");
    run("aaaaab\n");
    const once = read();
    assert.match(once, /^\d+ 5$/m);
    run("aaaaab\naaaaab\n");
    assert.is(
      read(),
      once.replace(/\d+$/gm, (count) => count * 3),
    );
    return once;
  });
  assert.is(new Set(counts).size, 1);
});

test("the error trace has the same states on every target", () => {
  const rules = "eof = 0\ngrammar -> nest, eof\nnest -> 'x' | '(', nest, ')' | '[', 'a', nest, ']'";
  const traces = TARGETS.map((target) => {
    const run = compileC(program(target, { settings: ["error trace"], rules }));
    run("([a(]\n");
    return readFileSync(join(run.folder, "grammar.etr"), "utf8");
  });
  assert.match(traces[0], /^state 0\n(state \d+\n){4}token \d+\n$/);
  assert.is(new Set(traces).size, 1);
});

test("a main is added only to a stream parser without embedded code", () => {
  const hasMain = (text) => generate(`${text}\n${SMALL}`)[0].text.includes("int main(");
  assert.ok(hasMain(""));
  for (const text of ["{ }", "[~main program]", "[pointer input]", "[event driven]", "[reentrant parser]"])
    assert.not.ok(hasMain(text), text);
});

test("a header from another run is refused", () => {
  const [parser] = generate(SMALL, { file: "my.syn" });
  const [, header] = generate(`[ parser stack size = 500 ]\n${SMALL}`, { file: "my.syn" });
  assert.match(header.text, /^#ifndef MY_H_\d+$/m);
  const cwd = folderWith({ [parser.path]: parser.text, [header.path]: header.text });
  assert.match(execute("cc", ["-E", parser.path], { cwd }).stderr, "Mismatched header file");
});

test("an event-driven parser can be called from another file, whatever the dialect makes of inline", () => {
  const grammar = "[ event driven ]\neof = 0\ngrammar -> 'a'..., eof";
  const host = `#include "my.h"
int main(void) {
  const char *next = "aaa";
  for (init_my(); !my_pcb.exit_flag; my()) my_pcb.input_code = *next++;
  return my_pcb.exit_flag != AG_SUCCESS_CODE || *(next - 1) != 0;
}
`;
  for (const [compiler, ...flags] of [
    ["cc", "-std=gnu89"],
    ["cc", "-std=c99"],
    ["c++", "-x", "c++"],
  ]) {
    const run = compileC(grammar, {
      file: "my.syn",
      compiler,
      flags: [...flags, "-O2", "host.c"],
      files: { "host.c": host },
    });
    assert.is(run(), "");
  }
});

test("the user's globals can have any name without our prefix", () => {
  const names = "ss vs sn ssx line column pointer name code state token depth next value result start length i c p_";
  const parts = {
    settings: ["error frame", "auto resynch"],
    rules: `eof = 0\ngrammar -> "go", '0-9'...@digits, eof =printf("%d", digits.length);`,
    main: `int ${names.replaceAll(" ", ", ")};
int main(void) { PCB.pointer = (unsigned char *) "go12"; p(); return 0; }`,
  };
  expectOutput(parts, "2", { targets: TARGETS.slice(0, 2), flags: ["-Wshadow"] });
});

test("a feature that is not used adds nothing", () => {
  const traces =
    /ag_(trie|scan|recover|rehearse|spare|frame|destroy|choices|starts|ends|contexts|values|fold|missing|advance|redirected)|_nrc|token_names|fopen/;
  for (const target of TARGETS) {
    const settings = ["~diagnose errors", "~lines and columns"];
    for (const { text } of generate(program(target, { settings, rules: SMALL, main: " " })))
      assert.not.match(text, traces);
  }
});

test("a parameter cannot have the name of a macro", () => {
  const codes = (name, settings = "") =>
    check(`[ ${settings} ]\ngrammar -> 'a':${name} =0;`).diagnostics.map(({ code }) => code);
  for (const name of ["PCB", "CONTEXT", "NULL", "EOF", "stdin", "AG_SUCCESS_CODE", "int"])
    assert.equal(codes(name), ["invalid-parameter"], name);
  assert.equal(codes("pcb_pointer", "reentrant parser"), ["invalid-parameter"]);
  assert.equal(codes("block", "rename macro PCB block"), ["invalid-parameter"]);
  assert.equal(codes("PCB", "rename macro PCB block"), []);
});

test.run();
