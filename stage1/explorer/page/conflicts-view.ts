// Conflicts and keyword anomalies, each with its readings side by side.
import type { Derivation, Explanation, Reading } from "../../../src/explain/explanations.ts";
import { printable } from "../../../src/syntax/format.ts";
import type { Report } from "../protocol.ts";
import type { Context, View } from "./context.ts";
import { button, counted, element, fill, linkTo, notice, type Child } from "./dom.ts";
import { drawPhrase, errorsNotice, limited, visible } from "./phrases.ts";

/** Past this depth a derivation is drawn as its text alone. */
const DEEPEST = 40;

/** Text with a mark where the parser has to choose. */
function marked(text: string, start: number, end: number, mark: number | undefined): Child {
  const isInside =
    mark !== undefined && start <= mark && (mark < end || (mark === text.length && end === mark && start < end));
  if (!isInside) return visible(text.slice(start, end));
  return [
    visible(text.slice(start, mark)),
    element("span", { class: "choice-mark", title: "The parser chooses here" }, "•"),
    visible(text.slice(mark, end)),
  ];
}

export class ConflictsView implements View {
  readonly element = element("div", { class: "conflicts", tabindex: 0 });
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  update({ details, summary }: Report): void {
    if (!details) return fill(this.element, errorsNotice());
    const { conflicts, anomalies, unlistedConflicts } = details.explanations;
    const entries = [
      ...conflicts.map((conflict) => ({ explanation: conflict, kind: `${conflict.kind} conflict` })),
      ...anomalies.map((anomaly) => ({ explanation: anomaly, kind: "keyword anomaly" })),
    ];
    const resolved = summary.resolvedConflicts > 0 ? "Those that the grammar resolves are listed under Tables." : "";
    fill(
      this.element,
      entries.length + unlistedConflicts === 0 && notice("No conflicts and no keyword anomalies", resolved),
      limited(entries, 20, ({ explanation, kind }) => this.draw(explanation, kind)),
      unlistedConflicts > 0 &&
        notice(`${counted(unlistedConflicts, "conflict")} not shown`, "Raise the parameter max conflicts to see more."),
    );
  }

  private traceButton(label: string, text: string, mark: number | undefined): HTMLElement {
    return button(label, () => this.context.showTrace(text, mark));
  }

  private draw(
    { message, rules, example, mark, readings, outcome, cure, states }: Explanation,
    kind: string,
  ): HTMLElement {
    const { context } = this;
    const stateLinks = states.slice(0, 8).flatMap((row) => [" ", { text: String(row), table: "states" as const, row }]);
    return element(
      "article",
      { class: "card" },
      element(
        "header",
        {},
        element("span", { class: "badge warning" }, kind),
        element(
          "span",
          { class: "faint" },
          states.length > 1 ? "states" : "state",
          drawPhrase(context, stateLinks),
          states.length > 8 && " …",
        ),
      ),
      element("h2", {}, printable(message)),
      example !== undefined &&
        element(
          "div",
          { class: "example" },
          element("code", {}, marked(example, 0, example.length, mark)),
          this.traceButton("Trace this example", example, mark),
        ),
      readings.length < 2 &&
        rules.map(({ text, line }) => element("p", { class: "rule" }, drawPhrase(context, [{ text, line }]))),
      element(
        "div",
        { class: "readings" },
        readings.map((reading) => this.drawReading(reading)),
      ),
      element("p", {}, printable(outcome)),
      cure && element("p", { class: "hint" }, printable(cure)),
    );
  }

  private drawReading(reading: Reading): HTMLElement {
    const { action, taken, rule, text, mark, tree } = reading;
    return element(
      "figure",
      { class: "reading" },
      element(
        "figcaption",
        {},
        element("strong", {}, action === "shift" ? "Shift" : "Reduce"),
        taken && element("span", { class: "badge" }, "the parser's choice"),
        this.traceButton("Trace", text, mark),
      ),
      element("p", { class: "rule" }, drawPhrase(this.context, [{ text: rule.text, line: rule.line }])),
      element("div", { class: "sideways" }, this.drawDerivation(tree, reading, 0)),
    );
  }

  /** Each token is a bar over the text that it covers. */
  private drawDerivation(node: Derivation, reading: Reading, depth: number): HTMLElement {
    const { label, rule, competing, start, end } = node;
    const children = depth < DEEPEST ? node.children : [];
    const text = reading.text.slice(start, end);
    const isSaid = !rule && label.slice(1, -1) === text;
    const bar = rule
      ? element(
          "a",
          { class: "bar", title: printable(rule.text), ...linkTo(() => this.context.showSource(rule.line)) },
          printable(label),
        )
      : !isSaid && element("span", { class: "bar terminal" }, printable(label));
    const below =
      children.length > 0
        ? element(
            "div",
            { class: "parts" },
            children.map((child) => this.drawDerivation(child, reading, depth + 1)),
          )
        : element("code", { class: "leaf" }, start < end && marked(reading.text, start, end, reading.mark));
    return element("div", { class: competing ? "derivation competing" : "derivation" }, bar, below);
  }
}
