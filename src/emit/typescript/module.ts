// The layout of a TypeScript parser, which is the same for both kinds of grammar: one ES module.
import type { Source } from "../../diagnostics/source.ts";
import type { Action, Grammar } from "../../lower/grammar.ts";
import type { Engine } from "../engine-choice.ts";
import type { OutputFile } from "../output-paths.ts";
import { Writer } from "../writer.ts";
import type { ControlUse } from "./control-use.ts";
import { ProcedureWriter } from "./procedures.ts";

export interface ModulePlan {
  /** As written. */
  readonly grammar: Grammar;
  readonly engine: Engine;
  readonly controlUse: (action: Action) => ControlUse;
  /** Whether the engine has a call of this procedure. */
  readonly isCalled: (action: Action) => boolean;
  /**
   * "constant tables": V8 compiles in the address and length of an array that it knows for a constant. Any other costs
   * four loads and a check at each use.
   */
  readonly hidesTables: boolean;
  /** The type of the value of a parse, if that is not the type of its token. */
  readonly valueTypeOf?: (token: number) => string;
  /** Makes the tables. The engine is the class `ag_Parser` and all that it needs. */
  readonly prepare: (
    writer: Writer,
    procedures: ProcedureWriter,
  ) => Record<"writeTypes" | "writeEngine" | "writeFunctions", () => void>;
}

export function printModule(
  plan: ModulePlan,
  nameOf: (source: Source) => string,
  banner: string,
): Omit<OutputFile, "path"> {
  const { grammar } = plan;
  const writer = new Writer();
  const procedures = new ProcedureWriter(plan, writer, nameOf);
  const { writeTypes, writeEngine, writeFunctions } = plan.prepare(writer, procedures);
  writer.section(banner);
  for (const { code } of grammar.embedded) writer.traced(procedures.origin(code.span), { ...code, isCopy: true }, "\n");
  writer.verbatim(
    `type ag_Value = ${plan.valueTypeOf?.(grammar.grammarToken) ?? procedures.typeOf(grammar.grammarToken)};`,
  );
  writer.verbatim(`type ag_Context = ${grammar.settings["context type"] || "unknown"};`);
  writer.blank();
  writeTypes();
  procedures.writeAll();
  if (!plan.hidesTables) writeEngine();
  else {
    writer.line("// Bundlers turn a module's const into var. In a function, the tables stay constants to V8.");
    writer.line("const ag_Parser = (() => {");
    writer.indented(writeEngine);
    writer.section("  return ag_Parser;\n})();");
  }
  writeFunctions();
  return { text: writer.toString(), origins: writer.origins };
}
