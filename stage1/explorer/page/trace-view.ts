// An input, whether it parses, and the parser at any step of it.
import { abbreviate } from "../../../src/support/spelling.ts";
import { printable } from "../../../src/syntax/format.ts";
import type { Moment, Move, Report, Verdict } from "../protocol.ts";
import type { Context, View } from "./context.ts";
import { button, element, fill, icon, linkTo, type Child } from "./dom.ts";
import { InputEditor } from "./input-editor.ts";
import { drawPhrase, errorsNotice, limited, pointing, saysItself, visible } from "./phrases.ts";
import { TreePane } from "./tree-pane.ts";

const OUTCOMES = {
  accepted: ["Accepted", "success"],
  rejected: ["Rejected", "error"],
  unread: ["Not parsed", "warning"],
};
const EXCERPT = 60;

function panel(title: string, name: string, content: Child): HTMLElement {
  return element("section", { class: `panel ${name}`, "aria-label": title }, element("h2", {}, title), content);
}

export class TraceView implements View {
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly input = new InputEditor(
    () => void this.run(),
    (offset) => void this.move({ offset }),
  );
  private readonly retrace = (): void => void this.run();
  private readonly tokens = element("input", { type: "checkbox", onchange: this.retrace });
  private readonly choices = element("input", {
    type: "text",
    placeholder: "Reduction choices",
    title: "The outcomes of semantically determined productions, in order, with commas",
    "aria-label": "Reduction choices",
    oninput: this.retrace,
  });
  private readonly sampleButton = button("Sample", () => void this.sample(), {
    title: "Fill in a sentence of the grammar",
  });
  private readonly verdict = element("div", { class: "verdict", role: "status" });
  private readonly slider = element("input", {
    type: "range",
    "aria-label": "Step",
    oninput: () => void this.move({ step: this.slider.valueAsNumber }),
  });
  private readonly counter = element("span", { class: "counter faint" });
  private readonly action = element("p", { class: "action", "aria-live": "polite" });
  private readonly stack = element("div", { class: "content" });
  private readonly rules = element("div", { class: "content" });
  private readonly expected = element("div", { class: "content" });
  private readonly tree: TreePane;
  private readonly stepper: HTMLElement;
  private readonly blocked = errorsNotice();
  private isSound = false;
  /** Of the trace that the worker holds, if it holds one. */
  private steps: number | undefined;
  private step = 0;
  private samples = 0;

  constructor(context: Context) {
    this.context = context;
    this.tree = new TreePane(context, (place) => this.input.pointAt(place));
    const control = (label: string, outline: string, move: () => Move): HTMLElement =>
      button(icon(outline), () => void this.move(move()), { title: label, "aria-label": label });
    this.stepper = element(
      "div",
      { class: "stepper", hidden: true },
      element(
        "div",
        { class: "toolbar" },
        element(
          "div",
          { class: "joined" },
          control("First step", "M4 3v10M12 3l-5 5l5 5", () => ({ step: 0 })),
          control("Previous shift", "M8 3l-5 5l5 5M13 3l-5 5l5 5", () => ({ from: this.step, direction: -1 })),
          control("Step back", "M10 3l-5 5l5 5", () => ({ step: this.step - 1 })),
          control("Step forward", "M6 3l5 5l-5 5", () => ({ step: this.step + 1 })),
          control("Next shift", "M3 3l5 5l-5 5M8 3l5 5l-5 5", () => ({ from: this.step, direction: 1 })),
          control("Last step", "M12 3v10M4 3l5 5l-5 5", () => ({ step: Infinity })),
        ),
        this.slider,
        this.counter,
      ),
      this.action,
      element(
        "div",
        { class: "panels" },
        panel("Stack", "stack", this.stack),
        panel("Active rules", "active", this.rules),
        panel("May come next", "expected", this.expected),
        panel("Parse tree", "forest", this.tree.element),
      ),
    );
    this.blocked.hidden = this.choices.hidden = true;
    const toolbar = element(
      "div",
      { class: "toolbar" },
      this.verdict,
      this.choices,
      element("label", { title: "The input is the names of tokens, not text" }, this.tokens, "Token names"),
      this.sampleButton,
    );
    this.element = element(
      "div",
      { class: "trace" },
      element("div", { class: "input" }, this.input.element),
      toolbar,
      this.stepper,
      this.blocked,
    );
  }

