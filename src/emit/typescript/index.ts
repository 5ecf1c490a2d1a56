// The TypeScript back end: one ES module.
import type { Source } from "../../diagnostics/source.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { memoized } from "../../support/collections.ts";
import { bannerFor, type Emission } from "../emission.ts";
import { outputPath, pathFromParser, type Destination } from "../output-paths.ts";
import { planClassicModule } from "./classic-module.ts";
import { printModule } from "./module.ts";
import { planScanModule } from "./scan/module.ts";

/** `without` lists optimisations to leave out. */
export function emitTypeScript(automaton: Automaton, destination: Destination, without?: readonly string[]): Emission {
  const { grammar } = automaton;
  const plan = grammar.scanning ? planScanModule(automaton, without) : planClassicModule(automaton, without);
  const path = outputPath(grammar, "parser file name", destination);
  const nameOf = memoized((source: Source) => pathFromParser(grammar, destination, path, source));
  const { engine } = plan;
  const banner = bannerFor(destination, engine);
  return { engine, files: () => [{ path, ...printModule(plan, nameOf, banner) }] };
}
