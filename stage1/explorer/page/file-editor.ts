// The editor of one file of the grammar.
import { insertNewlineKeepIndent, isolateHistory } from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { highlightSelectionMatches, search, searchKeymap } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap } from "@codemirror/view";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { printable } from "../../../src/diagnostics/format.ts";
import type { CitedLine } from "../../../src/diagnostics/places.ts";
import type { Place, Report } from "../protocol.ts";
import { colouring, setHighlights } from "./colouring.ts";
import type { Bookmark } from "./context.ts";
import { element } from "./dom.ts";
import { editorBasics, keepCursorInView, Marker, within } from "./editors.ts";
import { drawHint } from "./phrases.ts";

function explain({ message, details = [], hint }: Diagnostic): HTMLElement {
  return element(
    "div",
    { class: "explained" },
    printable(message),
    details.length > 0 && element("pre", {}, details.map(printable).join("\n")),
    drawHint(hint),
  );
}

export class FileEditor {
  readonly element: HTMLElement;
  readonly file: string;
  private readonly editor: EditorView;
  private readonly marker = new Marker("pointed");
  private shown: Place | undefined;

  constructor(file: string, text: string, onEdit: () => void) {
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
    this.element = element("div", { class: "file" }, this.editor.dom);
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
    // A file that is no longer included has none.
    const colours = highlights.get(this.file);
    this.editor.dispatch(setDiagnostics(this.editor.state, marks), { effects: colours && setHighlights.of(colours) });
  }

  pointAt(place: Place | undefined): void {
    if (place) this.marker.mark(this.editor, place, 60);
    else this.marker.mark(this.editor, this.shown);
  }

  show(where: Place | CitedLine): void {
    const line = "line" in where ? this.lineAt(where.line) : undefined;
    this.shown = line ? { start: line.from, end: line.to } : (where as Place);
    const { from } = within(this.editor, this.shown);
    this.marker.mark(this.editor, this.shown);
    this.editor.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  }

  private lineAt(number: number) {
    const { doc } = this.editor.state;
    return doc.line(Math.min(number, doc.lines));
  }

  focus(): void {
    this.editor.focus();
  }

  placeOf({ line, column, endLine, endColumn }: Diagnostic): Place {
    return {
      file: this.file,
      start: this.lineAt(line).from + column - 1,
      end: this.lineAt(endLine).from + endColumn - 1,
    };
  }
}
