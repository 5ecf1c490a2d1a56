// This package is no dependency, since npm would compile its addon for Node on each install. Only its C file is needed.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "./commands.js";
import { projectPath } from "./workspace.js";

const [NAME, VERSION] = ["tree-sitter-json", "0.20.2"];
const SHA_512 = "eUxrowp4F1QEGk/i7Sa+Xl8Crlfp7J0AXxX1QdJEQKQYMWhgMbCIgyQvpO3Q0P9oyTrNQxRLlRipDS44a8EtRw==";

/** Puts the package's parser.c into a folder. The package is fetched only once. */
export function unpackJsonParser(folder) {
  const cache = projectPath("node_modules", ".cache");
  const archive = join(cache, `${NAME}-${VERSION}.tgz`);
  mkdirSync(cache, { recursive: true });
  if (!existsSync(archive)) run(["npm", "pack", "--ignore-scripts", "--pack-destination", cache, `${NAME}@${VERSION}`]);
  if (createHash("sha512").update(readFileSync(archive)).digest("base64") !== SHA_512) {
    throw new Error(`${archive} is not what was published. Remove it, and it is fetched again.`);
  }
  run(["tar", "-xzf", archive, "-C", folder, "--strip-components=2", "package/src/parser.c"]);
}
