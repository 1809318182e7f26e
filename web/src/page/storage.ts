// What is kept in IndexedDB. docs/web.md describes the stored form.
//
// Each change is one transaction, which first checks that this tab is still the owner. After one
// has failed no other is tried, so that a stored disk is always a state that the disk really had.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";

import { messageOf } from "../shared/bytes";
import type { Bytes, NamedBytes } from "../shared/protocol";
import { claimOwnership } from "./ownership";

const VERSION = 1;
const STORES = ["disks", "sectors", "texts", "originals", "tape", "settings"] as const;

interface Schema extends DBSchema {
  disks: { key: string; value: Bytes };
  sectors: { key: [disk: string, sector: number]; value: { number: number; bytes: Bytes } };
  texts: { key: string; value: string };
  originals: { key: string; value: Bytes };
  tape: { key: "reel"; value: NamedBytes };
  settings: { key: "owner" | "disk" | "text" | "theme"; value: string };
}

type Database = IDBPDatabase<Schema>;
type Transaction = IDBPTransaction<Schema, typeof STORES, "readwrite">;

const IN_MEMORY = "What you change here lasts only until this tab closes; download what you need.";

function explain(error: unknown): string {
  switch (error instanceof DOMException && error.name) {
    case "QuotaExceededError":
      return "This browser's storage is full.";
    case "VersionError":
      return "Your disks and programs were stored by a newer ti980, and are left as they are.";
    default:
      return `This browser does not let the page store anything (${messageOf(error)}).`;
  }
}

export class Storage {
  #database: Database | null = null;
  #writable = false;
  readonly #owner = crypto.getRandomValues(new Uint32Array(4)).join("-");

  constructor(private readonly warn: (text: string) => void) {}

  async open(): Promise<void> {
    try {
      this.#database = await openDB<Schema>("ti980", VERSION, {
        upgrade: (database) => STORES.forEach((name) => database.createObjectStore(name)),
        blocking: () => {
          this.#database?.close();
          this.#giveUp("Another tab is changing the page's storage.");
        },
      });
      if (await claimOwnership()) {
        await this.#database.put("settings", this.#owner, "owner");
        this.#writable = true;
      } else {
        this.#giveUp("ti980 is open in another tab, which keeps your disks and programs.");
      }
    } catch (error) {
      this.#giveUp(explain(error));
    }
  }

  /** What could not be read must not be written over, so a failure ends all writing. */
  async read<Value>(action: (database: Database) => Promise<Value>): Promise<Value | undefined> {
    try {
      return this.#database ? await action(this.#database) : undefined;
    } catch (error) {
      this.#giveUp(`What this browser has stored cannot be read (${messageOf(error)}).`);
      return undefined;
    }
  }

  /** Settles once the change is stored, or the user has been told that it is not. */
  async write(change: (transaction: Transaction) => Promise<unknown>[]): Promise<void> {
    if (!this.#database || !this.#writable) return;
    let transaction: Transaction | undefined;
    try {
      transaction = this.#database.transaction(STORES, "readwrite");
      transaction.done.catch(() => undefined);
      if ((await transaction.objectStore("settings").get("owner")) !== this.#owner) {
        this.#giveUp("ti980 is open in another tab, which now keeps your disks and programs.");
      }
      await Promise.all([transaction.done, ...(this.#isWritable() ? change(transaction) : [])]);
    } catch (error) {
      this.#giveUp(explain(transaction?.error ?? error));
      try {
        transaction?.abort();
      } catch {
        // It has ended already.
      }
    }
  }

  setting(key: Schema["settings"]["key"]): Promise<string | undefined> {
    return this.read((database) => database.get("settings", key));
  }

  setSetting(key: Schema["settings"]["key"], value: string): Promise<void> {
    return this.write((to) => [to.objectStore("settings").put(value, key)]);
  }

  #isWritable(): boolean {
    return this.#writable;
  }

  #giveUp(cause: string): void {
    this.#writable = false;
    this.warn(`${cause} ${IN_MEMORY}`);
  }
}
