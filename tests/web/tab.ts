// One tab, worked as a user would work it. Every wait is for something to show, never for a time.
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import type { ElementHandle, Page } from "puppeteer-core";

import { PATIENCE_MS } from "./browsers";

export async function until(
  what: () => string,
  holds: () => boolean | Promise<boolean>,
): Promise<void> {
  for (const end = Date.now() + PATIENCE_MS; !(await holds()); await sleep(25)) {
    if (Date.now() > end) throw new Error(`Waited in vain for ${what()}`);
  }
}

export class Tab {
  /** Uncaught errors, and what the browser complained of: a breach of the policy, above all. */
  readonly complaints: string[] = [];

  constructor(
    readonly page: Page,
    private readonly downloads: string,
  ) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.complaints.push(String(error)));
    page.on("console", (message) => {
      if (message.type() === "error") this.complaints.push(message.text());
    });
  }

  async visit(address: string): Promise<void> {
    await this.page.goto(address);
    await this.page.waitForSelector("body:not([aria-busy])");
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.page.waitForSelector("body:not([aria-busy])");
  }

  /** The texts of all that the selector finds, a line each. */
  text(selector: string): Promise<string> {
    return this.page.$$eval(selector, (all) => all.map((one) => one.textContent).join("\n"));
  }

  async sees(selector: string, wanted: RegExp): Promise<string> {
    let text = "";
    await until(
      () => `${wanted} in ${selector}, which has:\n${text}\n${this.complaints.join("\n")}`,
      async () => wanted.test((text = await this.text(selector))),
    );
    return text;
  }

  /** The console, as a screen reader gets it. */
  hears(wanted: RegExp): Promise<string> {
    return this.sees("#console-log > div", wanted);
  }

  async reaches(state: "running" | "paused" | "finished" | "fault"): Promise<void> {
    await this.page.waitForSelector(`body[data-state=${state}]`);
  }

  // The panels move as the machine runs, so a click by coordinates could land elsewhere.
  async click(selector: string): Promise<void> {
    const element = await this.page.waitForSelector(`${selector}:not(:disabled)`, {
      visible: true,
    });
    await element?.evaluate((one) => (one as HTMLElement).click());
  }

  async type(line: string): Promise<void> {
    await this.page.focus("#terminal textarea");
    await this.page.keyboard.type(`${line}\n`);
  }

  async command(line: string): Promise<void> {
    await this.page.waitForSelector("#monitor-input", { visible: true });
    await this.page.type("#monitor-input", `${line}\n`);
  }

  async press(
    modifier: "Control" | "Shift",
    key: "a" | "e" | "g" | "Enter" | "Home" | "Tab",
  ): Promise<void> {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  /** Chooses a file for the button with this id. */
  async choose(id: string, path: string): Promise<void> {
    await ((await this.page.$(`#${id}-input`)) as ElementHandle<HTMLInputElement>).uploadFile(path);
  }

  async drop(selector: string, name: string, content: Uint8Array | string): Promise<void> {
    const dropOn = (zone: Element, name: string, base64: string) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name),
      );
      zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    };
    await this.page.$eval(selector, dropOn, name, Buffer.from(content).toString("base64"));
  }

  async download(selector: string, name: string): Promise<Buffer> {
    const path = join(this.downloads, name);
    await this.click(selector);
    await until(
      () => path,
      () => existsSync(path) && !existsSync(`${path}.crdownload`),
    );
    const content = readFileSync(path);
    rmSync(path);
    return content;
  }

  async openProgram(path: string): Promise<void> {
    await this.click("#view-workshop");
    const before = await this.page.$eval("select#text-choice", (choice) => choice.length);
    await this.choose("text-open", path);
    await this.page.waitForFunction(
      (count) => document.querySelectorAll("#text-choice option").length > count,
      {},
      before,
    );
  }

  /** Waits for a refusal or other message, and dismisses it. */
  async isTold(wanted: RegExp): Promise<void> {
    await this.sees("#messages p", wanted);
    await this.page.$eval("#messages", (messages) => messages.replaceChildren());
  }
}
