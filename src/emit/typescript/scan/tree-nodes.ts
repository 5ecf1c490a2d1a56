// The cases of the functions that make the nodes of a syntax tree. V8 is slow to store under a name that is not a constant.
import { ag_MUTED } from "../../../interpret/runtime/language.ts";
import type { TreePlan } from "../../../interpret/tree-plan.ts";
import { code } from "../../writer.ts";
import { stringLiteral } from "../text.ts";

export function printNodeCases({ kindNames, kindFields }: TreePlan): string {
  const cases = kindFields.flatMap((fields, kind) => {
    if (fields.length === 0) return [];
    const members = fields.map(({ name, isList }) => `${stringLiteral(name)}: ${isList ? "[]" : "undefined"}`);
    return code`
      case ${kind}:
        return { kind: ${stringLiteral(kindNames[kind])}, start, end, children, ${members.join(", ")} };`;
  });
  return cases.join("\n");
}

export function printFieldCases({ labelNames, kindFields }: TreePlan): string {
  const lists = new Set(kindFields.flatMap((fields) => fields.flatMap(({ name, isList }) => (isList ? name : []))));
  const cases = labelNames.map((name, label) => {
    const field = `node[${stringLiteral(name)}]`;
    return code`
      case ${label}:
        ${lists.has(name) && `if (${field}) (${field} as unknown[]).push(part); else `}${field} = part;
        break;`;
  });
  return cases.slice(ag_MUTED + 1).join("\n");
}
