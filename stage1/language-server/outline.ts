import { SymbolKind, type DocumentSymbol } from "vscode-languageserver";
import type { Source, Span } from "../../src/diagnostics/source.ts";
import { spellType } from "../../src/lower/types.ts";
import type { Name, Statement } from "../../src/syntax/tree.ts";
import type { Grammar } from "./grammar.ts";
import { fromSpan } from "./positions.ts";

/** What a file defines, in its order. */
export function outlineOf({ reading, dialect }: Grammar, source: Source): DocumentSymbol[] {
  const symbol = ({ text, span }: Name, kind: SymbolKind, last: Span = span, detail?: string): DocumentSymbol[] => {
    const range = fromSpan({ ...span, end: Math.max(span.end, last.end) });
    return [{ name: text, detail, kind, range, selectionRange: fromSpan(span) }].filter(() => span.source === source);
  };
  const symbolsOf = (statement: Statement): DocumentSymbol[] => {
    if (statement.kind === "definition") return symbol(statement.name, SymbolKind.Constant, statement.expression.span);
    if (statement.kind === "enum") return statement.entries.flatMap(({ name }) => symbol(name, SymbolKind.EnumMember));
    if (statement.kind !== "production") return [];
    const { type, heads, rules } = statement;
    const detail = type && spellType(type.text, dialect.language);
    return heads.flatMap(({ name, parameters }) =>
      symbol(name, parameters ? SymbolKind.Function : SymbolKind.Variable, rules.at(-1)?.span, detail),
    );
  };
  return reading.syntax.statements.flatMap(symbolsOf);
}
