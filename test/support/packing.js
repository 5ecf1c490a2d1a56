// Packing the package, and installing it outside the checkout.
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT, succeed } from "./tools.js";

/** npm passes its settings down to scripts, and they would point a nested npm at this checkout. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

/** The path of a fresh tarball. */
export function pack() {
  // Packing builds, and other tests are using the checkout's own dist/.
  const cwd = folderWith();
  const tracked = succeed("git", ["ls-files", "-z"], { cwd: ROOT }).split("\0");
  for (const file of tracked.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(cwd, file));
  }
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  succeed("npm", ["pack"], { cwd, env });
  return join(
    cwd,
    readdirSync(cwd).find((name) => name.endsWith(".tgz")),
  );
}

/** A new folder with these files, and these tarballs, URLs or packages installed. */
export function install(sources, files) {
  const cwd = folderWith(files);
  succeed("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...sources], { cwd, env });
  return cwd;
}
