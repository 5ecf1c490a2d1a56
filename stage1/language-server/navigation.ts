// The name at the cursor, and where else it stands.
import { Range, type Location, type Position } from "vscode-languageserver";
import { lineText, type Source, type Span } from "../../src/diagnostics/source.ts";
import { definitionsOf, type Binding, type Occurrence } from "../../src/resolve/names.ts";
import { getOrCreate, memoized } from "../../src/support/collections.ts";
import { statementsOf } from "../../src/syntax/tree.ts";
import { keyOf, pathOf } from "./files.ts";
import type { Grammar } from "./grammar.ts";
import { fromSpan, offsetIn } from "./positions.ts";
import { surroundingsOf } from "./surroundings.ts";
import type { Workspace } from "./workspace.ts";

/** A place in a document, as one of its grammars has it. */
export interface Cursor {
  readonly grammar: Grammar;
  readonly source: Source;
  readonly offset: number;
  readonly position: Position;
}

export interface Target {
  readonly grammar: Grammar;
  readonly binding: Binding;
  /** The name at which it was found. */
  readonly span: Span;
}

export function cursorsAt(workspace: Workspace, uri: string, position: Position): Cursor[] {
  const path = pathOf(uri);
  return workspace.grammarsWith(path).flatMap((grammar) => {
    const source = grammar.sourceAt(keyOf(path));
    return source ? { grammar, source, offset: offsetIn(source, position), position } : [];
  });
}

function touches({ source, offset }: Pick<Cursor, "source" | "offset">, span: Span): boolean {
  return span.source === source && span.start <= offset && offset <= span.end;
}

function readTarget(cursor: Omit<Cursor, "position">): Target | undefined {
  const { grammar } = cursor;
  for (const binding of grammar.bindings()) {
    const found = binding.occurrences.find(({ span }) => touches(cursor, span));
    if (found) return { grammar, binding, span: found.span };
  }
  return undefined;
}

/** A statement with a syntax error is missing from the tree, but the words in it still spell names. */
function unreadTarget(cursor: Cursor): Target | undefined {
  const { grammar, source, position } = cursor;
  const from = source.lineStarts().at(position.line);
  if (grammar.reading.ok || from === undefined || surroundingsOf(cursor) === "text") return undefined;
  for (const { 0: words, index } of lineText(source, position.line + 1).matchAll(/(?<![:@\w])\w+(?:[ \t]+\w+)*/g)) {
    const span = { source, start: from + index, end: from + index + words.length };
    if (!touches(cursor, span)) continue;
    const text = words.replace(/\s+/g, " ");
    const binding = grammar.bindings().find((each) => each.kind !== "parameter" && each.text === text);
    return binding && { grammar, binding, span };
  }
  return undefined;
}

export function targetsAt(cursors: readonly Cursor[]): Target[] {
  return cursors.flatMap((cursor) => readTarget(cursor) ?? unreadTarget(cursor) ?? []);
}

/** With those in other grammars, which share a file in which the name stands. */
export function withSharers(workspace: Workspace, targets: readonly Target[]): Target[] {
  const all = new Map(targets.map((target) => [target.grammar, target]));
  const grammarsWith = memoized((key: string) => workspace.grammarsWith(key));
  for (const { grammar: own, binding } of all.values()) {
    for (const { span } of binding.occurrences) {
      const key = own.keyOf(span.source.file);
      for (const grammar of grammarsWith(key).filter((other) => !all.has(other))) {
        const source = grammar.sourceAt(key);
        const found = source && readTarget({ grammar, source, offset: span.start });
        if (found) all.set(grammar, found);
      }
    }
  }
  return [...all.values()];
}

/** Each place once, although several grammars may have it, and by several paths. */
export function locationsOf(
  workspace: Workspace,
  targets: readonly Target[],
  choose: (binding: Binding) => readonly Occurrence[],
): (Location & { readonly span: Span })[] {
  const uris = new Map<string, string>();
  const uriOf = memoized((file: string) => getOrCreate(uris, keyOf(file), () => workspace.uriOf(file)));
  const found = new Map<string, Location & { readonly span: Span }>();
  for (const { span } of targets.flatMap(({ binding }) => choose(binding))) {
    const uri = uriOf(span.source.file);
    getOrCreate(found, `${span.start} ${uri}`, () => ({ uri, range: fromSpan(span), span }));
  }
  return [...found.values()];
}

function plain({ uri, range }: Location): Location {
  return { uri, range };
}

/** The path of an include leads to its file. */
export function findDefinitions(workspace: Workspace, cursors: readonly Cursor[]): Location[] {
  const [file] = cursors.flatMap((cursor) =>
    statementsOf(cursor.grammar.reading.syntax, "include").flatMap(
      (each) => (touches(cursor, each.span) && each.file) || [],
    ),
  );
  if (file !== undefined) return [{ uri: workspace.uriOf(file), range: Range.create(0, 0, 0, 0) }];
  return locationsOf(workspace, targetsAt(cursors), definitionsOf).map(plain);
}

export function findReferences(workspace: Workspace, cursors: readonly Cursor[], withDefinitions: boolean): Location[] {
  const choose = (binding: Binding): readonly Occurrence[] => {
    const omitted = new Set(withDefinitions ? [] : definitionsOf(binding));
    return binding.occurrences.filter((each) => !omitted.has(each));
  };
  return locationsOf(workspace, withSharers(workspace, targetsAt(cursors)), choose).map(plain);
}
