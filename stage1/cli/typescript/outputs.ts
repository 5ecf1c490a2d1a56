// What --emit js and --source-map make of a generated module.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, parse, resolve } from "node:path";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { attempt } from "../terminal.ts";
import { compileModule, findCompiler, moduleKindOf } from "./compiler.ts";
import { diagnosticsOf, type Module } from "./module.ts";
import { mapJavaScript, mapModule, urlOf } from "./source-map.ts";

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

/**
 * The module is an ES module or CommonJS, whichever Node will take that file for. The project's tsconfig.json has no say,
 * and types are not checked.
 */
export function asJavaScript(module: Module, sourceMap: boolean): Outputs {
  const folder = resolve(dirname(module.path));
  const compiler = findCompiler("--emit js", [folder, dirname(module.source.file)]);
  const outDir = attempt("cannot make a temporary folder", () => mkdtempSync(join(tmpdir(), "anagram-")));
  try {
    const compilerOptions = {
      ...{ target: "es2022", module: "nodenext", newLine: "lf", declaration: true, sourceMap },
      ...{ strict: true, noCheck: true, ...compiler.allTypes, outDir, rootDir: parse(folder).root },
    };
    const { stem, errors } = compileModule(compiler, module.path, module.text, { compilerOptions });
    if (errors.length > 0) return { files: [], diagnostics: diagnosticsOf(module, errors) };

    const written = new Map(
      readdirSync(outDir, { recursive: true, encoding: "utf8" }).map((name) => [basename(name), join(outDir, name)]),
    );
    const outputOf = (extension: string) => ({
      path: module.path.replace(/(\.[cm]?[tj]s)?$/, extension),
      text: readFileSync(written.get(stem + extension)!, "utf8"),
    });
    const kind = moduleKindOf(module.path);
    const [script, types] = [`.${kind}js`, `.d.${kind}ts`].map(outputOf);
    if (!sourceMap) return { files: [script, types], diagnostics: [] };

    const map = outputOf(`.${kind}js.map`);
    // The compiler's last line names its own map.
    const code = script.text.slice(0, script.text.lastIndexOf(MAP_COMMENT));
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
