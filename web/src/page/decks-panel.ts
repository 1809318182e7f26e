// The test decks: each is replayed on the machine, at the panel's speed, and judged by the engine.
import type { Deck, NamedBytes } from "../shared/protocol";
import { button, byId, el, onClick, plural, setText } from "./dom";
import type { Machine } from "./machine";
import type { Originals } from "./originals";

type Outcome = "passed" | "failed" | "skipped" | "interrupted";

export class DecksPanel {
  readonly #rows = new Map<Deck, HTMLElement>();

  constructor(
    private readonly machine: Machine,
    private readonly originals: Originals,
  ) {
    onClick("decks-all", () => this.#replayAll());
    onClick("decks-fetch", async () => {
      await originals.fetch((progress) => setText(byId("decks-summary"), progress));
      setText(byId("decks-summary"), "The originals are here.");
    });
  }

  async open(): Promise<void> {
    const decks = await this.machine.engine.call("decks");
    this.#rows.clear();
    byId("deck-list").replaceChildren(
      ...decks.map((deck) => {
        const outcome = el("td", { className: "outcome" });
        const replay = button(deck.name, () => this.#replay(deck), "link");
        replay.ariaLabel = `Replay ${deck.name}`;
        this.#rows.set(deck, outcome);
        return el("tr", {}, el("th", { scope: "row" }, replay), el("td", {}, deck.title), outcome);
      }),
    );
  }

  async #replayAll(): Promise<void> {
    const counts = { passed: 0, failed: 0, skipped: 0 };
    for (const deck of this.#rows.keys()) {
      const outcome = await this.#replay(deck);
      if (outcome === "interrupted") return;
      counts[outcome]++;
      const summary = Object.entries(counts).map(([word, count]) => `${count} ${word}`);
      setText(byId("decks-summary"), summary.join(", "));
    }
  }

  async #replay(deck: Deck): Promise<Outcome> {
    const cell = this.#rows.get(deck) ?? el("td");
    const end = (outcome: Outcome, words: string = outcome) => {
      cell.dataset.outcome = outcome;
      setText(cell, words);
      return outcome;
    };
    const found = await Promise.all(deck.needs.map((name) => this.originals.find(name)));
    const images = found.filter((image): image is NamedBytes => image !== null);
    if (images.length < deck.needs.length) return end("skipped", "needs the originals");
    delete cell.dataset.outcome;
    setText(byId("deck-report"), "");
    for (let index = 0; index < deck.cases; index++) {
      setText(cell, `${index + 1} of ${deck.cases}…`);
      const result = await this.machine.replayDeck(deck.name, index, images);
      if (!result) return end("interrupted");
      setText(byId("deck-report"), result.report);
      if (!result.passed) return end("failed");
    }
    return end("passed", deck.cases > 1 ? `${plural(deck.cases, "case")} passed` : "passed");
  }
}
