import { parser } from "@lezer/json";

/** Our name for each kind. Lezer also has nodes for marks. */
const KINDS = {
  Object: "object",
  Property: "pair",
  PropertyName: "string",
  Array: "array",
  String: "string",
  Number: "number",
  True: "true",
  False: "false",
  Null: "null",
};

const strictParser = parser.configure({ strict: true });

export const parse = (text) => strictParser.parse(text);

function describeParts(node) {
  const parts = [];
  for (let part = node.firstChild; part; part = part.nextSibling) {
    if (part.name in KINDS) parts.push([KINDS[part.name], part.from, part.to, describeParts(part)]);
  }
  return parts;
}

export const describe = (tree) => describeParts(tree.topNode);
