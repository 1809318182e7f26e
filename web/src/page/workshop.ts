// The workshop: which text is in the editor, what the compiler says of it, and running it.
import { LIMITS } from "../shared/limits";
import type { Diagnostic, Place, Program, Source } from "../shared/protocol";
import { ask, attempt, button, byId, el, onClick, plural, setText } from "./dom";
import { Editor } from "./editor";
import { download, onChoose, readFile } from "./files";
import type { Machine } from "./machine";
import type { Storage } from "./storage";
import { GROUPS, Texts } from "./texts";

const FIRST_EXAMPLE = "dining.pas";
const SHOWN_PROBLEMS = 20;
const NEW_PROGRAM = `{$include console}

var out: console;

begin
  init out;
  out.say1('Six times seven is #$ ', 6 * 7)
end.
`;

export class Workshop {
  readonly editor: Editor;
  readonly texts: Texts;
  /** Called when the user has changed the text, or chosen another. */
  onChange: () => void = () => undefined;
  readonly #choice = byId("text-choice", HTMLSelectElement);

  constructor(
    private readonly machine: Machine,
    private readonly storage: Storage,
  ) {
    this.texts = new Texts(storage);
    this.editor = new Editor(byId("editor-text"), {
      changed: (text) => attempt(() => this.#changed(text)),
      check: () => this.#check(),
      toggleBreakpoint: (line) => attempt(() => this.#toggleBreakpoint(line)),
      run: () => attempt(() => this.run()),
    });
    this.#choice.onchange = () => this.show(this.#choice.value);
    onClick("program-run", () => this.run());
    onClick("text-new", () => this.#create({ name: "program.pas", text: NEW_PROGRAM }));
    onClick("text-download", () => download(this.editor.name, this.editor.text));
    onClick("text-delete", () => this.#delete());
    onChoose(byId("text-open"), (file) => this.openFile(file), true);
  }

  async open(): Promise<void> {
    await this.texts.open();
    const last = await this.storage.setting("text");
    this.show(last && this.texts.get(last) ? last : FIRST_EXAMPLE);
  }

  get program(): Program {
    return {
      main: { name: this.editor.name, text: this.editor.text },
      others: this.texts.of("Yours"),
    };
  }

  /** Whether the machine has the editor's text, as it is now, as its program or a part of it. */
  get isLoaded(): boolean {
    const { name, text } = this.editor;
    const program = this.machine.loaded.launch?.program;
    const parts = program ? [program.main, ...program.others, ...this.texts.of("Library")] : [];
    return parts.some((part) => part.name === name && part.text === text);
  }

  show(name: string): void {
    const source = this.texts.get(name) ?? this.texts.of("Examples")[0];
    if (source) this.editor.show(source);
    this.#showChoice();
    this.onChange();
  }

  async run(schedule: string | null = null, paused = false): Promise<void> {
    const error = (await this.#check()).find(({ severity }) => severity === "error");
    if (error?.file === this.editor.name) this.editor.goTo(error);
    if (error) throw new Error(`${error.file}:${error.line}: ${error.message}`);
    await this.machine.launch({
      program: this.program,
      breakpoints: this.editor.breakpoints(),
      arguments: byId("arguments", HTMLInputElement).value,
      protectsTape: this.texts.get(this.editor.name)?.group === "From a link",
      schedule,
      paused,
    });
  }

  async openFile(file: File): Promise<void> {
    const bytes = await readFile(file, LIMITS.source, "a Pascal program");
    await this.#create({
      name: file.name,
      text: await this.machine.engine.call("decodeText", bytes),
    });
  }

  showBreakpoints(places: Place[]): void {
    if (!this.isLoaded) return;
    this.editor.setBreakpoints(
      places.filter(({ file }) => file === this.editor.name).map(({ line }) => line),
    );
  }

  #showChoice(): void {
    const groups = GROUPS.map((label) =>
      el("optgroup", { label }, ...this.texts.of(label).map(({ name }) => new Option(name, name))),
    );
    this.#choice.replaceChildren(...groups.filter((group) => group.childElementCount > 0));
    this.#choice.value = this.editor.name;
    byId("text-delete").hidden = this.texts.get(this.editor.name)?.group !== "Yours";
  }

  #create(wanted: Source): Promise<void> {
    const source = this.texts.add("Yours", wanted);
    this.show(source.name);
    this.editor.focus();
    return this.texts.save(source);
  }

  #changed(text: string): Promise<void> {
    const { editor, texts } = this;
    if (texts.get(editor.name)?.group !== "Yours") {
      editor.name = texts.add("Yours", {
        name: `my-${editor.name.replace("library/", "")}`,
        text,
      }).name;
      this.#showChoice();
    }
    this.onChange();
    return texts.save({ name: editor.name, text });
  }

  async #delete(): Promise<void> {
    const { name } = this.editor;
    if (!(await ask(`Your text ${name} will be lost.`, "Delete it"))) return;
    await this.texts.remove(name);
    this.show(this.texts.of("Yours")[0]?.name ?? FIRST_EXAMPLE);
  }

  async #check(): Promise<Diagnostic[]> {
    const isPart = this.texts.get(this.editor.name)?.group === "Library";
    const found = isPart ? [] : await this.machine.engine.call("check", this.program);
    const errors = found.filter(({ severity }) => severity === "error").length;
    const warnings = found.length > errors ? `, ${plural(found.length - errors, "warning")}` : "";
    const verdict = (errors ? plural(errors, "error") : "No errors") + warnings;
    setText(byId("verdict"), isPart ? "A part of the library, for programs to include" : verdict);
    byId("problems").replaceChildren(
      ...found.slice(0, SHOWN_PROBLEMS).map((one) => this.#problem(one)),
    );
    return found;
  }

  #problem(diagnostic: Diagnostic): HTMLElement {
    const { file, line, severity, message } = diagnostic;
    const go = () => {
      if (file !== this.editor.name) this.show(file);
      this.editor.goTo(diagnostic);
    };
    return el(
      "li",
      { className: severity },
      button(`${file}:${line}`, go, "link"),
      el("span", {}, message),
    );
  }

  async #toggleBreakpoint(line: number): Promise<void> {
    const file = this.editor.name;
    if (this.isLoaded)
      return this.showBreakpoints(
        await this.machine.engine.call("toggleBreakpoint", { file, line }),
      );
    const lines = this.editor
      .breakpoints()
      .filter((place) => place.file === file)
      .map((place) => place.line);
    this.editor.setBreakpoints(
      lines.includes(line) ? lines.filter((one) => one !== line) : [...lines, line],
    );
  }
}
