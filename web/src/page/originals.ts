// The original SOLO images, which the site does not contain. originals.txt gives their source and
// their SHA-256. Nothing is asked of that source until the user presses the button.
import { sha256 } from "@noble/hashes/sha2";

import { messageOf, readAll } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Bytes, NamedBytes } from "../shared/protocol";
import type { Storage } from "./storage";

export const SOLO_IMAGE = "solo.dsk";
const TIMEOUT_MS = 120_000;

async function readList(): Promise<{ source: string; images: { hash: string; name: string }[] }> {
  const response = await fetch("originals.txt");
  const text = await response.text();
  const source = /^source (\S+)/m.exec(text)?.[1];
  if (!response.ok || !source) throw new Error("This site's originals.txt is missing or damaged.");
  const lines = [...text.matchAll(/^image (\S+) (\S+)/gm)];
  return { source, images: lines.map(([, hash = "", name = ""]) => ({ hash, name })) };
}

// A page that is served by plain HTTP has no crypto.subtle.
async function hashOf(bytes: Bytes): Promise<string> {
  const hash = isSecureContext
    ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))
    : sha256(bytes);
  return [...hash].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function get(address: string): Promise<Bytes> {
  try {
    const signal = AbortSignal.timeout(TIMEOUT_MS);
    const response = await fetch(address, {
      signal,
      credentials: "omit",
      referrerPolicy: "no-referrer",
    });
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    return await readAll(response.body, LIMITS.image);
  } catch (error) {
    throw new Error(`${address} could not be downloaded: ${messageOf(error)}.`);
  }
}

export class Originals {
  readonly #images = new Map<string, Bytes>();

  constructor(private readonly storage: Storage) {}

  async find(name: string): Promise<NamedBytes | null> {
    const bytes =
      this.#images.get(name) ?? (await this.storage.read((from) => from.get("originals", name)));
    return bytes ? { name, bytes } : null;
  }

  /** Gets those that are missing. One with the wrong hash is refused, and is not kept. */
  async fetch(progress: (text: string) => void): Promise<void> {
    const { source, images } = await readList();
    for (const [i, { hash, name }] of images.entries()) {
      if (await this.find(name)) continue;
      progress(`Getting ${i + 1} of ${images.length}…`);
      const bytes = await get(`${source}/${name}`);
      if ((await hashOf(bytes)) !== hash) {
        throw new Error(`${source}/${name} is not the original: its SHA-256 is wrong.`);
      }
      this.#images.set(name, bytes);
      await this.storage.write((to) => [to.objectStore("originals").put(bytes, name)]);
    }
  }
}
