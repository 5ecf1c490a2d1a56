// Usage: node first-parse.js MODULE FILE. Prints the milliseconds that it takes to load a parser and parse once.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [url, text] = [pathToFileURL(process.argv[2]), readFileSync(process.argv[3], "utf8")];
const start = performance.now();
const { parse } = await import(url);
parse(text);
const elapsed = performance.now() - start;
console.log(String(elapsed));
