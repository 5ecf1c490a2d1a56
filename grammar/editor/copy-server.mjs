// The extension has a server of its own, for projects that have not installed the generator.
import { copyFileSync } from "node:fs";

for (const name of ["cli.cjs", "language-server.cjs", "analysis-worker.cjs"])
  copyFileSync(`../../dist/${name}`, `dist/${name}`);
