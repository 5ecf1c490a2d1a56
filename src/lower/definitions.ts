// Definitions, in any order: what each name stands for.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { spellLine } from "../diagnostics/places.ts";
import { reachable } from "../support/collections.ts";
import { forEachComponent } from "../support/graph.ts";
import { listWords } from "../support/wording.ts";
import {
  descendantsOf,
  operandsOf,
  statementsOf,
  type Definition,
  type Enumerator,
  type Expression,
  type Name,
  type SyntaxFile,
} from "../syntax/tree.ts";

export interface Definitions {
  /** A set comes after the sets that it is made of. */
  readonly byName: ReadonlyMap<string, Definition>;
  /** Names of character sets. */
  readonly sets: ReadonlySet<string>;
  /** For any other defined name, its expression, with renamings followed to their end. */
  readonly targets: ReadonlyMap<string, Expression>;
  /** The names that a production or an attribute depends on. */
  readonly used: ReadonlySet<string>;
}

function expandEnum(entries: readonly Enumerator[]): Definition[] {
  let next = 0;
  return entries.map(({ name, value }) => {
    const character = value?.first ?? { code: next, literal: false };
    next = character.code + 1;
    const expression = value ?? { kind: "range", first: character, last: character, span: name.span };
    return { kind: "definition", name, expression };
  });
}

export function namesIn(expressions: readonly Expression[]): string[] {
  return descendantsOf(expressions).flatMap((expression) => (expression.kind === "name" ? [expression.text] : []));
}

export function isSetOperation(expression: Expression): boolean {
  return ["range", "property", "complement", "combination"].includes(expression.kind);
}

function gather(file: SyntaxFile, reporter: Reporter): Map<string, Definition> {
  const found = new Map<string, Definition>();
  const reject = (name: Name, message: string): void => reporter.error("duplicate-definition", name.span, message);
  for (const statement of file.statements) {
    const written = statement.kind === "enum" ? expandEnum(statement.entries) : [statement];
    for (const definition of written) {
      if (definition.kind !== "definition") continue;
      const { name } = definition;
      const earlier = found.get(name.text);
      if (earlier) reject(name, `"${name.text}" is already defined, on ${spellLine(earlier.name.span)}`);
      else found.set(name.text, definition);
    }
  }
  return found;
}

export function collectDefinitions(file: SyntaxFile, reporter: Reporter): Definitions {
  const written = gather(file, reporter);
  const list = [...written.values()];
  const indexOf = new Map(list.map(({ name }, index) => [name.text, index]));
  // A virtual production is a token of its own, so it may refer to itself.
  const needs = list.map(({ expression }) =>
    expression.kind === "name" || isSetOperation(expression)
      ? namesIn([expression]).flatMap((name) => indexOf.get(name) ?? [])
      : [],
  );
  const byName = new Map<string, Definition>();
  const sets = new Set<string>();
  const targets = new Map<string, Expression>();
  const define = (definition: Definition): void => {
    const { name, expression } = definition;
    byName.set(name.text, definition);
    if (isSetOperation(expression) || (expression.kind === "name" && sets.has(expression.text))) sets.add(name.text);
    else targets.set(name.text, (expression.kind === "name" && targets.get(expression.text)) || expression);
  };
  forEachComponent(
    list.length,
    (index) => needs[index],
    (component) => {
      if (component.length === 1 && !needs[component[0]].includes(component[0])) return define(list[component[0]]);
      const [first, ...others] = component.toSorted((a, b) => a - b).map((index) => list[index].name);
      const through = listWords(others.map(({ text }) => `"${text}"`).slice(0, 5), "and");
      const message = `"${first.text}" is defined in terms of itself${through && `, through ${through}`}`;
      reporter.error("circular-definition", first.span, message);
    },
  );

  for (const { heads, rules } of statementsOf(file, "production")) {
    for (const { name } of rules.length > 0 ? heads : []) {
      const definition = byName.get(name.text);
      if (!definition || targets.get(name.text)?.kind === "name") continue;
      const message = `"${name.text}" has a definition, on ${spellLine(definition.name.span)}, so it cannot have rules`;
      reporter.error("duplicate-definition", name.span, message);
    }
  }
  const roots = namesIn(
    file.statements.flatMap((statement) => (statement.kind === "definition" ? [] : operandsOf(statement))),
  );
  const used = reachable(roots, (name) => (byName.has(name) ? namesIn([byName.get(name)!.expression]) : []));
  return { byName, sets, targets, used };
}
