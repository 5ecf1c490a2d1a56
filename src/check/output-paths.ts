// The files that a grammar asks for must be files, and lie where the user allows.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { startOf } from "../diagnostics/source.ts";
import { includePath } from "../emit/c/names.ts";
import { lastDosPart, outputPath, writtenPath, type Destination, type FileParameter } from "../emit/output-paths.ts";
import type { Grammar } from "../lower/grammar.ts";
import { partsOf, resolvePath } from "../support/paths.ts";

function checkPath(grammar: Grammar, parameter: FileParameter, destination: Destination, reporter: Reporter): void {
  const span = grammar.settings.places.get(parameter) ?? startOf(grammar.source);
  const dosPart = lastDosPart(grammar.settings[parameter]);
  if (dosPart !== undefined)
    reporter.warning("dos-path", span, `this is a DOS path, so only its last part is used: ${dosPart}`);
  const written = writtenPath(grammar, parameter, destination);
  const path = outputPath(grammar, parameter, destination);
  const problem = (message: string, hint?: string): void => reporter.error("output-path", span, message, { hint });
  if (/(^|\/)\.{0,2}$/.test(written) || /\p{Cc}/u.test(dosPart ?? grammar.settings[parameter]))
    problem(`"${parameter}" is not the name of a file`, "write each backslash twice");
  else if (partsOf(resolvePath(destination.directory, path)).join("/") === partsOf(destination.sourcePath).join("/")) {
    problem(`"${parameter}" names the syntax file itself, which would be overwritten`);
  } else if ((partsOf(path)[0] === ".." || path.startsWith("/")) && !destination.allowOutside) {
    problem(`${path} lies outside the output folder`, "pass --allow-outside if that is what you want");
  }
}

function checkHeaderPath(grammar: Grammar, destination: Destination, reporter: Reporter): void {
  const { places } = grammar.settings;
  checkPath(grammar, "header file name", destination, reporter);
  const span = places.get("header file name") ?? places.get("parser file name") ?? startOf(grammar.source);
  const parser = outputPath(grammar, "parser file name", destination);
  if (parser === outputPath(grammar, "header file name", destination))
    reporter.error("output-path", span, `the parser and its header would both be ${parser}`);
  if (/["\n]/.test(includePath(grammar, destination))) {
    reporter.error("output-path", span, "C cannot include a header whose name holds a double quote or a line break", {
      hint: 'give it another with [ header file name = "NAME.h" ]',
    });
  }
}

export function checkOutputPaths(grammar: Grammar, destination: Destination, reporter: Reporter): void {
  checkPath(grammar, "parser file name", destination, reporter);
  if (grammar.settings.language === "c") checkHeaderPath(grammar, destination, reporter);
  if (grammar.settings["rule coverage"]) checkPath(grammar, "coverage file name", destination, reporter);
}
