// Puts the page together.
import "./adopted-style";

import { startsWith } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Inspection } from "../shared/protocol";
import { setUpCards } from "./cards-panel";
import { Client } from "./client";
import { Console } from "./console";
import { DebuggerPanel } from "./debugger-panel";
import { DecksPanel } from "./decks-panel";
import { DiskPanel } from "./disk-panel";
import { attempt, byId, onClick, tell } from "./dom";
import { ExplorePanel } from "./explore-panel";
import { download, onChoose, onDrop, readFile } from "./files";
import { FrontPanel } from "./front-panel";
import { isLink } from "./link";
import { Machine } from "./machine";
import { setUpMonitorLine } from "./monitor-line";
import { Originals } from "./originals";
import { setUpPrinter } from "./printer-panel";
import { setUpProcesses } from "./processes";
import { openLink, setUpSharing } from "./sharing";
import { ENCORE, Shelf } from "./shelf";
import { Storage } from "./storage";
import { setUpSuggestions } from "./suggestions";
import { TapePanel } from "./tape-panel";
import { setUpTheme } from "./theme";
import { onView, setUpViews, showView } from "./views";
import { Workshop } from "./workshop";

function warn(text: string): void {
  byId("warning").textContent = text;
}

function refuse(error: Error): void {
  tell(error.message, "refusal");
}

const engine = new Client(warn);
const storage = new Storage(warn);
const shelf = new Shelf(storage, () => engine.call("encoreDisk"));
const machine = new Machine(engine, shelf);
const originals = new Originals(storage);
const frontPanel = new FrontPanel(machine);
const diskPanel = new DiskPanel(machine, shelf, storage);
const tapePanel = new TapePanel(machine, storage);
const workshop = new Workshop(machine, storage);
const explorePanel = new ExplorePanel(machine, workshop);
const decksPanel = new DecksPanel(machine, originals);

async function restore(file: File): Promise<void> {
  const disk = await machine.restore(await readFile(file, LIMITS.snapshot, "a snapshot"));
  if (disk) await diskPanel.select(disk.name);
  await engine.call("move", "continue");
}

/** A file that is dropped on no device is known by its beginning, or else by its name. */
async function takeFile(file: File): Promise<void> {
  const head = new Uint8Array(await file.slice(0, 32).arrayBuffer());
  if (startsWith(head, "TI980SNP")) return restore(file);
  const isSchedule = startsWith(head, "ti980 schedule") || file.name.endsWith(".schedule");
  if (!isSchedule && !/\.(pas|txt)$/i.test(file.name)) return diskPanel.loadImage(file);
  showView("workshop");
  return isSchedule ? explorePanel.openSchedule(file) : workshop.openFile(file);
}

function showStopInEditor(inspection: Inspection | null): void {
  const place = inspection?.places.find(({ file }) => file === workshop.editor.name);
  workshop.editor.markStop(place && workshop.isLoaded ? place.line : null);
  if (inspection) workshop.showBreakpoints(inspection.breakpoints);
}

function connect(console: Console): void {
  setUpSuggestions({ machine, shelf, originals, console, frontPanel, diskPanel });
  setUpProcesses(machine, () => frontPanel.speed);
  setUpPrinter(machine);
  setUpCards(machine);
  setUpMonitorLine(machine);
  setUpSharing(workshop, explorePanel);
  new DebuggerPanel(machine).onInspect = showStopInEditor;
  workshop.onChange = () => explorePanel.refresh();
  console.onMonitorKey = async () => {
    await engine.call("pause");
    await machine.nextFrame((frame) => frame.stop !== null);
    byId("monitor-input").focus();
  };
  onClick("snapshot-save", async () => download("ti980.snapshot", await engine.call("snapshot")));
  onChoose(byId("snapshot-restore"), restore);
  onDrop(document.body, takeFile);
  onView("decks", () => attempt(() => decksPanel.open()));
  addEventListener("hashchange", () => {
    if (isLink(location.hash)) attempt(() => openLink(workshop, explorePanel));
  });
}

async function start(): Promise<void> {
  setUpViews();
  // The terminal measures its font once.
  await Promise.all([storage.open(), document.fonts.load('14px "IBM Plex Mono"').catch(() => [])]);
  await Promise.all([setUpTheme(storage), shelf.open()]);
  const console = new Console(machine);
  connect(console);
  await Promise.all([diskPanel.open(), tapePanel.open()]);
  if (isLink(location.hash)) {
    await workshop.open();
    await openLink(workshop, explorePanel).catch(async (error: Error) => {
      refuse(error);
      // The machine must hold something, and this boot writes nothing to the stored disk.
      await machine.bootScratch(ENCORE, await engine.call("encoreDisk"));
    });
  } else {
    console.focus();
    await diskPanel.boot().then(() => machine.nextFrame(() => true), refuse);
    await workshop.open();
  }
  document.body.ariaBusy = null;
}

attempt(start);
