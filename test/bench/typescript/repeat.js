// Usage: node repeat.js MODULE FILE TIMES. It does nothing that depends on the clock, so its instructions can be counted.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [module, file, times] = process.argv.slice(2);
const { parse } = await import(pathToFileURL(module));
const text = readFileSync(file, "utf8");
for (let count = 0; count < Number(times); count++) parse(text);
