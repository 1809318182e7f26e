// The machine as the panels know it: what is loaded, and the frames that come from it. A frame's
// sectors are stored before it is shown, so whatever the user has seen survives a killed tab.
import type { Bytes, Frame, Launch, NamedBytes } from "../shared/protocol";
import type { Client } from "./client";
import { attempt, tell } from "./dom";
import type { Disk, Shelf } from "./shelf";

export interface Loaded {
  title: string;
  /** Where its writes go. A program or a deck has no disk of the user's. */
  disk?: Disk;
  launch?: Launch;
}

/** The worker sends no more until a listener's promise has settled. */
type FrameListener = (frame: Frame) => void | Promise<void>;

export class Machine {
  loaded: Loaded = { title: "" };
  frame: Frame | null = null;
  readonly #loads = new Map<number, Loaded>();
  readonly #frameListeners = new Set<FrameListener>();
  readonly #loadListeners: ((loaded: Loaded) => void)[] = [];
  #loadCount = 0;
  #arriving: Promise<void> = Promise.resolve();

  constructor(
    readonly engine: Client,
    private readonly shelf: Shelf,
  ) {
    engine.onFrame = (frame) => {
      this.#arriving = this.#arriving.then(() => this.#take(frame));
    };
  }

  onFrame(listener: FrameListener): void {
    this.#frameListeners.add(listener);
  }

  /** Called before the first frame of what has been loaded. */
  onLoad(listener: (loaded: Loaded) => void): void {
    this.#loadListeners.push(listener);
  }

  /** Waits for such a frame from what was loaded last. */
  nextFrame(isWanted: (frame: Frame) => boolean): Promise<Frame> {
    const load = this.#loadCount;
    return new Promise((resolve) => {
      const listener = (frame: Frame) => {
        if (frame.load < load || !isWanted(frame)) return;
        this.#frameListeners.delete(listener);
        resolve(frame);
      };
      this.#frameListeners.add(listener);
    });
  }

  /** Ends the run, and waits until its disk on the shelf has every write. Load something next. */
  async unload(): Promise<void> {
    await this.engine.call("unload");
    await this.#arriving;
  }

  async boot(disk: Disk): Promise<void> {
    await this.unload();
    await this.engine.call("boot", this.#expect({ title: disk.name, disk }), disk.bytes);
  }

  bootScratch(title: string, disk: Bytes): Promise<void> {
    return this.engine.call(
      "boot",
      this.#expect({ title: `${title}, on a disk that is not kept` }),
      disk,
    );
  }

  launch(launch: Launch): Promise<void> {
    const load = this.#expect({ title: launch.program.main.name, launch });
    return this.engine.call("launch", load, launch);
  }

  /** The snapshot's disk goes on the shelf as a new one. The machine is left stopped. */
  async restore(file: NamedBytes): Promise<Disk | undefined> {
    const loaded: Loaded = { title: file.name };
    const { disk } = await this.engine.call("restore", this.#expect(loaded), file);
    if (disk) loaded.disk = await this.shelf.add(file.name, disk);
    return loaded.disk;
  }

  replayDeck(name: string, index: number, originals: NamedBytes[]) {
    const load = this.#expect({ title: `Deck ${name}` });
    return this.engine.call("replayDeck", load, name, index, originals);
  }

  #expect(loaded: Loaded): number {
    this.#loads.set(++this.#loadCount, loaded);
    return this.#loadCount;
  }

  async #take(frame: Frame): Promise<void> {
    try {
      const loaded = this.#loads.get(frame.load) ?? this.loaded;
      if (loaded.disk && frame.sectors.length > 0)
        await this.shelf.write(loaded.disk, frame.sectors);
      this.frame = frame;
      if (loaded !== this.loaded) {
        for (const load of this.#loads.keys()) if (load <= frame.load) this.#loads.delete(load);
        this.loaded = loaded;
        for (const listener of this.#loadListeners) listener(loaded);
      }
      for (const notice of frame.notices) tell(notice);
      await Promise.all([...this.#frameListeners].map(async (listener) => listener(frame)));
    } catch (error) {
      reportError(error);
    }
    attempt(() => this.engine.call("shown"));
  }
}
