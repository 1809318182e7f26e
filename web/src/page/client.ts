// The page's end of the line to the worker.
import type { Frame, Reply, Request, Requests } from "../shared/protocol";

interface Pending {
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

export class Client {
  onFrame: (frame: Frame) => void = () => undefined;
  readonly #worker = new Worker("worker.js");
  readonly #pending = new Map<number, Pending>();
  #nextId = 0;
  #crash: Error | null = null;

  constructor(onCrash: (cause: string) => void) {
    const crashed = (cause: string) => {
      this.#crash = new Error(`The emulator has stopped: ${cause}. Please reload the page.`);
      this.#worker.terminate();
      for (const pending of this.#pending.values()) pending.reject(this.#crash);
      onCrash(this.#crash.message);
    };
    this.#worker.onerror = (event) => crashed(event.message || "its script could not be loaded");
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("frame" in data) return this.onFrame(data.frame);
      if ("crash" in data) return crashed(data.crash);
      const pending = this.#pending.get(data.id);
      this.#pending.delete(data.id);
      if ("refusal" in data) pending?.reject(new Error(data.refusal));
      else pending?.resolve(data.answer);
    };
  }

  call<Name extends keyof Requests>(
    name: Name,
    ...operands: Parameters<Requests[Name]>
  ): Promise<ReturnType<Requests[Name]>> {
    if (this.#crash) return Promise.reject(this.#crash);
    const request: Request = { id: this.#nextId++, name, operands };
    this.#worker.postMessage(request);
    return new Promise((resolve, reject) => this.#pending.set(request.id, { resolve, reject }));
  }
}
