// TypeScript parsers that lack some passes, or whose text has been edited to count what they do.
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import * as assert from "uvu/assert";
import { emitTypeScript } from "../../src/emit/typescript/index.ts";
import { automatonOf } from "./tools.js";

export function moduleWithout(grammar, engine, without = []) {
  const destination = { sourcePath: "/grammar.syn", directory: "/", allowOutside: false };
  return emitTypeScript(automatonOf(grammar, { engine }), destination, without).files()[0].text;
}

/** Edits a parser so that it runs ahead on the shortest text, and ends a run once its log has this many cells. */
export function withShortRuns(cells) {
  return (text) => {
    if (!text.includes("runAhead")) return text;
    return [
      [/(?<=const shortest = ).*/, "0;"],
      [/(?<=ag_logged >= )\d+(?=\) ag_limit = 0)/g, String(cells)],
    ].reduce((edited, [place, replacement]) => {
      assert.match(edited, new RegExp(place));
      return edited.replace(place, replacement);
    }, text);
  };
}

/** Loads the parser into a realm of its own, which has only these globals and counts the calls of string methods. */
export function loadInRealm(grammar, engine, { without, globals = { process }, edit = (text) => text } = {}) {
  const [module, calls] = [{ exports: {} }, { charCodeAt: 0, slice: 0 }];
  const counting = `for (const name in calls) {
    const method = String.prototype[name];
    String.prototype[name] = function (...values) { return calls[name]++, method.apply(this, values); };
  }`;
  const { code } = transformSync(edit(moduleWithout(grammar, engine, without)), { loader: "ts", format: "cjs" });
  runInNewContext(counting + code, { module, calls, ...globals });
  return { ...module.exports, calls };
}
