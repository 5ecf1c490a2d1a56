// Bundles the command line and the library into dist/. One file each starts much faster than a tree of modules.
import { existsSync } from "node:fs";
import { build } from "esbuild";

if (!existsSync("stage1/generated/anagram.ts")) {
  console.error("stage1/generated/anagram.ts is missing. Run: npm ci --ignore-scripts && npm run bootstrap");
  process.exit(1);
}

const common = { bundle: true, target: "node20", logLevel: "warning" };

await Promise.all([
  build({
    ...common,
    entryPoints: ["stage1/cli/main.ts"],
    outfile: "dist/cli.cjs",
    platform: "node",
    conditions: ["require"],
    alias: { yargs: "./node_modules/yargs/index.cjs" },
    minifyWhitespace: true,
  }),
  build({ ...common, entryPoints: ["stage1/index.ts"], outfile: "dist/index.js", platform: "neutral", format: "esm" }),
]);
