// Each limit, and grammars of ten times the usual size, through the command line with a heap of 1 GiB.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, execute, folderWith, loadModule, STRICT_WARNINGS, succeed } from "../support/tools.js";
import { contextualKeywords, includes, scannedTokens, templates } from "./large-scan-grammars.js";

const many = (count, make, separator = "\n") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

const buildIn = (cwd, ...flags) =>
  execute(process.execPath, ["--max-old-space-size=1024", CLI, "g.syn", ...flags], { cwd });
const build = (grammar, ...flags) => buildIn(folderWith({ "g.syn": grammar }), ...flags);

for (const [refusal, grammar] of Object.entries({
  "this grammar holds more than 1,000,000 names, characters and rules": () => `g $ -> "${"a".repeat(30e6)}"`,
  "this is nested more than 200 deep": () => `g $ -> ${"~".repeat(2e6)}'a'`,
  "this procedure has more than 1,000,000 characters": () => `g $ -> 'a' ={${"x++;".repeat(300_000)}}`,
  "the grammar expands to more than 200,000 rules": () => `g $ -> {${many(5000, String, " | ")}}/...`,
  "the grammar expands to more than 200,000 tokens": () => `g $ -> 'a'\n${many(200_000, (index) => `t${index}`)}`,
  "the rules expand to more than 1,000,000 parts": () =>
    `g $ -> ${many(5000, (index) => `'a':p${index}, !f();`, ", ")}`,
  "the character sets hold more than 2,000,000 ranges": () =>
    `g $ -> s0\ns5000 = 1\n${many(5000, (index) => `s${index} = s${index + 1} + ${2 * index}`)}`,
  "the character sets cut each other into more than 2,000,000 ranges": () =>
    `g $ -> ${many(5000, (index) => `0..${index}`, ", ")}`,
  "the lookahead sets need more than 3,000,000,000 bits": () => `g $ -> ${many(60_000, (index) => `t${index}`, " | ")}`,
  "the parser needs more than 200,000 states": () => `g $ -> 'a' + 'b', g | 'a'${", 'a' + 'b'".repeat(30)}`,
  "the parser's states hold more than 12,000,000 items and transitions": () =>
    `g $ -> ${many(3000, () => "k", ", ")}\nk -> ${many(3000, String, " | ")}`,
  "the parser needs more than 5,000,000 actions": () => `g $ -> ${many(5000, (index) => `${index + 1}?`, ", ")}, 0`,
  "making the automata of the patterns takes more than 20,000,000 steps": () =>
    `[ scan {${many(100, (index) => `t${index}`, ", ")}} ]\ng $ -> ${many(100, (index) => `t${index}`, " | ")}\n` +
    many(100, (index) => `t${index} -> ${256 + index}, 'a-b'?..., 'a', times('a-b', 12)`),
  // The bits of each prefix say which lookaheads choose a, and which b. So no two prefixes can share a state.
  "splitting the states takes more than 20,000,000 steps": () =>
    `[ scan {} ]\na -> 'c'${", 'c'".repeat(20)}\nb -> 'c'${", 'c'".repeat(20)}\n` +
    many(512, (prefix) => many(9, (bit) => `g $ -> ${256 + prefix}, ${"ab"[(prefix >> bit) & 1]}, ${bit}`)),
})) {
  test(refusal, () => {
    const { status, stderr } = build(grammar());
    assert.is(status, 1, stderr.slice(0, 500));
    assert.equal(stderr.match(/(?<=^g\.syn:\d+:\d+: error: ).*/gm), [`${refusal}, which is the limit`]);
  });
}

for (const [name, grammar] of Object.entries({
  "30,000 rules": () =>
    `g $ -> s0, 0\ns10000 -> 'z'\n${many(10_000, (index) => `s${index} -> 'a', s${index + 1}, 'b' =0; | 'c', "k" | 'd'`)}`,
  "5,000 keywords": () => `[ disregard ' ' ]\ng $ -> k..., 0\nk\n${many(5000, (index) => `-> "k${index};" =0;`)}`,
  "chains of 10,000 definitions": () =>
    `g $ -> s0, n0, v0\ns10000 = 'a'\nn10000 = "b"\nv10000 = 'c'\n` +
    many(10_000, (at) => `s${at} = s${at + 1} + 'b'\nn${at} = n${at + 1}\nv${at} = {v${at + 1}}`),
  "a chain of 20,000 rules": () => `g $ -> t0\nt20000 -> 'a'\n${many(20_000, (index) => `t${index} -> t${index + 1}`)}`,
  "a rule of 5,000 elements": () => `g $ -> ${many(5000, () => "'a'", ", ")}`,
  "10 MB of embedded code": () =>
    `g $ -> 'a' =f();\n{\n${`void f(void) { g("}", 1); } // Nothing.\n`.repeat(250_000)}}`,
})) {
  for (const language of ["c", "typescript"]) {
    test(`${name}, for ${language}`, () => {
      const { status, stderr } = build(grammar(), "--language", language);
      assert.equal([status, stderr.slice(0, 500)], [0, ""]);
    });
  }
}

const PRINT_LEAVES = String.raw`#include <stdio.h>
#include "g.c"
static void print(const g_pcb_type *pcb, const g_node_type *node) {
  g_text_type text = g_text(pcb, node);
  if (node->part_count == 0) printf("%s %.*s\n", g_kind_name(node->kind), (int) text.length, text.start);
  for (size_t index = 0; index < node->part_count; index++) print(pcb, g_part(node, index));
}
int main(void) {
  static char text[1000000];
  static g_pcb_type pcb;
  if (g_parse(&pcb, text, fread(text, 1, sizeof text, stdin)) != AG_SUCCESS_CODE) return puts(pcb.errors[0].message), 1;
  print(&pcb, g_value(&pcb));
  return 0;
}
`;

/** Each runs the parser in a folder, and gives the kind and text of the nodes that have no parts. */
const READERS = {
  c(cwd, input) {
    succeed("cc", [...STRICT_WARNINGS, "main.c", "-o", "parser"], { cwd });
    return succeed(join(cwd, "parser"), [], { input }).trimEnd().split("\n");
  },
  typescript(cwd, input) {
    const { parse, partsOf } = loadModule(readFileSync(join(cwd, "g.ts"), "utf8"));
    const leavesOf = (node) =>
      partsOf(node).length > 0 ? partsOf(node).flatMap(leavesOf) : `${node.kind} ${input.slice(node.start, node.end)}`;
    return leavesOf(parse(input));
  },
};

for (const [name, make] of Object.entries({
  "500 scanned tokens": () => scannedTokens(500),
  "5,000 contextual keywords": () => contextualKeywords(5000),
  "100 includes": () => includes(100),
  "templates 50 deep": () => templates(50),
})) {
  for (const [language, read] of Object.entries(READERS)) {
    test(`${name}, for ${language}`, () => {
      const { files, leaves } = make();
      const cwd = folderWith({ ...files, "main.c": PRINT_LEAVES });
      const { status, stderr } = buildIn(cwd, "--language", language);
      assert.equal([status, stderr.slice(0, 500)], [0, ""]);
      assert.equal(
        read(cwd, leaves.map(([, text]) => text).join(" ")),
        leaves.flatMap(([kind, text]) => (kind ? `${kind} ${text}` : [])),
      );
    });
  }
}

test.run();
