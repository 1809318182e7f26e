// The way to SOLO, and the test decks. Downloads come only from the test's own server.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

import { PLAIN_HOST } from "./browsers";
import { encoreImage, inCheckout, needsOriginals, original, ti980 } from "./command-line";
import { pageTest } from "./rig";

for (const host of ["127.0.0.1", PLAIN_HOST]) {
  pageTest(
    `the button gets an image only when pressed, and checks its hash, at ${host}`,
    async ({ open, site }) => {
      const image = encoreImage();
      const hash = createHash("sha256").update(image).digest("hex");
      site.address = site.address.replace("127.0.0.1", host);
      site.extras.set("originals.txt", `source ${site.address}mirror\nimage ${hash} solo.dsk\n`);
      site.extras.set("mirror/solo.dsk", Buffer.from(image).fill(1, 0, 1));
      const tab = await open();
      assert.ok(!site.requests.includes("mirror/solo.dsk"));
      await tab.click("#solo");
      await tab.isTold(/its SHA-256 is wrong/);
      assert.equal(await tab.text("#disk-choice option"), "Encore");

      site.extras.set("mirror/solo.dsk", image);
      await tab.click("#solo");
      await tab.sees("#disk-choice :checked", /^SOLO$/);
      await tab.sees("#console-title", /^SOLO$/);
    },
  );
}

pageTest("our decks pass, and those that need the originals say so", async ({ open }) => {
  const tab = await open();
  await tab.click("#view-decks");
  await tab.click("#decks-all");
  const { output } = ti980(["deck"]);
  const summary = /\d+ passed, 0 failed, [1-9]\d* skipped/.exec(output)?.[0];
  await tab.sees("#decks-summary", new RegExp(`^${summary}$|[1-9] failed`));
  assert.equal(await tab.text("#decks-summary"), summary);
});

pageTest(
  "SOLO compiles itself as on the command line, and passes Brinch Hansen's decks",
  async ({ open, site }) => {
    const list = readFileSync(inCheckout("disks/originals.txt"), "utf8");
    site.extras.set("originals.txt", list.replace(/^source .*/m, "source mirror"));
    for (const [, name = ""] of list.matchAll(/^image \S+ (\S+)/gm))
      site.extras.set(`mirror/${name}`, readFileSync(original(name)));
    const tab = await open();
    await tab.click("#solo");
    await tab.hears(/DO:/);
    await tab.sees("#process-list", /master/i);
    await tab.sees("#monitors", /catalog/i);
    const lines = "CPASCAL(SOLOTEXT,PRINTER,X)\nLIST(CATALOG,CONCODE,CONSOLE)";
    await tab.type(lines);
    await tab.hears(/ENTRIES[^]*PAGES/);
    const { output } = ti980(
      ["boot", original("solo.dsk"), "--scratch", "--printer", "paper"],
      `${lines}\n`,
    );
    await tab.page.waitForSelector("#lamp-key.lit");
    assert.equal(String(await tab.download("#console-download", "console.txt")), output);

    for (const name of ["soloDiskImage.tap", "solo.rk05"]) {
      await tab.choose("disk-load", original(name));
      await tab.sees("#console-title", new RegExp(name));
      await tab.hears(/DO:/);
    }
    await tab.click("#view-decks");
    for (const deck of ["kernel-4", "interpreter-4"])
      await tab
        .click(`[aria-label='Replay ${deck}']`)
        .then(() =>
          tab.page.waitForSelector(`tr:has([aria-label='Replay ${deck}']) [data-outcome=passed]`),
        );
  },
  needsOriginals,
);
