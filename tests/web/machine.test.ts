// The machine at work, held against the command line.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";

import { encoreImage, inCheckout, read, ti980, write } from "./command-line";
import { pageTest } from "./rig";

pageTest(
  "it opens at Encore's prompt, with the keyboard in the console",
  async ({ open, site }) => {
    const tab = await open();
    await tab.page.keyboard.type("primes(3x");
    await tab.page.keyboard.press("Backspace");
    await tab.page.keyboard.type("0)\n");
    await tab.hears(/29[^]*encore> $/);
    const expected = ti980(["boot", "encore", "--scratch"], "PRIMES(30)\n").output;
    assert.equal(String(await tab.download("#console-download", "console.txt")), expected);
    await tab.sees(".xterm-rows", /PRIMES\(30\)/);
    assert.ok(!site.requests.includes("outside") && !site.requests.includes("originals.txt"));
  },
);

for (const [example, speed, words] of [
  ["dining", "100", []],
  ["buffer", "0", []],
  ["primes", "100", ["100"]],
] as const) {
  pageTest(
    `${example}.pas has the command line's transcript, instructions and clock`,
    async ({ open }) => {
      const tab = await open();
      await tab.click("#view-workshop");
      await tab.page.select("#speed", speed);
      await tab.page.select("#text-choice", `${example}.pas`);
      await tab.page.type("#arguments", words.join(" "));
      await tab.click("#program-run");
      await tab.reaches("finished");
      const { output, errors } = ti980([
        "run",
        inCheckout(`disks/examples/${example}.pas`),
        ...words,
        "--stats",
      ]);
      assert.ok(output.length > 50);
      assert.equal(String(await tab.download("#console-download", "console.txt")), output);
      const instructions = (await tab.text("#instructions")).replaceAll(",", "");
      const clock = parseFloat(await tab.text("#clock")).toFixed(3);
      assert.match(errors, new RegExp(` ${instructions} TI instructions, ${clock} s emulated`));
    },
  );
}

pageTest(
  "the panel stops, steps and resets a guest that loops, and the bell reloads",
  async ({ open }) => {
    const tab = await open();
    await tab.type("start(deadlock)");
    await tab.sees("#stop-reason", /deadlock/);
    await tab.click("#bell");
    await tab.hears(/encore> $/);

    await tab.openProgram(
      write(
        "loop.pas",
        "{$include console} var out: console; begin init out; cycle out.say('again$') end end.",
      ),
    );
    await tab.click("#program-run");
    await tab.hears(/again/);
    await tab.click("#stop");
    await tab.reaches("paused");
    const count = Number((await tab.text("#instructions")).replaceAll(",", ""));
    await tab.click("#step");
    await tab.sees("#instructions", new RegExp(`^${(count + 1).toLocaleString("en")}$`));
    const lamps = await tab.page.$$eval("#counter-lamps .lamp", (all) =>
      all.map((lamp) => Number(lamp.matches(".lit"))).join(""),
    );
    await tab.command("regs");
    await tab.sees(
      "#monitor-output",
      new RegExp(`P\\W+${parseInt(lamps, 2).toString(16).toUpperCase().padStart(4, "0")}`),
    );
    await tab.click("#reset");
    await tab.sees("#counter-lamps .word", />0000/);
    await tab.click("#run");
    await tab.reaches("running");
  },
);

pageTest("the processes are shown where they are", async ({ open }) => {
  const tab = await open();
  await tab.openProgram(inCheckout("tests/web/programs/hold.pas"));
  await tab.page.select("#speed", "10");
  await tab.click("#program-run");
  await tab.sees("#monitors .line .token", /^4$/);
  assert.equal(await tab.text("#monitors .room-name"), "room");
  assert.equal(await tab.text("#monitors .inside .token"), "3");
  assert.equal(await tab.text("#monitors .queues .token"), "2");
  assert.deepEqual((await tab.text("#process-list small")).split("\n"), [
    "ended",
    "delayed in room.bench",
    "in room; waits for the console",
    "waits to enter room",
  ]);
  const box = await (await tab.page.$("#timeline"))?.boundingBox();
  await tab.click("#stop");
  await tab.reaches("paused");
  await tab.page.select("#timeline-span", "0.02");
  await tab.page.mouse.move((box?.x ?? 0) + 100, (box?.y ?? 0) + 36 * 1.5);
  assert.match(
    await tab.page.$eval("canvas#timeline", (canvas) => canvas.title),
    /delayed in room\.bench/,
  );
});

pageTest("cards go to the printer and the tape, and each can be downloaded", async ({ open }) => {
  const tab = await open();
  await tab.drop("#cards", "deck.txt", "first card\r\nsecond <b>card</b>\r\n");
  await tab.sees("#card-text", /^FIRST CARD\nSECOND <B>CARD<\/B>$/);
  await tab.click("#tape-blank");
  await tab.sees("#tape-summary", /0 files/);
  for (const line of ["copy(cards,note)", "copy(note,printer)", "copy(note,tape)"])
    await tab.type(line);
  await tab.hears(/TAPE\)\nencore> $/);
  await tab.sees("#paper", /SECOND <B>CARD/);
  await tab.sees("#cards-summary", /0 cards left, 2 read/);
  assert.match(
    String(await tab.download("#printer-download", "printer.txt")),
    /FIRST CARD\nSECOND/,
  );
  assert.equal(
    String(await tab.download("#cards-download", "cards.txt")),
    "FIRST CARD\nSECOND <B>CARD</B>\n",
  );
  write("reel.tap", await tab.download("#tape-download", "blank.tap"));
  assert.match(
    ti980(["boot", "encore", "--scratch", "--tape", "reel.tap"], "COPY(TAPE,CONSOLE)\n").output,
    /FIRST CARD/,
  );

  await tab.reload();
  await tab.type("copy(tape,console)");
  await tab.hears(/FIRST CARD/);
});

