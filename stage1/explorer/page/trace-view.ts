// An input, whether it parses, and the parser at any step of it.
import { printable } from "../../../src/diagnostics/format.ts";
import { abbreviate } from "../../../src/support/wording.ts";
import type { Moment, Move, Report, Verdict } from "../protocol.ts";
import type { Bookmark, Context, View } from "./context.ts";
import { button, element, fill, icon, linkTo, type Child } from "./dom.ts";
import type { Example } from "./examples.ts";
import { InputEditor } from "./input-editor.ts";
import { drawPhrase, errorsNotice, limited, saysItself, visible } from "./phrases.ts";
import { pointing } from "./pointing.ts";
import { rovingGroup } from "./roving.ts";
import type { Store } from "./storage.ts";
import { TreePane } from "./tree-pane.ts";

const OUTCOMES = {
  accepted: ["Accepted", "success"],
  rejected: ["Rejected", "error"],
  unread: ["Not parsed", "warning"],
  stopped: ["Stopped", "warning"],
};
const EXCERPT = 60;

/** What the user has set. */
interface Entries {
  readonly text: string;
  readonly tokens: boolean;
  readonly choices: string;
}

const NO_ENTRIES: Entries = { text: "", tokens: false, choices: "" };
const STORED_AS = "trace";

function panel(title: string, name: string, content: Child): HTMLElement {
  return element("section", { class: `panel ${name}`, "aria-label": title }, element("h2", {}, title), content);
}

export class TraceView implements View {
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly store: Store;
  private readonly input: InputEditor;
  private readonly retrace = (): void => this.change(this.place);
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
  private readonly action = rovingGroup("Action", { class: "action", "aria-live": "polite" });
  private readonly stack = rovingGroup("Entries", { class: "content" });
  private readonly rules = rovingGroup("Rules", { class: "content" });
  private readonly expected = rovingGroup("Tokens", { class: "content" });
  private readonly tree: TreePane;
  private readonly stepper: HTMLElement;
  private readonly blocked = errorsNotice();
  private isSound = false;
  /** Of the trace that the worker holds, if it holds one. */
  private steps: number | undefined;
  private step = 0;
  /** Where the user last went, which is where a trace by an edited grammar goes. Nothing means the cursor. */
  private place: Move | undefined;
  /** Changes whenever an example replaces the input, but not when the input is edited. */
  private origin = Symbol();
  private samples = 0;

  constructor(context: Context, store: Store) {
    this.context = context;
    this.store = store;
    const { text, tokens, choices } = store.read(STORED_AS, NO_ENTRIES) ?? NO_ENTRIES;
    this.input = new InputEditor(
      text,
      () => this.change(undefined),
      (offset) => void this.move({ offset }),
    );
    this.tokens.checked = tokens;
    this.choices.value = choices;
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
      if (details.isScanned) this.tokens.checked = false;
      this.tokens.parentElement!.hidden = details.isScanned;
      this.choices.hidden = !details.hasChoices;
    }
    void this.run(true);
  }

  /** Brings back the input if an example has replaced it. What was typed meanwhile is otherwise left alone. */
  bookmarkInput(): Bookmark {
    const { origin, entries, place } = this;
    return () => origin !== this.origin && this.enter(entries, place, origin);
  }

  /** Examples are found without reduction choices. */
  load({ text, mark, states }: Example): void {
    const place = { offset: mark ?? text.length, states };
    this.enter({ text, tokens: this.tokens.disabled, choices: "" }, place, Symbol());
  }

  private get entries(): Entries {
    return { text: this.input.text, tokens: this.tokens.checked, choices: this.choices.value };
  }

  private get choose(): string[] {
    return this.choices.hidden ? [] : this.choices.value.split(",").filter((name) => name.trim() !== "");
  }

  private enter({ text, tokens, choices }: Entries, place: Move | undefined, origin: symbol): void {
    this.origin = origin;
    this.tokens.checked = tokens;
    this.choices.value = choices;
    this.input.load(text, place && "offset" in place ? place.offset : undefined);
    this.change(place, () => this.slider.focus());
  }

  private change(place: Move | undefined, then?: () => void): void {
    this.place = place;
    if (!this.store.write(STORED_AS, this.entries)) this.store.remove(STORED_AS);
    void this.run(false).then(then);
  }

  private async sample(): Promise<void> {
    const { choose } = this;
    const text = await this.context.ask("sample", ++this.samples, this.tokens.checked, choose);
    if (text) return this.input.load(text);
    const reason = `no input${text === "" ? " but the empty one" : ""} was found that the parser accepts`;
    fill(
      this.verdict,
      element("span", { class: "badge warning" }, "No sample"),
      reason,
      choose.length > 0 && " with these choices",
    );
  }

  /** `isRepeat` says that only the grammar has changed, so that nothing should scroll. */
  private async run(isRepeat: boolean): Promise<void> {
    this.steps = undefined;
    const { text, tokens } = this.entries;
    const { place } = this;
    const verdict = this.isSound ? await this.context.ask("trace", { text, tokens, choose: this.choose }) : undefined;
    const isParsed = verdict !== undefined && verdict.outcome !== "unread";
    fill(this.verdict, verdict && (text !== "" || verdict.outcome !== "rejected") && this.drawVerdict(verdict));
    this.input.showProblems(isParsed && text !== "" ? verdict.problems : []);
    this.stepper.hidden = !isParsed;
    if (!isParsed) {
      this.tree.clear();
      return this.input.showProgress(0);
    }
    this.slider.max = String((this.steps = verdict.steps));
    if (place) await this.move(place, isRepeat);
    else await this.move(text === "" ? { step: 0 } : { offset: this.input.cursor });
  }

  private drawVerdict({ outcome, problems }: Verdict): Child {
    const [label, look] = OUTCOMES[outcome];
    const messages = rovingGroup("Messages", { class: "messages" });
    fill(
      messages,
      problems.map(({ message, details, step }) =>
        element(
          "a",
          linkTo(() => void this.move({ step })),
          printable(message),
          details.map((detail) => element("span", { class: "detail faint" }, printable(detail))),
        ),
      ),
    );
    return [element("span", { class: `badge ${look}` }, label), messages];
  }

  /** A repeat may fall short of the user's place, which must then survive for the next edit. */
  private async move(move: Move, isRepeat = false): Promise<void> {
    const { steps } = this;
    if (steps === undefined) return;
    // Presses that come faster than the answers must still add up.
    if ("step" in move) this.slider.value = String((this.step = Math.max(0, Math.min(move.step, steps))));
    const moment = await this.context.ask("move", move);
    if (!("step" in move)) this.slider.value = String((this.step = moment.step));
    this.counter.textContent = `step ${moment.step} of ${steps}`;
    this.drawMoment(moment);
    if (isRepeat) return this.tree.update();
    this.place = moment.bookmark;
    for (const content of [this.stack, this.rules, this.expected]) content.scrollTop = 0;
    await this.tree.update(moment.isComplete ? "start" : "end");
  }

  private drawMoment({ action, offset, stack, depth, rules, expected }: Moment): void {
    const { context, input } = this;
    // What is pointed at is about to go, and would never say that the pointer has left.
    context.pointAt(undefined);
    input.pointAt(undefined);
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
