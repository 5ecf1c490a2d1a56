import { createRequire } from "node:module";
import type { Argv } from "yargs";
import type * as Server from "../../language-server/main.ts";
import { CallError } from "../failures.ts";
import { GRAMMAR_FLAGS, grammarFlagsOf } from "../flags.ts";

export const LSP_FLAGS = {
  ...GRAMMAR_FLAGS,
  stdio: { describe: "Talk to the editor on standard input and output", type: "boolean" },
  // Some editors add this. The protocol's library reads it, and ends the server with that process.
  clientProcessId: { type: "string", hidden: true },
} as const;

export function addLspCommand(program: Argv): void {
  program.command(
    "lsp",
    "Serve an editor by the Language Server Protocol",
    (command) => command.options(LSP_FLAGS).example("$0 lsp --stdio", "The command to give your editor"),
    (flags) => {
      if (!flags.stdio) throw new CallError("an editor starts the server with: anagram lsp --stdio");
      // The server is a bundle of its own, so that no other command pays for loading it.
      const { serve } = createRequire(__filename)("./language-server.cjs") as typeof Server;
      serve(grammarFlagsOf(flags));
    },
  );
}