pageTest("files and disks pass between the page and the command line", async ({ open }) => {
  const tab = await open();
  await tab.drop("#disk", "letter.txt", "Dear machine\n");
  await tab.isTold(/LETTER is on the disk/);
  await tab.type("copy(letter,answer)");
  await tab.sees("#disk-files", /ANSWER/);
  assert.equal(
    String(await tab.download("[aria-label='Download ANSWER']", "answer.txt")),
    "DEAR MACHINE\n",
  );

  await tab.hears(/ANSWER\)\nencore> $/);
  write("page.dsk", await tab.download("#disk-download", "encore.dsk"));
  assert.equal(ti980(["disk", "check", "page.dsk"]).status, 0);
  assert.equal(ti980(["disk", "get", "page.dsk", "ANSWER"]).output, "DEAR MACHINE\n");
  write("reply.txt", "from the shell\n");
  assert.equal(ti980(["disk", "put", "page.dsk", "reply.txt"]).status, 0);
  await tab.drop("footer", "page.dsk.gz", gzipSync(read("page.dsk")));
  await tab.sees("#console-title", /page\.dsk\.gz/);
  await tab.type("list(reply)");
  await tab.hears(/FROM THE SHELL/);
});

pageTest("snapshots pass between the page and the command line", async ({ open }) => {
  const tab = await open();
  await tab.type("hello");
  await tab.hears(/name/i);
  write("page.snapshot", await tab.download("#snapshot-save", "ti980.snapshot"));
  assert.match(ti980(["boot", "--restore", "page.snapshot"], "ADA\n").output, /Hello, ADA/i);

  write("save.mon", 'send hello\nexpect "name"\ncontinue\nsave shell.snapshot\n');
  assert.equal(ti980(["boot", "encore", "--scratch", "--script", "save.mon"]).status, 0);
  await tab.drop("footer", "shell.snapshot", read("shell.snapshot"));
  await tab.sees("#console-title", /shell\.snapshot/);
  await tab.type("grace");
  await tab.hears(/Hello, GRACE/i);

  const damaged = read("shell.snapshot");
  damaged.writeUInt32LE(1, 16);
  await tab.drop("footer", "damaged", damaged);
  await tab.isTold(/damaged: it is damaged/);
  damaged.writeUInt32LE(99, 8);
  await tab.drop("footer", "newer", damaged);
  await tab.isTold(/version 99/);
});

pageTest("wrong and oversized files are refused, and the machine goes on", async ({ open }) => {
  const tab = await open();
  await tab.choose("disk-load", write("huge.dsk", Buffer.alloc(9 << 20)));
  await tab.isTold(/huge\.dsk: it is too large for a disk image/);
  await tab.drop("footer", "bomb.gz", gzipSync(Buffer.alloc(64 << 20)));
  await tab.isTold(/bomb\.gz: it holds more than 8 MB/);
  await tab.drop("footer", "cut.gz", gzipSync(encoreImage()).subarray(0, 5000));
  await tab.isTold(/cut\.gz: it is damaged or cut short/);
  await tab.drop("footer", "<img src=x>.png", "no disk");
  await tab.isTold(/^<img src=x>\.png: /);
  await tab.drop("#tape", "words.tap", "this is no tape at all");
  await tab.isTold(/words\.tap: it is not a tape/);
  await tab.drop("#cards", "long.txt", `${"x".repeat(81)}\n`);
  await tab.isTold(/long\.txt:1: 81 characters/);
  await tab.drop("#disk", "catalog.txt", "text\n");
  await tab.isTold(/CATALOG/);
  await tab.type("primes(12)");
  await tab.hears(/11/);
  assert.equal(await tab.text("#disk-choice option"), "Encore");
});

pageTest(
  "a file that is dragged out of the disk carries its name and its text",
  async ({ open }) => {
    const tab = await open();
    const row = await tab.page
      .locator("::-p-xpath(//*[@draggable][contains(., 'BUFFERTEXT')])")
      .waitHandle();
    await row.scrollIntoView();
    await tab.page.evaluate(() => {
      document.addEventListener("dragstart", ({ dataTransfer, defaultPrevented }) => {
        if (defaultPrevented || !dataTransfer) return;
        document.body.dataset.dragged = `${dataTransfer.getData("DownloadURL")}\n${dataTransfer.getData("text/plain")}`;
      });
    });
    const { x, y } = await row.clickablePoint();
    const dragged = () => tab.page.evaluate(() => document.body.dataset.dragged);
    // The worker sends the file when the button goes down, so a drag that is too quick does not begin.
    for (let tries = 0; tries < 50 && !(await dragged()); tries++) {
      await tab.page.mouse.move(x, y);
      await tab.page.mouse.down();
      await tab.page.mouse.move(x + 40, y, { steps: 4 });
      await tab.page.mouse.up();
    }
    assert.match(
      (await dragged()) ?? "",
      /^application\/octet-stream:BUFFERTEXT[^:]*:blob:[^]*MONITOR/i,
    );
  },
);
