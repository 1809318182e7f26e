// Where each process is just now. A monitor is drawn as a room for one, with a line at its gate
// and its queues behind; the processor likewise. A process is a numbered token that moves about.
import type { Monitor, Process, View } from "../shared/protocol";
import { byId, el } from "./dom";

const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");

export function token(index: number, title = ""): HTMLElement {
  return el("span", { className: `token process-${index}`, title }, String(index));
}

function waitsFor({ state, device }: Process): string {
  return state === "device" ? device : state === "clock" || state === "bell" ? state : "";
}

export class FloorPlan {
  readonly #element = byId("monitors");
  #shown = "";
  #processes: Process[] = [];

  show({ processes, monitors }: View, animate: boolean): void {
    const plan = JSON.stringify([processes, monitors]);
    if (plan === this.#shown) return;
    this.#shown = plan;
    this.#processes = processes;
    const before = animate && !prefersStillness.matches ? this.#positions() : null;
    byId("processor").replaceChildren(this.#processor(), this.#outside());
    this.#element.replaceChildren(...monitors.map((monitor) => this.#monitor(monitor)));
    byId("monitors-heading").hidden = monitors.length === 0;
    if (before) this.#glide(before);
  }

  #token(index: number): HTMLElement {
    return token(index, this.#processes[index - 1]?.name);
  }

  #place(className: string, label: string, ...members: (number | HTMLElement)[]): HTMLElement {
    const shown = members.map((member) =>
      typeof member === "number" ? this.#token(member) : member,
    );
    const seats = el("span", { className: "seats" }, ...shown);
    return el("div", { className }, el("span", { className: "label" }, label), seats);
  }

  #inState(state: Process["state"]): number[] {
    return this.#processes.filter((process) => process.state === state).map(({ index }) => index);
  }

  #room(name: string, className: string, ...places: HTMLElement[]): HTMLElement {
    const title = el("div", { className: "room-name", title: name }, name);
    return el(
      "div",
      { className: `room ${className}` },
      title,
      el("div", { className: "places" }, ...places),
    );
  }

  #processor(): HTMLElement {
    const running = this.#inState("running");
    return this.#room(
      "Processor",
      running.length > 0 ? "cpu taken" : "cpu",
      this.#place("line", "ready", ...this.#inState("ready")),
      this.#place("inside", "running", ...running),
    );
  }

  #outside(): HTMLElement {
    const waiting = this.#processes.filter(waitsFor);
    const groups = [...new Set(waiting.map(waitsFor))].sort().map((cause) => {
      const members = waiting.filter((process) => waitsFor(process) === cause);
      return this.#place("cause", cause, ...members.map(({ index }) => index));
    });
    return this.#room("Waiting for", "outside", ...groups);
  }

  #monitor({ name, holder, waiting, delayed }: Monitor): HTMLElement {
    const sleepers = delayed.map(({ process, queue }) => {
      const queueName = queue.startsWith(`${name}.`) ? queue.slice(name.length + 1) : queue;
      return el(
        "span",
        { className: "sleeper", title: queue },
        this.#token(process),
        el("small", {}, queueName),
      );
    });
    const isUsed = holder > 0 || waiting.length > 0 || delayed.length > 0;
    return this.#room(
      name,
      `${holder ? "taken" : ""} ${isUsed ? "" : "empty"}`,
      this.#place("line", "at the gate", ...waiting),
      this.#place("inside", "inside", ...(holder ? [holder] : [])),
      this.#place("queues", "delayed", ...sleepers),
    );
  }

  // A process is in two monitors if it has entered one from the other. So each token comes from
  // the nearest place that its process had.
  #positions(): Map<HTMLElement, DOMRect> {
    const tokens = this.#element.querySelectorAll<HTMLElement>(".token");
    return new Map([...tokens].map((one) => [one, one.getBoundingClientRect()]));
  }

  #glide(before: Map<HTMLElement, DOMRect>): void {
    for (const [one, to] of this.#positions()) {
      const from = [...before]
        .filter(([old]) => old.className === one.className)
        .map(([, { x, y }]) => ({ x: x - to.x, y: y - to.y }))
        .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))[0];
      if (!from || Math.hypot(from.x, from.y) < 1) continue;
      one.animate(
        { translate: [`${from.x}px ${from.y}px`, "0 0"] },
        { duration: 220, easing: "ease-out" },
      );
    }
  }
}
