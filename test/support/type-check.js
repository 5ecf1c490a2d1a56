import { join } from "node:path";
import { execute, folderWith, ROOT } from "./tools.js";

const STRICTEST = `strict noUncheckedIndexedAccess noUnusedLocals noUnusedParameters erasableSyntaxOnly
  verbatimModuleSyntax allowImportingTsExtensions skipLibCheck noEmit`.split(/\s+/);

/** What tsc prints about these modules, given as { name: text }. */
export function typeCheck(files) {
  const compilerOptions = { target: "es2022", lib: ["es2022"], module: "nodenext", types: [] };
  for (const flag of STRICTEST) compilerOptions[flag] = true;
  const project = { "package.json": '{ "type": "module" }', "tsconfig.json": JSON.stringify({ compilerOptions }) };
  const cwd = folderWith({ ...files, ...project });
  return execute(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd }).stdout;
}
