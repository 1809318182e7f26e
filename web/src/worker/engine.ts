// Calls to the C of web/engine. reply.h there describes the convention.
import createModule, { type EngineModule } from "ti980-engine";

import { decode, encode, messageOf } from "../shared/bytes";
import type { Bytes } from "../shared/protocol";

/** A string is passed as a pointer, and bytes as a pointer and a length. */
type Operand = number | boolean | string | Uint8Array;

/** A trap or an exit. The engine cannot be trusted afterwards, least of all with the user's disk. */
export class Crash extends Error {}

export class Engine {
  private constructor(private readonly module: EngineModule) {}

  static async load(): Promise<Engine> {
    const response = await fetch("engine.wasm");
    if (!response.ok) throw new Error(`engine.wasm could not be loaded (${response.status})`);
    // Streaming would need the server to know WebAssembly's media type.
    const engine = new Engine(await createModule({ wasmBinary: await response.arrayBuffer() }));
    engine.call("page_power_on");
    return engine;
  }

  /** Gives what the function returns. */
  call(name: string, ...operands: Operand[]): number {
    const blocks: number[] = [];
    const copy = (bytes: Uint8Array) => {
      const block = this.#invoke("malloc", bytes.length + 1) >>> 0;
      if (!block) throw new Error("There is not enough memory for that.");
      blocks.push(block);
      this.module.HEAPU8.set(bytes, block);
      this.module.HEAPU8[block + bytes.length] = 0;
      return block;
    };
    try {
      const numbers = operands.flatMap((operand) => {
        if (operand instanceof Uint8Array) return [copy(operand), operand.length];
        return typeof operand === "string" ? copy(encode(operand)) : Number(operand);
      });
      return this.#invoke(name, ...numbers);
    } finally {
      for (const block of blocks) this.#invoke("free", block);
    }
  }

  /** Gives the function's reply, or throws its refusal. */
  ask(name: string, ...operands: Operand[]): Bytes {
    this.call("reply_clear");
    if (this.call(name, ...operands)) return this.#reply();
    this.call("reply_with_refusal");
    throw new Error(decode(this.#reply()));
  }

  json(name: string, ...operands: Operand[]): unknown {
    return JSON.parse(decode(this.ask(name, ...operands)));
  }

  #reply(): Bytes {
    const start = this.call("reply_data") >>> 0;
    return this.module.HEAPU8.slice(start, start + this.call("reply_length"));
  }

  #invoke(name: string, ...operands: number[]): number {
    const exported = this.module[`_${name}`];
    if (!exported) throw new Error(`the engine has no function ${name}`);
    try {
      return exported(...operands);
    } catch (error) {
      throw new Crash(messageOf(error));
    }
  }
}
