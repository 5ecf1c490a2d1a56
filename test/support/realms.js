// TypeScript parsers that lack some passes, loaded so that what they do can be counted.
import { Session } from "node:inspector";
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { lazy } from "../../src/support/collections.ts";
import { filesWithout } from "./passes.js";

export function moduleWithout(grammar, engine, without = []) {
  return filesWithout(grammar, { engine }, without)[0].text;
}

/** From now on V8 counts every call of a function, and optimises none. */
const profiler = lazy(() => {
  const session = new Session();
  session.connect();
  session.post("Profiler.enable");
  session.post("Profiler.startPreciseCoverage", { callCount: true });
  return session;
});

/** By script, and by function in it. V8 starts from 0 after each question. */
const callCounts = new Map();

function collectCalls() {
  profiler().post("Profiler.takePreciseCoverage", (_, { result }) => {
    for (const { url, functions } of result) {
      const counts = callCounts.get(url);
      for (const { functionName, ranges } of counts ? functions : [])
        counts.set(functionName, (counts.get(functionName) ?? 0) + ranges[0].count);
    }
  });
}

/**
 * Loads the parser into a realm of its own, which has only these globals. `calls` counts the calls of `charCodeAt`, and if
 * the parser is `profiled`, `callsOf` those of its own functions. `uncalled` then lists the others.
 */
export function loadInRealm(grammar, engine, { without, globals = { process }, profiled = false } = {}) {
  const [module, calls] = [{ exports: {} }, { charCodeAt: 0 }];
  const counting = `for (const name in calls) {
    const method = String.prototype[name];
    String.prototype[name] = function (...values) { return calls[name]++, method.apply(this, values); };
  }`;
  const filename = `parser-${callCounts.size}`;
  const counts = new Map();
  callCounts.set(filename, counts);
  if (profiled) profiler();
  const { code } = transformSync(moduleWithout(grammar, engine, without), { loader: "ts", format: "cjs" });
  runInNewContext(counting + code, { module, calls, ...globals }, { filename });
  const callsOf = (...names) => (collectCalls(), names.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0));
  const uncalled = () => (collectCalls(), [...counts].flatMap(([name, count]) => (count === 0 ? name : [])));
  return { ...module.exports, calls, callsOf, uncalled };
}
