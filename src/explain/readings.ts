// Parses in the author's terms: what lowering invented is hidden behind the rules that were written.
import { citeLine } from "../diagnostics/places.ts";
import type { ParseNode } from "../interpret/stack.ts";
import type { Item } from "../lalr/automaton.ts";
import { isVirtual, spellRule, type Grammar, type Token } from "../lower/grammar.ts";
import { textOfCodes } from "../lower/shortest.ts";
import { memoized } from "../support/collections.ts";
import { offsetInText, withoutEnd } from "./example.ts";
import type { CitedRule, Derivation, Reading } from "./explanations.ts";
import type { Parse } from "./search/replay.ts";

export const MARK = "•";

/** Whoever reads a tree may use recursion, so the levels above this many are left out. */
const TALLEST = 100;

export function citeRule(grammar: Grammar, rule: number, dot?: number): CitedRule {
  return { rule, text: spellRule(grammar, grammar.rules[rule], dot, MARK), ...citeLine(grammar.rules[rule].span) };
}

/** As a report names a rule: the start rule, which nobody wrote, by the grammar token alone. */
export function cite(grammar: Grammar, id: number, dot?: number): CitedRule {
  const cited = citeRule(grammar, id, dot);
  if (id !== 0) return cited;
  const { label } = grammar.tokens[grammar.grammarToken];
  const start =
    dot === undefined
      ? label
      : dot >= grammar.rules[0].elements.length - Number(Boolean(grammar.scanning))
        ? `${label} ${MARK}`
        : `${MARK} ${label}`;
  return { ...cited, text: start };
}

export function isWritten({ origin }: Token): boolean {
  return origin === "written" || origin === "start";
}

/**
 * Cites an item by a rule that the user wrote. If lowering made the item's rule, this takes the first rule that uses
 * it, as there is no example to show which use is meant.
 */
export function citeItem(grammar: Grammar, item: Item): CitedRule {
  const ends = item.dot === grammar.rules[item.rule].elements.length;
  let { rule, dot } = item;
  const passed = new Set<number>();
  for (let [head] = grammar.rules[rule].heads; !isWritten(grammar.tokens[head]); [head] = grammar.rules[rule].heads) {
    passed.add(head);
    const isHead = (element: number): boolean => grammar.tokens[element].members.includes(head);
    const user = grammar.rules.find(({ heads, elements }) => !passed.has(heads[0]) && elements.some(isHead));
    if (!user) break;
    [rule, dot] = [user.id, user.elements.findIndex(isHead) + Number(ends)];
  }
  return cite(grammar, rule, dot);
}

/** The node that the marked action made, and the nodes around it, from the inside out. */
export function spineOf({ nodes, marked }: Parse): ParseNode[] {
  const spine = [marked];
  for (const node of nodes) if (node.children.includes(spine.at(-1)!)) spine.push(node);
  return spine;
}

/** The action in a few words. `inner` holds the invented tokens between it and the written rule. */
function describeAction(grammar: Grammar, parse: Parse, inner: readonly ParseNode[], skips: boolean): string {
  const { marked, mark } = parse;
  const { label, origin } = grammar.tokens[marked.token];
  const part = inner.findLast(({ token }) => isVirtual(grammar.tokens[token]));
  if (marked.rule === undefined) {
    if (skips) return `skip ${label} as white space`;
    return part && part.start < mark
      ? `shift ${label} to go on with ${grammar.tokens[part.token].label}`
      : `shift ${label}`;
  }
  if (marked.rule === 0) return "accept the input";
  if (origin === "tail") return "end the rule";
  if (origin === "immediate action") return `run ${label}`;
  if (origin === "padded" || (skips && marked.token === grammar.whiteSpace?.skip)) return "skip no more white space";
  return isVirtual(grammar.tokens[marked.token]) && marked.children.length === 0
    ? `leave out ${label}`
    : `reduce to ${label}`;
}

interface Fragment {
  readonly trees: readonly Derivation[];
  readonly height: number;
}

export function readingOf(grammar: Grammar, parse: Parse, taken: boolean): Reading {
  const { tokens } = grammar;
  const codes = withoutEnd(grammar, parse.codes);
  const startAt = memoized((offset: number) => offsetInText(grammar, codes, offset));
  const endAt = (offset: number): number => textOfCodes(grammar, codes.slice(0, offset)).length;

  const spine = spineOf(parse);
  const onSpine = new Set(spine);
  const depth = spine.findIndex(({ rule, token }) => rule !== undefined && isWritten(tokens[token]));
  const [host, inner] = [spine[depth], spine.slice(0, depth)];
  const shifts = parse.marked.rule === undefined;
  const element = host.children.indexOf(inner.at(-1)!);
  // Whether the action is part of skipping white space. A rule may also name the same token explicitly, which does not
  // count.
  const skips = inner.some(
    ({ token }, index) =>
      token === grammar.whiteSpace?.skip && (host.rule === 0 || tokens[spine[index + 1].token].origin === "padded"),
  );
  const passed = !shifts || (skips && host.rule !== 0);
  const rule = cite(grammar, host.rule!, element < 0 ? host.children.length : element + Number(passed));

  const isShown = (node: ParseNode): boolean => {
    const token = tokens[node.token];
    if (token.origin === "padded" || token.origin === "start" || token.origin === "tail") return false;
    if (token.kind === "marker") return node === inner[0];
    return (!isVirtual(token) && token.origin !== "immediate action") || node === inner[0] || node === inner.at(-1);
  };
  const fragments = new Map<ParseNode, Fragment>();
  const fragmentOf = (node: ParseNode): Fragment => {
    const token = tokens[node.token];
    if (token.id === grammar.whiteSpace?.skip && !onSpine.has(node)) return { trees: [], height: 0 };
    const parts = node.children.map((child) => fragments.get(child)!);
    const trees = parts.flatMap((part) => part.trees);
    const height = parts.reduce((tallest, part) => Math.max(tallest, part.height), 0);
    if (!isShown(node) || (height >= TALLEST && node !== host && !parse.wholes.has(node))) return { trees, height };
    const solid = trees.filter(({ start, end }) => start < end);
    const start = solid[0]?.start ?? startAt(node.start);
    const end = solid.at(-1)?.end ?? (node.rule === undefined ? Math.max(start, endAt(node.end)) : start);
    const closed = parse.wholes.has(node) || token.origin === "second name";
    const written = node.rule !== undefined && isWritten(token);
    const cited = node === host ? { rule, competing: true as const } : written && { rule: cite(grammar, node.rule) };
    const tree = { label: token.label, start, end, ...cited, children: closed ? [] : trees };
    return { trees: [tree], height: closed ? 1 : height + 1 };
  };
  for (const node of parse.nodes) fragments.set(node, fragmentOf(node));

  const text = textOfCodes(grammar, codes);
  const { trees } = fragments.get(parse.nodes.at(-1)!)!;
  const { label } = tokens[grammar.grammarToken];
  const whole = { label, start: 0, end: text.length, children: trees };
  return {
    action: shifts ? "shift" : "reduce",
    summary: describeAction(grammar, parse, inner, skips),
    taken,
    rule,
    text,
    mark: startAt(parse.mark),
    tree: host.rule === 0 ? { ...whole, rule, competing: true } : trees.length === 1 ? trees[0] : whole,
  };
}
