import { spawnSync } from "node:child_process";

/** Each program that the benchmark runs, the flag that prints its version, and its Debian package. */
const TOOLS = [
  ["gcc", "--version", "gcc"],
  ["flex", "--version", "flex"],
  ["bison", "--version", "bison"],
  ["re2c", "--version", "re2c"],
  ["lemon", "-x", "lemon"],
  ["size", "--version", "binutils"],
  ["time", "--version", "time"],
];

/** Returns the version of each tool, or throws the command that installs those that are missing. */
export function findTools() {
  const versions = { node: process.version };
  const missing = [];
  for (const [program, flag, debianPackage] of TOOLS) {
    const { status, stdout } = spawnSync(program, [flag], { encoding: "utf8" });
    if (status === 0) versions[program] = stdout.split("\n")[0];
    else missing.push(debianPackage);
  }
  if (missing.length === 0) return versions;
  throw new Error(`Some tools are missing. On Debian or Ubuntu:\n  sudo apt-get install ${missing.join(" ")}`);
}
