// Which names are regular. A group of names that use one another is, if all those uses come first in their rules, or all
// come last. Such a group can be made into an automaton (Mohri and Nederhof, "Regular Approximation of Context-Free
// Grammars through Transformation").
import { forEachComponent } from "../../support/graph.ts";
import { childrenOf, type Expression, type Name, type WrittenRule } from "../../syntax/tree.ts";

/** Where a use of a name lies in its rule. */
export interface Use {
  readonly name: Name;
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

export interface RecursiveGroup {
  readonly members: ReadonlySet<string>;
  readonly side: "left" | "right";
}

/** A rule that makes a name irregular. */
export interface Flaw {
  readonly owner: string;
  readonly rule: WrittenRule;
  /** Otherwise its group is recursive at both ends. */
  readonly isInMiddle: boolean;
}

export interface Recursion {
  /** Each name comes after those that it uses, but for its own group. */
  readonly order: readonly string[];
  readonly groups: ReadonlyMap<string, RecursiveGroup>;
  /** For each name that is not regular, whether by its own rules or by those that it uses. */
  readonly flaws: ReadonlyMap<string, Flaw>;
}

export function usesIn({ elements }: WrittenRule, isFirst = true, isLast = true): Use[] {
  const within = (expression: Expression, first: boolean, last: boolean): Use[] => {
    if (expression.kind === "name") return [{ name: expression, isFirst: first, isLast: last }];
    if (expression.kind === "choice" && expression.repeat === "once")
      return expression.rules.flatMap((rule) => usesIn(rule, first, last));
    const isOnce = expression.kind === "repetition" && !expression.repeated;
    return childrenOf(expression).flatMap((child) => within(child, isOnce && first, isOnce && last));
  };
  return elements.flatMap(({ expression }, index) =>
    within(expression, isFirst && index === 0, isLast && index === elements.length - 1),
  );
}

/** `meaningOf` follows a renaming to the name that has the rules. */
export function findRecursion(
  rulesByName: ReadonlyMap<string, readonly WrittenRule[]>,
  meaningOf: (name: string) => string,
): Recursion {
  const names = [...rulesByName.keys()];
  const indexOf = new Map(names.map((name, index) => [name, index]));
  const uses = names.map((owner) =>
    rulesByName.get(owner)!.flatMap((rule) =>
      usesIn(rule).flatMap((use) => {
        const used = indexOf.get(meaningOf(use.name.text));
        return used === undefined ? [] : { ...use, owner, rule, used };
      }),
    ),
  );
  const order: string[] = [];
  const groups = new Map<string, RecursiveGroup>();
  const flaws = new Map<string, Flaw>();
  const visit = (component: readonly number[]): void => {
    const members = new Set(component.map((index) => names[index]));
    const all = component.toSorted((a, b) => a - b).flatMap((index) => uses[index]);
    const inner = all.filter(({ used }) => members.has(names[used]));
    const side = inner.every(({ isFirst }) => isFirst) ? "left" : "right";
    const middle = inner.find(({ isFirst, isLast }) => !isFirst && !isLast);
    const blamed = side === "left" ? undefined : (middle ?? inner.find(({ isLast }) => !isLast));
    const flaw = blamed
      ? { owner: blamed.owner, rule: blamed.rule, isInMiddle: blamed === middle }
      : all.map(({ used }) => flaws.get(names[used])).find(Boolean);
    const group = { members, side } as const;
    for (const name of members) {
      order.push(name);
      if (flaw) flaws.set(name, flaw);
      else if (inner.length > 0) groups.set(name, group);
    }
  };
  forEachComponent(names.length, (index) => uses[index].map(({ used }) => used), visit);
  return { order, groups, flaws };
}
