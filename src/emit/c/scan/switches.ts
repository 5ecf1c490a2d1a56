// Switch statements, in which the keys that do alike share a case.
import { groupBy } from "../../../support/collections.ts";
import { code } from "../../writer.ts";

/** The cases of a switch, by their statements. `fallback` is the default. */
export function printCases(
  keys: readonly number[],
  statementsOf: (key: number) => string,
  fallback: string,
  spell: (key: number) => string = String,
): string[] {
  const groups = groupBy(keys, statementsOf);
  groups.delete(fallback);
  const printCase = (labels: string, statements: string): string => code`
    ${labels.replace(/(.{100,}?:) (?=case )/g, "$1\n")}
      ${statements}`;
  return [
    ...[...groups].map(([statements, own]) => printCase(own.map((key) => `case ${spell(key)}:`).join(" "), statements)),
    printCase("default:", fallback),
  ];
}

/** Just the fallback, if no key does otherwise. */
export function printSwitch(selector: string, ...parts: Parameters<typeof printCases>): string {
  const [cases, [, , fallback]] = [printCases(...parts), parts];
  return cases.length === 1 ? fallback : `switch (${selector}) {\n${cases.join("\n")}\n}`;
}
