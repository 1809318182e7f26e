// The line printer's paper.
import { appendText, byId, onClick, plural, setText, tell } from "./dom";
import { download } from "./files";
import type { Machine } from "./machine";

const PAPER_LIMIT = 32 << 20;
const SHOWN_LIMIT = 20_000;
const DRAWING_DELAY_MS = 100;

export function setUpPrinter(machine: Machine): void {
  const shown = byId("paper");
  let paper = "";
  let undrawn = "";
  let lines = 0;

  function draw(): void {
    appendText(shown, undrawn.replace(/[\f\r]/g, "\n"), SHOWN_LIMIT);
    undrawn = "";
    const cut = paper.length > SHOWN_LIMIT ? "; the last are shown" : "";
    setText(byId("printer-summary"), lines ? plural(lines, "line") + cut : "Nothing printed");
  }

  machine.onFrame(({ printer }) => {
    if (!printer) return;
    if (!undrawn) setTimeout(draw, DRAWING_DELAY_MS);
    undrawn += printer;
    paper += printer;
    lines += printer.split("\n").length - 1;
    if (paper.length > PAPER_LIMIT) {
      paper = paper.slice(-PAPER_LIMIT / 2);
      tell("The printer's box is full, so the older half of the paper has been thrown away.");
    }
  });
  onClick("printer-download", () => download("printer.txt", paper));
  onClick("printer-clear", () => {
    paper = undrawn = shown.textContent = "";
    lines = 0;
    draw();
  });
}
