// The rule that tells Make, Ninja and CMake which files a build has read.
import { sep } from "node:path";
import { CallError } from "./failures.ts";

export interface Dependency {
  readonly outputs: readonly string[];
  readonly grammar: string;
  /** The included files, and each AnaGram.cfg. */
  readonly others: readonly string[];
}

function escape(path: string): string {
  const portable = path.replaceAll(sep, "/");
  // Make has no spelling for these that Ninja and CMake read too.
  const [unfit] = /[\p{Cc}\\;=%|*?]|(?<!^[A-Za-z]):/u.exec(portable) ?? [];
  if (unfit) throw new CallError(`a depfile cannot name ${path}, as that holds the character ${unfit}`);
  return portable.replace(/[ #]/g, "\\$&").replaceAll("$", () => "$$");
}

/** Each of the other files gets a rule with no recipe, so that Make goes on if it has been removed. */
export function printDepfile(dependencies: readonly Dependency[]): string {
  const spell = (paths: readonly string[]): string => paths.map(escape).join(" ");
  const rules = dependencies.map(
    ({ outputs, grammar, others }) => `${spell(outputs)}: ${spell([grammar, ...others])}\n`,
  );
  const optional = new Set(dependencies.flatMap(({ others }) => others));
  return [...rules, ...[...optional].map((path) => `${escape(path)}:\n`)].join("");
}
