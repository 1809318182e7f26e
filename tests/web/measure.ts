// The page's part of the benchmark; tests/bench/page.py runs it, and it prints JSON.
//
//   measure                  the time to a prompt, and the cost of an idle page
//   measure DISK LINE...     boots the image, types the lines, and times that
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import type { Browser } from "puppeteer-core";

import type { Reply } from "../../web/src/shared/protocol";
import { chromium } from "./browsers";
import { scratch } from "./command-line";
import { serve } from "./site";
import { Tab } from "./tab";

const LOADS = 5;
// For a new window to finish loading its own parts, which would compete with the page.
const WINDOW_SECONDS = 3;
const SETTLING_SECONDS = 15;
const IDLE_SECONDS = 20;

type Timed = typeof window & { timing: Promise<number>; worker: Worker };

async function newTab(browser: Browser): Promise<Tab> {
  const context = await browser.createBrowserContext({
    downloadBehavior: { policy: "allow", downloadPath: scratch },
  });
  const page = await context.newPage();
  await sleep(WINDOW_SECONDS * 1000);
  return new Tab(page, scratch);
}

/** From the start of navigation until the terminal shows the prompt, with nothing cached or stored. */
async function secondsToPrompt(tab: Tab, address: string): Promise<number> {
  await tab.page.evaluateOnNewDocument(() => {
    (window as Timed).timing = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(".xterm-rows")?.textContent.includes("encore>")) return;
        observer.disconnect();
        resolve(performance.now() / 1000);
      });
      observer.observe(document, { childList: true, subtree: true });
    });
  });
  await tab.page.goto(address);
  return tab.page.evaluate(() => (window as Timed).timing);
}

/** Of the whole browser, and of the page: the busiest renderer, and the process that draws. */
async function sharesOfCore(browser: Browser): Promise<{ whole: number; own: number }> {
  const session = await browser.target().createCDPSession();
  const processes = async () => (await session.send("SystemInfo.getProcessInfo")).processInfo;
  await sleep(SETTLING_SECONDS * 1000);
  const before = new Map((await processes()).map(({ id, cpuTime }) => [id, cpuTime]));
  await sleep(IDLE_SECONDS * 1000);
  const after = await processes();
  const shares = (kind: RegExp) =>
    after
      .filter(({ type }) => kind.test(type))
      .map(({ id, cpuTime }) => (cpuTime - (before.get(id) ?? 0)) / IDLE_SECONDS);
  const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);
  return { whole: sum(shares(/./)), own: Math.max(...shares(/renderer/)) + sum(shares(/GPU/)) };
}

async function measureStart(browser: Browser, address: string) {
  const loads: number[] = [];
  for (
    let tab = await newTab(browser);
    loads.push(await secondsToPrompt(tab, address)) < LOADS;
    tab = await newTab(browser)
  ) {
    await tab.page.browserContext().close();
  }
  const idle = await sharesOfCore(browser);
  for (const page of await browser.pages()) await page.goto("about:blank");
  return { loads, idle, blank: await sharesOfCore(browser) };
}

/** From the paste until the frame in which the guest has taken every key, and rests or has ended. */
function pasteAndTime(text: string): Promise<number> {
  const { worker } = window as Timed;
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const started = performance.now();
  document
    .querySelector("#terminal textarea")
    ?.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  let hasBegun = false;
  return new Promise((resolve) => {
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (!("frame" in data)) return;
      const { console, stop, view } = data.frame;
      hasBegun ||= console !== "";
      if (stop || (hasBegun && view.lamps.key && view.lamps.idle))
        resolve((performance.now() - started) / 1000);
    });
  });
}

async function measureRun(browser: Browser, address: string, disk: string, lines: string[]) {
  const tab = await newTab(browser);
  await tab.page.evaluateOnNewDocument(() => {
    window.Worker = class extends Worker {
      constructor(script: string | URL) {
        super(script);
        (window as Timed).worker = this;
      }
    };
  });
  await tab.visit(address);
  await tab.drop("footer", "work.dsk", readFileSync(disk));
  await tab.sees("#console-title", /work\.dsk/);
  await tab.page.waitForSelector("#lamp-key.lit");
  const seconds = await tab.page.evaluate(pasteAndTime, lines.map((line) => `${line}\n`).join(""));
  await sleep(1000); // the last frame is stored before it is shown
  return { seconds, transcript: String(await tab.download("#console-download", "console.txt")) };
}

const [disk, ...lines] = process.argv.slice(2);
const site = await serve();
const browser = await chromium();
try {
  const result = await (disk
    ? measureRun(browser, site.address, disk, lines)
    : measureStart(browser, site.address));
  console.log(JSON.stringify({ browser: await browser.version(), ...result }));
} finally {
  await browser.close();
  site.close();
}
