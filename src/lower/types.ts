// Types are passed on to the compiler unread. They are only compared and shown, and in C checked for their form.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { atomsOf } from "../syntax/foreign-code.ts";
import { typesIn, type Language, type Statement } from "../syntax/tree.ts";
import { findInType } from "../syntax/type-parameters.ts";
import { typeKey } from "./grammar.ts";

/** Whether two types differ only in layout. In TypeScript that includes a line break in place of a semicolon. */
export function isSameType(first: string, second: string, language: Language): boolean {
  if (language === "c") return typeKey(first) === typeKey(second);
  const key = (type: string): string =>
    atomsOf(type, language)
      .flatMap(({ kind, text }) => (kind === "newline" || text === ";" ? [] : [text]))
      .join(" ");
  return key(first) === key(second);
}

/** A type on one line and without comments, for a message or a table. */
export function spellType(type: string, language: Language): string {
  const atoms = atomsOf(type, language).filter(({ kind }) => kind !== "newline");
  const words = atoms.map(({ text, start }, index) => (index > 0 && start > atoms[index - 1].end ? ` ${text}` : text));
  return words.join("").replaceAll("\n", "\\n");
}

/** A template's type, cut at each name of a parameter. */
export function splitType<Part>(
  type: string,
  language: Language,
  parameters: ReadonlyMap<string, Part>,
): (string | Part)[] {
  const parts: (string | Part)[] = [];
  let done = 0;
  for (const { text, start, end } of findInType(type, language, parameters.keys())) {
    parts.push(type.slice(done, start), parameters.get(text)!);
    done = end;
  }
  return [...parts, type.slice(done)].filter((part) => part !== "");
}

/** The arguments of a template may be anything. */
function withoutTemplateArguments(type: string): string {
  const [start, end] = [type.indexOf("<"), type.lastIndexOf(">")];
  return start >= 0 && start < end ? type.slice(0, start) + type.slice(end + 1) : type;
}

/** In C a type must be of a form that a name can follow. */
export function checkCTypes(statements: readonly Statement[], reporter: Reporter): void {
  for (const { text, span } of statements.flatMap(typesIn)) {
    if (/^[\p{L}\p{N}_ *&:$]*$/u.test(withoutTemplateArguments(text))) continue;
    const hint = /\[\]|\|/.test(text)
      ? "if this grammar is for TypeScript, start it with [ language = typescript ]"
      : "give an array, function or structure type a name with typedef, in the prologue";
    reporter.error("invalid-type", span, `${text} cannot be used as a C type here`, { hint });
  }
}
