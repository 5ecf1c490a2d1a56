// What --emit js and --source-map make of a generated module.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse } from "node:path";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { attempt } from "../failures.ts";
import { compileDraft, findCompiler, type CompilerError } from "./compiler.ts";
import { diagnosticsOf, type Module } from "./module.ts";
import { findInModule, mapJavaScript, mapModule, urlOf } from "./source-map.ts";
import { withDraft, withExtension } from "./temporary-files.ts";

export interface Outputs {
  /** None if there is a diagnostic. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  readonly diagnostics: readonly Diagnostic[];
}

const MAP_COMMENT = "//# sourceMappingURL=";

/** The map is inside the module, since tools that transform one file at a time, such as tsx, read no other. */
export function withSourceMap(module: Module): Outputs {
  const url = `data:application/json;base64,${Buffer.from(mapModule(module)).toString("base64")}`;
  return { files: [{ path: module.path, text: `${module.text}${MAP_COMMENT}${url}\n` }], diagnostics: [] };
}

/** Unless it checks types, the compiler lets pass a name that is declared twice, and what CommonJS cannot have. */
function findLoadErrors(script: string, map: string): CompilerError[] {
  const kind = script.startsWith('"use strict"') ? "commonjs" : "module";
  const call = ["--check", `--input-type=${kind}`];
  const { stderr } = spawnSync(process.execPath, call, { input: script, encoding: "utf8", maxBuffer: Infinity });
  const [, line, message] = /^\[stdin\]:(\d+)$[^]*^SyntaxError: (.*)/m.exec(stderr) ?? [];
  const details = kind === "commonjs" ? ['The module is CommonJS, as no package.json says "type": "module".'] : [];
  return message ? [{ ...findInModule(map, Number(line)), message, details }] : [];
}

/** Gives each output's path and text, as the compiler has written them. Types are not checked. */
function transpile(module: Module, outDir: string) {
  const compiler = findCompiler("--emit js", module);
  return withDraft(module, (draft) => {
    const compilerOptions = {
      ...{ target: "es2022", module: "nodenext", newLine: "lf", declaration: true, sourceMap: true },
      ...{ strict: true, noCheck: true, ...compiler.allTypes, outDir, rootDir: parse(draft.path).root },
    };
    const errors = compileDraft(compiler, draft, dirname(draft.path), { compilerOptions });
    const outputOf = (rename: (path: string) => string) => ({
      path: rename(module.path),
      text: readFileSync(join(outDir, rename(draft.path).slice(compilerOptions.rootDir.length)), "utf8"),
    });
    return { errors, outputOf };
  });
}

/** An ES module or CommonJS, whichever Node will take that file for. The project's tsconfig.json has no say. */
export function asJavaScript(module: Module, sourceMap: boolean): Outputs {
  const outDir = attempt("cannot make a temporary folder", () => mkdtempSync(join(tmpdir(), "anagram-")));
  const refuse = (errors: readonly CompilerError[]) => ({ files: [], diagnostics: diagnosticsOf(module, errors) });
  try {
    const { errors, outputOf } = transpile(module, outDir);
    if (errors.length > 0) return refuse(errors);
    const script = outputOf((path) => withExtension(path, "", "js"));
    const types = outputOf((path) => withExtension(path, ".d", "ts"));
    const map = outputOf((path) => `${withExtension(path, "", "js")}.map`);
    // The compiler's last line names its own map.
    const code = script.text.slice(0, script.text.lastIndexOf(MAP_COMMENT));
    const loadErrors = findLoadErrors(code, map.text);
    if (loadErrors.length > 0) return refuse(loadErrors);
    if (!sourceMap) return { files: [{ ...script, text: code }, types], diagnostics: [] };
    const files = [
      { ...script, text: `${code}${MAP_COMMENT}${urlOf(basename(map.path))}\n` },
      types,
      { ...map, text: mapJavaScript(module, script.path, code, map.text) },
    ];
    return { files, diagnostics: [] };
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}
