// What the editors of the grammar and of the input have in common.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import type { Place } from "../protocol.ts";

/** Tab is left alone, so that it moves the focus. */
export function editorBasics(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** A place may come from an analysis of text that has changed since. */
export function within({ state }: EditorView, { start, end }: Place): { from: number; to: number } {
  return { from: Math.min(start, state.doc.length), to: Math.min(Math.max(start, end), state.doc.length) };
}

/** In a narrow window the whole page scrolls, and it would run away from under the pointer. */
function isOnScreen({ dom }: EditorView): boolean {
  const { top, bottom } = dom.getBoundingClientRect();
  return top >= 0 && bottom <= innerHeight;
}

/** A cursor that is in view stays so when something beside the editor takes its room. */
export function keepCursorInView(editor: EditorView): void {
  const { scrollDOM } = editor;
  let height = 0;
  new ResizeObserver(() => {
    const { head } = editor.state.selection.main;
    const top = editor.lineBlockAt(head).top + editor.documentPadding.top - scrollDOM.scrollTop;
    if (scrollDOM.clientHeight < height && top >= 0 && top < height && isOnScreen(editor))
      editor.dispatch({ effects: EditorView.scrollIntoView(head) });
    height = scrollDOM.clientHeight;
  }).observe(scrollDOM);
}

/** At most one marked stretch of an editor's text. */
export class Marker {
  readonly extension: Extension;
  private readonly effect = StateEffect.define<DecorationSet>();
  private readonly decoration: Decoration;

  constructor(className: string) {
    this.decoration = Decoration.mark({ class: className });
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.find((effect) => effect.is(this.effect))?.value ?? marks.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** `margin` is the room to leave above and below the place; without it the editor does not scroll. */
  mark(editor: EditorView, place: Place | undefined, margin?: number): void {
    const { from, to } = within(editor, place ?? { start: 0, end: 0 });
    const marks = this.effect.of(from < to ? Decoration.set(this.decoration.range(from, to)) : Decoration.none);
    const scrolls = place && margin !== undefined && isOnScreen(editor);
    const scroll = scrolls ? [EditorView.scrollIntoView(from, { yMargin: margin })] : [];
    editor.dispatch({ effects: [marks, ...scroll] });
  }
}
