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
    const scroll = place && margin !== undefined ? [EditorView.scrollIntoView(from, { yMargin: margin })] : [];
    editor.dispatch({ effects: [marks, ...scroll] });
  }
}
