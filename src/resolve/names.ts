// Where each name of a grammar is defined and used. This needs only the syntax tree, so it works despite errors.
import { byPlace } from "../diagnostics/places.ts";
import { textOf, type Span } from "../diagnostics/source.ts";
import { getOrCreate } from "../support/collections.ts";
import { findParameter, PARAMETERS } from "../syntax/parameters.ts";
import {
  descendantsOf,
  isLevel,
  operandsOf,
  type Language,
  type Name,
  type Production,
  type Statement,
  type SyntaxFile,
} from "../syntax/tree.ts";
import { findInType } from "../syntax/type-parameters.ts";

export interface Occurrence {
  readonly span: Span;
  /** A declaration gives a name only a type or a level of precedence. */
  readonly role: "definition" | "declaration" | "use";
  readonly statement: Statement;
}

/** One meaning of a name. Tokens and templates do not clash, and each production of a template has its own parameters. */
export interface Binding {
  readonly kind: "token" | "template" | "parameter";
  readonly text: string;
  /** In the order of the text. */
  readonly occurrences: readonly Occurrence[];
}

type OpenBinding = Binding & { readonly occurrences: Occurrence[] };

/** Also for a name that is only used, as a built-in template is. */
export function findBindings({ statements }: SyntaxFile, language: Language): Binding[] {
  const [tokens, templates] = [new Map<string, OpenBinding>(), new Map<string, OpenBinding>()];
  const allParameters: OpenBinding[] = [];

  for (const statement of statements) {
    const parameters = new Map<string, OpenBinding>();
    const add = (
      kind: Binding["kind"],
      { text, span }: Pick<Name, "text" | "span">,
      role: Occurrence["role"],
    ): void => {
      const scope = { token: tokens, template: templates, parameter: parameters }[kind];
      getOrCreate(scope, text, () => ({ kind, text, occurrences: [] })).occurrences.push({ span, role, statement });
    };
    const addProduction = ({ type, heads, rules }: Production): void => {
      for (const { name, parameters: own } of heads) {
        add(own ? "template" : "token", name, rules.length > 0 ? "definition" : "declaration");
        for (const parameter of own ?? []) add("parameter", parameter, "definition");
      }
      if (!type || parameters.size === 0) return;
      const { source, start: from } = type.span;
      for (const { text, start, end } of findInType(textOf(type.span), language, parameters.keys()))
        add("parameter", { text, span: { source, start: from + start, end: from + end } }, "use");
    };

    if (statement.kind === "production") addProduction(statement);
    else if (statement.kind === "definition") add("token", statement.name, "definition");
    else if (statement.kind === "enum") for (const { name } of statement.entries) add("token", name, "definition");
    else if (statement.kind === "reservation") add("token", statement.token, "use");
    else if (statement.kind === "setting" && statement.value.kind === "name") {
      if (PARAMETERS[findParameter(statement.name.text)!].kind === "token") add("token", statement.value, "use");
    }
    const role = statement.kind === "list" && isLevel(statement.attribute) ? "declaration" : "use";
    for (const part of descendantsOf(operandsOf(statement))) {
      if (part.kind === "call") add("template", part.name, "use");
      if (part.kind === "name") add(parameters.has(part.text) ? "parameter" : "token", part, role);
    }
    for (const parameter of parameters.values()) allParameters.push(parameter);
  }

  const bindings = [...tokens.values(), ...templates.values(), ...allParameters];
  for (const { occurrences } of bindings) occurrences.sort(byPlace);
  return bindings;
}

/** Its definitions, or failing those its declarations. */
export function definitionsOf({ occurrences }: Binding): Occurrence[] {
  const definitions = occurrences.filter(({ role }) => role === "definition");
  return definitions.length > 0 ? definitions : occurrences.filter(({ role }) => role === "declaration");
}
