// A plain server on loopback. It sends no special headers, and has the site in a subfolder.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

const FOLDER = "/some/sub%20folder/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

export function setting(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`${name} is not set; scripts/web --test sets it`);
  return value;
}

export interface Site {
  address: string;
  /** The paths that have been asked for, within the folder. */
  requests: string[];
  /** Files that are served in place of the site's, or beside them. */
  extras: Map<string, Uint8Array | string>;
  close(): void;
}

export async function serve(): Promise<Site> {
  const folder = setting("TI980_SITE");
  const requests: string[] = [];
  // The real list names a server elsewhere, which no test may reach.
  const extras = new Map<string, Uint8Array | string>([["originals.txt", "source nowhere\n"]]);
  const server = createServer((request, response) => {
    // A browser asks for this by itself at any file but the page, and complains if it is missing.
    if (request.url === "/favicon.ico") {
      response.writeHead(204).end();
      return;
    }
    const path = request.url?.startsWith(FOLDER)
      ? request.url.slice(FOLDER.length) || "index.html"
      : "outside";
    requests.push(path);
    Promise.resolve(extras.get(path) ?? readFile(join(folder, path))).then(
      (content) =>
        response
          .setHeader("Content-Type", TYPES[extname(path)] ?? "application/octet-stream")
          .end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { address: `http://127.0.0.1:${port}${FOLDER}`, requests, extras, close };
}
