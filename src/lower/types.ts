// Types are passed on to the compiler unread, but in C they must be of a form that a name can follow.
import type { Reporter } from "../syntax/diagnostics.ts";
import type { Code, Statement } from "../syntax/tree.ts";

function typesIn(statement: Statement): readonly Code[] {
  if (statement.kind === "production") return statement.type ? [statement.type] : [];
  if (statement.kind === "setting") return statement.value.kind === "type" ? [statement.value] : [];
  return statement.kind === "wrapper" ? statement.types : [];
}

/** The arguments of a template may be anything. */
function withoutTemplateArguments(type: string): string {
  const [start, end] = [type.indexOf("<"), type.lastIndexOf(">")];
  return start >= 0 && start < end ? type.slice(0, start) + type.slice(end + 1) : type;
}

export function checkCTypes(statements: readonly Statement[], reporter: Reporter): void {
  for (const { text, span } of statements.flatMap(typesIn)) {
    if (/^[\p{L}\p{N}_ *&:$]*$/u.test(withoutTemplateArguments(text))) continue;
    const hint = /\[\]|\|/.test(text)
      ? "if this grammar is for TypeScript, start it with [ language = typescript ]"
      : "give an array, function or structure type a name with typedef, in the prologue";
    reporter.error("invalid-type", span, `${text} cannot be used as a C type here`, { hint });
  }
}
