import { spawnSync } from "node:child_process";

/** Each program that the benchmark runs, the flag that prints its version, and its Debian package. */
const TOOLS = [
  ["gcc", "--version", "gcc"],
  ["g++", "--version", "g++"],
  ["flex", "--version", "flex"],
  ["bison", "--version", "bison"],
  ["re2c", "--version", "re2c"],
  ["lemon", "-x", "lemon"],
  ["size", "--version", "binutils"],
  ["time", "--version", "time"],
];

/** A header of each library, and its Debian package. */
const LIBRARIES = [
  ["simdjson.h", "libsimdjson-dev"],
  ["tree_sitter/api.h", "libtree-sitter-dev"],
];

function hasHeader(header) {
  const input = `#if !__has_include(<${header}>)\n#error\n#endif\n`;
  return spawnSync("gcc", ["-E", "-"], { input }).status === 0;
}

/** Returns the version of each tool, or throws the command that installs those that are missing. */
export function findTools() {
  const versions = { node: process.version };
  const missing = [];
  for (const [program, flag, debianPackage] of TOOLS) {
    const { status, stdout } = spawnSync(program, [flag], { encoding: "utf8" });
    if (status === 0) versions[program] = stdout.split("\n")[0];
    else missing.push(debianPackage);
  }
  for (const [header, debianPackage] of LIBRARIES) if (!hasHeader(header)) missing.push(debianPackage);
  if (missing.length === 0) return versions;
  throw new Error(
    `Some tools or libraries are missing. On Debian or Ubuntu:\n  sudo apt-get install ${missing.join(" ")}`,
  );
}
