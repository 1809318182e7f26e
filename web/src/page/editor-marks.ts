// The editor's breakpoints, and the line at which the machine has stopped. Both move with the text.
import {
  type EditorState,
  type Extension,
  RangeSet,
  type RangeValue,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  GutterMarker,
  keymap,
  lineNumberMarkers,
  lineNumbers,
} from "@codemirror/view";

export const setBreakpoints = StateEffect.define<number[]>();
export const setStoppedLine = StateEffect.define<number[]>();

class BreakpointMarker extends GutterMarker {
  override elementClass = "breakpoint";
}

function lineField<Mark extends RangeValue>(effect: typeof setBreakpoints, mark: Mark) {
  return StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.of<Mark>([]),
    update(marks, { effects, changes, newDoc }) {
      const lines = effects.find((one): one is StateEffect<number[]> => one.is(effect))?.value;
      if (!lines) return marks.map(changes);
      const present = lines.filter((line) => line >= 1 && line <= newDoc.lines);
      return RangeSet.of(
        present.map((line) => ({
          from: newDoc.line(line).from,
          to: newDoc.line(line).from,
          value: mark,
        })),
        true,
      );
    },
  });
}

const breakpoints = lineField<GutterMarker>(setBreakpoints, new BreakpointMarker());
const stoppedLine = lineField(setStoppedLine, Decoration.line({ class: "stopped-line" }));

export function breakpointLines(state: EditorState): number[] {
  const lines = new Set<number>();
  state
    .field(breakpoints)
    .between(0, state.doc.length, (from) => void lines.add(state.doc.lineAt(from).number));
  return [...lines];
}

export function marks(toggle: (line: number) => void): Extension {
  const toggleAt = (view: EditorView, position: number) => {
    toggle(view.state.doc.lineAt(position).number);
    return true;
  };
  return [
    breakpoints,
    stoppedLine,
    lineNumberMarkers.from(breakpoints),
    EditorView.decorations.from(stoppedLine),
    lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggleAt(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
  ];
}
