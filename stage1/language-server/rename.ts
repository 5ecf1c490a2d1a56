// Renames a token, a template or one of its parameters. What would change the meaning of a grammar is refused.
import { LSPErrorCodes, ResponseError, type Range, type WorkspaceEdit } from "vscode-languageserver";
import { textOf, type Span } from "../../src/diagnostics/source.ts";
import { settingsIn } from "../../src/lower/settings.ts";
import { BUILT_IN_NAMES } from "../../src/resolve/built-ins.ts";
import { definitionsOf, type Binding, type Occurrence } from "../../src/resolve/names.ts";
import { groupBy } from "../../src/support/collections.ts";
import { CodeScanner, type Dialect } from "../../src/syntax/foreign-code.ts";
import { findParameter, PARAMETERS } from "../../src/syntax/parameters.ts";
import { findInType } from "../../src/syntax/type-parameters.ts";
import type { Grammar } from "./grammar.ts";
import { locationsOf, targetsAt, withSharers, type Cursor, type Target } from "./navigation.ts";
import { fromSpan } from "./positions.ts";
import type { Workspace } from "./workspace.ts";

const NAME = /^[A-Za-z_]\w*(?: \w+)*$/;

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** Refuses a name that has a meaning which does not come from the grammar's files, and so would not move with it. */
function requireOrdinary({ reading: { syntax, settings } }: Grammar, text: string): void {
  const own = settingsIn(syntax);
  for (const [parameter, { kind, initial }] of Object.entries(PARAMETERS)) {
    if (kind !== "token") continue;
    const last = [...settings.defaults, ...own, ...settings.overrides].findLast(
      ({ name }) => findParameter(name.text) === parameter,
    );
    const value = !last ? initial : last.value.kind === "name" && !own.includes(last) ? last.value.text : undefined;
    if (value === text) refuse(`"${text}" is the ${parameter} by its name alone. Set [ ${parameter} = NAME ] first.`);
  }
}

function requireRead({ reading }: Grammar): void {
  const unread = reading.diagnostics.find(({ severity }) => severity === "error");
  if (unread) refuse(`A use could be missed, as ${unread.file} has an error on line ${unread.line}.`);
}

function requireRenamable({ grammar, binding }: Target): void {
  requireRead(grammar);
  if (binding.kind === "token") requireOrdinary(grammar, binding.text);
  if (binding.kind === "template" && definitionsOf(binding).length === 0)
    refuse(`"${binding.text}" is not defined here.`);
}

/** A parameter hides a token of its name, inside its own production. */
function clash(a: Binding, b: Binding): boolean {
  if (a.kind === "template" || b.kind === "template") return a.kind === b.kind;
  if (a.kind === "token" && b.kind === "token") return true;
  const statements = new Set(a.occurrences.map(({ statement }) => statement));
  return b.occurrences.some(({ statement }) => statements.has(statement));
}

function requireFree({ grammar, binding }: Target, text: string): void {
  const isTaken = grammar.bindings().some((other) => other !== binding && other.text === text && clash(binding, other));
  if (isTaken || (binding.kind === "template" && BUILT_IN_NAMES.includes(text))) refuse(`"${text}" is in use already.`);
  const isInType = ({ statement }: Occurrence): boolean =>
    statement.kind === "production" &&
    findInType(statement.type?.text ?? "", grammar.dialect.language, [text]).length > 0;
  if (binding.kind === "parameter" && text !== binding.text && binding.occurrences.some(isInType))
    refuse(`"${text}" has a meaning in the template's type.`);
  if (binding.kind === "token") requireOrdinary(grammar, text);
}

/** The comments between the words of a name, which are to stay. */
function commentsIn(span: Span, dialect: Dialect): string[] {
  const scanner = new CodeScanner(textOf(span), 0, { ...dialect, language: "c" });
  const comments: string[] = [];
  for (let atom = scanner.next(); atom.kind !== "end"; atom = scanner.next())
    if (atom.kind === "comment") comments.push(atom.text);
  return comments;
}

export function prepareRename(cursors: readonly Cursor[]): { range: Range; placeholder: string } | null {
  const targets = targetsAt(cursors);
  targets.forEach(requireRenamable);
  return targets.length > 0 ? { range: fromSpan(targets[0].span), placeholder: targets[0].binding.text } : null;
}

export function rename(workspace: Workspace, cursors: readonly Cursor[], newName: string): WorkspaceEdit | null {
  const targets = withSharers(workspace, targetsAt(cursors));
  if (targets.length === 0) return null;
  const text = newName.trim().replace(/\s+/g, " ");
  if (!NAME.test(text)) refuse("A name is words of letters, digits and underscores, and does not start with a digit.");
  for (const target of targets) {
    requireRenamable(target);
    requireFree(target, text);
  }
  const { dialect } = targets[0].grammar;
  const places = locationsOf(workspace, targets, ({ occurrences }) => occurrences);
  for (const file of new Set(places.map(({ span }) => span.source.file))) {
    if (!workspace.canEdit(file))
      refuse(`Editors count the places in ${file} differently. It has CR CR LF, or a stray byte-order mark.`);
    workspace.grammarsMentioning(file).forEach(requireRead);
  }
  const changes = [...groupBy(places, ({ uri }) => uri)].map(([uri, own]) => {
    return [uri, own.map(({ range, span }) => ({ range, newText: [text, ...commentsIn(span, dialect)].join(" ") }))];
  });
  return { changes: Object.fromEntries(changes) };
}
