// The parameters of a procedure must have different names, and be bound to tokens that have values.
import type { Reporter } from "../diagnostics/diagnostics.ts";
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
