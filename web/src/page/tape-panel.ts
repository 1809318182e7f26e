// The tape drive. The reel is stored whole, a moment after it has been written.
import { LIMITS } from "../shared/limits";
import type { NamedBytes, View } from "../shared/protocol";
import { ask, attempt, byId, el, onClick, plural, setText } from "./dom";
import { download, onChoose, onDrop, readFile } from "./files";
import type { Machine } from "./machine";
import type { Storage } from "./storage";

const STORING_DELAY_MS = 250;
const SHOWN_FILES = 100;

export class TapePanel {
  #name = "";
  #shown = "";
  #storingTimer = 0;

  constructor(
    private readonly machine: Machine,
    private readonly storage: Storage,
  ) {
    const take = async (file: File) => this.#change(await readFile(file, LIMITS.medium, "a tape"));
    onChoose(byId("tape-load"), take);
    onDrop(byId("tape"), take);
    onClick("tape-blank", () => this.#change({ name: "blank.tap", bytes: new Uint8Array() }));
    onClick("tape-remove", () => this.#change(null));
    onClick("tape-download", async () =>
      download(
        this.#name.replace(/\.gz$/, "") || "tape.tap",
        await machine.engine.call("tapeBytes", false),
      ),
    );
    machine.onFrame(({ view, tapeWritten }) => {
      this.#show(view.tape);
      if (tapeWritten && !this.#storingTimer)
        this.#storingTimer = window.setTimeout(
          () => attempt(() => this.#store()),
          STORING_DELAY_MS,
        );
    });
  }

  async open(): Promise<void> {
    const reel = await this.storage.read((database) => database.get("tape", "reel"));
    if (!reel) return;
    this.#name = reel.name;
    await this.machine.engine.call("mountTape", reel);
  }

  async #change(reel: NamedBytes | null): Promise<void> {
    const isWritten = Boolean(this.machine.frame?.view.tape?.files.length);
    if (
      isWritten &&
      !(await ask("The page keeps one reel, so the one on the drive will be lost.", "Take it off"))
    )
      return;
    await this.machine.engine.call("mountTape", reel);
    this.#name = reel?.name ?? "";
    await this.storage.write((to) => {
      const store = to.objectStore("tape");
      return [reel ? store.put(reel, "reel") : store.clear()];
    });
  }

  async #store(): Promise<void> {
    this.#storingTimer = 0;
    const bytes = await this.machine.engine.call("tapeBytes", true);
    const reel = { name: this.#name.replace(/\.gz$/, "") || "tape.tap", bytes };
    await this.storage.write((to) => [to.objectStore("tape").put(reel, "reel")]);
  }

  #show(tape: View["tape"]): void {
    const state = JSON.stringify([tape, this.#name]);
    if (state === this.#shown) return;
    this.#shown = state;
    const summary = tape && `${plural(tape.files.length, "file")}, at record ${tape.position}`;
    setText(byId("tape-summary"), summary ?? "No reel");
    const files = tape?.files.slice(0, SHOWN_FILES) ?? [];
    byId("tape-files").replaceChildren(
      ...files.map((records) => el("li", {}, plural(records, "record"))),
    );
    const reels = byId("reels");
    reels.classList.toggle("absent", !tape);
    reels.style.setProperty("--turn", `${(tape?.position ?? 0) * 23}deg`);
    for (const id of ["tape-download", "tape-remove"]) byId(id, HTMLButtonElement).disabled = !tape;
  }
}
