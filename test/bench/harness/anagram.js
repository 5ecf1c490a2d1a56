import { existsSync } from "node:fs";
import { run } from "./commands.js";
import { excerpt } from "./report.js";
import { projectPath } from "./workspace.js";

export function anagramCommand(grammar, folder, flags = []) {
  const program = projectPath("dist", "cli.cjs");
  if (!existsSync(program)) throw new Error("dist/cli.cjs is missing: run npm run build");
  return [process.execPath, program, "build", grammar, "-o", folder, ...flags];
}

/** The benchmark's grammars should draw no warning, so any is shown. */
export function showWarnings({ stderr }) {
  if (stderr) console.error(excerpt(stderr));
}

export const generateParser = (grammar, folder, flags) => showWarnings(run(anagramCommand(grammar, folder, flags)));
