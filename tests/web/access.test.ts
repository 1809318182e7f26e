// Accessibility, by axe and by keyboard alone; the narrow page; the policy; and the size.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import axe from "axe-core";

import { inCheckout } from "./command-line";
import { pageTest } from "./rig";
import { setting } from "./site";
import type { Tab } from "./tab";

async function check(tab: Tab): Promise<void> {
  const { violations } = await tab.page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({ preload: false }),
  );
  assert.deepEqual(
    violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${String(node.target)}: ${node.failureSummary}`),
    ),
    [],
  );
  assert.ok(
    await tab.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth),
    "the page is too wide",
  );
}

for (const [theme, width] of [
  ["light", 1440],
  ["dark", 360],
] as const) {
  pageTest(`axe finds nothing in any view: ${theme}, ${width} pixels wide`, async ({ open }) => {
    const tab = await open();
    await tab.page.setViewport({ width, height: 900 });
    await tab.page.emulateMediaFeatures([
      { name: "prefers-color-scheme", value: theme },
      { name: "prefers-reduced-motion", value: "reduce" },
    ]);
    await tab.page.evaluate(axe.source);
    await tab.sees("#disk-files", /HELP/);
    await check(tab);
    await tab.openProgram(inCheckout("tests/web/programs/race.pas"));
    await tab.click("#program-explore");
    await tab.click("#turns tbody tr:last-child");
    await tab.sees("#pascal-title", /race/);
    await check(tab);
    await tab.click("#view-decks");
    await tab.sees("#deck-list", /kernel-1/);
    await check(tab);
  });
}

pageTest("the keyboard reaches every control, and is caught nowhere", async ({ open }) => {
  const tab = await open();
  await tab.press("Control", "e");
  await tab.page.waitForSelector("#monitor-input:focus");
  await tab.click("#view-workshop");
  const reached = new Set<string>();
  for (let i = 0; i < 80; i++) {
    await tab.page.keyboard.press("Tab");
    reached.add(await tab.page.evaluate(() => document.activeElement?.id ?? ""));
  }
  const ids = await tab.page.$$eval("button, select, input", (all) =>
    all.filter((one) => one.checkVisibility()).map((one) => one.id),
  );
  assert.ok(ids.length > 20);
  assert.deepEqual(
    ids.filter((id) => !reached.has(id)),
    [],
  );
  await tab.page.focus(".cm-content");
  await tab.page.keyboard.press("F9");
  await tab.sees(".breakpoint", /^1$/);
});

pageTest("the policy stops an inline script and an inline style", async ({ open }) => {
  const tab = await open();
  await tab.page.evaluate(() => {
    document.body.append(
      Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }),
    );
    document.body.append(
      Object.assign(document.createElement("style"), { textContent: "h1 { display: none }" }),
    );
  });
  assert.notEqual(await tab.page.title(), "ran");
  assert.ok(await tab.page.$eval("h1", (heading) => heading.checkVisibility()));
  assert.equal(tab.complaints.splice(0).length, 2);
});

test("the site is under 1.2 MB gzipped", () => {
  const site = setting("TI980_SITE");
  const sizes = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 1_200_000);
});
