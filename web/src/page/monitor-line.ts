// The monitor's command line, with the earlier lines under the arrow keys.
import { appendText, attempt, byId } from "./dom";
import type { Machine } from "./machine";

const SHOWN_LIMIT = 40_000;

export function setUpMonitorLine(machine: Machine): void {
  const output = byId("monitor-output");
  const input = byId("monitor-input", HTMLInputElement);
  const earlier: string[] = [];
  let recalled = 0;

  input.onkeydown = (event) => {
    if (event.key === "Enter") {
      const line = input.value;
      if (line && line !== earlier.at(-1)) earlier.push(line);
      recalled = earlier.length;
      input.value = "";
      appendText(output, `(ti980) ${line}\n`, SHOWN_LIMIT);
      attempt(() => machine.engine.call("command", line));
    } else if (event.key === "ArrowUp" || event.key === "ArrowDown") {
      recalled = Math.min(
        Math.max(recalled + (event.key === "ArrowUp" ? -1 : 1), 0),
        earlier.length,
      );
      input.value = earlier[recalled] ?? "";
      event.preventDefault();
    }
  };
  machine.onFrame(({ monitor }) => {
    if (monitor) appendText(output, monitor, SHOWN_LIMIT);
  });
}
