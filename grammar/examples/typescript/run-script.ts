// Runs the script on standard input. Build script.syn first.
import { readFileSync } from "node:fs";
import { tryParse, type Expression, type Name, type Operator, type Statement } from "./script.ts";

const OPERATIONS: Record<Operator, (left: number, right: number) => number> = {
  "<": (left, right) => Number(left < right),
  "==": (left, right) => Number(left === right),
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
};

const variables = new Map<string, number>();

function declared({ text, line, column }: Name): string {
  if (variables.has(text)) return text;
  console.error(`${line}:${column}: ${text} is not declared`);
  process.exit(1);
}

function evaluate(expression: Expression): number {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "variable":
      return variables.get(declared(expression.name))!;
    case "negation":
      return -evaluate(expression.operand);
    case "binary":
      return OPERATIONS[expression.operator](evaluate(expression.left), evaluate(expression.right));
  }
}

function run(statements: Statement[]): void {
  for (const statement of statements) {
    switch (statement.kind) {
      case "let":
        variables.set(statement.name.text, evaluate(statement.value));
        break;
      case "assignment":
        variables.set(declared(statement.name), evaluate(statement.value));
        break;
      case "print":
        console.log(statement.values.map(evaluate).join(" "));
        break;
      case "if":
        run(evaluate(statement.test) ? statement.body : statement.otherwise);
        break;
      case "while":
        while (evaluate(statement.test)) run(statement.body);
    }
  }
}

const result = tryParse(readFileSync(0, "utf8"));
for (const { line, column, message } of result.errors) console.error(`${line}:${column}: ${message}`);
if (result.ok) run(result.value);
else process.exitCode = 1;
