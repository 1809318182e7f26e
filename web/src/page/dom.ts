// Making and finding elements. Strings only ever become text nodes.
import { messageOf } from "../shared/bytes";

type Child = Node | string;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no ${kind.name} called ${id}.`);
  return element;
}

/** Leaves an unchanged text alone, which spares the layout and the screen reader. */
export function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A colour of the style sheet, as it is in the present theme. */
export function colour(name: string): string {
  const probe = document.body.appendChild(el("span", { hidden: true }));
  probe.style.color = `var(--${name})`;
  const value = getComputedStyle(probe).color;
  probe.remove();
  return value;
}

/** A passing message, until it is dismissed or the next one comes. */
export function tell(text: string, kind: "news" | "refusal" = "news"): void {
  const dismiss = el("button", { className: "quiet", ariaLabel: "Dismiss" }, "×");
  const message = el("div", { className: `message ${kind}` }, el("p", {}, text), dismiss);
  dismiss.onclick = () => message.remove();
  byId("messages").replaceChildren(message);
  if (kind === "news") setTimeout(() => message.remove(), 8000);
}

/** Does what the user asked for, and shows why if that fails. */
export function attempt(action: () => unknown): void {
  (async () => await action())().catch((error: unknown) => tell(messageOf(error), "refusal"));
}

export function onClick(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => attempt(action));
}

export function button(label: string, action: () => unknown, className = ""): HTMLButtonElement {
  return el("button", { type: "button", className, onclick: () => attempt(action) }, label);
}

export function ask(question: string, yes: string): Promise<boolean> {
  const dialog = byId("question", HTMLDialogElement);
  byId("question-text").textContent = question;
  byId("question-yes").textContent = yes;
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "yes")));
}

/** Adds to a scrolling text, which keeps only its last `limit` characters. */
export function appendText(element: HTMLElement, text: string, limit: number): void {
  element.textContent = (element.textContent + text).slice(-limit);
  element.scrollTop = element.scrollHeight;
}

/** `name`, or else the first of name-2, name-3... that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = name.replace(/(\.[^.]*)?$/, `-${n}$1`);
  return free;
}
