// The user's disks. Each is stored as an image, and the sectors that were written since.
import { type Bytes, type Frame, SECTOR_BYTES } from "../shared/protocol";
import { freeName } from "./dom";
import type { Storage } from "./storage";

export const ENCORE = "Encore";
export const SOLO = "SOLO";

export interface Disk {
  readonly name: string;
  bytes: Bytes;
  /** Encore's is stored only once it is written, so until then it is the site's newest. */
  isStored: boolean;
}

const sectorsOf = (name: string) => IDBKeyRange.bound([name, 0], [name, Infinity]);

export class Shelf {
  readonly #disks = new Map<string, Disk | null>([[ENCORE, null]]);

  constructor(
    private readonly storage: Storage,
    private readonly freshEncore: () => Promise<Bytes>,
  ) {}

  async open(): Promise<void> {
    const names = await this.storage.read((database) => database.getAllKeys("disks"));
    for (const name of names ?? []) this.#disks.set(name, null);
  }

  get names(): string[] {
    return [...this.#disks.keys()];
  }

  async get(name: string): Promise<Disk> {
    const known = this.#disks.get(name);
    if (known) return known;
    const stored = await this.#read(name);
    if (!stored && name !== ENCORE) throw new Error(`The disk ${name} is no longer stored.`);
    const bytes = stored ?? (await this.freshEncore());
    const disk = this.#disks.get(name) ?? { name, bytes, isStored: Boolean(stored) };
    this.#disks.set(name, disk);
    return disk;
  }

  /** Never takes the place of another disk. */
  async add(name: string, bytes: Bytes): Promise<Disk> {
    const disk = { name: freeName(name, (taken) => this.#disks.has(taken)), bytes, isStored: true };
    this.#disks.set(disk.name, disk);
    await this.replace(disk, bytes);
    return disk;
  }

  replace(disk: Disk, bytes: Bytes): Promise<void> {
    disk.bytes = bytes;
    disk.isStored = true;
    const copy = bytes.slice();
    return this.storage.write((to) => [
      to.objectStore("sectors").delete(sectorsOf(disk.name)),
      to.objectStore("disks").put(copy, disk.name),
    ]);
  }

  write(disk: Disk, sectors: Frame["sectors"]): Promise<void> {
    for (const { number, bytes } of sectors) disk.bytes.set(bytes, number * SECTOR_BYTES);
    if (!disk.isStored) return this.replace(disk, disk.bytes);
    return this.storage.write((to) =>
      sectors.map((sector) => to.objectStore("sectors").put(sector, [disk.name, sector.number])),
    );
  }

  remove(name: string): Promise<void> {
    if (name === ENCORE) this.#disks.set(name, null);
    else this.#disks.delete(name);
    return this.storage.write((to) => [
      to.objectStore("sectors").delete(sectorsOf(name)),
      to.objectStore("disks").delete(name),
    ]);
  }

  #read(name: string): Promise<Bytes | undefined> {
    return this.storage.read(async (database) => {
      const from = database.transaction(["disks", "sectors"]);
      const [image, sectors] = await Promise.all([
        from.objectStore("disks").get(name),
        from.objectStore("sectors").getAll(sectorsOf(name)),
      ]);
      for (const { number, bytes } of sectors) image?.set(bytes, number * SECTOR_BYTES);
      return image;
    });
  }
}
