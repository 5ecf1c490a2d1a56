// The language server: which part answers each request, and when grammars are analysed again.
import {
  CodeActionKind,
  createConnection,
  MarkupKind,
  TextDocuments,
  TextDocumentSyncKind,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import type { GrammarFlags } from "../cli/flags.ts";
import { rememberFolder } from "../cli/watch.ts";
import { Analyser } from "./analyser.ts";
import { complete } from "./completion.ts";
import { Publisher } from "./diagnostics.ts";
import { pathOf, shortened } from "./files.ts";
import { hoverOver } from "./hover.ts";
import { cursorsAt, findDefinitions, findReferences, targetsAt } from "./navigation.ts";
import { outlineOf } from "./outline.ts";
import { prepareRename, rename } from "./rename.ts";
import { Workspace } from "./workspace.ts";

/** Milliseconds without an edit before grammars are analysed again, and between two looks at their files on the disk. */
const [PAUSE, POLL] = [150, 1000];

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: {},
  definitionProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves on standard input and output, until the editor ends the process. */
export function serve(flags: GrammarFlags): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(documents, flags);
  const publisher = new Publisher(workspace, (parameters) => connection.sendDiagnostics(parameters));
  const analyser = new Analyser(
    ({ file }) => ({ file: shortened(file), flags, overlay: workspace.overlay }),
    (grammar, findings) => publisher.add(grammar, findings),
  );
  let hoverFormat: MarkupKind = MarkupKind.PlainText;

  const timer = setTimeout(() => {
    const grammars = workspace.openGrammars();
    publisher.keepOnly(grammars);
    analyser.want(grammars);
  }, PAUSE);
  const analyseSoon = (): void => void timer.refresh();
  const search = async (uri: string): Promise<void> => {
    workspace.searchNear(uri);
    await workspace.searchFolders();
    workspace.poll();
    analyseSoon();
  };
  const cursorsOf = ({ textDocument, position }: TextDocumentPositionParams) =>
    cursorsAt(workspace, textDocument.uri, position);

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    workspace.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);
    hoverFormat = capabilities.textDocument?.hover?.contentFormat?.[0] ?? hoverFormat;
    if (capabilities.workspace?.workspaceFolders)
      connection.onInitialized(() => {
        connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
          const kept = workspace.folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri) === folder));
          workspace.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
        });
      });
    return { capabilities: CAPABILITIES, serverInfo: { name: "anagram", version: manifest.version } };
  });

  for (const event of [documents.onDidChangeContent, documents.onDidClose]) {
    event(({ document }) => {
      workspace.update(document.uri);
      analyseSoon();
    });
  }
  for (const event of [documents.onDidOpen, documents.onDidSave]) event(({ document }) => search(document.uri));
  const returnToFolder = rememberFolder();
  setInterval(() => {
    returnToFolder();
    if (workspace.poll()) analyseSoon();
  }, POLL);

  connection.onCodeAction(({ textDocument, range }) => publisher.fixesAt(textDocument.uri, range));
  connection.onCompletion((parameters) => complete(cursorsOf(parameters)));
  connection.onDefinition((parameters) => findDefinitions(workspace, cursorsOf(parameters)));
  connection.onDocumentSymbol(({ textDocument }) => {
    const cursor = cursorsOf({ textDocument, position: { line: 0, character: 0 } }).at(0);
    return cursor ? outlineOf(cursor.grammar, cursor.source) : [];
  });
  connection.onHover((parameters) => {
    const target = targetsAt(cursorsOf(parameters)).at(0);
    return target ? hoverOver(target, publisher.findingsOf(target.grammar)?.tokens, hoverFormat) : null;
  });
  connection.onPrepareRename((parameters) => prepareRename(cursorsOf(parameters)));
  // These two must not miss a file, so they wait for a fresh search.
  connection.onReferences(async (parameters) => {
    await search(parameters.textDocument.uri);
    return findReferences(workspace, cursorsOf(parameters), parameters.context.includeDeclaration);
  });
  connection.onRenameRequest(async (parameters) => {
    await search(parameters.textDocument.uri);
    return rename(workspace, cursorsOf(parameters), parameters.newName);
  });

  documents.listen(connection);
  connection.listen();
}
