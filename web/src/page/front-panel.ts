// The front panel: lamps, switches, the speed and the clock.
import { CLOCKS_PER_SECOND, type Frame } from "../shared/protocol";
import { attempt, byId, el, onClick, setText } from "./dom";
import type { Machine } from "./machine";

const PROGRAM_COUNTER = 7;
const BITS = 16;

class LampRow {
  readonly #lamps = Array.from({ length: BITS }, () => el("i", { className: "lamp" }));
  readonly #number = el("span", { className: "word" });

  constructor(row: HTMLElement) {
    row.append(el("span", { className: "bits", ariaHidden: "true" }, ...this.#lamps), this.#number);
  }

  show(word = 0): void {
    this.#lamps.forEach((lamp, i) => lamp.classList.toggle("lit", ((word << i) & 0x8000) !== 0));
    setText(this.#number, `>${word.toString(16).toUpperCase().padStart(4, "0")}`);
  }
}

export class FrontPanel {
  readonly #speed = byId("speed", HTMLSelectElement);
  readonly #register = byId("register", HTMLSelectElement);
  readonly #counter = new LampRow(byId("counter-lamps"));
  readonly #data = new LampRow(byId("data-lamps"));

  constructor(private readonly machine: Machine) {
    const { engine } = machine;
    onClick("run", () => engine.call("move", "continue"));
    onClick("stop", () => engine.call("pause"));
    onClick("step", () => engine.call("move", "step-ti"));
    onClick("reset", () => engine.call("reset"));
    onClick("bell", () => engine.call("ringBell"));
    this.#speed.onchange = () => attempt(() => this.setSpeed(this.speed));
    this.#register.onchange = () => this.#show(this.machine.frame);
    machine.onFrame((frame) => this.#show(frame));
  }

  get speed(): number {
    return Number(this.#speed.value);
  }

  setSpeed(speed: number): Promise<void> {
    this.#speed.value = String(speed);
    return this.machine.engine.call("setSpeed", speed);
  }

  #show(frame: Frame | null): void {
    if (!frame) return;
    const { view, stop } = frame;
    this.#counter.show(view.registers[PROGRAM_COUNTER]);
    this.#data.show(view.registers[Number(this.#register.value)]);
    for (const [name, lit] of Object.entries({ ...view.lamps, run: !stop })) {
      byId(`lamp-${name}`).classList.toggle("lit", lit);
    }
    setText(byId("clock"), `${(view.clock / CLOCKS_PER_SECOND).toFixed(stop ? 6 : 1)} s`);
    setText(byId("instructions"), view.instructions.toLocaleString("en"));
    const state = stop?.kind ?? "running";
    if (document.body.dataset.state !== state) document.body.dataset.state = state;
  }
}
