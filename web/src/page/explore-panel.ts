// The search over schedules, and its counterexample: a column for each process, a row for each turn.
import { LIMITS } from "../shared/limits";
import type { Counterexample, Search, Source } from "../shared/protocol";
import { attempt, byId, el, onClick, plural, setText } from "./dom";
import { download, onChoose, readFile } from "./files";
import { token } from "./floor-plan";
import type { Machine } from "./machine";
import type { Workshop } from "./workshop";

const SHOWN_ROWS = 500;

export class ExplorePanel {
  /** The counterexample's, while the editor has the text that it is for. */
  schedule: string | null = null;
  #searchCount = 0;
  #givesUp = false;
  #subject: Source | null = null;
  #found: string | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly workshop: Workshop,
  ) {
    onClick("program-explore", () => this.search(null));
    onClick("explore-again", () => this.search(null));
    onClick("explore-stop", () => (this.#givesUp = true));
    onClick("schedule-run", () => workshop.run(this.schedule));
    onClick("schedule-download", () =>
      download(workshop.editor.name.replace(/(\.pas)?$/, ".schedule"), this.schedule ?? ""),
    );
    onChoose(byId("schedule-open"), (file) => this.openSchedule(file));
  }

  /** Hides a verdict on another text than the editor's, and shows it again when that is back. */
  refresh(): void {
    const { name, text } = this.workshop.editor;
    const applies = this.#subject?.name === name && this.#subject.text === text;
    byId("explore").classList.toggle("stale", !applies);
    this.schedule = applies ? this.#found : null;
  }

  async openSchedule(file: File): Promise<void> {
    const bytes = await readFile(file, LIMITS.schedule, "a schedule");
    await this.search({
      name: file.name,
      text: await this.machine.engine.call("decodeText", bytes),
    });
  }

  /** With a schedule, follows that one alone. */
  async search(schedule: Source | null): Promise<void> {
    const { engine } = this.machine;
    const { program } = this.workshop;
    await engine.call("beginSearch", program, {
      check: byId("explore-check", HTMLInputElement).value,
      mayWait: byId("explore-may-wait", HTMLInputElement).value,
      anySpeed: byId("explore-any-speed", HTMLInputElement).checked,
      schedule,
    });
    const number = ++this.#searchCount;
    this.#subject = program.main;
    this.#givesUp = false;
    this.#show({ status: "searching", states: 0, summary: "", details: "", counterexample: null });
    byId("explore").scrollIntoView({ block: "nearest" });
    for (let isOver = false; !isOver;) {
      const search = await engine.call("search", this.#givesUp);
      if (number !== this.#searchCount) return;
      this.#show(search);
      isOver = search.status !== "searching";
    }
  }

  #show({ status, states, summary, details, counterexample }: Search): void {
    byId("explore").dataset.status = status;
    setText(byId("explore-progress"), plural(states, "state"));
    setText(byId("explore-summary"), status === "searching" ? "Trying every schedule…" : summary);
    setText(byId("explore-details"), details);
    byId("explore-stop").hidden = status !== "searching";
    byId("counterexample").hidden = !counterexample;
    this.#found = counterexample?.schedule ?? null;
    this.refresh();
    if (counterexample) this.#tabulate(counterexample);
  }

  #tabulate({ processes, rows }: Counterexample): void {
    const shown = rows.slice(-SHOWN_ROWS);
    const columns = [...new Set(shown.map(({ process }) => process))].sort((a, b) => a - b);
    const heading = (index: number) =>
      index ? [token(index), processes[index] ?? ""] : ["The clock"];
    const head = el(
      "tr",
      {},
      ...columns.map((index) => el("th", { scope: "col" }, ...heading(index))),
    );
    const body = shown.map(({ process, place, action, effects, clock }) => {
      const turn = el(
        "button",
        { className: "turn" },
        el("small", {}, place),
        el("b", {}, action),
        effects,
      );
      const row = el(
        "tr",
        {},
        ...columns.map((index) => el("td", {}, index === process ? turn : "")),
      );
      row.onclick = () => {
        for (const other of body) other.ariaCurrent = other === row ? "step" : null;
        attempt(() => this.#goTo(clock));
      };
      return row;
    });
    const cut =
      rows.length > shown.length
        ? `The last ${shown.length} of ${plural(rows.length, "turn")}. `
        : "";
    byId("turns").replaceChildren(
      el("caption", {}, `${cut}Choose a turn to go to that moment.`),
      el("thead", {}, head),
      el("tbody", {}, ...body),
    );
  }

  async #goTo(clock: number): Promise<void> {
    const isLoaded =
      this.workshop.isLoaded && this.machine.loaded.launch?.schedule === this.schedule;
    if (!isLoaded) await this.workshop.run(this.schedule, true);
    await this.machine.engine.call("goTo", clock);
  }
}
