// Recovery by the error token excludes repair, and in classic C it needs an eof token to stop at.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Grammar } from "../lower/grammar.ts";

export function checkRecovery(grammar: Grammar, reporter: Reporter): void {
  const { settings, recovery, endTokens, errorToken, tokens } = grammar;
  if (grammar.scanning && settings["repair errors"] && errorToken !== undefined) {
    const message = `a grammar with "repair errors" cannot use the token "${settings["error token"]}"`;
    const hint = "remove the rules that have it, as repair needs none; or remove the setting";
    reporter.error("invalid-setting", tokens[errorToken].span, message, { hint });
  }
  // A TypeScript parser knows where its input ends.
  if (recovery === "none" || endTokens.length > 0 || settings.language !== "c" || grammar.scanning) return;
  const span = recovery === "auto resynch" ? settings.places.get("auto resynch")! : tokens[errorToken!].span;
  const hint = `define it, as in ${settings["eof token"]} = ${settings["pointer input"] ? 0 : -1}, or name another with [ eof token = NAME ]`;
  reporter.error(
    "no-eof-token",
    span,
    `error recovery stops at the token "${settings["eof token"]}", but there is none`,
    { hint },
  );
}
