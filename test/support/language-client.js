// An editor, as far as the language server can tell: it starts the command, and talks the protocol over its pipes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import * as assert from "uvu/assert";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CLI } from "./tools.js";

const CAPABILITIES = {
  textDocument: { hover: { contentFormat: ["markdown"] } },
  workspace: { workspaceFolders: true },
};

class Editor {
  /** Every notification so far, as [file, diagnostics]. */
  published = [];
  #documents = new Map();

  constructor(folder, connection) {
    Object.assign(this, { folder, connection });
    connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) =>
      this.published.push([this.fileOf(uri), diagnostics]),
    );
  }

  uriOf = (file) => (file.includes(":") ? file : pathToFileURL(join(this.folder, file)).href);
  fileOf = (uri) => (uri.startsWith("file:") ? relative(this.folder, fileURLToPath(uri)) : uri);
  textOf = (file) => this.#documents.get(file)?.getText() ?? readFileSync(join(this.folder, file), "utf8");

  open(file, text = this.textOf(file)) {
    const textDocument = { uri: this.uriOf(file), languageId: "anagram", version: 1, text };
    this.#documents.set(file, TextDocument.create(textDocument.uri, "anagram", 1, text));
    this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  close(file) {
    this.#documents.delete(file);
    this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(file) } });
  }

  /** Sends only the change. */
  replace(file, old, text) {
    const document = this.#documents.get(file);
    const range = { start: this.#positionOf(file, `^${old}`), end: this.#positionOf(file, `${old}^`) };
    const { uri, version } = TextDocument.update(document, [{ range, text }], document.version + 1);
    this.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  /** `place` is some text of the file, with ^ for the cursor. */
  ask(method, file, place = "^", more = {}) {
    const position = this.#positionOf(file, place);
    const parameters = { textDocument: { uri: this.uriOf(file) }, position, range: { start: position, end: position } };
    return this.connection.sendRequest(`textDocument/${method}`, { ...parameters, ...more });
  }

  /** The texts that a workspace edit gives, by file. */
  applied({ changes }) {
    const edited = Object.entries(changes).map(([uri, edits]) => {
      const file = this.fileOf(uri);
      return [file, TextDocument.applyEdits(TextDocument.create(uri, "", 0, this.textOf(file)), edits)];
    });
    return Object.fromEntries(edited);
  }

  /** Each as "file:line:column", counted from 1. */
  spell = (locations) =>
    locations.map(({ uri, range: { start } }) => `${this.fileOf(uri)}:${start.line + 1}:${start.character + 1}`);

  /** Waits until a file shows just these diagnostics, each as "line code", and gives them. */
  async shows(file, expected) {
    let actual;
    await this.until(
      () => {
        const [, diagnostics] = this.published.findLast(([own]) => own === file) ?? [];
        actual = diagnostics?.map(({ range, code }) => `${range.start.line + 1} ${code}`);
        return isDeepStrictEqual(actual, expected);
      },
      () => `${file} shows ${JSON.stringify(actual)}, and not ${JSON.stringify(expected)}`,
    );
    return this.published.findLast(([own]) => own === file)[1];
  }

  /** Gives the first result that is truthy. */
  async until(attempt, describe = () => `never true: ${attempt}`) {
    for (let count = 0; count < 3000; count++, await setTimeout(20)) {
      const result = await attempt();
      if (result) return result;
    }
    assert.unreachable(describe());
  }

  #positionOf(file, place) {
    const text = this.textOf(file);
    const index = text.indexOf(place.replace("^", ""));
    assert.ok(index >= 0, `${file} lacks ${place}`);
    return TextDocument.create("", "", 0, text).positionAt(index + place.indexOf("^"));
  }
}

/** The server must end when it is told to, with the status 0 and nothing on standard error. */
export async function withEditor(folder, work, { command = [process.execPath, CLI], flags = [] } = {}) {
  const server = spawn(command[0], [...command.slice(1), "lsp", "--stdio", ...flags], { cwd: folder });
  const ended = once(server, "close");
  let errors = "";
  server.stderr.on("data", (chunk) => (errors += chunk));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  connection.onClose(() => connection.dispose());
  const editor = new Editor(folder, connection);
  connection.listen();
  try {
    const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: "project" }];
    await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders,
      capabilities: CAPABILITIES,
    });
    connection.sendNotification("initialized", {});
    await work(editor);
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    assert.equal([(await ended)[0], errors], [0, ""]);
  } finally {
    server.kill();
  }
}
