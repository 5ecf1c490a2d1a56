// Computes the expression that is given as an argument.
import { formatError, tryParse, type AnyExpression } from "./starter.js";

function evaluate(node: AnyExpression): number {
  if (node.kind === "number") return Number(node.text);
  if (node.kind === "group") return evaluate(node.inner);
  const [left, right] = [evaluate(node.left), evaluate(node.right)];
  switch (node.operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
  }
}

const text = process.argv[2] ?? "";
const { ok, value, errors } = tryParse(text);
if (ok) console.log(evaluate(value));
for (const error of errors) console.error(formatError(error, text, "input"));
process.exitCode = ok ? 0 : 1;
