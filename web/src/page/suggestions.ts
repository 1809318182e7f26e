// Things to try in one click, and the way to SOLO.
import type { Console } from "./console";
import type { DiskPanel } from "./disk-panel";
import { button, byId, onClick, setText } from "./dom";
import type { FrontPanel } from "./front-panel";
import type { Machine } from "./machine";
import { type Originals, SOLO_IMAGE } from "./originals";
import { ENCORE, type Shelf, SOLO } from "./shelf";

interface Suggestion {
  label: string;
  line: string;
  speed: number;
}

const FOR_ENCORE: Suggestion[] = [
  { label: "Watch five philosophers dine", line: "START(DINING)", speed: 1 },
  { label: "See a deadlock", line: "START(DEADLOCK)", speed: 1 },
  { label: "Sieve primes", line: "PRIMES(200)", speed: 0 },
  { label: "Help", line: "HELP", speed: 0 },
];

const FOR_SOLO: Suggestion[] = [
  { label: "Watch SOLO compile itself, as in 1981", line: "CPASCAL(SOLOTEXT,PRINTER,X)", speed: 1 },
  { label: "List its programs", line: "LIST(CATALOG,SEQCODE,CONSOLE)", speed: 0 },
  { label: "Read a manual", line: "COPY(EDITMAN,CONSOLE)", speed: 0 },
];

interface Parts {
  machine: Machine;
  shelf: Shelf;
  originals: Originals;
  console: Console;
  frontPanel: FrontPanel;
  diskPanel: DiskPanel;
}

export function setUpSuggestions({
  machine,
  shelf,
  originals,
  console,
  frontPanel,
  diskPanel,
}: Parts): void {
  const solo = byId("solo", HTMLButtonElement);

  // Whatever ran before may not be listening for a command, so each begins with a fresh boot.
  async function follow(disk: string, { line, speed }: Suggestion): Promise<void> {
    await frontPanel.setSpeed(0);
    await diskPanel.boot(disk);
    await machine.nextFrame((frame) => frame.view.lamps.key || frame.stop !== null);
    await frontPanel.setSpeed(speed);
    await machine.engine.call("type", `${line}\n`);
    console.focus();
  }

  async function getSolo(): Promise<void> {
    solo.disabled = true;
    try {
      await originals.fetch((progress) => setText(solo, progress));
      const image = await originals.find(SOLO_IMAGE);
      if (image) await shelf.add(SOLO, await machine.engine.call("decodeImage", image));
    } finally {
      solo.disabled = false;
      show();
    }
  }

  const isAtSolo = () => machine.loaded.disk?.name === SOLO;

  function show(): void {
    const [disk, suggestions] = isAtSolo() ? [SOLO, FOR_SOLO] : [ENCORE, FOR_ENCORE];
    const hasSolo = shelf.names.includes(SOLO);
    const back = button("Back to the system", () => diskPanel.boot(), "chip");
    byId("suggestions").replaceChildren(
      ...(machine.loaded.disk ? [] : [back]),
      ...suggestions.map((one) => button(one.label, () => follow(disk, one), "chip")),
    );
    setText(solo, isAtSolo() ? "Back to Encore" : hasSolo ? "Boot SOLO" : "Get SOLO (1975)");
  }

  onClick("solo", async () => {
    if (!shelf.names.includes(SOLO)) await getSolo();
    await frontPanel.setSpeed(0);
    await diskPanel.boot(isAtSolo() ? ENCORE : SOLO);
    console.focus();
  });
  machine.onLoad(show);
}
