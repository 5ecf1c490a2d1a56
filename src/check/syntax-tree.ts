// What a grammar with `syntax tree` cannot have.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { isTakenLabel, NODE_MEMBERS } from "../interpret/tree-plan.ts";
import type { Grammar } from "../lower/grammar.ts";
import { findOpenRoots } from "../lower/tree/roles.ts";
import { findTreeShape } from "../lower/tree/shape.ts";
import { statementsOf, type SyntaxFile } from "../syntax/tree.ts";

/** Takes the grammar as written. */
export function checkSyntaxTree(file: SyntaxFile, grammar: Grammar, reporter: Reporter): void {
  const { tokens, rules, settings, scanning } = grammar;
  if (!scanning || !settings["syntax tree"]) return;
  const { roles, hasParts } = findTreeShape(grammar);
  for (const { action, heads, elements, labels = [] } of rules) {
    if (action && heads.length === 1) {
      const hint =
        "only scanned tokens, and productions with several left sides, can have one; work on the tree instead";
      reporter.error("invalid-tree", action.procedure.span, "a rule of a syntax tree cannot have a procedure", {
        hint,
      });
    }
    const isShown = (head: number): boolean => roles[head] === "node";
    if (heads.some(isShown) && !heads.every(isShown)) {
      const { span } = tokens[heads.find((head) => !isShown(head))!];
      reporter.error("invalid-tree", span, "tokens that share a rule must all be hidden, or none");
    }
    labels.forEach((label, index) => {
      if (!label?.text) return;
      const { text, span } = label;
      const owner = NODE_MEMBERS.includes(text) ? "nodes have" : "every JavaScript object has";
      if (isTakenLabel(text))
        reporter.error("invalid-tree", span, `the label "${text}" would hide a member that ${owner}`, {
          hint: "choose another",
        });
      else if (!hasParts(elements[index]))
        reporter.warning(
          "no-effect",
          span,
          `the label "${text}" takes nothing, as all in its element has a label already`,
        );
    });
  }
  for (const { label, span } of findOpenRoots(grammar)) {
    reporter.error("invalid-tree", span, `${label} makes no node, so it cannot be the root of a tree`, {
      hint: "write -> for =",
    });
  }
  const scanned = new Set(tokens.flatMap(({ kind, aliases }) => (kind === "scanned" ? aliases : [])));
  for (const { type, heads } of statementsOf(file, "production")) {
    if (
      type &&
      type.text !== "void" &&
      !heads.some(({ name }) => scanned.has(name.text) || scanning.patternNames.has(name.text))
    )
      reporter.warning("no-effect", type.span, "a type has no effect in a syntax tree, where every value is a node");
  }
}
