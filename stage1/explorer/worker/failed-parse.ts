// A keyword anomaly comes with the reading that the rules allow. This is the other: how far the parser gets instead.
import type { AnomalyExplanation, Derivation } from "../../../src/explain/explanations.ts";
import { citeRule } from "../../../src/explain/readings.ts";
import { compactTree, type TreeNode } from "../../../src/inspect/parse-tree.ts";
import { createInterpreter } from "../../../src/interpret/interpreter.ts";
import { stackEntries, type Stack } from "../../../src/interpret/stack.ts";
import { textInput } from "../../../src/interpret/trace-input.ts";
import type { Automaton } from "../../../src/lalr/automaton.ts";
import { DERIVATION_DEPTH } from "../protocol.ts";
import { characterPositions } from "./positions.ts";

export function withFailedParse(automaton: Automaton, anomaly: AnomalyExplanation): AnomalyExplanation {
  if (anomaly.readings.length !== 1) return anomaly;
  const { grammar } = automaton;
  const [{ text, mark }] = anomaly.readings;
  const [forced] = anomaly.rules;
  const input = textInput(grammar, text);
  const positions = characterPositions(text, (character) => textInput(grammar, character));
  const positionOf = (offset: number): number => positions[offset] ?? text.length;
  const failures: Stack[] = [];
  createInterpreter(automaton)(input.codes, {
    onStep: ({ kind, before }) => kind === "error" && failures.push(before),
  });
  if (failures.length === 0) return anomaly;

  const derive = (node: TreeNode, depth: number): Derivation => {
    const [start, end] = [positionOf(node.start), positionOf(node.end)];
    const isForced = node.rule === forced.rule && end <= mark && text.slice(end, mark).trim() === "";
    return {
      label: node.label,
      start,
      end,
      rule: node.rule === undefined ? undefined : citeRule(grammar, node.rule),
      competing: isForced || undefined,
      children: depth < DERIVATION_DEPTH ? node.children.map((child) => derive(child, depth + 1)) : [],
    };
  };
  const read = stackEntries(failures[0]).flatMap(({ node }) =>
    node && node.token !== grammar.whiteSpace?.skip ? [derive(compactTree(grammar, node, input.textOf), 1)] : [],
  );
  const rest = { label: "syntax error", start: positionOf(failures[0].node?.end ?? 0), end: text.length, children: [] };
  const tree = { label: "no parse", start: 0, end: text.length, children: [...read, rest] };
  const summary = `reduce before the keyword ${anomaly.lookahead}`;
  return {
    ...anomaly,
    readings: [{ action: "reduce", summary, taken: true, rule: forced, text, mark, tree }, ...anomaly.readings],
  };
}
