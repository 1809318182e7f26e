// A snapshot's envelope, as src/machine/snapshot.h describes it.
import { compress, encode, expand, join, startsWith } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Bytes, NamedBytes } from "../shared/protocol";

const MAGIC = "TI980SNP";
const VERSION = 1;
const HEAD_BYTES = 20;

// Browsers offer no CRC-32 but the one near the end of a gzip stream.
async function crc32(bytes: Bytes): Promise<number> {
  const gzip = await compress(bytes, "gzip");
  return new DataView(gzip.buffer).getUint32(gzip.length - 8, true);
}

export async function seal(contents: Bytes): Promise<Bytes> {
  const numbers = new DataView(new ArrayBuffer(HEAD_BYTES - MAGIC.length));
  numbers.setUint32(0, VERSION, true);
  numbers.setUint32(4, contents.length, true);
  numbers.setUint32(8, await crc32(contents), true);
  return join([encode(MAGIC), new Uint8Array(numbers.buffer), await compress(contents, "deflate")]);
}

export async function unseal({ name, bytes }: NamedBytes): Promise<Bytes> {
  if (bytes.length < HEAD_BYTES || !startsWith(bytes, MAGIC)) {
    throw new Error(`${name}: it is not a snapshot`);
  }
  const numbers = new DataView(bytes.buffer, bytes.byteOffset + MAGIC.length);
  const version = numbers.getUint32(0, true);
  if (version !== VERSION) {
    throw new Error(`${name}: it is a snapshot of version ${version}; this page reads ${VERSION}`);
  }
  const contents = await expand(name, bytes.subarray(HEAD_BYTES), "deflate", LIMITS.snapshot);
  if (
    contents.length !== numbers.getUint32(4, true) ||
    (await crc32(contents)) !== numbers.getUint32(8, true)
  ) {
    throw new Error(`${name}: it is damaged`);
  }
  return contents;
}
