// The card reader: the hopper's next card with its holes, and the text of those behind it.
import { encode } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { NamedBytes } from "../shared/protocol";
import { byId, onClick, plural, setText } from "./dom";
import { download, onChoose, onDrop, readFile } from "./files";
import type { Machine } from "./machine";

const SHOWN_CARDS = 50;
const ROWS = 12;

/** An SVG path, on a card of 84 by 37 units. Row 12, at the top, is a column's highest bit. */
function holesPath(columns: number[]): string {
  let path = "";
  columns.forEach((holes, column) => {
    for (let row = 0; row < ROWS; row++) {
      if (holes & (1 << (ROWS - 1 - row)))
        path += `M${column + 2.2} ${2.6 + row * 2.8}h.62v1.5h-.62z`;
    }
  });
  return path;
}

export function setUpCards(machine: Machine): void {
  const { engine } = machine;
  const line = byId("card-line", HTMLInputElement);
  let shown = "";

  async function show(read: number, count: number): Promise<void> {
    const cards = await engine.call("cardLines", read, SHOWN_CARDS);
    const summary = count
      ? `${plural(count - read, "card")} left, ${read} read`
      : "The hopper is empty";
    setText(byId("cards-summary"), summary);
    setText(byId("card-text"), cards.map((card) => card.text).join("\n"));
    byId("card").classList.toggle("absent", cards.length === 0);
    byId("card")
      .querySelector(".holes")
      ?.setAttribute("d", holesPath(cards[0]?.holes ?? []));
  }

  const add = (file: NamedBytes) => engine.call("loadCards", file);
  const take = async (file: File) => add(await readFile(file, LIMITS.medium, "a deck of cards"));

  machine.onFrame(({ view: { cards }, load }) => {
    const state = `${load} ${cards.read} ${cards.count}`;
    if (state === shown) return undefined;
    shown = state;
    return show(cards.read, cards.count);
  });
  onChoose(byId("cards-load"), take, true);
  onDrop(byId("cards"), take);
  onClick("cards-clear", () => engine.call("loadCards", null));
  onClick("cards-download", async () => download("cards.txt", await engine.call("cardFile")));
  onClick("card-punch", async () => {
    await add({ name: "the card", bytes: encode(`${line.value}\n`) });
    line.value = "";
  });
}
