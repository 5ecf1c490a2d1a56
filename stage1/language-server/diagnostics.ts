// Publishes what the analyses find, and offers their fixes.
import { CodeActionKind, DiagnosticSeverity } from "vscode-languageserver";
import type * as Lsp from "vscode-languageserver";
import type { Diagnostic, Fix } from "../../src/diagnostics/diagnostics.ts";
import { printable } from "../../src/diagnostics/format.ts";
import { groupBy, memoized } from "../../src/support/collections.ts";
import { OPTIONS_FILE } from "../library/analysis.ts";
import { keyOf } from "./files.ts";
import type { Grammar } from "./grammar.ts";
import { fromPlace } from "./positions.ts";
import type { Findings } from "./worker.ts";
import type { Workspace } from "./workspace.ts";

function convert(diagnostic: Diagnostic): Lsp.Diagnostic {
  const { severity, code, message, details = [], hint } = diagnostic;
  const lines = [message, ...details, ...(hint ? `hint: ${hint}`.split("\n") : [])];
  return {
    range: fromPlace(diagnostic),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "anagram",
    message: lines.map(printable).join("\n"),
  };
}

/** A mistake in the server's flags has no file, so it is shown at the start of the grammar. */
function placedIn({ file }: Grammar, diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.file !== OPTIONS_FILE) return diagnostic;
  const message = `${OPTIONS_FILE} ${diagnostic.sourceLine}: ${diagnostic.message}`;
  return { ...diagnostic, file, line: 1, column: 1, endLine: 1, endColumn: 1, message };
}

/** A file that two grammars share draws many of its diagnostics from both. */
function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

export class Publisher {
  private readonly workspace: Workspace;
  private readonly send: (parameters: Lsp.PublishDiagnosticsParams) => unknown;
  /** By main file. Findings stay on show after an edit, until there are new ones. */
  private readonly latest = new Map<string, { readonly grammar: Grammar; readonly findings: Findings }>();
  /** By document: all that is on show there, each with its grammar. */
  private shown = new Map<string, { readonly grammar: Grammar; readonly diagnostic: Diagnostic }[]>();

  constructor(workspace: Workspace, send: Publisher["send"]) {
    this.workspace = workspace;
    this.send = send;
  }

  /** Nothing unless they are of the grammar as it is now. */
  findingsOf(grammar: Grammar): Findings | undefined {
    const entry = this.latest.get(grammar.file);
    return entry?.grammar === grammar ? entry.findings : undefined;
  }

  /** Drops findings that an edit has outdated. */
  add(grammar: Grammar, findings: Findings): void {
    if (!this.workspace.isCurrent(grammar)) return;
    this.latest.set(grammar.file, { grammar, findings });
    this.publish(grammar);
  }

  keepOnly(grammars: readonly Grammar[]): void {
    for (const [file, { grammar }] of this.latest) {
      if (grammars.some((kept) => kept.file === file)) continue;
      this.latest.delete(file);
      this.publish(grammar);
    }
  }

  /** For the diagnostics in these lines. */
  fixesAt(uri: string, { start, end }: Lsp.Range): Lsp.CodeAction[] {
    const actions = (this.shown.get(uri) ?? []).flatMap(({ grammar, diagnostic }) => {
      const isHere = diagnostic.line - 1 <= end.line && start.line <= diagnostic.endLine - 1;
      return (isHere ? (diagnostic.fixes ?? []) : [])
        .filter((fix) => this.isSafe(fix, grammar))
        .map(({ title, edits }) => {
          const byDocument = [...groupBy(edits, ({ file }) => this.workspace.uriOf(file))];
          const changes = byDocument.map(([own, all]) => [
            own,
            all.map((edit) => ({ range: fromPlace(edit), newText: edit.text })),
          ]);
          const edit: Lsp.WorkspaceEdit = { changes: Object.fromEntries(changes) };
          return { title: printable(title), kind: CodeActionKind.QuickFix, diagnostics: [convert(diagnostic)], edit };
        });
    });
    return distinct(actions);
  }

  /** A fix has been tried on one grammar. Any other that shares a file which it edits must have come to the same fix. */
  private isSafe(fix: Fix, grammar: Grammar): boolean {
    const spell = ({ edits }: Fix): string =>
      JSON.stringify(edits.map((edit) => ({ ...edit, file: keyOf(edit.file) })));
    const own = spell(fix);
    const files = [...new Set(fix.edits.map(({ file }) => file))];
    const agrees = (other: Grammar): boolean =>
      this.findingsOf(other)?.diagnostics.some(({ fixes = [] }) => fixes.map(spell).includes(own)) ?? false;
    return (
      this.workspace.isCurrent(grammar) &&
      files.every((file) => this.workspace.canEdit(file) && this.workspace.grammarsWith(file).every(agrees))
    );
  }

  /** Only for the documents that this grammar bears on, since an editor moves the marks in the others as they are edited. */
  private publish(changed: Grammar): void {
    const uriOf = memoized((file: string) => this.workspace.uriOf(file));
    const all = [...this.latest.values()].flatMap(({ grammar, findings }) =>
      findings.diagnostics.map((diagnostic) => ({ grammar, diagnostic: placedIn(grammar, diagnostic) })),
    );
    const before = this.shown;
    this.shown = groupBy(all, ({ diagnostic }) => uriOf(diagnostic.file));
    const touched = [...before, ...this.shown].filter(([, own]) =>
      own.some(({ grammar }) => grammar.file === changed.file),
    );
    for (const uri of new Set([uriOf(changed.file), ...touched.map(([own]) => own)])) {
      const diagnostics = distinct((this.shown.get(uri) ?? []).map(({ diagnostic }) => convert(diagnostic)));
      this.send({ uri, diagnostics });
    }
  }
}
