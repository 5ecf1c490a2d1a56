// Compiles the C11 example, with its own program or with one of the drivers here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, ROOT, STRICT_WARNINGS, succeed } from "../../support/tools.js";

export const EXAMPLE = join(ROOT, "grammar/examples/c/c11");
const HERE = join(ROOT, "test/grammar/c11");
export const SAMPLE = readFileSync(join(HERE, "sample.c"), "utf8");

/** Gives the path of the program. */
export function compileExample(compiler, flags, engine = "auto", main = join(EXAMPLE, "main.c")) {
  const cwd = folderWith();
  succeed(process.execPath, [CLI, "build", join(EXAMPLE, "c11.syn"), "--engine", engine, "-o", cwd]);
  const sources = ["parser.c", ...["c11.c", "scopes.c", "tree.c"].map((name) => join(EXAMPLE, name)), main];
  succeed(compiler, [...STRICT_WARNINGS, ...flags, "-I.", `-I${EXAMPLE}`, ...sources, "-o", "program"], { cwd });
  return join(cwd, "program");
}

export function compileDriver(name, engine, sanitizers) {
  const allocator = ["malloc", "realloc", "free"].map((each) => `-DC11_${each.toUpperCase()}=test_${each}`);
  const flags = ["-g", "-O0", "-pthread", `-fsanitize=${sanitizers}`, "-fno-sanitize-recover=all", ...allocator];
  return compileExample("clang", flags, engine, join(HERE, name));
}
