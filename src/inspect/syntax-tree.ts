// A syntax tree for showing. Nothing here recurses, as a tree can be very deep.
import { ag_partsOf } from "../interpret/runtime/parts.ts";
import type { ag_Node } from "../interpret/runtime/language.ts";
import { NODE_MEMBERS } from "../interpret/tree-plan.ts";
import type { Grammar } from "../lower/grammar.ts";
import type { TreeNode } from "./parse-tree.ts";

function fieldsOf(node: ag_Node): [string, unknown[]][] {
  const fields = Object.entries(node).filter(([name]) => !NODE_MEMBERS.includes(name) || name === "comments");
  return fields.map(([name, value]) => [name, [value].flat()]);
}

/** Each label has the node's field, its kind, and those of its own fields that are texts. The comments come last. */
export function outlineSyntaxTree({ tokens, scanning }: Grammar, root: ag_Node): TreeNode {
  const tokenIds = new Map(tokens.flatMap(({ id, aliases }) => aliases.map((alias) => [alias, id] as const)));
  const top: TreeNode[] = [];
  const pending = [{ node: root, field: "", siblings: top }];
  for (const { node, field, siblings } of pending) {
    const {
      kind,
      start,
      end,
      text,
      missing,
      comments = [],
    } = node as ag_Node & Partial<TreeNode & { comments: ag_Node[] }>;
    const fields = fieldsOf(node);
    const texts = fields.flatMap(([name, values]) =>
      values.flatMap((value) => (typeof value === "string" ? ` ${name}=${JSON.stringify(value)}` : [])),
    );
    const [label, children] = [`${field && `${field}: `}${kind}${texts.join("")}`, [] as TreeNode[]];
    siblings.push({ token: tokenIds.get(kind) ?? scanning!.gap!, label, start, end, text, missing, children });
    const fieldOf = new Map(fields.flatMap(([name, values]) => values.map((value) => [value, name] as const)));
    for (const part of [...(ag_partsOf(node) as ag_Node[]), ...comments])
      pending.push({ node: part, field: fieldOf.get(part) ?? "", siblings: children });
  }
  return top[0];
}

/** The pieces of a tree's JSON. `spell` gives that of a string or a number. */
export function* syntaxTreeJson(root: ag_Node, spell: (value: unknown) => string): Generator<string> {
  const pending: ({ readonly mark: string } | { readonly value: unknown })[] = [{ value: root }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("mark" in next) yield next.mark;
    else if (typeof next.value !== "object") yield spell(next.value);
    else {
      const isArray = Array.isArray(next.value);
      yield isArray ? "[" : "{";
      pending.push({ mark: isArray ? "]" : "}" });
      const entries: [string, unknown][] = Object.entries(next.value!);
      for (let index = entries.length - 1; index >= 0; index--)
        pending.push(
          { value: entries[index][1] },
          { mark: `${index > 0 ? "," : ""}${isArray ? "" : `${spell(entries[index][0])}:`}` },
        );
    }
  }
}
