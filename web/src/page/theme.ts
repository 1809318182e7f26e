// Light or dark: as the system has it, until the user chooses.
import { byId, onClick } from "./dom";
import type { Storage } from "./storage";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
const listeners: (() => void)[] = [];

const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark.matches);

function changed(): void {
  byId("theme").textContent = isDark() ? "Light" : "Dark";
  for (const listener of listeners) listener();
}

/** For what is drawn and not styled. The listener is also called at once. */
export function onTheme(listener: () => void): void {
  listeners.push(listener);
  listener();
}

export async function setUpTheme(storage: Storage): Promise<void> {
  systemIsDark.addEventListener("change", changed);
  onClick("theme", () => {
    root.dataset.theme = isDark() ? "light" : "dark";
    changed();
    return storage.setSetting("theme", root.dataset.theme);
  });
  const stored = await storage.setting("theme");
  if (stored) root.dataset.theme = stored;
  changed();
}
