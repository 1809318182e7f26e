// The editor. It keeps a state for each text that has been shown: its history and its breakpoints.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic as Mark, linter, lintKeymap } from "@codemirror/lint";
import { EditorState, findColumn, type Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

import type { Diagnostic, Place, Source } from "../shared/protocol";
import { breakpointLines, marks, setBreakpoints, setStoppedLine } from "./editor-marks";
import { pascalMode } from "./pascal-mode";

const CHECK_DELAY_MS = 300;
const TAB_SIZE = 8;

interface Handlers {
  changed(text: string): void;
  check(): Promise<Diagnostic[]>;
  toggleBreakpoint(line: number): void;
  run(): void;
}

function rangeOf(text: Text, { line, column, length }: Diagnostic): { from: number; to: number } {
  const row = text.line(Math.min(Math.max(line, 1), text.lines));
  // The compiler counts characters, with tabs expanded; the editor counts UTF-16 units.
  const offset = (columns: number) => row.from + findColumn(row.text, columns, TAB_SIZE);
  return { from: offset(column - 1), to: offset(column - 1 + length) };
}

export class Editor {
  name = "";
  readonly #view: EditorView;
  readonly #states = new Map<string, EditorState>();

  constructor(
    parent: HTMLElement,
    private readonly handlers: Handlers,
  ) {
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  show({ name, text }: Source): void {
    if (this.name) this.#states.set(this.name, this.#view.state);
    const known = this.#states.get(name);
    this.#states.delete(name);
    this.name = name;
    this.#view.setState(known?.doc.toString() === text ? known : this.#newState(text));
    this.markStop(null);
  }

  focus(): void {
    this.#view.focus();
  }

  breakpoints(): Place[] {
    return [...this.#states, [this.name, this.#view.state] as const].flatMap(([file, state]) =>
      breakpointLines(state).map((line) => ({ file, line })),
    );
  }

  setBreakpoints(lines: number[]): void {
    this.#view.dispatch({ effects: setBreakpoints.of(lines) });
  }

  markStop(line: number | null): void {
    const { doc } = this.#view.state;
    this.#view.dispatch({ effects: setStoppedLine.of(line ? [line] : []) });
    if (line && line <= doc.lines) this.#scrollTo(doc.line(line).from);
  }

  goTo(diagnostic: Diagnostic): void {
    const { from } = rangeOf(this.#view.state.doc, diagnostic);
    this.#view.dispatch({ selection: { anchor: from }, scrollIntoView: true });
    this.focus();
  }

  // CodeMirror's own scrolling would move the whole page, from under the step buttons.
  #scrollTo(position: number): void {
    const scroller = this.#view.scrollDOM;
    const { top, bottom } = this.#view.lineBlockAt(position);
    const margin = scroller.clientHeight / 6;
    if (
      top < scroller.scrollTop + margin ||
      bottom > scroller.scrollTop + scroller.clientHeight - margin
    ) {
      scroller.scrollTop = top - scroller.clientHeight / 2;
    }
  }

  async #check({ state }: EditorView): Promise<Mark[]> {
    const name = this.name;
    const found = await this.handlers.check();
    return found
      .filter(({ file }) => file === name)
      .map((one) => ({ ...rangeOf(state.doc, one), severity: one.severity, message: one.message }));
  }

  #newState(doc: string): EditorState {
    const run = () => (this.handlers.run(), true);
    return EditorState.create({
      doc,
      extensions: [
        history(),
        pascalMode,
        marks((line) => this.handlers.toggleBreakpoint(line)),
        linter((view) => this.#check(view), { delay: CHECK_DELAY_MS }),
        keymap.of([{ key: "Mod-Enter", run }, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorState.tabSize.of(TAB_SIZE),
        EditorView.contentAttributes.of({ "aria-label": "Program text", tabindex: "0" }),
        // A dropped file is opened by the workshop, not pasted in.
        EditorView.domEventHandlers({
          drop: (event) => event.dataTransfer?.types.includes("Files"),
        }),
        EditorView.updateListener.of((update) => {
          if (update.docChanged) this.handlers.changed(this.text);
        }),
      ],
    });
  }
}
