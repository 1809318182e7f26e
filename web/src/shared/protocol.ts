// What the page and the worker say to each other. The page sends requests, each of which gets an
// answer or a refusal. The worker sends frames, one at a time: the next waits for `shown`.

export const CLOCKS_PER_SECOND = 4_000_000;
export const SECTOR_BYTES = 512;

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedBytes {
  name: string;
  bytes: Bytes;
}

export interface Source {
  name: string;
  text: string;
}

export interface Place {
  file: string;
  line: number;
}

/** A text to compile, and the user's other texts, which it may include. */
export interface Program {
  main: Source;
  others: Source[];
}

export interface Diagnostic extends Place {
  column: number;
  length: number;
  severity: "error" | "warning";
  message: string;
}

export type ProcessState =
  "running" | "ready" | "clock" | "bell" | "device" | "gate" | "delayed" | "ended";

export interface Process {
  index: number;
  name: string;
  state: ProcessState;
  /** The state in words: "waits to enter buffer". */
  words: string;
  device: string;
}

export interface Monitor {
  name: string;
  /** The process that is inside, or 0. */
  holder: number;
  waiting: number[];
  delayed: { process: number; queue: string }[];
}

export interface View {
  clock: number;
  instructions: number;
  /** A, E, X, M, S, L, B, P and the status register. */
  registers: number[];
  lamps: Record<"idle" | "user" | "key" | "disk" | "tape" | "printer" | "cards", boolean>;
  cards: { read: number; count: number };
  /** The records of each file on the reel, and how many records and marks are behind the head. */
  tape: { position: number; files: number[] } | null;
  processes: Process[];
  monitors: Monitor[];
}

/**
 * From `clock` on, a process is in this state; "unseen" if the run was too fast to follow.
 * Process 0 says that another system has been loaded.
 */
export interface Change {
  clock: number;
  process: number;
  state: ProcessState | "unseen";
  words: string;
  /** The innermost monitor that it is inside, or "". */
  inside: string;
}

export interface Stop {
  kind: "paused" | "finished" | "fault";
  /** Why, in a sentence or a few lines; "" after a plain step. */
  text: string;
}

export interface Frame {
  /** Counts what has been loaded, so that a frame of an earlier load is not taken for the new. */
  load: number;
  console: string;
  printer: string;
  /** What the monitor has said. */
  monitor: string;
  notices: string[];
  sectors: { number: number; bytes: Bytes }[];
  tapeWritten: boolean;
  changes: Change[];
  view: View;
  /** Null while the machine runs. */
  stop: Stop | null;
}

export type Level = "pascal" | "virtual" | "ti";

export type Motion =
  "continue" | "reverse-continue" | "over" | "out" | `step-${Level}` | `back-${Level}`;

export interface Listing {
  title: string;
  lines: { label: string; text: string; current: boolean }[];
}

export interface Inspection {
  process: number;
  frame: number;
  /** Of the chosen frame and its callers, where there is debug information. */
  places: Place[];
  listings: Record<Level, Listing>;
  frames: { routine: string; place: string }[];
  variables: { name: string; value: string }[];
  breakpoints: Place[];
}

export interface DiskFile {
  name: string;
  kind: string;
  pages: number;
  protected: boolean;
}

export interface Counterexample {
  processes: string[];
  /** Process 0 is the clock. `clock` is the moment in a run by this schedule. */
  rows: { process: number; place: string; action: string; effects: string; clock: number }[];
  schedule: string;
}

export interface SearchOptions {
  check: string;
  mayWait: string;
  anySpeed: boolean;
  /** Follow this one alone. */
  schedule: Source | null;
}

export interface Search {
  status: "searching" | "clear" | "fault" | "limit";
  states: number;
  summary: string;
  details: string;
  counterexample: Counterexample | null;
}

export interface Deck {
  name: string;
  title: string;
  cases: number;
  /** The original images that it needs. */
  needs: string[];
}

export interface DeckResult {
  passed: boolean;
  report: string;
}

export interface Launch {
  program: Program;
  breakpoints: Place[];
  schedule: string | null;
  /** For a sequential program. */
  arguments: string;
  /** For a program that came in a link. */
  protectsTape: boolean;
  /** Stay stopped at the start. */
  paused: boolean;
}

export interface Requests {
  shown(): void;
  /** Sends a last frame, and runs nothing more until the next load. */
  unload(): void;

  // Each of these loads the machine afresh. What it is refused leaves the machine as it was.
  boot(load: number, disk: Bytes): void;
  launch(load: number, launch: Launch): void;
  restore(load: number, snapshot: NamedBytes): { disk: Bytes | null };

  /** Emulated seconds to a second, or 0 for as fast as possible. */
  setSpeed(speed: number): void;
  type(keys: string): void;
  ringBell(): void;
  reset(): void;
  pause(): void;
  move(motion: Motion): void;
  goTo(clock: number): void;
  command(line: string): void;
  inspect(process: number, frame: number): Inspection;
  toggleBreakpoint(place: Place): Place[];
  snapshot(): Bytes;

  /** Null empties the hopper, or takes the reel off. An empty reel is a blank tape. */
  loadCards(file: NamedBytes | null): void;
  cardFile(): Bytes;
  cardLines(from: number, count: number): { text: string; holes: number[] }[];
  mountTape(file: NamedBytes | null): void;
  /** As it is on the drive, or as it is to be stored: those differ in the past. */
  tapeBytes(asStored: boolean): Bytes;

  // These work on the image that they are given, not on the machine's.
  decodeImage(file: NamedBytes): Bytes;
  listFiles(disk: Bytes): DiskFile[];
  getFile(disk: Bytes, name: string): Bytes;
  putFile(disk: Bytes, file: NamedBytes): Bytes;

  encoreDisk(): Bytes;
  decodeText(file: NamedBytes): string;
  check(program: Program): Diagnostic[];

  beginSearch(program: Program, options: SearchOptions): void;
  /** Searches for a moment more; or, with `giveUp`, gives the verdict so far. */
  search(giveUp: boolean): Search;

  decks(): Deck[];
  /** Answers when the replay is over; with null if something else was loaded first. */
  replayDeck(load: number, name: string, index: number, originals: NamedBytes[]): DeckResult | null;
}

export interface Request {
  id: number;
  name: keyof Requests;
  operands: unknown[];
}

export type Reply =
  | { id: number; answer: unknown }
  | { id: number; refusal: string }
  | { frame: Frame }
  | { crash: string };
