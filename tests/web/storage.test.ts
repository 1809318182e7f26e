// Nothing is lost.
import assert from "node:assert/strict";

import { PLAIN_HOST } from "./browsers";
import { pageTest } from "./rig";
import { type Tab, until } from "./tab";

async function writeNote(tab: Tab, name: string): Promise<void> {
  await tab.type(`copy(console,${name})\n${name} was here\n#`);
  // The name keeps an earlier note's end from passing for this one's.
  await tab.hears(new RegExp(`${name} was here\\n#\\nencore> $`, "i"));
}

async function hasNote(tab: Tab, name: string): Promise<boolean> {
  await tab.type(`list(${name})`);
  return (await tab.hears(new RegExp(`LIST\\(${name}\\)\\n[^]*encore> $`, "i"))).includes(
    `${name.toUpperCase()} WAS HERE`,
  );
}

/** What is in one of the stores of docs/web.md. */
function stored(tab: Tab, store: string): Promise<unknown[]> {
  const getAll = (name: string) =>
    new Promise<unknown[]>((resolve) => {
      const opening = indexedDB.open("ti980");
      opening.onsuccess = () => {
        const request = opening.result.transaction(name).objectStore(name).getAll();
        request.onsuccess = () => resolve(request.result);
        opening.result.close();
      };
    });
  return tab.page.evaluate(getAll, store);
}

pageTest("sectors and the editor's text survive a killed tab", async ({ open }) => {
  const tab = await open();
  await tab.click("#view-workshop");
  await tab.page.focus(".cm-content");
  await tab.page.keyboard.type("{ mine }");
  await until(
    () => "the text",
    async () => String(await stored(tab, "texts")).includes("{ mine }"),
  );
  await writeNote(tab, "first");
  await writeNote(tab, "second");
  const crashed = new Promise((resolve) => tab.page.once("error", resolve));
  void (await tab.page.createCDPSession()).send("Page.crash").catch(() => undefined);
  await crashed;

  const next = await open();
  assert.equal(await next.text("#warning"), "");
  assert.ok((await hasNote(next, "first")) && (await hasNote(next, "second")));
  await next.click("#view-workshop");
  await next.sees(".cm-content", /^\{ mine \}/);
  assert.equal(await next.text("#text-choice [label=Yours] option"), "my-dining.pas");
});

for (const host of ["127.0.0.1", PLAIN_HOST]) {
  pageTest(
    `a second tab is told, and leaves the first one's disk alone, at ${host}`,
    async ({ open, site }) => {
      site.address = site.address.replace("127.0.0.1", host);
      const first = await open();
      assert.equal(await first.page.evaluate(() => isSecureContext), host !== PLAIN_HOST);
      await writeNote(first, "early");
      const second = await open();
      assert.ok(await hasNote(second, "early"));
      await writeNote(second, "second");
      await first.page.bringToFront();
      await writeNote(first, "first");
      // Without locks, a first tab that is slow to answer loses its place, and is the one to be told.
      const warnings = [await first.text("#warning"), await second.text("#warning")];
      const firstKeeps = host !== PLAIN_HOST || warnings[0] === "";
      assert.match(warnings[firstKeeps ? 1 : 0] ?? "", /open in another tab/);
      await Promise.all([first.page.close(), second.page.close()]);
      const third = await open();
      assert.deepEqual(
        [await hasNote(third, "first"), await hasNote(third, "second")],
        [firstKeeps, !firstKeeps],
      );
    },
  );
}

pageTest(
  "full storage gets a message, and the machine goes on in memory",
  async ({ newTab, site }) => {
    const tab = await newTab();
    const session = await tab.page.createCDPSession();
    await session.send("Storage.overrideQuotaForOrigin", {
      origin: new URL(site.address).origin,
      quotaSize: 200_000,
    });
    await tab.visit(site.address);
    await writeNote(tab, "note");
    await tab.sees("#warning", /storage is full/);
    await tab.click("#disk-boot");
    await tab.hears(/^[^#]*encore> $/);
    assert.ok(await hasNote(tab, "note"));
  },
);

pageTest("forbidden storage gets a message", async ({ newTab, site }) => {
  const tab = await newTab();
  await tab.page.evaluateOnNewDocument(() => {
    indexedDB.open = () => {
      throw new DOMException("denied", "SecurityError");
    };
  });
  await tab.visit(site.address);
  await tab.sees("#warning", /does not let the page store/);
  await writeNote(tab, "note");
  assert.ok(await hasNote(tab, "note"));
});

pageTest("what a newer page has stored is left alone", async ({ newTab, site }) => {
  const tab = await newTab();
  await tab.page.goto(`${site.address}icon.svg`);
  await tab.page.evaluate(
    () =>
      new Promise((resolve) => {
        const opening = indexedDB.open("ti980", 2);
        opening.onupgradeneeded = () =>
          opening.result.createObjectStore("disks").put("theirs", "Encore");
        opening.onsuccess = () => resolve(opening.result.close());
      }),
  );
  tab.complaints.length = 0; // of a missing favicon
  await tab.visit(site.address);
  await tab.sees("#warning", /newer ti980/);
  await writeNote(tab, "note");
  assert.deepEqual(await stored(tab, "disks"), ["theirs"]);
});

pageTest("going back in time takes nothing from the stored disk", async ({ open }) => {
  const tab = await open();
  await writeNote(tab, "note");
  await tab.click("#stop");
  await tab.reaches("paused");
  await tab.click("[data-motion=reverse-continue]");
  await tab.sees("#stop-reason", /history begins/);
  await tab.click("#reset");
  await tab.isTold(/keeps those writes/);
  await tab.reload();
  assert.ok(await hasNote(tab, "note"));
});
