// The page: the grammar on the left, a view of it on the right, and the analysis that keeps them in step.
import { lastPart } from "../../../src/emit/output-paths.ts";
import { printable } from "../../../src/syntax/format.ts";
import { createSource } from "../../../src/syntax/source.ts";
import { PROJECT_ELEMENT, unpackProject } from "../project.ts";
import type { Report } from "../protocol.ts";
import { Client } from "./client.ts";
import { ConflictsView } from "./conflicts-view.ts";
import type { Context, View } from "./context.ts";
import { DiagramsView } from "./diagrams-view.ts";
import { button, counted, download, element, fill, icon } from "./dom.ts";
import { GrammarPane } from "./grammar-pane.ts";
import { savingLike } from "./saving.ts";
import { Splitter } from "./splitter.ts";
import { TablesView } from "./tables-view.ts";
import { Tabs } from "./tabs.ts";
import { TraceView } from "./trace-view.ts";

/** Milliseconds without a key press before the grammar is analysed again. */
const PAUSE = 200;

const { content, options } = unpackProject(document.getElementById(PROJECT_ELEMENT)!.textContent);
const bytesOf = savingLike(content);
const status = element("p", { class: "status", role: "status" });
const client = new Client((message) => fill(status, element("span", { class: "error" }, `Internal error: ${message}`)));

/** Of the text in the editor. There is none between an edit and its analysis. */
let report: Report | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let savedText = createSource(options.file, content).text;
const seen = new Map<View, Report>();

const context: Context = {
  // A view that asks about an old grammar gets no answer, and is updated when the new one is ready.
  ask: (name, ...values) => (report ? client.ask(name, ...values) : new Promise(() => {})),
  pointAt: (place) => grammar.pointAt(place),
  showSource(where) {
    splitter.open();
    grammar.show(where);
  },
  showRow(link) {
    showView("tables");
    views.tables.showRow(link);
    if (link.place) grammar.show(link.place);
  },
  showTrace(text, offset, states) {
    showView("trace");
    views.trace.load(text, offset, states);
  },
};

const views = {
  trace: new TraceView(context),
  conflicts: new ConflictsView(context),
  diagrams: new DiagramsView(context),
  tables: new TablesView(context),
};
const tabs = new Tabs(
  "View",
  { trace: "Trace", conflicts: "Conflicts", diagrams: "Diagrams", tables: "Tables" },
  showView,
);
const conflictCount = element("span", { class: "badge warning", hidden: true });
const grammar = new GrammarPane(options.file, savedText, () => analyzeSoon(PAUSE));
const splitter = new Splitter(grammar.element);
const parserButton = button("Download parser", () => void downloadParser());

function showView(name: keyof typeof views): void {
  tabs.select(name);
  const view: View = views[name];
  for (const other of Object.values(views)) other.element.hidden = other !== view;
  if (!report || seen.get(view) === report) return;
  seen.set(view, report);
  view.update(report);
}

function analyzeSoon(delay: number): void {
  report = undefined;
  client.cancel();
  clearTimeout(timer);
  timer = setTimeout(() => void analyze(), delay);
  document.body.ariaBusy = "true";
  parserButton.disabled = true;
  fill(status, "Analysing…");
}

async function analyze(): Promise<void> {
  report = await client.ask("analyze", { content: bytesOf(grammar.text), options });
  const { details, summary } = report;
  const { conflicts = [], anomalies = [], unlistedConflicts = 0 } = details?.explanations ?? {};
  const troubles = conflicts.length + anomalies.length + unlistedConflicts;
  conflictCount.textContent = String(troubles);
  conflictCount.hidden = troubles === 0;
  const sizes = [counted(summary.tokens, "token"), counted(summary.rules, "rule"), counted(summary.states, "state")];
  fill(status, details ? sizes.join(" · ") : element("span", { class: "error" }, "The grammar has errors"));
  parserButton.disabled = !details;
  grammar.update(report);
  showView(tabs.selected);
  document.body.ariaBusy = "false";
}

function downloadGrammar(): void {
  savedText = grammar.text;
  download(options.file, bytesOf(savedText));
}

async function downloadParser(): Promise<void> {
  for (const { path, bytes } of await context.ask("parser")) download(lastPart(path), bytes);
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
}

function iconButton(label: string, outline: string, onclick: () => void): HTMLElement {
  return button(icon(outline), onclick, { title: label, "aria-label": label });
}

tabs.buttons.get("conflicts")!.append(conflictCount);
for (const [name, view] of Object.entries(views)) Object.assign(view.element, { role: "tabpanel", ariaLabel: name });
document.title = `${printable(options.file)} – anagram`;
document.body.append(
  element(
    "header",
    { class: "top" },
    element("span", { class: "brand" }, "anagram"),
    element("h1", {}, printable(options.file)),
    status,
    button("Download grammar", downloadGrammar),
    parserButton,
    iconButton("Show or hide the grammar", "M2 3h12v10H2zM6.5 3v10", () => splitter.toggle()),
    iconButton("Switch between light and dark", "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5A5.8 5.8 0 1 0 13.5 9.5z", switchTheme),
  ),
  element(
    "main",
    {},
    grammar.element,
    splitter.element,
    element(
      "section",
      { class: "views" },
      tabs.element,
      Object.values(views).map((view) => view.element),
    ),
  ),
);
addEventListener("keydown", (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  downloadGrammar();
});
addEventListener("beforeunload", (event) => grammar.text !== savedText && event.preventDefault());
showView("trace");
analyzeSoon(0);
