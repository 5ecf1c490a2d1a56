import type { Grammar } from "../lower/grammar.ts";
import { maximum } from "../support/collections.ts";
import { forEachComponent } from "../support/graph.ts";

/**
 * The stack depth that the grammar needs without recursion. A recursive use of a token, within one strongly connected
 * component, counts as 1 until that token's depth is known.
 */
function depthWithoutRecursion({ tokens, rules }: Grammar): number {
  const uses = tokens.map((token) =>
    token.kind === "set" ? token.members : token.rules.flatMap((rule) => rules[rule].elements),
  );
  const depths = tokens.map(() => 1);
  forEachComponent(
    tokens.length,
    (token) => uses[token],
    (component) => {
      // Members were found outermost first, so this order knows the inner ones when it needs them.
      for (const id of component.toReversed()) {
        const own = tokens[id].rules.flatMap((rule) =>
          rules[rule].elements.map((element, index) => index + depths[element]),
        );
        depths[id] = maximum(tokens[id].kind === "set" ? uses[id].map((member) => depths[member]) : own, 1);
      }
    },
  );
  return depths[rules[0].heads[0]];
}

/** How many states may lie below the current one: what was asked for, and more for a grammar that is deep in itself. */
export function stackSize(grammar: Grammar): number {
  const asked = grammar.settings["parser stack size"];
  return Math.max(asked, depthWithoutRecursion(grammar) + Math.floor(asked / 2));
}
