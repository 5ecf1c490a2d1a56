// Conflicts and keyword anomalies, each with its readings side by side.
import type { Derivation, Explanation, Reading } from "../../../src/explain/explanations.ts";
import { printable } from "../../../src/syntax/format.ts";
import { DERIVATION_DEPTH, type Report } from "../protocol.ts";
import type { Context, View } from "./context.ts";
import { button, counted, element, fill, linkTo, notice, type Child } from "./dom.ts";
import { drawPhrase, errorsNotice, limited, saysItself, visible } from "./phrases.ts";

const STATES_SHOWN = 4;

type Example = Pick<Reading, "text" | "mark">;

/** A stretch of an example, with a mark if the parser has to choose in it. */
function marked({ text, mark }: Example, start = 0, end = text.length): Child {
  const isInside = start <= mark && (mark < end || (mark === end && end === text.length));
  if (!isInside) return visible(text.slice(start, end));
  const dot = element("span", { class: "choice-mark", title: "The parser chooses here" }, "•");
  return [visible(text.slice(start, mark)), dot, visible(text.slice(mark, end))];
}

/** A whole input if the readings share one, and else the start that they have in common. */
function exampleOf({ readings, example, mark }: Explanation): Example | undefined {
  if (new Set(readings.map(({ text }) => text)).size === 1) return readings[0];
  return example === undefined ? undefined : { text: example, mark: mark ?? example.length };
}

export class ConflictsView implements View {
  readonly element = element("div", { class: "conflicts", tabindex: 0 });
  private readonly context: Context;
  /** Keeps the place of the choice in view, in a derivation that is too wide. */
  private readonly centring = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const dot = target.querySelector<HTMLElement>(".choice-mark");
      if (dot) target.scrollLeft = dot.offsetLeft - target.clientWidth * 0.6;
    }
  });

  constructor(context: Context) {
    this.context = context;
  }

  update({ details, summary }: Report): void {
    this.centring.disconnect();
    if (!details) return fill(this.element, errorsNotice());
    const { conflicts, anomalies, unlistedConflicts } = details.explanations;
    const entries: Explanation[] = [...conflicts, ...anomalies];
    const resolved = summary.resolvedConflicts > 0 ? "Those that the grammar resolves are listed under Tables." : "";
    fill(
      this.element,
      entries.length + unlistedConflicts === 0 && notice("No conflicts and no keyword anomalies", resolved),
      limited(entries, 20, (explanation) => this.draw(explanation)),
      unlistedConflicts > 0 &&
        notice(`${counted(unlistedConflicts, "conflict")} not shown`, "Raise the parameter max conflicts to see more."),
    );
  }

  private draw(explanation: Explanation): HTMLElement {
    const { context } = this;
    const { message, rules, readings, outcome, cure, states } = explanation;
    const example = exampleOf(explanation);
    const traceButton = (label: string, { text, mark }: Example): HTMLElement =>
      button(label, () => context.showTrace(text, mark, states));
    const stateLinks = states
      .slice(0, STATES_SHOWN)
      .flatMap((row) => [" ", { text: String(row), table: "states" as const, row }]);
    const where = [states.length > 1 ? "states" : "state", ...stateLinks, states.length > STATES_SHOWN ? " …" : ""];
    const figures = readings.map((reading) =>
      this.drawReading(reading, reading.text !== example?.text && traceButton("Trace", reading)),
    );
    return element(
      "article",
      { class: "card" },
      element(
        "header",
        {},
        element("h2", {}, printable(message)),
        element("span", { class: "states" }, drawPhrase(context, where)),
      ),
      example &&
        element(
          "div",
          { class: "example" },
          element("code", {}, marked(example)),
          traceButton("Trace this example", example),
        ),
      readings.length < 2 &&
        rules.map(({ text, line }) => element("p", { class: "rule" }, drawPhrase(context, [{ text, line }]))),
      element("div", { class: "readings" }, figures),
      element("p", {}, printable(outcome)),
      cure && element("p", { class: "hint" }, printable(cure)),
    );
  }

  private drawReading(reading: Reading, control: Child): HTMLElement {
    const { summary, taken, rule, tree } = reading;
    const drawing = element("div", { class: "sideways" }, this.drawDerivation(tree, reading, 0));
    this.centring.observe(drawing);
    return element(
      "figure",
      { class: "reading" },
      element(
        "figcaption",
        {},
        element("strong", {}, printable(summary)),
        taken && element("span", { class: "badge", title: "The parser does this" }, "taken"),
        control,
      ),
      element("p", { class: "rule" }, drawPhrase(this.context, [{ text: rule.text, line: rule.line }])),
      drawing,
    );
  }

  /** Each token is a bar over the text that it covers. */
  private drawDerivation(node: Derivation, reading: Reading, depth: number): HTMLElement {
    const { label, rule, competing, start, end } = node;
    const children = depth < DERIVATION_DEPTH ? node.children : [];
    const name = element("span", { class: label.length <= 4 && "short" }, printable(label));
    const bar = rule
      ? element(
          "a",
          { class: "bar", title: printable(rule.text), ...linkTo(() => this.context.showSource(rule.line)) },
          name,
        )
      : !saysItself(label, reading.text.slice(start, end)) &&
        element("span", { class: "bar terminal", title: printable(label) }, name);
    const below =
      children.length > 0
        ? element(
            "div",
            { class: "parts" },
            children.map((child) => this.drawDerivation(child, reading, depth + 1)),
          )
        : element("code", { class: "leaf" }, start < end && marked(reading, start, end));
    return element("div", { class: competing ? "derivation competing" : "derivation" }, bar, below);
  }
}
