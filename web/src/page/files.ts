// Files between the user's computer and the page.
import { sizeInWords } from "../shared/bytes";
import type { Bytes, NamedBytes } from "../shared/protocol";
import { attempt, el } from "./dom";

export type FileTaker = (file: File) => Promise<unknown>;

/** A file that is too large is refused before any of it is read. */
export async function readFile(file: File, limit: number, kind: string): Promise<NamedBytes> {
  if (file.size > limit) {
    throw new Error(
      `${file.name}: it is too large for ${kind}, which has at most ${sizeInWords(limit)}`,
    );
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export function addressOf(content: Bytes | string): string {
  const address = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
  return address;
}

export function download(name: string, content: Bytes | string): void {
  el("a", { href: addressOf(content), download: name }).click();
}

function takeEach(files: File[], take: FileTaker): void {
  attempt(async () => {
    for (const file of files) await take(file);
  });
}

export function onChoose(opener: HTMLElement, take: FileTaker, multiple = false): void {
  const input = el("input", { type: "file", hidden: true, multiple, id: `${opener.id}-input` });
  input.onchange = () => {
    takeEach([...(input.files ?? [])], take);
    input.value = "";
  };
  opener.after(input);
  opener.addEventListener("click", () => input.click());
}

/** The innermost zone under the pointer takes the files. */
export function onDrop(zone: HTMLElement, take: FileTaker): void {
  const claim = (event: DragEvent) => {
    const isOurs = !event.defaultPrevented && event.dataTransfer?.types.includes("Files") === true;
    if (isOurs) event.preventDefault();
    zone.classList.toggle("dropping", isOurs && event.type === "dragover");
    return isOurs;
  };
  zone.addEventListener("dragover", claim);
  zone.addEventListener("dragleave", () => zone.classList.remove("dropping"));
  zone.addEventListener("drop", (event) => {
    if (claim(event)) takeEach([...(event.dataTransfer?.files ?? [])], take);
  });
}
