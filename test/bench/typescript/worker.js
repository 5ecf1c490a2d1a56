// Runs one parser in a process of its own, so that contestants share neither compiled code nor garbage.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

// Where the values of the contestants differ in form, each can `describe` its own in a common one.
const { parse, describe = (value) => value } = await import(pathToFileURL(process.argv[2]));
const texts = new Map();

function read(file) {
  if (!texts.has(file)) texts.set(file, readFileSync(file, "utf8"));
  return texts.get(file);
}

const requests = {
  checksum(file) {
    const text = read(file);
    let value;
    try {
      value = parse(text);
    } catch (error) {
      // These are bugs in the parser, and say nothing about the text.
      if (error instanceof TypeError || error instanceof ReferenceError) throw error;
      return "rejected";
    }
    return createHash("sha1")
      .update(String(JSON.stringify(describe(value))))
      .digest("hex")
      .slice(0, 16);
  },

  time(file, budget) {
    const text = read(file);
    for (let parses = 1, elapsed = 0; ; parses++) {
      // Only with a large heap, where this leaves room for a whole result.
      globalThis.gc?.({ type: "minor" });
      const start = performance.now();
      parse(text);
      elapsed += (performance.now() - start) / 1000;
      if (elapsed >= budget) return elapsed / parses;
    }
  },
};

process.on("message", ([name, ...parameters]) => process.send(requests[name](...parameters)));
