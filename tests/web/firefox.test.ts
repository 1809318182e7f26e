// The main path, in Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";

import { firefox } from "./browsers";
import { inCheckout, scratch, ti980 } from "./command-line";
import { serve } from "./site";
import { Tab } from "./tab";

test("Firefox boots, keeps a file over a reload, runs a program and steps back", async (context) => {
  const site = await serve();
  context.after(() => site.close());
  const browser = await firefox();
  context.after(() => browser.close());
  const tab = new Tab(await browser.newPage(), scratch);
  await tab.visit(site.address);
  await tab.hears(/encore> $/);
  await tab.type("copy(primes,table)");
  await tab.hears(/TABLE\)\nencore> $/);
  await tab.reload();
  await tab.type("list(table)");
  await tab.hears(/ 97/);
  assert.equal(await tab.text("#warning"), "");

  await tab.click("#view-workshop");
  await tab.page.select("#speed", "100");
  await tab.click("#program-run");
  await tab.reaches("finished");
  const { output, errors } = ti980(["run", inCheckout("disks/examples/dining.pas"), "--stats"]);
  assert.equal(`${await tab.text("#console-log > div")}\n`, output);
  assert.ok(
    errors.includes(` ${(await tab.text("#instructions")).replaceAll(",", "")} TI instructions`),
  );
  await tab.click("[data-motion=back-pascal]");
  await tab.sees(".stopped-line", /\w/);
  assert.deepEqual(tab.complaints, []);
});
