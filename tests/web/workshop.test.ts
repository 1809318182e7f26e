// The editor, the debugger, the search, and links.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import { inCheckout, read, ti980, write } from "./command-line";
import { pageTest } from "./rig";
import type { Tab } from "./tab";

const RACE = inCheckout("tests/web/programs/race.pas");
const SQUARES = inCheckout("tests/web/programs/squares.pas");

const packed = (text: string | Buffer) => deflateSync(text).toString("base64url");

async function clickLineNumber(tab: Tab, line: number): Promise<void> {
  await tab.page
    .locator(`::-p-xpath(//div[contains(@class, "cm-gutterElement")][.="${line}"])`)
    .click();
}

pageTest("errors are shown in place as one types", async ({ open }) => {
  const tab = await open();
  await tab.click("#view-workshop");
  await tab.click("#text-new");
  await tab.sees("#text-choice :checked", /program\.pas/);
  await tab.press("Control", "Enter");
  await tab.hears(/Six times seven is 42/);
  await tab.press("Control", "a");
  await tab.page.keyboard.press("Backspace");
  await tab.page.keyboard.sendCharacter("var n: integer;\nbegin\t{é😀} n := missing end.");
  await tab.sees(".cm-lintRange-error", /^missing$/);
  await tab.sees("#problems", /program\.pas:2/);
  assert.equal(await tab.text(".pascal-keyword"), "var\nbegin\nend");
  await tab.click("#program-run");
  await tab.isTold(/^program\.pas:2: /);
});

pageTest("a breakpoint by a click, and steps both ways at three levels", async ({ open }) => {
  const tab = await open();
  await tab.openProgram(SQUARES);
  await clickLineNumber(tab, 7);
  await tab.click("#program-run");
  await tab.sees("#variables", /root1/);
  await tab.click("[data-motion=continue]");
  await tab.sees("#variables", /root2sum1square4/);
  await tab.sees(".stopped-line", /sum := sum \+ square/);
  await tab.sees("#backtrace", /^addsquares\.pas:7.*squares\.pas:13$/);

  for (const level of ["ti", "virtual", "pascal"]) {
    const current = `#${level}-listing [aria-current]`;
    const [clock, line] = [await tab.text("#clock"), await tab.text(current)];
    await tab.click(`[data-motion=back-${level}]`);
    await tab.page.waitForFunction(
      (selector, old) => document.querySelector(selector)?.textContent !== old,
      {},
      current,
      line,
    );
    assert.ok(parseFloat(await tab.text("#clock")) < parseFloat(clock));
    await tab.click(`[data-motion=step-${level}]`);
    await tab.sees("#clock", new RegExp(clock));
    await tab.page.waitForFunction(
      (selector, old) => document.querySelector(selector)?.textContent === old,
      {},
      current,
      line,
    );
  }

  await tab.click("[data-motion=reverse-continue]");
  await tab.sees("#variables", /root1/);
  await tab.click("#backtrace li:last-child button");
  await tab.sees("#variables", /^n1total0$/);
  await clickLineNumber(tab, 7);
  await tab.sees(".breakpoint", /^$/);
  await tab.command("break 6 if root = 4");
  await tab.sees(".breakpoint", /^6$/);
  await tab.command("continue");
  await tab.sees("#variables", /root4sum14/);
  await tab.command("save x");
  await tab.command("print sum * 2");
  await tab.sees("#monitor-output", /files cannot be used[^]*= 28/);
});

pageTest(
  "explore finds a race, a row leads to its moment, and schedules pass both ways",
  async ({ open }) => {
    const tab = await open();
    await tab.openProgram(RACE);
    await tab.click("#program-explore");
    await tab.sees("#explore-summary", /check/);
    await tab.click("#turns tbody tr:last-child");
    await tab.sees("#pascal-title", /race\.pas/);
    const late = parseFloat(await tab.text("#clock"));
    await tab.click("#turns tbody tr:nth-last-child(2)");
    await tab.page.waitForFunction(
      (clock) => parseFloat(document.getElementById("clock")?.textContent ?? "") < clock,
      {},
      late,
    );

    write("page.schedule", await tab.download("#schedule-download", "race.schedule"));
    assert.equal(ti980(["run", RACE]).status, 0);
    assert.equal(ti980(["run", RACE, "--schedule", "page.schedule"]).status, 1);

    assert.equal(ti980(["explore", RACE, "--save", "shell.schedule"]).status, 1);
    await tab.page.select("#text-choice", "buffer.pas");
    await tab.drop("footer", "shell.schedule", read("shell.schedule"));
    await tab.isTold(/another program/);
    await tab.click("#program-explore");
    await tab.page.waitForSelector("#explore[data-status=clear]");
    await tab.page.select("#text-choice", "race.pas");
    await tab.drop("footer", "shell.schedule", read("shell.schedule"));
    await tab.click("#schedule-run");
    await tab.sees("#stop-reason", /race\.pas:14/);
  },
);

pageTest(
  "a link carries a program and its schedule, and touches nothing that is stored",
  async ({ open, newTab, site }) => {
    const tab = await open();
    await tab.openProgram(RACE);
    await tab.click("#program-explore");
    await tab.page.waitForSelector("#explore[data-status=fault]");
    await tab.click("#text-link");
    await tab.page.waitForSelector("#link[open]");
    const link = await tab.page.$eval("textarea#link-address", (address) => address.value);
    await tab.page.close();

    const other = await newTab();
    await other.page.evaluateOnNewDocument(() => {
      const { put } = IDBObjectStore.prototype as {
        put: (...operands: unknown[]) => IDBRequest<IDBValidKey>;
      };
      IDBObjectStore.prototype.put = function (value: unknown, key) {
        if (key !== "owner") console.error(`A link has written to ${this.name}.`);
        return put.call(this, value, key);
      };
    });
    await other.visit(link);
    await other.reaches("fault");
    assert.equal(await other.text("#text-choice [label=Yours] option"), "race.pas");
    assert.equal(await other.text("#text-choice :checked"), "race-2.pas");

    const markup =
      "{$include console} var out: console; begin init out; out.say('<img src=x>(:27:)[2J$') end.";
    await other.page.goto(`${site.address}#v=1&name=<img src=x>&program=${packed(markup)}`);
    await other.hears(/^<img src=x>\[2J$/);
    assert.equal(await other.page.$("img"), null);

    for (const [fragment, refusal] of [
      [`v=1&program=${packed(Buffer.alloc(20 << 20))}`, /more than 2 MB/],
      [`v=1&program=${packed(markup).slice(0, 40)}`, /damaged or cut short/],
      ["v=1&program=%", /damaged or cut short/],
      ["v=2&program=", /not of version 1/],
    ] as const) {
      await other.page.goto(`${site.address}#${fragment}`);
      await other.isTold(refusal);
    }
  },
);

pageTest(
  "a link's program cannot write on the user's tape, as the user's own can",
  async ({ open, site }) => {
    const writer = `{$include console}
    type request = record operation, status, argument: integer end;
    var out: console; block: array [1..256] of integer; asked: request;
    begin init out; asked.operation := 1; io(block, asked, 2); out.say1('status #$ ', asked.status) end.`;
    const tab = await open();
    await tab.click("#tape-blank");
    await tab.sees("#tape-summary", /0 files/);
    await tab.page.goto(`${site.address}#v=1&program=${packed(writer)}`);
    await tab.hears(/status 1/);
    await tab.openProgram(write("writer.pas", writer));
    await tab.click("#program-run");
    await tab.hears(/status 0/);
    await tab.sees("#tape-files", /^1 record$/);
  },
);
