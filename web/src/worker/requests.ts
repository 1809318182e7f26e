// What the worker does for each of the page's requests.
import { decode, expand, isGzip } from "../shared/bytes";
import { LIMITS } from "../shared/limits";
import type { Bytes, DeckResult, NamedBytes, Program, Requests } from "../shared/protocol";
import type { Engine } from "./engine";
import { seal, unseal } from "./envelope";
import type { Runner } from "./runner";

export type Handlers = {
  [Name in keyof Requests]: (
    ...operands: Parameters<Requests[Name]>
  ) => ReturnType<Requests[Name]> | Promise<ReturnType<Requests[Name]>>;
};

const SEARCH_TURN_MS = 60;

async function unzipped({ name, bytes }: NamedBytes, limit: number): Promise<Bytes> {
  return isGzip(bytes) ? expand(name, bytes, "gzip", limit) : bytes;
}

const asLines = (words: string[]) =>
  words.map((word) => word.trim() && `${word.trim()}\n`).join("");

export function handlers(engine: Engine, runner: Runner): Handlers {
  // The C is trusted to give the protocol's shapes.
  const json = (...call: Parameters<Engine["json"]>) => engine.json(...call) as never;
  let endReplay: ((result: DeckResult | null) => void) | null = null;

  function operate(...call: Parameters<Engine["ask"]>): void {
    runner.wake();
    engine.ask(...call);
  }

  function setProgram({ main, others }: Program): void {
    engine.ask("program_clear");
    for (const { name, text } of [main, ...others]) engine.ask("program_add_text", name, text);
  }

  function checkReplay(): void {
    if (!endReplay || engine.call("decks_is_replaying")) return;
    endReplay(json("decks_result"));
    endReplay = null;
  }
  runner.onTurn = checkReplay;

  return {
    shown: () => runner.shown(),
    unload: () => runner.unload(),

    boot(load, disk) {
      runner.load(load, () => engine.ask("page_boot", disk));
      operate("page_move", "continue");
    },
    launch(load, launch) {
      setProgram(launch.program);
      runner.load(load, () =>
        engine.ask("page_launch", launch.arguments, launch.schedule ?? "", launch.protectsTape),
      );
      // One in a text that is no part of this program, or below its last statement, is passed over.
      for (const { file, line } of launch.breakpoints) engine.call("page_break", file, line, false);
      if (!launch.paused) operate("page_move", "continue");
    },
    async restore(load, snapshot) {
      const contents = await unseal(snapshot);
      const disk = runner.load(load, () => engine.ask("page_restore", snapshot.name, contents));
      return { disk: disk.length > 0 ? disk : null };
    },

    setSpeed: (speed) => operate("page_set_speed", speed),
    type: (keys) => operate("page_type", keys),
    ringBell: () => operate("page_ring_bell"),
    reset: () => operate("page_reset"),
    pause: () => operate("page_pause"),
    move: (motion) => operate("page_move", motion),
    goTo: (clock) => operate("page_go_to", clock),
    command: (line) => operate("page_command", line),
    inspect: (process, frame) => json("page_inspect", process, frame),
    toggleBreakpoint({ file, line }) {
      runner.wake();
      return json("page_break", file, line, true);
    },
    snapshot: () => seal(engine.ask("page_snapshot")),

    loadCards: (file) =>
      file ? operate("page_add_cards", file.name, file.bytes) : operate("page_empty_hopper"),
    cardFile: () => engine.ask("page_card_file"),
    cardLines: (from, count) => json("page_cards", from, count),
    async mountTape(file) {
      const bytes = file ? await unzipped(file, LIMITS.medium) : new Uint8Array();
      operate("page_mount_tape", file !== null, file?.name ?? "", bytes);
    },
    tapeBytes: (asStored) => engine.ask("page_tape", asStored),

    decodeImage: async (file) =>
      engine.ask("disk_decode", file.name, await unzipped(file, LIMITS.image)),
    listFiles: (disk) => json("disk_list", disk),
    getFile: (disk, name) => engine.ask("disk_get_file", disk, name),
    putFile: (disk, file) => engine.ask("disk_put_file", disk, file.name, file.bytes),
    encoreDisk: () => engine.ask("disk_encore"),

    decodeText: (file) => decode(engine.ask("program_decode_text", file.name, file.bytes)),
    check(program) {
      setProgram(program);
      return json("program_check");
    },

    beginSearch(program, { check, mayWait, anySpeed, schedule }) {
      setProgram(program);
      const rules = [asLines([check]), asLines(mayWait.split(/[ ,]/)), anySpeed];
      engine.ask("search_begin", ...rules, schedule?.name ?? "", schedule?.text ?? "");
    },
    search(giveUp) {
      const end = performance.now() + SEARCH_TURN_MS;
      let goesOn = engine.call("search_advance", giveUp);
      while (goesOn && performance.now() < end) goesOn = engine.call("search_advance", false);
      return json("search_result", !goesOn);
    },

    decks: () => json("decks_list"),
    replayDeck(load, name, index, originals) {
      for (const image of originals) engine.ask("decks_add_original", image.name, image.bytes);
      runner.load(load, () => engine.ask("decks_begin", name, index));
      endReplay?.(null);
      return new Promise((resolve) => (endReplay = resolve));
    },
  };
}
