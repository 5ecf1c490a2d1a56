import { emitC } from "../../src/emit/c/index.ts";
import { emitTypeScript } from "../../src/emit/typescript/index.ts";
import { automatonOf } from "./tools.js";

/** The files of a parser that lacks some optimisations. */
export function filesWithout(grammar, options, without) {
  const automaton = automatonOf(grammar, options);
  const destination = { sourcePath: `/${options.file ?? "grammar.syn"}`, directory: "/", allowOutside: false };
  const emit = automaton.grammar.settings.language === "c" ? emitC : emitTypeScript;
  return emit(automaton, destination, without).files();
}
