// Gives each test a server and a browser profile of its own, and fails it if the browser complains.
import assert from "node:assert/strict";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { after, type TestOptions, test } from "node:test";

import type { Browser } from "puppeteer-core";

import { chromium } from "./browsers";
import { scratch } from "./command-line";
import { type Site, serve } from "./site";
import { Tab } from "./tab";

export interface Rig {
  site: Site;
  /** A blank tab, which shares its storage with the test's other tabs. */
  newTab: () => Promise<Tab>;
  /** A tab at Encore's prompt. */
  open: () => Promise<Tab>;
}

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

export function pageTest(
  name: string,
  body: (rig: Rig) => Promise<void>,
  options: TestOptions = {},
): void {
  test(name, options, async () => {
    const downloadPath = mkdtempSync(join(scratch, "downloads-"));
    const context = await (
      await (browser ??= chromium())
    ).createBrowserContext({ downloadBehavior: { policy: "allow", downloadPath } });
    const site = await serve();
    const tabs: Tab[] = [];
    const newTab = async () => {
      const tab = new Tab(await context.newPage(), downloadPath);
      tabs.push(tab);
      return tab;
    };
    const open = async () => {
      const tab = await newTab();
      await tab.visit(site.address);
      await tab.hears(/encore> $/);
      return tab;
    };
    try {
      await body({ site, newTab, open });
      assert.deepEqual(
        tabs.flatMap((tab) => tab.complaints),
        [],
      );
    } finally {
      await context.close();
      site.close();
    }
  });
}