  update({ details }: Report): void {
    this.isSound = this.blocked.hidden = details !== undefined;
    this.sampleButton.disabled = !details;
    if (details) {
      if (details.tokenInput || this.tokens.disabled) this.tokens.checked = this.tokens.disabled = details.tokenInput;
      this.choices.hidden = !details.hasChoices;
    }
    void this.run();
  }

  /** `text` is as the grammar's reports give it. */
  load(text: string, offset: number, states: readonly number[]): void {
    this.tokens.checked = this.tokens.disabled;
    this.input.load(text, offset);
    void this.run({ offset, states }).then(() => this.slider.focus());
  }

  private async sample(): Promise<void> {
    const text = await this.context.ask("sample", ++this.samples, this.tokens.checked);
    if (text !== undefined) this.input.load(text);
    else
      fill(
        this.verdict,
        element("span", { class: "badge warning" }, "No sample"),
        "no input was found that the parser accepts",
      );
  }

  private async run(move?: Move): Promise<void> {
    this.steps = undefined;
    const choose = this.choices.hidden ? [] : this.choices.value.split(",").filter((name) => name.trim() !== "");
    const { text } = this.input;
    const verdict = this.isSound
      ? await this.context.ask("trace", { text, tokens: this.tokens.checked, choose })
      : undefined;
    const isParsed = verdict !== undefined && verdict.outcome !== "unread";
    fill(this.verdict, verdict && (text !== "" || verdict.outcome !== "rejected") && this.drawVerdict(verdict));
    this.input.showProblems(isParsed && text !== "" ? verdict.problems : []);
    this.stepper.hidden = !isParsed;
    if (!isParsed) {
      this.tree.clear();
      return this.input.showProgress(0);
    }
    this.slider.max = String((this.steps = verdict.steps));
    await this.move(move ?? (text === "" ? { step: 0 } : { offset: this.input.cursor }));
  }

  private drawVerdict({ outcome, problems }: Verdict): Child {
    const [label, look] = OUTCOMES[outcome];
    const links = problems.map(({ message, step }) =>
      element("a", { ...linkTo(() => void this.move({ step })), title: printable(message) }, printable(message)),
    );
    return [element("span", { class: `badge ${look}` }, label), element("div", { class: "messages" }, links)];
  }

  private async move(move: Move): Promise<void> {
    const { steps } = this;
    if (steps === undefined) return;
    // Presses that come faster than the answers must still add up.
    if ("step" in move) this.slider.value = String((this.step = Math.max(0, Math.min(move.step, steps))));
    const moment = await this.context.ask("move", move);
    if (!("step" in move)) this.slider.value = String((this.step = moment.step));
    this.counter.textContent = `step ${moment.step} of ${steps}`;
    this.drawMoment(moment);
    await this.tree.update(!moment.isComplete);
  }

  private drawMoment({ action, offset, stack, depth, rules, expected }: Moment): void {
    const { context, input } = this;
    input.showProgress(offset);
    fill(this.action, drawPhrase(context, action));
    const entries = stack.map(({ state, token, input: place }) => {
      const text = input.slice({ ...place, end: Math.min(place.end, place.start + EXCERPT + 1) });
      return element(
        "div",
        { class: "entry", ...pointing((on) => input.pointAt(on ? place : undefined)) },
        element("span", { class: "state", title: "State" }, state && drawPhrase(context, [state])),
        element(
          "span",
          { class: "token" },
          token ? drawPhrase(context, [token]) : element("span", { class: "faint" }, "start"),
        ),
        text &&
          !saysItself(token!.text, text.trimEnd() || text) &&
          element("code", {}, visible(abbreviate(text, EXCERPT))),
      );
    });
    fill(
      this.stack,
      entries,
      depth > stack.length && element("p", { class: "faint" }, `and ${depth - stack.length} more`),
    );
    fill(
      this.rules,
      rules.map(({ phrase, place, enclosing }) =>
        element(
          "div",
          {
            class: enclosing ? "rule enclosing" : "rule",
            ...pointing((on) => context.pointAt(on ? place : undefined)),
          },
          drawPhrase(context, phrase),
        ),
      ),
    );
    fill(
      this.expected,
      limited(expected, 150, (link) => drawPhrase(context, [link])),
      expected.length === 0 && element("span", { class: "faint" }, "nothing"),
    );
  }
}
