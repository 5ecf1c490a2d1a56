// Prints a Sprig file in colour, and then its errors. Build sprig.syn for TypeScript first.
import { readFileSync } from "node:fs";
import { formatError, partsOf, tryParse, type SyntaxNode, type SyntaxTree } from "./sprig.ts";

const COLOURS = { keyword: 35, type: 36, function: 34, property: 94, constant: 33, string: 32, comment: 90, stray: 41 };

type Style = keyof typeof COLOURS;
type Span = { start: number; end: number; style?: Style };

/** What a part of this node is, if it is a name. Only the tree can tell: to the scanner all names are alike. */
function styleOfName(part: SyntaxNode, node: SyntaxNode, style: Style | undefined): Style | undefined {
  switch (node.kind) {
    case "record":
    case "enum":
    case "type name":
      return "type";
    case "function":
      return "function";
    case "call":
      return part === node.callee ? "function" : undefined;
    case "member":
      // In io.print(x), the call has already made this a function.
      return part === node.name ? (style ?? "property") : undefined;
    case "field":
    case "field value":
      return part === node.name ? "property" : undefined;
    case "constant":
    case "variant":
    case "variant pattern":
      return part === node.name ? "constant" : undefined;
    default:
      return undefined;
  }
}

/** Keeps a stack of its own, since a long sum is a tree too deep for JavaScript's. */
function spansOf(tree: SyntaxTree): Span[] {
  const spans: Span[] = tree.comments.map(({ start, end }) => ({ start, end, style: "comment" }));
  const pending: [SyntaxNode, Style | undefined][] = [[tree, undefined]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, style] = next;
    const { start, end } = node;
    if (node.kind === "name") spans.push({ start, end, style });
    else if (node.kind === "string") spans.push({ start, end, style: "string" });
    else if (node.kind === "number" || node.kind === "boolean") spans.push({ start, end, style: "constant" });
    else for (const part of partsOf(node)) pending.push([part, styleOfName(part, node, style)]);
  }
  return spans;
}

/** Each line gets its own codes, so that a pager can start anywhere. */
function paint(text: string, style: Style | undefined): string {
  return style ? text.replace(/[^\r\n]+/g, `\x1b[${COLOURS[style]}m$&\x1b[0m`) : text;
}

/** Keywords make no nodes, but any word that lies between the spans must be one. */
const paintKeywords = (text: string) => text.replace(/[a-z]+/g, (word) => paint(word, "keyword"));

function highlight(text: string, spans: Span[]): string {
  let [painted, offset] = ["", 0];
  for (const { start, end, style } of spans.sort((a, b) => a.start - b.start)) {
    // What repair has inserted takes no room.
    if (start === end) continue;
    painted += paintKeywords(text.slice(offset, start)) + paint(text.slice(start, end), style);
    offset = end;
  }
  return painted + paintKeywords(text.slice(offset));
}

const path = process.argv[2];
if (path === undefined) {
  console.error("Usage: highlight.ts FILE");
  process.exit(2);
}

const text = readFileSync(path, "utf8");
const { ok, value: tree, errors } = tryParse(text);
const strays = errors
  .flatMap(({ edits }) => edits)
  .filter(({ kind }) => kind === "delete")
  .map(({ offset, end }): Span => ({ start: offset, end, style: "stray" }));

// There is no tree if the text is nested past the parser's limit.
process.stdout.write(tree ? highlight(text, [...spansOf(tree), ...strays]) : text);
if (!ok && !text.endsWith("\n")) console.error();
for (const error of errors) console.error(formatError(error, text, path));
process.exitCode = ok ? 0 : 1;
