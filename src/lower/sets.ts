// The algebra of character sets.
import { codeRange, difference, intersection, NO_CODES, union, unionOfAll, type CodeSet } from "../support/code-set.ts";
import { maximum, minimum } from "../support/collections.ts";
import { didYouMean } from "../support/spelling.ts";
import type { Reporter } from "../syntax/diagnostics.ts";
import { descendantsOf, operandsOf, type Combination, type Expression, type SyntaxFile } from "../syntax/tree.ts";
import { bothCases, rangeCodes } from "./characters.ts";
import type { Definitions } from "./definitions.ts";
import type { Settings } from "./settings.ts";

export interface Sets {
  evaluate(expression: Expression): CodeSet;
  named(name: string): CodeSet | undefined;
  /** The codes that the file gives the eof token. */
  readonly endCodes: CodeSet;
  /** The lowest code that the file uses, and at most 0. */
  readonly lowestCode: number;
}

/**
 * The text that a TypeScript parser reads may hold any UTF-16 unit, so there the eof token gets a negative code,
 * which no complement includes.
 */
export function evaluateSets(file: SyntaxFile, definitions: Definitions, settings: Settings, reporter: Reporter): Sets {
  const written = file.statements.flatMap((statement) =>
    statement.kind === "definition" ? [] : operandsOf(statement),
  );
  const everything = descendantsOf([
    ...written,
    ...[...definitions.byName.values()].map(({ expression }) => expression),
  ]);
  const ends = everything.flatMap((part) => (part.kind === "range" ? rangeCodes(part, settings, reporter) : []));
  const lowestCode = minimum(ends);
  const typescript = settings.language === "typescript";
  const universe = typescript ? codeRange(0, maximum(ends, 0xffff)) : codeRange(lowestCode, maximum(ends, 255));
  const values = new Map<string, CodeSet>();

  const combine = ({ first, rest }: Combination): CodeSet => {
    if (rest.every(({ operator }) => operator === "+")) {
      return unionOfAll([evaluate(first), ...rest.map(({ operand }) => evaluate(operand))]);
    }
    const operations = { "+": union, "-": difference, "&": intersection };
    return rest.reduce((set, { operator, operand }) => operations[operator](set, evaluate(operand)), evaluate(first));
  };

  const evaluate = (expression: Expression): CodeSet => {
    if (expression.kind === "range")
      return bothCases(codeRange(...rangeCodes(expression, settings, reporter)), settings);
    if (expression.kind === "complement") return difference(universe, evaluate(expression.operand));
    if (expression.kind === "combination") return combine(expression);
    if (expression.kind === "name") {
      const value = values.get(expression.text);
      if (value) return value;
      const hint =
        didYouMean(expression.text, definitions.sets) ?? "only a name that = defines as a set can be part of a set";
      reporter.error("invalid-set", expression.span, `"${expression.text}" is not a character set`, { hint });
    } else {
      const what = expression.kind === "keyword" ? "a keyword" : "a virtual production";
      const hint = "to accept one or the other, write a choice: {a | b}";
      reporter.error("invalid-set", expression.span, `${what} cannot be part of a character set`, { hint });
    }
    return NO_CODES;
  };

  let endCodes = NO_CODES;
  for (const [name, { expression }] of definitions.byName) {
    if (!definitions.sets.has(name)) continue;
    let value = evaluate(expression);
    if (name === settings["eof token"]) {
      endCodes = value;
      if (typescript) value = codeRange(value[0] < 0 ? value[0] : lowestCode - 1);
    }
    values.set(name, value);
  }
  return { evaluate, named: (name) => values.get(name), endCodes, lowestCode };
}
