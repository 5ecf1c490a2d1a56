// Shows a token as it would be written without its code: its type, its rules, and a sample in a comment.
import { MarkupKind, type Hover } from "vscode-languageserver";
import { printable } from "../../src/diagnostics/format.ts";
import { spellType } from "../../src/lower/types.ts";
import { definitionsOf } from "../../src/resolve/names.ts";
import { maximum } from "../../src/support/collections.ts";
import { abbreviate } from "../../src/support/wording.ts";
import { spellExpression } from "../../src/syntax/expression-text.ts";
import type { Production, WrittenRule } from "../../src/syntax/tree.ts";
import type { Target } from "./navigation.ts";
import { fromSpan } from "./positions.ts";
import type { TokenFacts } from "./worker.ts";

const MOST_RULES = 12;
const WIDEST = 200;

function ruleLine({ elements }: WrittenRule): string {
  const parts = elements.flatMap(({ expression }) =>
    expression.kind === "action" ? [] : spellExpression(expression, "label"),
  );
  return `  -> ${parts.join(", ")}`.trimEnd();
}

function describe({ grammar, binding }: Target, facts: TokenFacts | undefined): string[] {
  const statements = [
    ...new Set(binding.occurrences.flatMap(({ role, statement }) => (role === "use" ? [] : statement))),
  ];
  const productions = statements.filter((statement): statement is Production => statement.kind === "production");
  const definition = statements.find((statement) => statement.kind === "definition");
  const declared = productions.find(({ type }) => type)?.type?.text;
  const type = facts?.type ?? (declared && spellType(declared, grammar.dialect.language));
  const parameters = productions.at(0)?.heads[0].parameters?.map(({ text }) => text);
  const rules = productions.flatMap((production) => production.rules);
  return [
    (type ? `(${type}) ` : "") +
      binding.text +
      (parameters ? `(${parameters.join(", ")})` : "") +
      (definition ? ` = ${spellExpression(definition.expression, "label")}` : ""),
    ...rules.slice(0, MOST_RULES).map(ruleLine),
    ...(rules.length > MOST_RULES ? [`  // and ${rules.length - MOST_RULES} more rules`] : []),
    ...(facts?.sample ? [`// For example: ${JSON.stringify(facts.sample)}`] : []),
  ];
}

/** `tokens` come from the analysis. Until that is there, only a declared type is shown, and no sample. */
export function hoverOver(
  target: Target,
  tokens: ReadonlyMap<string, TokenFacts> | undefined,
  kind: MarkupKind,
): Hover | null {
  const { binding, span } = target;
  const facts = binding.kind === "token" ? tokens?.get(binding.text) : undefined;
  if (binding.kind === "parameter" || (!facts && definitionsOf(binding).length === 0)) return null;
  const text = describe(target, facts)
    .map((line) => printable(abbreviate(line, WIDEST)))
    .join("\n");
  // No text of the grammar may close the block.
  const fence = "`".repeat(
    1 +
      maximum(
        [...text.matchAll(/`+/g)].map(([run]) => run.length),
        2,
      ),
  );
  const value = kind === MarkupKind.Markdown ? `${fence}anagram\n${text}\n${fence}` : text;
  return { contents: { kind, value }, range: fromSpan(span) };
}
