// A procedure as a C function, for either kind of grammar.
import type { Action } from "../../lower/grammar.ts";
import { comment } from "../text.ts";
import type { ParserFile } from "./files.ts";
import { declaration } from "./text.ts";

interface ProcedureFunction {
  readonly title: string;
  /** Nothing for `void`. */
  readonly result?: string;
  /** Their declarations, and the names of those that the procedure need not use. */
  readonly parameters: readonly string[];
  readonly unused: readonly string[];
  /** Statements for when it ends without a return. */
  readonly ending?: string;
}

export function writeFunction(
  { writer, writeUserCode }: ParserFile,
  { number, procedure: { form, code } }: Action,
  { title, result, parameters, unused, ending }: ProcedureFunction,
): void {
  const head = `ag_rp_${number}(${parameters.join(", ") || "void"})`;
  writer.line(comment(title));
  writer.verbatim(
    `static ${form === "expression" ? "AG_INLINE" : "AG_UNUSED"} ${declaration(result ?? "void", head)} {`,
  );
  if (unused.length > 0) writer.verbatim(`  ${unused.map((name) => `(void) ${name};`).join(" ")}`);
  const statement =
    form === "block" ? `{${code.text}}` : code.text && `${result ? "return" : "(void)"} (${code.text});`;
  writeUserCode(code, `  ${statement}`);
  if (ending) writer.indented(() => writer.line(ending));
  writer.line("}\n");
}
