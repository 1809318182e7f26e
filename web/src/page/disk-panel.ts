// The disk drive: which disk is in it, and its files.
import { decode } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Bytes, DiskFile } from "../shared/protocol";
import { ask, attempt, button, byId, el, onClick, plural, setText, tell } from "./dom";
import { addressOf, download, onChoose, onDrop, readFile } from "./files";
import type { Machine } from "./machine";
import { type Disk, ENCORE, type Shelf } from "./shelf";
import type { Storage } from "./storage";

const LISTING_DELAY_MS = 400;

/** Anything larger that is dropped here is taken for a whole disk. */
const isImage = (file: File) => file.size > LIMITS.diskFile || /\.(gz|dsk|rk05)$/i.test(file.name);

const hostName = ({ name, kind }: DiskFile) =>
  `${name.toLowerCase()}.${kind === "ASCII" ? "txt" : kind === "SCRATCH" ? "bin" : "code"}`;

export class DiskPanel {
  readonly #choice = byId("disk-choice", HTMLSelectElement);
  #name = ENCORE;
  #listed = "";
  #listingTimer = 0;

  constructor(
    private readonly machine: Machine,
    private readonly shelf: Shelf,
    private readonly storage: Storage,
  ) {
    this.#choice.onchange = () => attempt(() => this.boot(this.#choice.value));
    onClick("disk-boot", () => this.boot());
    onClick("disk-download", () => this.#download());
    onClick("disk-forget", () => this.#forget());
    onChoose(byId("disk-load"), (file) => this.loadImage(file));
    onChoose(byId("disk-put"), (file) => this.#put(file), true);
    onDrop(byId("disk"), (file) => (isImage(file) ? this.loadImage(file) : this.#put(file)));
    machine.onFrame(({ sectors }) => {
      if (sectors.length > 0) this.#listSoon();
    });
  }

  /** Shows the disk that was used last, and boots nothing. */
  async open(): Promise<void> {
    const last = (await this.storage.setting("disk")) ?? ENCORE;
    this.#show(this.shelf.names.includes(last) ? last : ENCORE);
  }

  async boot(name = this.#name): Promise<void> {
    await this.machine.boot(await this.shelf.get(name));
    if (name !== this.#name) await this.select(name);
  }

  select(name: string): Promise<void> {
    this.#show(name);
    return this.storage.setSetting("disk", name);
  }

  async loadImage(file: File): Promise<void> {
    const image = await readFile(file, LIMITS.image, "a disk image");
    const disk = await this.shelf.add(
      file.name,
      await this.machine.engine.call("decodeImage", image),
    );
    await this.boot(disk.name);
  }

  #show(name: string): void {
    this.#name = name;
    this.#choice.replaceChildren(...this.shelf.names.map((one) => new Option(one, one)));
    this.#choice.value = name;
    setText(byId("disk-forget"), name === ENCORE ? "Start afresh" : "Forget");
    this.#listSoon();
  }

  #disk(): Promise<Disk> {
    return this.shelf.get(this.#name);
  }

  #listSoon(): void {
    if (this.#listingTimer) return;
    this.#listingTimer = window.setTimeout(() => {
      this.#listingTimer = 0;
      this.#list().catch((error: Error) => {
        this.#listed = "";
        byId("disk-files").replaceChildren();
        setText(byId("disk-summary"), error.message);
      });
    }, LISTING_DELAY_MS);
  }

  async #list(): Promise<void> {
    const files = await this.machine.engine.call("listFiles", (await this.#disk()).bytes);
    const listed = JSON.stringify(files);
    if (listed === this.#listed) return;
    this.#listed = listed;
    files.sort((a, b) => Number(a.protected) - Number(b.protected) || a.name.localeCompare(b.name));
    byId("disk-files").replaceChildren(...files.map((file) => this.#row(file)));
    setText(byId("disk-summary"), plural(files.length, "file"));
  }

  #row(file: DiskFile): HTMLElement {
    const fetch = async () =>
      this.machine.engine.call("getFile", (await this.#disk()).bytes, file.name);
    const get = button("↓", async () => download(hostName(file), await fetch()), "quiet");
    get.ariaLabel = get.title = `Download ${file.name}`;
    const name = button(file.name, async () => this.#preview(file, await fetch()), "link");
    const cells = [name, file.kind.toLowerCase(), String(file.pages), get];
    const row = el("tr", { draggable: true }, ...cells.map((cell) => el("td", {}, cell)));
    // A drag must have its content when it starts.
    let content: Bytes | null = null;
    row.onpointerdown = () => {
      fetch().then(
        (bytes) => (content = bytes),
        () => (content = null),
      );
    };
    row.ondragstart = (event) => {
      if (!content) return event.preventDefault();
      const type = "application/octet-stream";
      event.dataTransfer?.setData("DownloadURL", `${type}:${hostName(file)}:${addressOf(content)}`);
      if (file.kind === "ASCII") event.dataTransfer?.setData("text/plain", decode(content));
    };
    return row;
  }

  #preview(file: DiskFile, content: Bytes): void {
    byId("preview-title").textContent = file.name;
    byId("preview-text").textContent =
      file.kind === "ASCII" ? decode(content) : `${file.kind}, ${plural(content.length, "byte")}`;
    byId("preview-download").onclick = () => download(hostName(file), content);
    byId("preview", HTMLDialogElement).showModal();
  }

  // A running system keeps parts of the catalog in memory, so it is booted again afterwards.
  async #put(file: File): Promise<void> {
    const { engine } = this.machine;
    const { bytes } = await readFile(file, LIMITS.diskFile, "a file on the disk");
    const name = file.name.replace(/\.[^.]*$/, "").toUpperCase();
    const disk = await this.#disk();
    await engine.call("putFile", disk.bytes, { name, bytes }); // a refusal disturbs nothing
    const files = await engine.call("listFiles", disk.bytes);
    if (
      files.some((old) => old.name === name) &&
      !(await ask(`The disk has a file ${name}.`, "Replace it"))
    )
      return;
    const isInUse = this.machine.loaded.disk === disk;
    const isBusy = isInUse && !this.machine.frame?.view.lamps.key;
    if (
      isBusy &&
      !(await ask("The system is at work, and must restart to take a file.", "Restart it"))
    )
      return;
    if (isInUse) await this.machine.unload();
    try {
      await this.shelf.replace(disk, await engine.call("putFile", disk.bytes, { name, bytes }));
    } finally {
      if (isInUse) await this.boot();
    }
    this.#listSoon();
    tell(`${name} is on the disk${isInUse ? ", and the system has restarted" : ""}.`);
  }

  async #download(): Promise<void> {
    const { name, bytes } = await this.#disk();
    download(`${name.replace(/\..*/, "").toLowerCase()}.dsk`, bytes);
  }

  async #forget(): Promise<void> {
    const name = this.#name;
    if (!(await ask(`The disk ${name} will be lost, with all that you wrote on it.`, "Erase it")))
      return;
    await this.machine.unload();
    await this.shelf.remove(name);
    await this.select(ENCORE);
    await this.boot();
  }
}
