// Completes tokens and templates in rules, and parameters and attributes in a configuration section.
import { CompletionItemKind, Range, type CompletionItem } from "vscode-languageserver";
import { lineText } from "../../src/diagnostics/source.ts";
import { isClassicOnly } from "../../src/lower/scan/statements.ts";
import { BUILT_IN_NAMES } from "../../src/resolve/built-ins.ts";
import { definitionsOf } from "../../src/resolve/names.ts";
import { findParameter, PARAMETERS, type Parameter } from "../../src/syntax/parameters.ts";
import { isScanGrammar, statementsOf } from "../../src/syntax/tree.ts";
import { STATEMENT_NAMES } from "../reader/setting-words.ts";
import type { Cursor } from "./navigation.ts";
import { surroundingsOf } from "./surroundings.ts";

/** In a section, the words of a token's name can follow those of a statement with no mark between. */
const BEFORE_TOKEN = /^(?:disregard|reserve keywords in)\s+/i;
/** How much of the line before the cursor is looked at. */
const LONGEST = 300;

function tokenItems({ grammar, source, offset }: Cursor): CompletionItem[] {
  const production = statementsOf(grammar.reading.syntax, "production").findLast(
    ({ heads: [{ name }] }) => name.span.source === source && name.span.start <= offset,
  );
  const bindings = grammar.bindings().filter((binding) => {
    const { kind, occurrences } = binding;
    if (kind === "parameter") return occurrences[0].statement === production;
    // What is being typed is a name too. Others without a definition are the tokens of an outside scanner, or eof.
    const isElsewhere = occurrences.some(
      ({ span }) => span.source !== source || span.start > offset || span.end < offset,
    );
    return isElsewhere && (kind === "token" || definitionsOf(binding).length > 0);
  });
  const kinds = {
    token: CompletionItemKind.Variable,
    template: CompletionItemKind.Function,
    parameter: CompletionItemKind.TypeParameter,
  };
  return [
    ...bindings.map(({ kind, text }) => ({ label: text, kind: kinds[kind], detail: kind })),
    ...BUILT_IN_NAMES.map((label) => ({ label, kind: kinds.template, detail: "template" })),
  ];
}

/** Only those that do something in this kind of grammar. */
function settingItems({ grammar: { reading, dialect } }: Cursor, isSwitchedOff: boolean): CompletionItem[] {
  const parameters = Object.entries<Parameter>(PARAMETERS)
    .filter(([, { obsolete, targets }]) => !obsolete && (targets ?? dialect.language) === dialect.language)
    .filter(([, { kind }]) => !isSwitchedOff || kind === "switch")
    .map(([label, { kind }]) => ({ label, kind: CompletionItemKind.Property, detail: `parameter: ${kind}` }));
  const attributes = STATEMENT_NAMES.map((label) => ({ label, kind: CompletionItemKind.Keyword, detail: "attribute" }));
  const isScanned = isScanGrammar(reading.syntax);
  return [...parameters, ...(isSwitchedOff ? [] : attributes)].filter(
    ({ label }) => !isScanned || !isClassicOnly(label),
  );
}

function valueItems(cursor: Cursor, name: string): CompletionItem[] {
  const found = findParameter(name.replace(/\s+/g, " "));
  const parameter: Parameter | undefined = found && PARAMETERS[found];
  if (parameter?.kind === "token") return tokenItems(cursor);
  const values = parameter?.kind === "choice" ? parameter.choices : parameter?.kind === "switch" ? ["on", "off"] : [];
  return values.map((label) => ({ label, kind: CompletionItemKind.EnumMember }));
}

function itemsAt(cursor: Cursor, before: string, typed: string): { items: CompletionItem[]; length: number } {
  const kind = surroundingsOf(cursor);
  const { length } = typed;
  if (kind === "text" || /[:@]$/.test(before)) return { items: [], length };
  if (kind === "rules") return { items: tokenItems(cursor), length };
  const [lead] = BEFORE_TOKEN.exec(typed) ?? (before.endsWith("}") ? /^in\s+/i.exec(typed) : null) ?? [];
  if (lead) return { items: tokenItems(cursor), length: length - lead.length };
  const [, parameter] = /([A-Za-z][\w \t]*?)\s*=$/.exec(before) ?? [];
  return { items: parameter ? valueItems(cursor, parameter) : settingItems(cursor, before.endsWith("~")), length };
}

/** An item replaces all the words that have been typed of a name, and not only the last. */
export function complete(cursors: readonly Cursor[]): CompletionItem[] {
  const items = cursors.flatMap((cursor) => {
    const { source, position } = cursor;
    const isInText = position.line < source.lineStarts().length;
    const line = isInText
      ? lineText(source, position.line + 1)
          .slice(0, position.character)
          .slice(-LONGEST)
      : "";
    const [typed = ""] = /[A-Za-z_][\w \t]*$/.exec(line) ?? [];
    const found = itemsAt(cursor, line.slice(0, line.length - typed.length).trimEnd(), typed);
    const range = Range.create({ ...position, character: position.character - found.length }, position);
    return found.items.map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
  });
  return [...new Map(items.map((item) => [`${item.kind} ${item.label}`, item])).values()];
}
