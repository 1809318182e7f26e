// Runs the machine in short turns, between which the worker hears the page, and sends frames.
import { type Frame, SECTOR_BYTES } from "../shared/protocol";
import type { Engine } from "./engine";

const TURN_MS = 12;
const FRAME_MS = 33;
// A machine that only waits for its user is looked at seldom. The engine forgives a lag of a second.
const QUIET_MS = 700;
const QUIET_FRAME_MS = 5000;

export class Runner {
  /** Called after each turn. */
  onTurn: () => void = () => undefined;
  #load = 0;
  #isLoaded = false;
  #framesUnshown = 0;
  #lastFrame = -Infinity;
  #hasNews = false;
  /** The last frame showed a quiet machine, and nothing has happened since. */
  #isShownQuiet = false;
  #timer = 0;
  #isTurnPosted = false;
  // setTimeout would wait at least 4 ms.
  readonly #channel = new MessageChannel();

  constructor(
    private readonly engine: Engine,
    private readonly send: (frame: Frame) => void,
  ) {
    this.#channel.port1.onmessage = () => {
      this.#isTurnPosted = false;
      this.#turn();
    };
  }

  /** `action` loads the machine, or throws and leaves it as it was. */
  load<Result>(number: number, action: () => Result): Result {
    this.flush();
    const result = action();
    this.#load = number;
    this.#isLoaded = true;
    this.wake();
    return result;
  }

  unload(): void {
    this.flush();
    this.#isLoaded = false;
  }

  /** After anything that may have given the machine work, or changed how it looks. */
  wake(): void {
    clearTimeout(this.#timer);
    this.#isShownQuiet = false;
    if (!this.#isTurnPosted) this.#channel.port2.postMessage(null);
    this.#isTurnPosted = true;
  }

  shown(): void {
    this.#framesUnshown--;
    if (this.#hasNews && !this.#timer) this.wake();
  }

  /** Sends a frame now, whether or not the page has shown the last. */
  flush(): void {
    if (!this.#isLoaded) return;
    const frame = this.engine.json("page_frame") as Frame;
    const tapeWritten = Boolean(this.engine.call("page_take_tape_written"));
    this.#framesUnshown++;
    this.#lastFrame = performance.now();
    this.#hasNews = false;
    this.send({ ...frame, load: this.#load, sectors: this.#takeSectors(), tapeWritten });
  }

  #takeSectors(): Frame["sectors"] {
    const all = this.engine.ask("page_take_sectors");
    const numbers = new DataView(all.buffer);
    return Array.from({ length: all.length / (2 + SECTOR_BYTES) }, (_, i) => {
      const at = i * (2 + SECTOR_BYTES);
      return {
        number: numbers.getUint16(at, true),
        bytes: all.slice(at + 2, at + 2 + SECTOR_BYTES),
      };
    });
  }

  /** Gives the milliseconds to wait; -1 if only the page can give the machine more to do. */
  #advance(): number {
    for (const end = performance.now() + TURN_MS; performance.now() < end;) {
      if (this.engine.call("page_is_clogged")) return -1;
      const wait = this.engine.call("page_advance");
      if (wait !== 0) return wait;
    }
    return 0;
  }

  #turn(): void {
    this.#timer = 0;
    if (!this.#isLoaded) return;
    const wait = this.#advance();
    this.#hasNews = true;
    const isClogged = this.engine.call("page_is_clogged");
    const isQuiet = wait > 0 && this.engine.call("page_is_quiet") !== 0;
    this.#isShownQuiet &&= isQuiet;
    const interval = this.#isShownQuiet ? QUIET_FRAME_MS : wait < 0 || isQuiet ? 0 : FRAME_MS;
    if (this.#framesUnshown === 0 && performance.now() - this.#lastFrame >= interval) {
      this.flush();
      this.#isShownQuiet = isQuiet;
    }
    this.onTurn();
    if (wait === 0 || (isClogged && !this.engine.call("page_is_clogged"))) this.wake();
    else if (wait > 0) this.#timer = setTimeout(() => this.#turn(), isQuiet ? QUIET_MS : wait);
  }
}
