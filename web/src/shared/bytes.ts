// Compression and text, by the browser's own means.
import type { Bytes } from "./protocol";

export const encode = (text: string): Bytes => new TextEncoder().encode(text);
export const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export function startsWith(bytes: Uint8Array, text: string): boolean {
  return decode(bytes.subarray(0, text.length)) === text;
}

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function join(parts: Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function sizeInWords(bytes: number): string {
  return bytes >= 1 << 20
    ? `${Math.round(bytes / (1 << 20))} MB`
    : `${Math.round(bytes / 1024)} KB`;
}

/** Stops reading, with a RangeError, as soon as there are more than `limit` bytes. */
export async function readAll(stream: ReadableStream<Uint8Array>, limit: number): Promise<Bytes> {
  const reader = stream.getReader();
  const parts: Uint8Array[] = [];
  for (let length = 0; ;) {
    const { done, value } = await reader.read();
    if (done) return join(parts);
    length += value.length;
    if (length > limit) {
      void reader.cancel();
      throw new RangeError(`it holds more than ${sizeInWords(limit)}`);
    }
    parts.push(value);
  }
}

// A decompressor expands a whole chunk at once, so small chunks are what makes a limit quick.
function inChunks(bytes: Bytes): ReadableStream<BufferSource> {
  const CHUNK = 16384;
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.subarray(at, (at += CHUNK)));
    },
  });
}

export function compress(bytes: Bytes, format: CompressionFormat): Promise<Bytes> {
  return readAll(inChunks(bytes).pipeThrough(new CompressionStream(format)), Infinity);
}

export async function expand(
  name: string,
  bytes: Bytes,
  format: CompressionFormat,
  limit: number,
): Promise<Bytes> {
  try {
    return await readAll(inChunks(bytes).pipeThrough(new DecompressionStream(format)), limit);
  } catch (error) {
    const cause = error instanceof RangeError ? error.message : "it is damaged or cut short";
    throw new Error(`${name}: ${cause}`);
  }
}
