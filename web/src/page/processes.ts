// The processes: a line of words and a lane of the timeline for each, under the floor plan.
import type { Process, View } from "../shared/protocol";
import { byId, el, setText } from "./dom";
import { FloorPlan, token } from "./floor-plan";
import type { Machine } from "./machine";
import { Timeline } from "./timeline";

function describe({ index, words }: Process, { monitors }: View): string {
  const inside = monitors.filter(({ holder }) => holder === index).map(({ name }) => name);
  return inside.length > 0 ? `in ${inside.join(", ")}; ${words}` : words;
}

function showList(list: HTMLElement, view: View): void {
  while (list.childElementCount > view.processes.length) list.lastElementChild?.remove();
  view.processes.forEach((process, i) => {
    const row =
      list.children[i] ??
      list.appendChild(el("li", {}, token(process.index), el("b"), el("small")));
    const [name, words] = row.querySelectorAll<HTMLElement>("b, small");
    if (!name || !words) return;
    setText(name, process.name);
    setText(words, describe(process, view));
    if (words.title !== words.textContent) words.title = words.textContent;
    row.classList.toggle("ended", process.state === "ended");
  });
}

export function setUpProcesses(machine: Machine, speed: () => number): void {
  const plan = new FloorPlan();
  const timeline = new Timeline(speed);
  machine.onLoad(() => timeline.clear());
  machine.onFrame((frame) => {
    const { view, stop } = frame;
    // In the middle of the kernel's work a process may be in no queue at all.
    if (stop || view.lamps.user || view.lamps.idle) {
      plan.show(view, (speed() > 0 && speed() <= 1) || stop !== null);
      showList(byId("process-list"), view);
    }
    timeline.show(frame, byId("process-list").childElementCount);
  });
}
