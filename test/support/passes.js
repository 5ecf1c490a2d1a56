import { emitC } from "../../src/emit/c/index.ts";
import { C_PASSES } from "../../src/emit/c/plan.ts";
import { emitTypeScript } from "../../src/emit/typescript/index.ts";
import { TYPESCRIPT_PASSES } from "../../src/emit/typescript/plan.ts";
import { MACHINE_PASSES } from "../../src/machine/machine.ts";
import { SCAN_PASSES } from "../../src/machine/scan/machine.ts";
import { automatonOf } from "./tools.js";

export const PASSES = [...new Set([...MACHINE_PASSES, ...C_PASSES, ...TYPESCRIPT_PASSES, ...SCAN_PASSES])];

/** The files of a parser that lacks some optimisations. */
export function filesWithout(grammar, options, without) {
  const automaton = automatonOf(grammar, options);
  const destination = { sourcePath: `/${options.file ?? "grammar.syn"}`, directory: "/", allowOutside: false };
  const emit = automaton.grammar.settings.language === "c" ? emitC : emitTypeScript;
  return emit(automaton, destination, without).files();
}
