// What the command line does on a terminal, which script(1) provides.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, CLI, execute, folderWith } from "../support/tools.js";

const files = {
  "faulty.syn": "g $ -> 'a' 'b'",
  "sound.syn": "g $ -> 'a'",
  "é.syn": "g $ -> 'z-a'",
  "marking-streams.cjs": `for (const name of ["stdout", "stderr"]) {
    const write = process[name].write.bind(process[name]);
    process[name].write = (text) => write(name + ":" + text);
  }`,
  // Each look at this clock finds it three seconds later.
  "slow-clock.cjs": "let now = 0; Date.now = () => (now += 3000);",
};
const PLAIN = { PATH: process.env.PATH, TERM: "xterm" };
const SLOW = { NODE_OPTIONS: "--require ./slow-clock.cjs" };

function onTerminal(file, env) {
  const command = `"${process.execPath}" "${CLI}" check ${file}`;
  return execute("script", ["-qc", command, "/dev/null"], { cwd: folderWith(files), env: { ...PLAIN, ...env } }).stdout;
}

test("messages have colour, unless NO_COLOR is set or the terminal is dumb", () => {
  assert.match(onTerminal("faulty.syn"), "\x1b[1;31merror:\x1b[0m");
  for (const env of [{ NO_COLOR: "1" }, { TERM: "dumb" }])
    assert.match(onTerminal("faulty.syn", env), "faulty.syn:1:12: error: unexpected 'b'");
});

test("FORCE_COLOR can turn colour off", () => {
  for (const FORCE_COLOR of ["0", "false"])
    assert.match(onTerminal("faulty.syn", { FORCE_COLOR }), /^faulty\.syn:1:12: error: unexpected 'b'[^\x1b]*$/);
});

test("a terminal is given characters, which a Windows console needs, and not bytes", () => {
  const env = { NODE_OPTIONS: "--require ./marking-streams.cjs", NO_COLOR: "1" };
  assert.match(onTerminal("é.syn", env), /^stderr:é\.syn:1:1: warning[^]*\nstdout:é\.syn: \d+ tokens/);
});

test("long work shows its progress, and wipes it", () => {
  assert.match(
    onTerminal("sound.syn", SLOW),
    /\r\x1b\[Ksound\.syn: resolving conflicts.*\r\x1b\[Ksound\.syn: 4 tokens/s,
  );
});

test("there is no progress in a pipe or on a dumb terminal", () => {
  assert.is(anagram(["check", "sound.syn"], { cwd: folderWith(files), env: { ...PLAIN, ...SLOW } }).stderr, "");
  assert.match(onTerminal("sound.syn", { ...SLOW, TERM: "dumb" }), /^sound\.syn: 4 tokens/);
});

test.run();
