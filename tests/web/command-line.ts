// The command line, which the page is held against. It works in a folder and a home of its own.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";

import { setting } from "./site";

export const scratch = mkdtempSync(join(tmpdir(), "ti980-page-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function ti980(
  words: string[],
  input = "",
): { output: string; errors: string; status: number | null } {
  const env = { ...process.env, XDG_DATA_HOME: scratch };
  const done = spawnSync(setting("TI980"), words, { cwd: scratch, env, input, encoding: "utf8" });
  return { output: done.stdout, errors: done.stderr, status: done.status };
}

/** Gives the file's path. */
export function write(name: string, content: string | Uint8Array): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

export const read = (name: string): Buffer => readFileSync(join(scratch, name));
export const inCheckout = (path: string): string => join(setting("TI980_ROOT"), path);

const originals = join(
  process.env.XDG_DATA_HOME ?? join(homedir(), ".local/share"),
  "ti980/originals",
);
export const original = (name: string): string => join(originals, name);
export const needsOriginals = {
  skip: !existsSync(original("solo.dsk")) && "skipped: needs the originals",
};

/** Encore's disk, as the command line makes it. */
export function encoreImage(): Buffer {
  ti980(["boot", "encore"]);
  return read("ti980/encore.dsk");
}
