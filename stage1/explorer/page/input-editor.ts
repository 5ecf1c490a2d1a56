import { insertNewline } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import type { Place, TraceProblem } from "../protocol.ts";
import { editorBasics, Marker, within } from "./editors.ts";

const MARGIN = 18;

/** The text to trace, with what the parser has read of it. */
export class InputEditor {
  private readonly editor: EditorView;
  private readonly read = new Marker("read");
  private readonly pointed = new Marker("pointed");

  constructor(text: string, onEdit: () => void, onCursor: (offset: number) => void) {
    this.editor = new EditorView({
      doc: text,
      selection: { anchor: text.length },
      extensions: [
        keymap.of([{ key: "Enter", run: insertNewline }]),
        editorBasics("Input"),
        placeholder("Type or paste an input, or press Sample"),
        // An example may hold a carriage return, but those in pasted line ends are only the clipboard's.
        EditorState.lineSeparator.of("\n"),
        EditorView.clipboardInputFilter.of((text) => text.replaceAll("\r\n", "\n")),
        EditorView.lineWrapping,
        this.pointed.extension,
        this.read.extension,
        EditorView.updateListener.of(({ docChanged, selectionSet }) => {
          if (docChanged) onEdit();
          else if (selectionSet) onCursor(this.cursor);
        }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.editor.dom;
  }

  get text(): string {
    return this.editor.state.doc.toString();
  }

  get cursor(): number {
    return this.editor.state.selection.main.head;
  }

  slice({ start, end }: Place): string {
    return this.editor.state.sliceDoc(start, end);
  }

  load(text: string, cursor = text.length): void {
    this.editor.dispatch({
      changes: { from: 0, to: this.editor.state.doc.length, insert: text },
      selection: { anchor: cursor },
    });
  }

  showProblems(problems: readonly TraceProblem[]): void {
    const marks = problems.map(({ offset, severity, message, details }) => ({
      ...within(this.editor, { start: offset, end: offset + 1 }),
      severity,
      message: [message, ...details].join("\n"),
    }));
    this.editor.dispatch(setDiagnostics(this.editor.state, marks));
  }

  /** The text does not scroll away from under someone who is typing. */
  showProgress(offset: number): void {
    this.read.mark(this.editor, { start: 0, end: offset });
    if (!this.editor.hasFocus) this.pointAt({ start: offset, end: offset });
  }

  pointAt(place: Place | undefined): void {
    this.pointed.mark(this.editor, place, MARGIN);
  }
}
