// The page: the grammar on the left, a view of it on the right, and the analysis that keeps them in step.
import { printable } from "../../../src/diagnostics/format.ts";
import { createSource } from "../../../src/diagnostics/source.ts";
import { lastPart } from "../../../src/support/paths.ts";
import { savingLike } from "../../library/saving.ts";
import { PROJECT_ELEMENT, unpackProject, type ProjectFile } from "../project.ts";
import { explanationsOf, type Report } from "../protocol.ts";
import { Client } from "./client.ts";
import { ConflictsView } from "./conflicts-view.ts";
import type { Bookmark, Context, View } from "./context.ts";
import { DiagramsView } from "./diagrams-view.ts";
import { button, counted, download, element, fill, icon } from "./dom.ts";
import { DraftControls } from "./draft-controls.ts";
import { Drafts } from "./drafts.ts";
import { FileEditor } from "./file-editor.ts";
import { GrammarPane } from "./grammar-pane.ts";
import { Journey } from "./journey.ts";
import { Splitter } from "./splitter.ts";
import { Store } from "./storage.ts";
import { TablesView } from "./tables-view.ts";
import { Tabs } from "./tabs.ts";
import { TraceView } from "./trace-view.ts";

/** Milliseconds without a key press before the grammar is analysed again. */
const PAUSE = 200;

const project = unpackProject(document.getElementById(PROJECT_ELEMENT)!.textContent);
const mainFile = project.files[0].file;
const preferences = new Store();
const page = [location.pathname, mainFile];
const journey = new Journey(bookmark);
const status = element("p", { class: "status", role: "status" });
const client = new Client((message) => fill(status, element("span", { class: "error" }, `Internal error: ${message}`)));

/** Of the text in the editor. There is none between an edit and its analysis. */
let report: Report | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
const seen = new Map<View, Report>();

const context: Context = {
  // A view that asks about an old grammar gets no answer, and is updated when the new one is ready.
  ask: (name, ...values) => (report ? client.ask(name, ...values) : new Promise(() => {})),
  pointAt: (place) => grammar.pointAt(place),
  showSource(where) {
    journey.leave();
    splitter.open();
    grammar.show(where);
  },
  showRow(link) {
    journey.leave();
    showView("tables");
    views.tables.showRow(link);
    if (link.place) grammar.show(link.place);
  },
  showTrace(example) {
    journey.leave();
    showView("trace");
    views.trace.load(example);
  },
  leave: () => journey.leave(),
};

const views = {
  trace: new TraceView(context, new Store(...page)),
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
const files = project.files.map(openFile);
const grammar = new GrammarPane(
  context,
  files.map(({ editor }) => editor),
);
const splitter = new Splitter(grammar.element);
const parserButton = button("Download parser", () => void downloadParser());

function openFile({ file, content }: ProjectFile) {
  const drafts = new Drafts(new Store(location.pathname, file, "drafts"), createSource(file, content).text);
  const editor = new FileEditor(file, drafts.text, () => {
    controls.keep();
    analyzeSoon(PAUSE);
  });
  const controls: DraftControls = new DraftControls(
    drafts,
    editor,
    project.files.length > 1 ? printable(file) : undefined,
  );
  const bytesOf = savingLike(content);
  return { editor, controls, edited: (): ProjectFile => ({ file, content: bytesOf(editor.text) }) };
}

function showView(name: keyof typeof views): void {
  tabs.select(name);
  const view: View = views[name];
  for (const other of Object.values(views)) other.element.hidden = other !== view;
  if (!report || seen.get(view) === report) return;
  seen.set(view, report);
  view.update(report);
}

function bookmark(): Bookmark {
  const name = tabs.selected;
  const view: View = views[name];
  const parts = [grammar.bookmark(), view.bookmark?.(), views.trace.bookmarkInput()];
  const focused = document.activeElement as HTMLElement | null;
  return () => {
    showView(name);
    for (const restore of parts) restore?.();
    // A list is drawn anew, so the link itself may be gone.
    const list = view.element.querySelector<HTMLElement>(".long-list");
    (focused?.isConnected && !list?.contains(focused) ? focused : list)?.focus({ preventScroll: true });
  };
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
  report = await client.ask("analyze", { ...project, files: files.map(({ edited }) => edited()) });
  const { details, summary } = report;
  const troubles = explanationsOf(report).length + (details?.explanations.unlistedConflicts ?? 0);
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
  const { file, content } = files.find(({ editor }) => editor === grammar.current)!.edited();
  download(lastPart(file), content);
}

async function downloadParser(): Promise<void> {
  for (const { path, bytes } of await context.ask("parser")) download(lastPart(path), bytes);
}

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  preferences.write("theme", { isDark: !isDark });
}

/** Caps Lock changes the letter's case, and a layout without Latin letters has only the key's place to go by. */
function isSaveKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): boolean {
  const isS = /^[ -~]$/.test(key) ? key.toLowerCase() === "s" : code === "KeyS";
  return isS && (ctrlKey || metaKey) && !altKey && !shiftKey;
}

function iconButton(label: string, outline: string, onclick: () => void): HTMLElement {
  return button(icon(outline), onclick, { title: label, "aria-label": label });
}

const theme = preferences.read("theme", { isDark: false });
if (theme) document.documentElement.dataset.theme = theme.isDark ? "dark" : "light";
tabs.buttons.get("conflicts")!.append(conflictCount);
for (const [name, view] of Object.entries(views)) Object.assign(view.element, { role: "tabpanel", ariaLabel: name });
document.title = `${printable(mainFile)} – anagram`;
document.body.append(
  element(
    "header",
    { class: "top" },
    element("span", { class: "brand" }, "anagram"),
    element("h1", {}, printable(mainFile)),
    files.map(({ controls }) => controls.element),
    status,
    button(files.length > 1 ? "Download this file" : "Download grammar", downloadGrammar),
    parserButton,
    iconButton("Show or hide the grammar", "M2 3h12v10H2zM6.5 3v10", () => splitter.toggle()),
    iconButton("Switch between light and dark", "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5A5.8 5.8 0 1 0 13.5 9.5z", switchTheme),
  ),
  ...files.map(({ controls }) => controls.offers),
  element(
    "main",
    {},
    grammar.element,
    splitter.element,
    element(
      "section",
      { class: "views" },
      element("nav", {}, tabs.element, journey.backButton),
      Object.values(views).map((view) => view.element),
    ),
  ),
);
addEventListener("keydown", (event) => {
  if (!isSaveKey(event)) return;
  event.preventDefault();
  downloadGrammar();
});
showView("trace");
analyzeSoon(0);
