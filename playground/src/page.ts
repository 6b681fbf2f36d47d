// The page's elements. Text only ever goes in as text.

export function element<T extends Element>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

export const button = (id: string) => element(id, HTMLButtonElement);
export const select = (id: string) => element(id, HTMLSelectElement);
export const dialog = (id: string) => element(id, HTMLDialogElement);
export const part = (id: string) => element(id, HTMLElement);

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function draw(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function action(label: string, effect: () => void): HTMLButtonElement {
  return Object.assign(make("button", "", label), { type: "button", onclick: effect });
}

export function link(label: string, href: string): HTMLAnchorElement {
  return Object.assign(make("a", "", label), { href });
}

export type Tone = "" | "good" | "bad";

let statusMessages = 0;

/** By default, in the status line. */
export function say(text: string, tone: Tone = "", where = part("message")): void {
  if (where.id === "message") statusMessages++;
  where.textContent = text;
  where.className = tone;
}

/** For a status that is not known yet. It is dropped if another has been said by then. */
export function sayLater(): (text: string, tone?: Tone) => void {
  let count = ++statusMessages;
  return (text, tone) => {
    if (count !== statusMessages) return;
    say(text, tone);
    count = statusMessages;
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function complain(error: unknown): void {
  say(messageOf(error), "bad");
}

/** An event handler whose failure shows in the status line. */
export function guarded(action: () => Promise<void>): () => void {
  return () => void action().catch(complain);
}

/** Calls the action now, or once more after the call that is under way. */
export function oneAtATime(action: () => Promise<void>): () => Promise<void> {
  let [wanted, done] = [0, 0];
  return async () => {
    if (wanted++ > done) return;
    try {
      while (done < wanted) {
        const turn = wanted;
        await action();
        done = turn;
      }
    } finally {
      done = wanted;
    }
  };
}

/** Sets up the tabs, and gives a function that shows one by its name. */
export function tabs(changed: () => void): (name: string) => void {
  const all = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  const show = (chosen: HTMLElement | undefined) => {
    for (const tab of all) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      part(tab.getAttribute("aria-controls") ?? "").hidden = tab !== chosen;
    }
    changed();
  };
  all.forEach((tab, index) => {
    tab.onclick = () => {
      show(tab);
      part("results").scrollIntoView({ block: "nearest" });
    };
    tab.onkeydown = ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step && all.at((index + step) % all.length);
      if (!next) return;
      show(next);
      next.focus();
    };
  });
  return (name) => {
    show(part(`tab-${name}`));
  };
}
