import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createRandom } from "../inputs/random.js";

export const benchPath = (...parts) => join(fileURLToPath(new URL("..", import.meta.url)), ...parts);

export const projectPath = (...parts) => benchPath("..", "..", ...parts);

export const KEPT_FOLDER = join("node_modules", ".cache", "anagram-bench");

/** The folder that holds everything a run makes. Contests share what is in it, so nothing is built twice. */
export class Workspace {
  #made = new Map();

  constructor(keep) {
    this.root = keep ? projectPath(KEPT_FOLDER) : mkdtempSync(join(tmpdir(), "anagram-bench-"));
    const remove = () => rmSync(this.root, { recursive: true, force: true });
    if (keep) remove();
    else process.on("exit", remove);
  }

  folder(...parts) {
    const path = join(this.root, ...parts);
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** Calls `make` with a folder, and remembers what it returns. */
  once(parts, make) {
    const folder = this.folder(...parts);
    if (!this.#made.has(folder)) this.#made.set(folder, make(folder));
    return this.#made.get(folder);
  }

  /** The path of a file, which is written when it is first asked for. */
  file(folder, name, makeText) {
    const path = join(this.folder(folder), name);
    if (!existsSync(path)) writeFileSync(path, makeText());
    return path;
  }

  input({ id, generate }, size) {
    return this.file("inputs", `${id}-${size / 1e6}MB.txt`, () => generate(createRandom(1), size));
  }
}
