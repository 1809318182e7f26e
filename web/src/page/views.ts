// The three views. They share the console, the processes and the debugger, which move between them.
import { byId } from "./dom";

const VIEWS = {
  machine: { left: ["console", "debugger"], right: ["processes"], below: ["peripherals"] },
  workshop: { left: ["editor", "debugger"], right: ["explore", "console", "processes"], below: [] },
  decks: { left: ["decks"], right: ["console", "processes"], below: [] },
};

export type ViewName = keyof typeof VIEWS;

export function showView(name: ViewName): void {
  if (document.body.dataset.view === name) return;
  document.body.dataset.view = name;
  for (const [slot, panels] of Object.entries(VIEWS[name])) {
    byId("offstage").append(...byId(slot).children);
    byId(slot).append(...panels.map((panel) => byId(panel)));
  }
  for (const other of Object.keys(VIEWS)) {
    byId(`view-${other}`).ariaCurrent = other === name ? "page" : null;
  }
  document.dispatchEvent(new Event("view"));
}

/** Calls `listener` whenever the view is shown. */
export function onView(name: ViewName, listener: () => void): void {
  document.addEventListener("view", () => {
    if (document.body.dataset.view === name) listener();
  });
}

export function setUpViews(): void {
  for (const name of Object.keys(VIEWS) as ViewName[]) {
    byId(`view-${name}`).onclick = () => showView(name);
  }
  showView("machine");
}
