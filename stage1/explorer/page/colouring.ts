// Paints the worker's highlights on the lines in view. Between an edit and its analysis they move with the text.
import {
  RangeSetBuilder,
  StateEffect,
  StateField,
  ChangeSet,
  type ChangeDesc,
  type Extension,
} from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";
import { findFloor } from "../../../src/support/collections.ts";
import { STYLES, type Highlights } from "../protocol.ts";

export const setHighlights = StateEffect.define<Highlights>();

const MARKS = STYLES.map((style) => Decoration.mark({ class: `syntax-${style}` }));

const colours = StateField.define<{ highlights: Highlights; since: ChangeDesc } | undefined>({
  create: () => undefined,
  update(value, { effects, changes, newDoc }) {
    const highlights = effects.find((effect) => effect.is(setHighlights))?.value;
    if (highlights) return { highlights, since: ChangeSet.empty(newDoc.length) };
    return value && !changes.empty ? { ...value, since: value.since.composeDesc(changes) } : value;
  },
});

function paint({ state, visibleRanges }: EditorView): DecorationSet {
  const value = state.field(colours);
  if (!value) return Decoration.none;
  const {
    highlights: { starts, styles },
    since,
  } = value;
  const startOf = (index: number): number => since.mapPos(Math.min(starts[index] ?? Infinity, since.length), 1);
  const builder = new RangeSetBuilder<Decoration>();
  for (const { from, to } of visibleRanges) {
    const first = Math.max(0, findFloor(starts, since.invertedDesc.mapPos(from, -1)));
    for (let index = first; index < starts.length && startOf(index) < to; index++) {
      const [start, end] = [Math.max(from, startOf(index)), Math.min(to, startOf(index + 1))];
      if (start < end) builder.add(start, end, MARKS[styles[index]]);
    }
  }
  return builder.finish();
}

export const colouring: Extension = [
  colours,
  ViewPlugin.define(
    (editor) => ({
      decorations: paint(editor),
      update({ view, viewportChanged, state, startState }) {
        if (viewportChanged || state.field(colours) !== startState.field(colours)) this.decorations = paint(view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  ),
];
