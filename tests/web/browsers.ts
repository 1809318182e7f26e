// The system's own browsers, started so that they can reach nothing but loopback.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import puppeteer, { type Browser } from "puppeteer-core";

/** Generous, since it bounds only failures. */
export const PATIENCE_MS = 90_000;

/** A name for loopback that browsers do not trust, as they would not a school's plain server. */
export const PLAIN_HOST = "plain.test";

function find(...names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  if (!found) throw new Error(`${names.join(" or ")} is not on PATH`);
  return found;
}

const common = { timeout: PATIENCE_MS, defaultViewport: { width: 1440, height: 900 } };

export function chromium(): Promise<Browser> {
  return puppeteer.launch({
    ...common,
    executablePath: find("chromium"),
    pipe: true,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--disable-component-update",
      "--no-proxy-server",
      "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup", // costly, in each new window
      `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
    ],
  });
}

export function firefox(): Promise<Browser> {
  return puppeteer.launch({
    ...common,
    browser: "firefox",
    executablePath: find("firefox-esr", "firefox"),
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.proxy.type": 0,
      "network.trr.mode": 5,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  });
}
