// Bundles the command line, the library, the explorer and the language server into dist/. One file each starts much faster than a tree of
// modules.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

if (!existsSync("stage1/reader/generated/anagram.ts")) {
  console.error("stage1/reader/generated/anagram.ts is missing. Run: npm ci --ignore-scripts && npm run bootstrap");
  process.exit(1);
}

/** A comment with the licences of the packages that these files belong to. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const packagesByLicence = new Map();
  for (const folder of [...folders].sort()) {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file, so it cannot be bundled`);
    const licence = readFileSync(`${folder}/${file}`, "utf8").replaceAll("\r", "").trim();
    packagesByLicence.set(licence, [...(packagesByLicence.get(licence) ?? []), folder.split("node_modules/").at(-1)]);
  }
  const parts = [...packagesByLicence].map(([licence, names]) => `${names.join(", ")}:\n\n${licence}\n\n`);
  return parts.length > 0 ? `/*! Bundled packages\n\n${parts.join("").replaceAll("*/", "* /")}*/\n` : "";
}

async function bundle(entry, options) {
  const common = { bundle: true, target: "node20", logLevel: "warning", write: false, metafile: true };
  const { outputFiles, metafile } = await build({ ...common, entryPoints: [entry], ...options });
  return outputFiles[0].text + notices(Object.keys(metafile.inputs));
}

/** The whole page but for the grammar, which the explore command puts in. */
async function explorerPage() {
  const browser = { target: ["chrome123", "firefox121", "safari17.5"], minify: true };
  const worker = await bundle("stage1/explorer/worker/main.ts", browser);
  const style = await bundle("stage1/explorer/styles/index.css", browser);
  const define = { WORKER_SOURCE: JSON.stringify(worker) };
  // esbuild escapes "</script", but after "<!--" a browser may also read past the real end of the script.
  const script = (await bundle("stage1/explorer/page/main.ts", { ...browser, define })).replaceAll("<!--", "\\x3c!--");
  const holes = {
    "<!-- style -->": `<style>${style}</style>`,
    "<!-- script -->": `<script>${script}</script>`,
    SCRIPT_HASH: createHash("sha256").update(script).digest("base64"),
  };
  const template = readFileSync("stage1/explorer/page.html", "utf8");
  return template.replace(new RegExp(Object.keys(holes).join("|"), "g"), (hole) => holes[hole]);
}

const outputs = {
  "cli.cjs": bundle("stage1/cli/main.ts", {
    platform: "node",
    conditions: ["require"],
    alias: { yargs: "./node_modules/yargs/index.cjs" },
    minifyWhitespace: true,
    // yargs is given its width. Asking the terminal for one would load all of Node's streams.
    define: { "process.stdout.columns": "undefined" },
  }),
  "index.js": bundle("stage1/library/index.ts", { platform: "neutral", format: "esm" }),
  "language-server.cjs": bundle("stage1/language-server/main.ts", {
    platform: "node",
    minifyWhitespace: true,
    // fdir makes a `require` from this.
    define: { "import.meta.url": "__filename" },
  }),
  "analysis-worker.cjs": bundle("stage1/language-server/worker.ts", { platform: "node", minifyWhitespace: true }),
  "explorer.html": explorerPage(),
};

mkdirSync("dist", { recursive: true });
for (const [name, pending] of Object.entries(outputs)) {
  const text = await pending;
  writeFileSync(`dist/${name}`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
}
