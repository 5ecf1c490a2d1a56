// The editors of the grammar's files, of which one is on show, and the list of its diagnostics.
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { printable } from "../../../src/diagnostics/format.ts";
import type { CitedLine } from "../../../src/diagnostics/places.ts";
import type { Place, Report } from "../protocol.ts";
import type { Bookmark, Context } from "./context.ts";
import { button, counted, element, fill, linkTo } from "./dom.ts";
import { exampleOfDiagnostic } from "./examples.ts";
import type { FileEditor } from "./file-editor.ts";
import { drawHint, limited } from "./phrases.ts";
import { rovingGroup } from "./roving.ts";
import { Tabs } from "./tabs.ts";

export class GrammarPane {
  readonly element: HTMLElement;
  current: FileEditor;
  private readonly context: Context;
  /** That of the main file comes first. */
  private readonly editors: readonly FileEditor[];
  private readonly tabs: Tabs<string>;
  private readonly heading = element("summary", {}, "Analysing…");
  private readonly problems = rovingGroup("Problems", { class: "problems" });

  constructor(context: Context, editors: readonly FileEditor[]) {
    this.context = context;
    this.editors = editors;
    [this.current] = editors;
    const titles = Object.fromEntries(editors.map(({ file }) => [file, printable(file)]));
    this.tabs = new Tabs("File", titles, (file) => this.select(file));
    const list = element("details", {}, this.heading, this.problems);
    list.open = true;
    this.element = element(
      "section",
      { class: "grammar", "aria-label": "Grammar" },
      editors.length > 1 && element("nav", {}, this.tabs.element),
      editors.map((editor) => editor.element),
      list,
    );
    this.select(undefined);
  }

  bookmark(): Bookmark {
    const { current } = this;
    const restore = current.bookmark();
    return () => {
      this.select(current.file);
      restore();
    };
  }

  /** The report must be of the texts as they are now. */
  update(report: Report): void {
    const { diagnostics } = report;
    for (const editor of this.editors) editor.update(report);
    const groups = (["error", "warning"] as const).map((severity) => ({
      severity,
      members: diagnostics.filter((each) => each.severity === severity),
    }));
    const counts = groups.flatMap(({ severity, members }) =>
      members.length > 0 ? [element("span", { class: severity }, counted(members.length, severity))] : [],
    );
    fill(this.heading, counts.length > 0 ? counts : element("span", { class: "success" }, "No problems"));
    fill(
      this.problems,
      limited(
        groups.flatMap(({ members }) => members),
        100,
        (diagnostic) => this.drawProblem(diagnostic, report),
      ),
    );
  }

  pointAt(place: Place | undefined): void {
    (place ? this.select(place.file) : this.current).pointAt(place);
  }

  show(where: Place | CitedLine): void {
    this.select(where.file).show(where);
  }

  private editorOf(file: string | undefined): FileEditor | undefined {
    return this.editors.find((editor) => editor.file === file);
  }

  private select(file: string | undefined): FileEditor {
    this.current = this.editorOf(file) ?? this.editors[0];
    this.tabs.select(this.current.file);
    for (const editor of this.editors) editor.element.hidden = editor !== this.current;
    return this.current;
  }

  private drawProblem(diagnostic: Diagnostic, report: Report): HTMLElement {
    const { severity, message, hint, file, line, column } = diagnostic;
    const editor = this.editorOf(file);
    const isAlone = editor && this.editors.length === 1;
    const visit = (): void => {
      this.context.showSource(editor!.placeOf(diagnostic));
      editor!.focus();
    };
    const example = exampleOfDiagnostic(diagnostic, report);
    return element(
      "div",
      { class: "problem" },
      element(
        editor ? "a" : "div",
        editor ? linkTo(visit) : {},
        element(
          "span",
          { class: `where ${severity}`, title: severity },
          `${isAlone ? "" : `${printable(file)}:`}${line}:${column}`,
        ),
        element("span", {}, printable(message), drawHint(hint)),
      ),
      example && button("Trace its example", () => this.context.showTrace(example), { class: "quiet" }),
    );
  }
}
