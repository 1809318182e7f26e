// A link that carries a program, and perhaps a schedule, in its fragment. docs/web.md has the form.
import { compress, decode, encode, expand } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Source } from "../shared/protocol";

const VERSION = "1";

export interface Link {
  source: Source;
  schedule: string | null;
}

async function pack(text: string): Promise<string> {
  const bytes = await compress(encode(text), "deflate");
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(what: string, packed: string): Promise<string> {
  let binary: string;
  try {
    binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  } catch {
    throw new Error(`${what}: it is damaged or cut short`);
  }
  const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
  return decode(await expand(what, bytes, "deflate", LIMITS.source));
}

export async function toFragment({ source, schedule }: Link): Promise<string> {
  const fields = new URLSearchParams({
    v: VERSION,
    name: source.name,
    program: await pack(source.text),
  });
  if (schedule) fields.set("schedule", await pack(schedule));
  return `#${fields.toString()}`;
}

export const isLink = (fragment: string): boolean => /[#&]program=/.test(fragment);

export async function fromFragment(fragment: string): Promise<Link> {
  const fields = new URLSearchParams(fragment.slice(1));
  if (fields.get("v") !== VERSION)
    throw new Error("This link is not of version 1, which this page reads.");
  const name = fields.get("name") ?? "";
  const schedule = fields.get("schedule");
  return {
    source: {
      name: /^[\w -]{1,60}\.pas$/.test(name) ? name : "linked.pas",
      text: await unpack("The link's program", fields.get("program") ?? ""),
    },
    schedule: schedule === null ? null : await unpack("The link's schedule", schedule),
  };
}
