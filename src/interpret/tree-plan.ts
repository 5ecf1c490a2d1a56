// The shape of a syntax tree as the tables that its builder goes by.
import type { Grammar, Rule } from "../lower/grammar.ts";
import { findLabelled, MUTED } from "../lower/tree/roles.ts";
import { findTreeShape, type Kind, type TreeShape } from "../lower/tree/shape.ts";
import { ListPool } from "../support/collections.ts";
import { ag_LITERAL, ag_MUTED, ag_OUTCOME, type ag_Node, type ag_TreePlan } from "./runtime/language.ts";

/** The members that nodes have whatever the grammar. */
export const NODE_MEMBERS = ["kind", "start", "end", "children", "text", "missing", "comments"];

interface Field {
  readonly name: string;
  readonly isList: boolean;
}

export interface TreePlan extends ag_TreePlan {
  readonly shape: TreeShape;
  readonly labelNames: readonly string[];
  /** By kind: the fields that `create` gives it. */
  readonly kindFields: readonly (readonly Field[])[];
  /** Whether reducing the rule does anything to the tree. */
  readonly builds: (rule: number) => boolean;
}

/**
 * A field cannot have such a name. With `syntax tree` that is an error, and otherwise the field gets a trailing `_`.
 */
export function isTakenLabel(label: string): boolean {
  return NODE_MEMBERS.includes(label) || label in Object.prototype;
}

export function treePlanOf(grammar: Grammar): TreePlan {
  const { tokens, rules, terminalCount } = grammar;
  const { patternRules, nested } = grammar.scanning!;
  const written = grammar.written!;
  const shape = findTreeShape(grammar);
  const kinds = shape.kinds.map((kind, index) => ({ ...kind, number: ag_LITERAL + 1 + index }));
  const byToken = new Map(kinds.map(({ token, number }) => [token, number]));
  const byComment = new Map(kinds.flatMap(({ name, fields, number }) => (fields ? [] : [[name, number]])));
  const commentKind = (name: string | undefined): number => byComment.get(name ?? "") ?? 0;
  const labelled = findLabelled(written, shape.roles);
  const literals = new Set([...labelled].flatMap((id) => (shape.roles[id] === "literal" ? tokens[id].members : [])));
  const tokenKinds = tokens.map(({ id, original, origin }) =>
    origin === "padded"
      ? 0
      : (byToken.get(original) ?? (id < terminalCount && literals.has(original) ? ag_LITERAL : 0)),
  );

  const names = new Set([MUTED, ...kinds.flatMap(({ fields }) => [...(fields?.keys() ?? [])])]);
  const labels = new Map([...names].map((label, index) => [label, ag_MUTED + index]));
  const steps = new ListPool();
  const placeOf = (list: readonly number[]): number => steps.placeOf([...list, 0]);
  const idle = placeOf([ag_OUTCOME.none]);
  const nameOf = (label: string): string => (isTakenLabel(label) ? `${label}_` : label);
  // A node's keys are its lists, and then its other fields in order. So `create` can set those up only as far as the
  // first optional one, which must not exist unless it is filled.
  const earlyFields = (fields: Kind["fields"]): Field[] => {
    const all = [...(fields ?? [])].map(([label, { least, most }]) => ({
      name: nameOf(label),
      isList: most > 1,
      least,
    }));
    const singles = all.filter(({ isList }) => !isList);
    const optional = singles.findIndex(({ least }) => least === 0);
    return [...all.filter(({ isList }) => isList), ...(optional < 0 ? singles : singles.slice(0, optional))];
  };
  const kindFields = [[], [], ...kinds.map(({ fields }) => earlyFields(fields))];
  const kindNames = ["", "literal", ...kinds.map(({ name }) => name)];
  const create: TreePlan["create"] = (kind, start, end, children) => {
    const node: ag_Node = { kind: kindNames[kind], start, end, children };
    for (const { name, isList } of kindFields[kind]) node[name] = isList ? [] : undefined;
    return node;
  };
  const labelNames = ["", ...[...labels.keys()].map(nameOf)];
  const attach: TreePlan["attach"] = (node, label, part) => {
    const list = node[labelNames[label]] as unknown[] | undefined;
    if (list) list.push(part);
    else node[labelNames[label]] = part;
  };

  const outcomeOf = ({ heads, form }: Rule): number => {
    if (!form || tokens[heads[0]].origin === "tail") return ag_OUTCOME.none;
    const rule = written.rules[form.rule];
    if (nested && rule.heads[0] === nested.body)
      return ag_OUTCOME.comment + commentKind(nested.comments[written.tokens[nested.body].rules.indexOf(rule.id)]);
    return heads.some((head) => tokenKinds[head] !== 0) && !shape.passes(rule) ? ag_OUTCOME.node : ag_OUTCOME.none;
  };
  const mayHaveText = (id: number): boolean =>
    tokens[id].members.some((member) => member >= terminalCount || tokenKinds[member] !== 0);
  const ruleSteps = rules.map((rule) => {
    const given = (rule.form?.labels ?? []).flatMap((label, index) =>
      label !== undefined && labels.has(label) && mayHaveText(rule.elements[index]) ? [labels.get(label)!, index] : [],
    );
    return placeOf([outcomeOf(rule), ...given]);
  });
  return {
    shape,
    builds: (rule) => ruleSteps[rule] !== idle,
    kindFields,
    kindNames,
    labelNames,
    tokenKinds,
    commentKinds: patternRules.map(({ comment }) => commentKind(comment)),
    ruleSteps,
    steps: steps.items,
    create,
    attach,
  };
}
