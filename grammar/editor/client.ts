// Connects VS Code to the language server.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { workspace, type ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

/** The project's own release knows the same notation as its build. But it is the project's code, and so needs trust. */
function findCommand(): string {
  const folders = workspace.isTrusted ? (workspace.workspaceFolders ?? []) : [];
  const installed = folders
    .map(({ uri }) => join(uri.fsPath, "node_modules/anagram/dist"))
    .find((folder) => existsSync(join(folder, "language-server.cjs")));
  return join(installed ?? __dirname, "cli.cjs");
}

function start(): Promise<void> {
  const flags = workspace.getConfiguration("anagram").get<string[]>("flags", []);
  const server = { module: findCommand(), args: ["lsp", ...flags], transport: TransportKind.stdio };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "anagram" }));
  client = new LanguageClient("anagram", "AnaGram", server, { documentSelector });
  return client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
}

export function activate({ subscriptions }: ExtensionContext): void {
  // One start at a time. The client itself tells the user if one fails.
  let pending = Promise.resolve();
  const restart = (): void => {
    pending = pending.then(deactivate).then(start).catch(console.error);
  };
  subscriptions.push(
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("anagram") && restart()),
    workspace.onDidGrantWorkspaceTrust(restart),
  );
  restart();
}
