// The last seconds of each process, as a lane that scrolls to the left.
import { type Change, CLOCKS_PER_SECOND, type Frame } from "../shared/protocol";
import { byId, colour, setText } from "./dom";
import { onTheme } from "./theme";

const CHANGE_LIMIT = 20_000; // to a lane
const USUAL_SPAN = 12 * CLOCKS_PER_SECOND;
const LANE_HEIGHT = 36; // as in processes.css

// Later ones are drawn over earlier ones, so a short run is never hidden by a long wait.
const BARS = [
  { states: ["unseen"], colour: "rule", height: 8 },
  { states: ["clock", "bell"], colour: "state-clock", height: 2 },
  { states: ["device"], colour: "state-device", height: 8 },
  { states: ["delayed"], colour: "state-delayed", height: 8 },
  { states: ["gate"], colour: "state-gate", height: 8 },
  { states: ["ready"], colour: "state-ready", height: 8 },
  { states: ["running"], colour: "state-running", height: 16 },
];
const INSIDE = { colour: "state-inside", height: 26 };

export class Timeline {
  readonly #canvas = byId("timeline", HTMLCanvasElement);
  readonly #span = byId("timeline-span", HTMLSelectElement);
  readonly #colours = new Map<string, string>();
  #lanes: Change[][] = [];
  #laneCount = 0;
  #now = 0;
  #isStopped = false;
  #width = 0;

  constructor(private readonly speed: () => number) {
    this.#span.onchange = () => this.#draw();
    this.#canvas.onpointermove = (event) => (this.#canvas.title = this.#describe(event));
    new ResizeObserver(() => {
      this.#width = this.#canvas.clientWidth;
      this.#draw();
    }).observe(this.#canvas);
    onTheme(() => {
      for (const bar of [...BARS, INSIDE]) this.#colours.set(bar.colour, colour(bar.colour));
      this.#draw();
    });
  }

  clear(): void {
    this.#lanes = [];
  }

  /** The changes come in the order of time, but begin again earlier after a step backwards. */
  show({ changes, view, stop }: Frame, laneCount: number): void {
    for (const change of changes) {
      if (change.process === 0) {
        this.clear();
        continue;
      }
      const lane = (this.#lanes[change.process - 1] ??= []);
      while ((lane.at(-1)?.clock ?? -1) >= change.clock) lane.pop();
      lane.push(change);
      if (lane.length > CHANGE_LIMIT) lane.splice(0, CHANGE_LIMIT / 4);
    }
    this.#now = view.clock;
    this.#isStopped = stop !== null;
    this.#laneCount = laneCount;
    this.#draw();
  }

  /** The clocks at the left and right edges. The lanes fill from the left before they scroll. */
  get #window(): { from: number; length: number } {
    const start = Math.min(this.#lanes[0]?.[0]?.clock ?? 0, this.#now);
    const fitting = this.#isStopped
      ? Math.min(this.#now - start + 1, USUAL_SPAN)
      : USUAL_SPAN * Math.min(this.speed() || 1, 1);
    const length = Number(this.#span.value) * CLOCKS_PER_SECOND || fitting;
    return { from: Math.max(start, this.#now - length), length };
  }

  #describe({ offsetX, offsetY }: PointerEvent): string {
    const { from, length } = this.#window;
    const clock = from + (offsetX / this.#width) * length;
    const change = this.#lanes[Math.floor(offsetY / LANE_HEIGHT)]?.findLast(
      (one) => one.clock <= clock,
    );
    if (!change || clock > this.#now) return "";
    const inside = change.inside && `, inside ${change.inside}`;
    return `${(clock / CLOCKS_PER_SECOND).toFixed(3)} s: ${change.words}${inside}`;
  }

  #draw(): void {
    const canvas = this.#canvas;
    const context = canvas.getContext("2d");
    if (!context || this.#width === 0) return;
    const scale = devicePixelRatio;
    const width = Math.round(this.#width * scale);
    const height = Math.round(this.#laneCount * LANE_HEIGHT * scale);
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      canvas.style.height = `${this.#laneCount * LANE_HEIGHT}px`;
    }
    context.clearRect(0, 0, width, height);
    this.#lanes.slice(0, this.#laneCount).forEach((lane, i) => {
      const paint = (bar: typeof INSIDE, applies: (change: Change) => boolean) => {
        context.fillStyle = this.#colours.get(bar.colour) ?? "";
        const top = Math.round(((i + 0.5) * LANE_HEIGHT - bar.height / 2) * scale);
        for (const [left, right] of this.#stretches(lane, width, applies)) {
          context.fillRect(left, top, right - left, Math.round(bar.height * scale));
        }
      };
      paint(INSIDE, (change) => change.inside !== "");
      for (const bar of BARS) paint(bar, (change) => bar.states.includes(change.state));
    });
    const { from, length } = this.#window;
    const digits = length < CLOCKS_PER_SECOND ? 3 : 1;
    setText(byId("timeline-from"), `${(from / CLOCKS_PER_SECOND).toFixed(digits)} s`);
    setText(byId("timeline-to"), `${((from + length) / CLOCKS_PER_SECOND).toFixed(digits)} s`);
  }

  /** In pixels, from right to left. None is too thin to see, and those that touch are joined. */
  #stretches(lane: Change[], width: number, applies: (change: Change) => boolean) {
    const { from, length } = this.#window;
    const pixel = (clock: number) => ((clock - from) / length) * width;
    const stretches: [number, number][] = [];
    for (let i = lane.length - 1, end = this.#now; end > from; i--) {
      const change = lane[i];
      if (!change) break;
      if (change.clock < end && applies(change)) {
        const right = pixel(end);
        const left = Math.min(pixel(change.clock), right - 0.25);
        const last = stretches.at(-1);
        if (last && last[0] <= right) last[0] = left;
        else stretches.push([left, right]);
      }
      end = Math.min(end, change.clock);
    }
    return stretches;
  }
}
