// The console for a screen reader: a log that grows by whole lines, and by a prompt once the guest
// waits. A terminal's own live region would spell out each letter, and each redrawn draft.
import { el } from "./dom";

const LINE_LIMIT = 200;
const LONGEST_LINE = 400;

export class Narrator {
  #unsaid = "";

  constructor(private readonly log: HTMLElement) {}

  add(text: string, guestWaits: boolean): void {
    const lines = (this.#unsaid + text).split("\n");
    const isReady = guestWaits || (lines.at(-1)?.length ?? 0) > LONGEST_LINE;
    this.#unsaid = isReady ? "" : (lines.pop() ?? "");
    const said = lines.filter((line) => line.trim()).slice(-LINE_LIMIT);
    if (said.length === 0) return;
    this.log.append(...said.map((line) => el("div", {}, line)));
    while (this.log.childElementCount > LINE_LIMIT) this.log.firstElementChild?.remove();
  }

  clear(): void {
    this.#unsaid = "";
    this.log.replaceChildren();
  }
}
