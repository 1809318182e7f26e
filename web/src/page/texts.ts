// The workshop's texts. Only the user's own are stored; changing any other makes a copy of it.
import type { Source } from "../shared/protocol";
import { freeName } from "./dom";
import type { Storage } from "./storage";

export const GROUPS = ["Yours", "From a link", "Examples", "Bugs to explore", "Library"] as const;
export type Group = (typeof GROUPS)[number];

/** build.js puts these in. */
declare const BUILT_IN: Partial<Record<Group, Source[]>>;

export class Texts {
  readonly #texts = new Map<string, Source & { group: Group }>();

  constructor(private readonly storage: Storage) {}

  async open(): Promise<void> {
    const stored = await this.storage.read(async (database) => {
      const { store } = database.transaction("texts");
      const [names, texts] = await Promise.all([store.getAllKeys(), store.getAll()]);
      return names.map((name, i) => ({ name, text: texts[i] ?? "" }));
    });
    for (const source of stored ?? []) this.add("Yours", source);
    for (const group of GROUPS) for (const source of BUILT_IN[group] ?? []) this.add(group, source);
  }

  get(name: string): (Source & { group: Group }) | undefined {
    return this.#texts.get(name);
  }

  of(group: Group): Source[] {
    return [...this.#texts.values()].filter((text) => text.group === group);
  }

  /** Never takes the place of another text, and stores nothing. */
  add(group: Group, { name, text }: Source): Source {
    const source = { name: freeName(name, (taken) => this.#texts.has(taken)), text, group };
    this.#texts.set(source.name, source);
    return source;
  }

  save({ name, text }: Source): Promise<void> {
    this.#texts.set(name, { name, text, group: "Yours" });
    return this.storage.write((to) => [
      to.objectStore("texts").put(text, name),
      to.objectStore("settings").put(name, "text"),
    ]);
  }

  remove(name: string): Promise<void> {
    this.#texts.delete(name);
    return this.storage.write((to) => [to.objectStore("texts").delete(name)]);
  }
}
