// A card for each explanation, such as a conflict or a keyword anomaly, with its readings side by side.
import { printable } from "../../../src/diagnostics/format.ts";
import { spellLine } from "../../../src/diagnostics/places.ts";
import type { CitedRule, Derivation, Explanation, Reading } from "../../../src/explain/explanations.ts";
import { DERIVATION_DEPTH, explanationsOf, type Report } from "../protocol.ts";
import type { Bookmark, Context, View } from "./context.ts";
import { button, counted, element, fill, linkTo, notice, type Child } from "./dom.ts";
import { exampleOf, type Example } from "./examples.ts";
import { drawHint, drawPhrase, errorsNotice, limited, printableLines, saysItself, visible } from "./phrases.ts";

const STATES_SHOWN = 4;
const RULES_SHOWN = 8;

/** A stretch of an example, with a mark if the parser has to choose in it. */
function marked({ text, mark }: Example, start = 0, end = text.length): Child {
  const isInside = mark !== undefined && start <= mark && (mark < end || (mark === end && end === text.length));
  if (!isInside) return visible(text.slice(start, end));
  const dot = element("span", { class: "choice-mark", title: "The parser chooses here" }, "•");
  return [visible(text.slice(start, mark)), dot, visible(text.slice(mark, end))];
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

  update(report: Report): void {
    const { details, summary } = report;
    this.centring.disconnect();
    if (!details) return fill(this.element, errorsNotice());
    const { unlistedConflicts } = details.explanations;
    const entries = explanationsOf(report);
    const resolved = summary.resolvedConflicts > 0 ? "Those that the grammar resolves are listed under Tables." : "";
    fill(
      this.element,
      entries.length + unlistedConflicts === 0 && notice("No conflicts, and no misread input was found", resolved),
      limited(entries, 20, (explanation) => this.draw(explanation)),
      unlistedConflicts > 0 &&
        notice(`${counted(unlistedConflicts, "conflict")} not shown`, "Raise the parameter max conflicts to see more."),
    );
  }

  bookmark(): Bookmark {
    const { scrollTop } = this.element;
    return () => (this.element.scrollTop = scrollTop);
  }

  private draw(explanation: Explanation): HTMLElement {
    const { context } = this;
    const { message, rules, readings, outcome, note, cure, states } = explanation;
    const example = exampleOf(explanation);
    const traceButton = (label: string, traced: Example): HTMLElement =>
      button(label, () => context.showTrace({ ...traced, states }));
    const stateLinks = limited(states, STATES_SHOWN, (row) =>
      drawPhrase(context, [" ", { text: String(row), table: "states", row }]),
    );
    const others = rules.filter(
      ({ rule, text }) => !readings.some((each) => each.rule.rule === rule && each.rule.text === text),
    );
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
        states.length > 0 && element("span", { class: "states" }, states.length > 1 ? "states" : "state", stateLinks),
      ),
      example &&
        element(
          "div",
          { class: "example" },
          element("code", {}, marked(example)),
          traceButton("Trace this example", example),
        ),
      figures.length > 0 && element("div", { class: "readings" }, figures),
      others.length > 0 &&
        element(
          "div",
          { class: "others" },
          element("p", { class: "faint" }, readings.length < 2 ? "This involves:" : "The same happens to:"),
          limited(others, RULES_SHOWN, (rule) => this.drawRule(rule)),
        ),
      element("p", { class: "outcome" }, printableLines(note ? `${outcome}\n${note}` : outcome)),
      drawHint(cure),
    );
  }

  private drawRule({ text, line, file }: CitedRule): HTMLElement {
    const place = element(
      "span",
      { class: "faint" },
      ` (${printable(spellLine({ line, file })).replace(" ", "\u00a0")})`,
    );
    return element("p", { class: "rule" }, drawPhrase(this.context, [{ text, line, file }]), place);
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
      this.drawRule(rule),
      drawing,
    );
  }

  /** Each token is a bar over the text that it covers. */
  private drawDerivation(node: Derivation, reading: Reading, depth: number): HTMLElement {
    const { label, rule, competing, start, end } = node;
    const children = depth < DERIVATION_DEPTH ? node.children : [];
    const name = printable(label);
    const bar = rule
      ? element(
          "a",
          { class: "bar", title: printable(rule.text), ...linkTo(() => this.context.showSource(rule)) },
          name,
        )
      : !saysItself(label, reading.text.slice(start, end)) && element("span", { class: "bar terminal" }, name);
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
