// The algebra of character sets.
import { LimitExceeded, type Reporter } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { codeRange, difference, intersection, NO_CODES, union, unionOfAll, type CodeSet } from "../support/code-set.ts";
import { maximum, minimum } from "../support/collections.ts";
import { didYouMean } from "../support/wording.ts";
import { descendantsOf, operandsOf, type Combination, type Expression, type SyntaxFile } from "../syntax/tree.ts";
import { codesOfProperty, rangeCodes } from "./characters.ts";
import type { Definitions } from "./definitions.ts";
import type { Grammar } from "./grammar.ts";

export interface Sets {
  evaluate(expression: Expression): CodeSet;
  named(name: string): CodeSet | undefined;
  /** The codes that the file gives the eof token. */
  readonly endCodes: CodeSet;
}

const OPERATIONS = { "+": union, "-": difference, "&": intersection };
const CHOICE_HINT = "to accept one or the other, write a choice: {a | b}";

export function evaluateSets(
  file: SyntaxFile,
  definitions: Definitions,
  { settings, alphabet }: Pick<Grammar, "settings" | "alphabet">,
  reporter: Reporter,
): Sets {
  const written = file.statements.flatMap((statement) =>
    statement.kind === "definition" ? [] : operandsOf(statement),
  );
  const everything = descendantsOf([
    ...written,
    ...[...definitions.byName.values()].map(({ expression }) => expression),
  ]);
  const ends = everything.flatMap((part) => (part.kind === "range" ? rangeCodes(part, alphabet, reporter) : []));
  const lowestCode = minimum(ends);
  const universe = alphabet.universe(lowestCode, maximum(ends));
  const values = new Map<string, CodeSet>();

  let size = 0;
  const counted = (set: CodeSet, { span }: Expression): CodeSet => {
    size += set.length / 2;
    if (size > LIMITS.setSize) throw new LimitExceeded(span, "the character sets hold", LIMITS.setSize, "ranges");
    return set;
  };

  /** Operands that follow the same + or - are united first, so that a long list is not copied at each step. */
  const combine = ({ first, rest }: Combination): CodeSet => {
    let result = evaluate(first);
    let operands: CodeSet[] = [];
    rest.forEach(({ operator, operand }, index) => {
      operands.push(evaluate(operand));
      if (operator !== "&" && operator === rest[index + 1]?.operator) return;
      result = counted(OPERATIONS[operator](result, unionOfAll(operands)), operand);
      operands = [];
    });
    return result;
  };

  const evaluate = (expression: Expression): CodeSet => {
    if (expression.kind === "range")
      return alphabet.bothCases(codeRange(...rangeCodes(expression, alphabet, reporter)));
    if (expression.kind === "property")
      return counted(alphabet.bothCases(codesOfProperty(expression, alphabet, reporter)), expression);
    if (expression.kind === "complement")
      return counted(difference(universe, evaluate(expression.operand)), expression);
    if (expression.kind === "combination") return combine(expression);
    if (expression.kind === "name") {
      const value = values.get(expression.text);
      if (value) return counted(value, expression);
      if (definitions.targets.get(expression.text)?.kind === "keyword") {
        const message = `"${expression.text}" is a keyword, which cannot be part of a character set`;
        reporter.error("invalid-set", expression.span, message, { hint: CHOICE_HINT });
        return NO_CODES;
      }
      const hint = (): string =>
        didYouMean(expression.text, definitions.sets) ?? "only a name that = defines as a set can be part of a set";
      reporter.error("invalid-set", expression.span, `"${expression.text}" is not a character set`, { hint });
    } else {
      const what = expression.kind === "keyword" ? "a keyword" : "a virtual production";
      reporter.error("invalid-set", expression.span, `${what} cannot be part of a character set`, {
        hint: CHOICE_HINT,
      });
    }
    return NO_CODES;
  };

  let endCodes = NO_CODES;
  for (const [name, { expression }] of definitions.byName) {
    if (!definitions.sets.has(name)) continue;
    let value = evaluate(expression);
    if (name === settings["eof token"]) {
      endCodes = value;
      value = alphabet.endSet(value, lowestCode);
    }
    values.set(name, value);
  }
  return { evaluate, named: (name) => values.get(name), endCodes };
}
