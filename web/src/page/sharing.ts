// Making and opening links. Opening one stores nothing, and its program gets no disk of the user's.
import { byId, onClick, tell } from "./dom";
import type { ExplorePanel } from "./explore-panel";
import { fromFragment, toFragment } from "./link";
import { showView } from "./views";
import type { Workshop } from "./workshop";

export function setUpSharing(workshop: Workshop, explore: ExplorePanel): void {
  const address = byId("link-address", HTMLTextAreaElement);
  onClick("text-link", async () => {
    const fragment = await toFragment({
      source: workshop.program.main,
      schedule: explore.schedule,
    });
    address.value = new URL(fragment, location.href).href;
    byId("link-schedule").hidden = !explore.schedule;
    byId("link", HTMLDialogElement).showModal();
    address.select();
  });
  byId("link-copy").hidden = !isSecureContext;
  onClick("link-copy", async () => {
    await navigator.clipboard.writeText(address.value);
    tell("The link is copied.");
  });
}

export async function openLink(workshop: Workshop, explore: ExplorePanel): Promise<void> {
  const { source, schedule } = await fromFragment(location.hash);
  // A reload should bring back the user's own work, not the link again.
  history.replaceState(null, "", location.pathname + location.search);
  showView("workshop");
  workshop.show(workshop.texts.add("From a link", source).name);
  if (schedule) await explore.search({ name: "The link's schedule", text: schedule });
  await workshop.run(explore.schedule ?? schedule);
}
