// The grammar's editor, and the list of its diagnostics.
import { insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap } from "@codemirror/view";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { printable } from "../../../src/diagnostics/format.ts";
import type { Place, Report } from "../protocol.ts";
import { colouring, setHighlights } from "./colouring.ts";
import type { Bookmark, Context } from "./context.ts";
import { button, counted, element, fill, linkTo } from "./dom.ts";
import { editorBasics, keepCursorInView, Marker, within } from "./editors.ts";
import { exampleOfDiagnostic } from "./examples.ts";
import { drawHint, limited } from "./phrases.ts";
import { rovingGroup } from "./roving.ts";

function explain({ message, details = [], hint }: Diagnostic): HTMLElement {
  return element(
    "div",
    { class: "explained" },
    printable(message),
    details.length > 0 && element("pre", {}, details.map(printable).join("\n")),
    drawHint(hint),
  );
}

export class GrammarPane {
  readonly element: HTMLElement;
  private readonly context: Context;
  private readonly file: string;
  private readonly editor: EditorView;
  private readonly marker = new Marker("pointed");
  private readonly heading = element("summary", {}, "Analysing…");
  private readonly problems = rovingGroup("Problems", { class: "problems" });
  private shown: Place | undefined;

  constructor(context: Context, file: string, text: string, onEdit: () => void) {
    this.context = context;
    this.file = file;
    this.editor = new EditorView({
      doc: text,
      extensions: [
        keymap.of([{ key: "Enter", run: insertNewlineKeepIndent }, ...searchKeymap, ...lintKeymap]),
        lintGutter(),
        editorBasics("Grammar"),
        highlightActiveLineGutter(),
        search({ top: true }),
        highlightSelectionMatches(),
        EditorState.tabSize.of(8),
        colouring,
        this.marker.extension,
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          this.shown = undefined;
          onEdit();
        }),
      ],
    });
    keepCursorInView(this.editor);
    const list = element("details", {}, this.heading, this.problems);
    list.open = true;
    this.element = element("section", { class: "grammar", "aria-label": "Grammar" }, this.editor.dom, list);
  }

  get text(): string {
    return this.editor.state.doc.toString();
  }

  /** One step for Undo. */
  replace(text: string): void {
    const { doc, selection } = this.editor.state;
    this.editor.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: Math.min(selection.main.head, text.length) },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
    this.editor.focus();
  }

  bookmark(): Bookmark {
    const { editor, shown } = this;
    const { doc, selection } = editor.state;
    const scroll = editor.scrollSnapshot();
    return () => {
      this.shown = editor.state.doc === doc ? shown : undefined;
      this.pointAt(undefined);
      editor.dispatch({
        selection: { anchor: Math.min(selection.main.head, editor.state.doc.length) },
        effects: scroll,
      });
    };
  }

  /** The report must be of the text as it is now. */
  update(report: Report): void {
    const { diagnostics, highlights } = report;
    const marks = diagnostics
      .filter(({ file }) => file === this.file)
      .map((diagnostic) => ({
        ...within(this.editor, this.placeOf(diagnostic)),
        severity: diagnostic.severity,
        message: diagnostic.message,
        renderMessage: () => explain(diagnostic),
      }));
    this.editor.dispatch(setDiagnostics(this.editor.state, marks), { effects: setHighlights.of(highlights) });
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
    if (place) this.marker.mark(this.editor, place, 60);
    else this.marker.mark(this.editor, this.shown);
  }

  show(where: Place | number): void {
    const line = typeof where === "number" ? this.lineAt(where) : undefined;
    this.shown = line ? { start: line.from, end: line.to } : (where as Place);
    const { from } = within(this.editor, this.shown);
    this.marker.mark(this.editor, this.shown);
    this.editor.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  private lineAt(number: number) {
    const { doc } = this.editor.state;
    return doc.line(Math.min(number, doc.lines));
  }

  private placeOf({ line, column, endLine, endColumn }: Diagnostic): Place {
    return { start: this.lineAt(line).from + column - 1, end: this.lineAt(endLine).from + endColumn - 1 };
  }

  private drawProblem(diagnostic: Diagnostic, report: Report): HTMLElement {
    const { severity, message, hint, file, line, column } = diagnostic;
    const isHere = file === this.file;
    const visit = (): void => {
      this.context.showSource(this.placeOf(diagnostic));
      this.editor.focus();
    };
    const example = exampleOfDiagnostic(diagnostic, report);
    return element(
      "div",
      { class: "problem" },
      element(
        isHere ? "a" : "div",
        isHere ? linkTo(visit) : {},
        element(
          "span",
          { class: `where ${severity}`, title: severity },
          `${isHere ? "" : `${printable(file)}:`}${line}:${column}`,
        ),
        element("span", {}, printable(message), drawHint(hint)),
      ),
      example && button("Trace its example", () => this.context.showTrace(example), { class: "quiet" }),
    );
  }
}
