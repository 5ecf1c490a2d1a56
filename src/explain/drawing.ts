// Draws a reading as plain text: the input with its mark, and under it a bracket for each rule that matters.
import { blanksFor, printable } from "../diagnostics/format.ts";
import { spellLine } from "../diagnostics/places.ts";
import type { Grammar } from "../lower/grammar.ts";
import { abbreviate, listWords } from "../support/wording.ts";
import type { CitedRule, Derivation, Reading } from "./explanations.ts";
import { MARK } from "./readings.ts";

/** How much text is shown on each side of the mark. */
const REACH = 40;
const MOST_ROWS = 5;

function escape(text: string): string {
  return printable(text.replaceAll("\n", "\\n").replaceAll("\t", "\\t").replaceAll("\r", "\\r"));
}

export function quote(text: string): string {
  return `"${escape(abbreviate(text, 2 * REACH).replaceAll('"', '\\"'))}"`;
}

/** Names the terminal of the example, and then the others or how many they are. */
export function listLabels({ tokens }: Grammar, shown: number, all: readonly number[]): string {
  const labels = [...new Set([shown, ...all].map((id) => tokens[id].label))];
  return labels.length > 3 ? `${labels[0]} and ${labels.length - 1} others` : listWords(labels, "and");
}

export function spellCitation(rule: CitedRule): string {
  return `${spellLine(rule)}: ${rule.text}`;
}

export function markedText(text: string, mark: number): string {
  const before = mark > REACH ? `...${text.slice(mark - REACH, mark)}` : text.slice(0, mark);
  const after = text.slice(mark, mark + REACH) + (text.length > mark + REACH ? "..." : "");
  return escape(before) + MARK + escape(after);
}

function childrenFirst(tree: Derivation): Derivation[] {
  const nodes: Derivation[] = [];
  const pending = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of node.children) pending.push(child);
  }
  return nodes.reverse();
}

function shapeOf({ label, rule, start, end, children }: Derivation): string {
  return [label, rule?.rule, start, end, ...children.map((child) => `${child.label} ${child.end}`)].join("\n");
}

/**
 * The nodes that get a bracket: the competing rule and its ancestors up to the first that spans the mark, and the nodes
 * that the rival reading does not have.
 */
function chooseRows({ tree, mark }: Reading, rival: Reading | undefined): Derivation[] {
  const nodes = childrenFirst(tree);
  const spine = nodes.filter(({ competing }) => competing);
  for (const node of nodes) if (node.children.includes(spine.at(-1)!)) spine.push(node);
  const spanning = spine.findIndex(({ start, end }) => start < mark && mark < end);
  const rows = new Set(spanning < 0 ? spine : spine.slice(0, spanning + 1));
  if (rival) {
    const shared = new Set(childrenFirst(rival.tree).map(shapeOf));
    for (const node of nodes) if (node.rule && !shared.has(shapeOf(node))) rows.add(node);
  }
  // A left-recursive rule would otherwise take a row each time round.
  for (const node of [...rows]) {
    const [first] = node.children;
    if (first?.rule && first.rule.rule === node.rule?.rule && !first.competing) rows.delete(first);
  }
  const ordered = nodes.filter((node) => rows.has(node));
  const telling = ordered.filter((node) => node.competing || node.children.length > 1 || node === ordered.at(-1));
  const chosen = ordered.length > MOST_ROWS - 1 ? telling : ordered;
  const from = Math.max(0, chosen.indexOf(spine[0]) - 1);
  return chosen.length > MOST_ROWS ? [...chosen.slice(from, -1).slice(0, MOST_ROWS - 1), chosen.at(-1)!] : chosen;
}

/** `rival` is another reading of the same text. */
export function drawReading(reading: Reading, rival?: Reading): string[] {
  const { text, mark } = reading;
  const line = markedText(text, mark);
  const widthOf = (shown: string): number => blanksFor(shown).length;
  const markColumn = widthOf(markedText(text.slice(0, mark), mark)) - 1;
  const columnOf = (offset: number, side: "start" | "end"): number =>
    offset < mark || (offset === mark && side === "end")
      ? Math.max(0, markColumn - widthOf(escape(text.slice(offset, mark))))
      : Math.min(widthOf(line), markColumn + 1 + widthOf(escape(text.slice(mark, offset))));
  const rows = chooseRows(reading, rival).map(({ start, end, rule, label }) => {
    const from = columnOf(start, start === end ? "end" : "start");
    const width = columnOf(end, "end") - from;
    const bracket = start === end ? "∅" : width <= 1 ? "╵" : `└${"─".repeat(width - 2)}┘`;
    return `${(" ".repeat(from) + bracket).padEnd(widthOf(line))}  ${rule ? spellCitation(rule) : label}`;
  });
  return [line, ...rows].map((row) => `  ${row}`);
}
