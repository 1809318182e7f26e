// The console. As at a terminal, a line is edited here, and the guest echoes it once it has it.
import { FitAddon } from "@xterm/addon-fit";
import { Terminal } from "@xterm/xterm";

import type { Frame } from "../shared/protocol";
import { attempt, byId, colour, onClick, setText, tell } from "./dom";
import { download } from "./files";
import type { Machine } from "./machine";
import { Narrator } from "./narrator";
import { onTheme } from "./theme";

const TRANSCRIPT_LIMIT = 4 << 20;
const MUCH_OUTPUT = 2048;
const TAB_WIDTH = 8;
const control = (letter: string) => String.fromCharCode(letter.charCodeAt(0) - 64);

export class Console {
  onMonitorKey: () => unknown = () => undefined;
  readonly #terminal = new Terminal({
    fontFamily: '"IBM Plex Mono", monospace',
    lineHeight: 1.2,
    scrollback: 5000,
    convertEol: true,
    cursorInactiveStyle: "outline",
  });
  readonly #narrator = new Narrator(byId("console-log"));
  readonly #keepCase = byId("keep-case", HTMLInputElement);
  readonly #rawKeys = byId("raw-keys", HTMLInputElement);
  #transcript = "";
  #draft = "";
  #drawn = "";
  #column = 0;
  #wantsKey = false;

  constructor(private readonly machine: Machine) {
    this.#open(byId("terminal"));
    this.#terminal.onData((keys) => this.#press(keys));
    machine.onFrame((frame) => this.#show(frame));
    machine.onLoad(({ title }) => this.#beginSheet(title));
    onClick("console-download", () => download("console.txt", this.#transcript));
  }

  focus(): void {
    this.#terminal.focus();
  }

  #open(parent: HTMLElement): void {
    const terminal = this.#terminal;
    const fit = new FitAddon();
    const resize = () => {
      if (parent.clientWidth === 0) return;
      terminal.options.fontSize =
        parent.clientWidth >= 700 ? 14 : parent.clientWidth >= 480 ? 13 : 12;
      fit.fit();
    };
    terminal.loadAddon(fit);
    terminal.open(parent);
    terminal.textarea?.setAttribute("aria-label", "Console keyboard");
    terminal.textarea?.setAttribute("aria-describedby", "console-keys");
    // The browser keeps Tab, so that the keyboard can leave, and its keys for copy and paste.
    terminal.attachCustomKeyEventHandler(
      ({ key, ctrlKey }) => !/^(Tab|F\d+)$/.test(key) && !(ctrlKey && /^[cv]$/i.test(key)),
    );
    resize();
    new ResizeObserver(resize).observe(parent);
    onTheme(() => {
      terminal.options.theme = {
        background: colour("paper"),
        foreground: colour("ink"),
        cursor: colour("accent"),
        cursorAccent: colour("paper"),
        selectionBackground: colour("selection"),
      };
    });
  }

  // What was typed before stays above, to scroll back to.
  #beginSheet(title: string): void {
    setText(byId("console-title"), title);
    if (this.#transcript) this.#terminal.write(`${"\n".repeat(this.#terminal.rows)}\x1b[H`);
    this.#transcript = this.#draft = this.#drawn = "";
    this.#column = 0;
    this.#narrator.clear();
  }

  #show(frame: Frame): Promise<void> | undefined {
    // Nothing that a guest types may reach the terminal as a command.
    const text = frame.console.replaceAll("\f", "\n").replace(/[^\n -~]/g, "");
    this.#transcript = (this.#transcript + text).slice(-TRANSCRIPT_LIMIT);
    this.#wantsKey = frame.view.lamps.key && !frame.stop;
    this.#narrator.add(text, this.#wantsKey || frame.stop !== null);
    this.#draw(text);
    if (text.length < MUCH_OUTPUT) return undefined;
    return new Promise((resolve) => this.#terminal.write("", resolve));
  }

  // Only the end of a long draft is shown, since a backspace cannot go up a line.
  #draw(output = ""): void {
    const lastLine = output.slice(output.lastIndexOf("\n") + 1);
    this.#column = lastLine.length + (lastLine === output ? this.#column : 0);
    const prompt = this.#wantsKey && this.#column === 0 ? "> " : "";
    const room = this.#terminal.cols - (this.#column % this.#terminal.cols) - prompt.length - 1;
    const line = prompt + (room > 0 ? this.#draft.slice(-room) : "");
    if (!output && line === this.#drawn) return;
    this.#terminal.write("\b \b".repeat(this.#drawn.length) + output + line);
    this.#drawn = line;
  }

  #press(data: string): void {
    if (data.startsWith("\x1b")) return; // a cursor key
    if (/[^\0-\x7f]/.test(data)) tell("The console has only ASCII; a character was left out.");
    const keys = data.replace(/[^\0-\x7f]/g, "").replace(/\r\n?/g, "\n");
    let ready = "";
    for (const key of this.#keepCase.checked ? keys : keys.toUpperCase()) {
      if (key === control("E")) {
        attempt(this.onMonitorKey);
      } else if (keys === control("G")) {
        this.#draft = "";
        attempt(() => this.machine.engine.call("ringBell"));
      } else {
        ready += this.#rawKeys.checked ? key : this.#edit(key);
      }
    }
    this.#draw();
    if (ready) attempt(() => this.machine.engine.call("type", ready));
  }

  /** Returns the line, once it is complete. */
  #edit(key: string): string {
    const draft = this.#draft;
    if (key === "\n" || key === control("U")) this.#draft = "";
    else if (key === "\b" || key === "\x7f") this.#draft = draft.slice(0, -1);
    else if (key === "\t") this.#draft += " ".repeat(TAB_WIDTH - (draft.length % TAB_WIDTH));
    else if (key >= " ") this.#draft += key;
    return key === "\n" ? `${draft}\n` : "";
  }
}
