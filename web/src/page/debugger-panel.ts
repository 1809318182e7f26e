// The debugger: the stop at three levels, the calls and their variables.
import type { Frame, Inspection, Level, Listing, Motion } from "../shared/protocol";
import { attempt, button, byId, el, setText } from "./dom";
import type { Machine } from "./machine";

const LEVELS: Level[] = ["pascal", "virtual", "ti"];

function showListing(level: Level, listing: Listing): void {
  const indent = Math.min(
    ...listing.lines.map(({ text }) => text.search(/\S/)).filter((at) => at >= 0),
  );
  // The columns are narrow, so the blanks of assembly language close up.
  const fitted = (text: string) =>
    level === "pascal" ? text.slice(indent) : text.replace(/ {3,}/g, "  ");
  const lines = listing.lines.map(({ label, text, current }) =>
    el("div", { ariaCurrent: current ? "step" : null }, el("span", {}, label), fitted(text)),
  );
  setText(byId(`${level}-title`), listing.title);
  byId(`${level}-listing`).replaceChildren(...lines);
}

export class DebuggerPanel {
  /** Null once the machine runs again. */
  onInspect: (inspection: Inspection | null) => void = () => undefined;
  readonly #process = byId("process-choice", HTMLSelectElement);
  #isShown = false;

  constructor(private readonly machine: Machine) {
    for (const control of document.querySelectorAll<HTMLElement>("[data-motion]")) {
      const motion = control.dataset.motion as Motion;
      control.onclick = () => attempt(() => machine.engine.call("move", motion));
    }
    this.#process.onchange = () => attempt(() => this.#inspect(Number(this.#process.value), 0));
    machine.onFrame((frame) => this.#follow(frame));
  }

  async #follow({ stop }: Frame): Promise<void> {
    setText(byId("stop-reason"), stop?.text ?? "");
    if (stop) return this.#inspect(0, 0);
    if (this.#isShown) this.onInspect(null);
    this.#isShown = false;
  }

  /** Process 0 is the one that the stop is about. */
  async #inspect(process: number, frame: number): Promise<void> {
    const inspection = await this.machine.engine.call("inspect", process, frame);
    const processes = this.machine.frame?.view.processes ?? [];
    this.#process.replaceChildren(
      ...processes.map(({ index, name }) => new Option(`${index} ${name}`, String(index))),
    );
    this.#process.value = String(inspection.process);
    for (const level of LEVELS) showListing(level, inspection.listings[level]);
    this.#showCalls(inspection);
    byId("variables").replaceChildren(
      ...inspection.variables.map(({ name, value }) =>
        el("tr", {}, el("th", { scope: "row" }, name), el("td", {}, value)),
      ),
    );
    this.#isShown = true;
    this.onInspect(inspection);
  }

  #showCalls({ process, frame, frames }: Inspection): void {
    const list = byId("backtrace");
    const hadFocus = list.contains(document.activeElement);
    const calls = frames.map(({ routine, place }, i) => {
      const call = button(routine, () => this.#inspect(process, i), "call");
      call.ariaCurrent = i === frame ? "true" : null;
      call.append(el("small", {}, place));
      return call;
    });
    list.replaceChildren(...calls.map((call) => el("li", {}, call)));
    if (hadFocus) calls[frame]?.focus();
  }
}
