// Mistakes that leave no parser to build.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { endlessRule } from "../lalr/cycles.ts";
import { isVirtual, isVoid, type Grammar } from "../lower/grammar.ts";

export function checkArguments({ tokens, rules, settings }: Grammar, reporter: Reporter): void {
  for (const { action } of rules) {
    const names = new Set<string>();
    for (const { name, kind, element, span } of action?.arguments ?? []) {
      if (names.has(name)) reporter.error("invalid-parameter", span, `this rule already has a parameter "${name}"`);
      names.add(name);
      const token = tokens[rules[action!.host].elements[element]];
      if (kind === "text" || !isVoid(token.type)) continue;
      const example = settings.language === "c" ? "int" : "number";
      const hint =
        isVirtual(token) || token.origin === "immediate action"
          ? `write it out as a token with a type, or set [ default token type = ${example} ]`
          : `give it a type, as in (${example}) ${token.label}, or bind its text with @${name}`;
      reporter.error("void-value", span, `${token.label} is void, so it has no value for "${name}"`, { hint });
    }
  }
}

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

export function checkEndlessRules({ grammar, states }: Automaton, reporter: Reporter): void {
  for (const state of states) {
    for (const target of state.targets) {
      const rule =
        target < 0 && grammar.rules[~target].heads.length > 1 ? endlessRule(grammar, state, target) : undefined;
      if (rule === undefined) continue;
      const message = "this rule leads back to its own element, so the parser could reduce it for ever";
      reporter.error("endless-rule", grammar.rules[rule].span, message, {
        hint: "put another token first on its left side",
      });
    }
  }
}
