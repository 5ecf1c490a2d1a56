// The templates that every file has, unless it defines its own by the same name.
import { formatCount, LIMITS } from "../limits.ts";
import { numberIn } from "../syntax/expression-text.ts";
import type { Call, Expression } from "../syntax/tree.ts";

const FORMS: Readonly<Record<string, string>> = {
  separated: "separated(x, mark)",
  times: "times(x, count) or times(x, least, most)",
  "not before": "not before(set)",
  precedence: "precedence(level), as the last element of a rule",
};

export const BUILT_IN_NAMES = Object.keys(FORMS);

/** `refuse` reports an error, and gives something to go on with. A `precedence( )` in its right place does not get here. */
export function expandBuiltIn(call: Call, refuse: (message: string) => Expression): Expression {
  const { name, span } = call;
  const [operand, ...others] = call.arguments;
  if (name.text === "separated" && others.length === 1) return { kind: "separated", operand, mark: others[0], span };
  if (name.text === "not before" && others.length === 0) return { kind: "not before", operand, span };
  const [least, most = least] = others.map((count) => numberIn(count) ?? NaN);
  if (name.text !== "times" || others.length > 2 || !(least >= 0 && most >= 0))
    return refuse(`"${name.text}" is written ${FORMS[name.text]}`);
  if (most < Math.max(least, 1)) return refuse("the most times must be at least 1, and no fewer than the least");
  if (most > LIMITS.count) return refuse(`this count is more than ${formatCount(LIMITS.count)}, which is the limit`);
  return { kind: "times", operand, least, most, span };
}
