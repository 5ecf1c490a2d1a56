// The syntax tree that every contestant builds.

export type Node = { readonly kind: string };
type Option = Node | undefined;

export const program = (body: Node[], lines: number) => ({ kind: "program", body, lines });
export const block = (body: Node[]) => ({ kind: "block", body });
export const definition = (name: string, parameters: string[], body: Node) => ({
  kind: "function",
  name,
  parameters,
  body,
});
export const variable = (name: string, value: Option) => ({ kind: "variable", name, value });
export const branch = (test: Node, body: Node, alternative: Option) => ({ kind: "if", test, body, alternative });
export const whileLoop = (test: Node, body: Node) => ({ kind: "while", test, body });
export const forLoop = (start: Option, test: Option, step: Option, body: Node) => ({
  kind: "for",
  start,
  test,
  step,
  body,
});
export const jump = (kind: "return" | "break" | "continue", value?: Node) => ({ kind, value });

export const binary = (operator: string, left: Node, right: Node) => ({ kind: "binary", operator, left, right });
export const unary = (operator: string, operand: Node) => ({ kind: "unary", operator, operand });
export const call = (callee: Node, values: Node[]) => ({ kind: "call", callee, values });
export const index = (array: Node, position: Node) => ({ kind: "index", array, position });
export const member = (object: Node, name: string) => ({ kind: "member", object, name });
export const reference = (name: string) => ({ kind: "name", name });
export const number = (digits: string) => ({ kind: "number", value: Number(digits) });
export const string = (source: string) => ({ kind: "string", source });
