// The manual's one script in the browser: the search box, and closing the contents on a phone.

import type { Entry } from "./entries";
import { Search } from "./search";

const MOST_SHOWN = 30;
const EXCERPT_LENGTH = 140;

const form = document.querySelector("#Search") as HTMLFormElement;
const box = form.querySelector("input") as HTMLInputElement;
const found = form.querySelector("#Found") as HTMLElement;
const status = found.querySelector("p") as HTMLElement;
const list = found.querySelector("ol") as HTMLElement;
const contents = document.querySelector("#Contents") as HTMLElement;

let search: Promise<Search | undefined> | undefined;

/** After a failure, the next keystroke tries again. */
function loadSearch(): Promise<Search | undefined> {
  return (search ??= fetch(new URL("entries.json", import.meta.url))
    .then(async (response) => new Search((await response.json()) as Entry[]))
    .catch(() => (search = undefined)));
}

function excerpt(text: string, query: string): string {
  const at = text.toLowerCase().indexOf(query.toLowerCase().split(" ")[0] ?? "");
  const start = text.length > EXCERPT_LENGTH && at > 40 ? text.indexOf(" ", at - 40) + 1 : 0;
  const end = start + EXCERPT_LENGTH;
  return (start > 0 ? "…" : "") + text.slice(start, end) + (end < text.length ? "…" : "");
}

function resultFor({ url, title, page, names, text }: Entry, query: string): HTMLElement {
  const part = (tag: string, textContent: string) =>
    Object.assign(document.createElement(tag), { textContent });
  const link = document.createElement("a");
  link.href = new URL(url, import.meta.url).href;
  link.append(part(names.length > 0 ? "code" : "strong", title), " ");
  link.append(part("small", page === title ? "" : page), part("span", excerpt(text, query)));
  const item = document.createElement("li");
  item.append(link);
  return item;
}

async function showResults(): Promise<void> {
  const loaded = await loadSearch();
  const query = box.value.trim();
  const entries = loaded?.find(query) ?? [];
  found.hidden = query === "";
  list.replaceChildren(...entries.slice(0, MOST_SHOWN).map((entry) => resultFor(entry, query)));
  if (!loaded) status.textContent = "The search could not be loaded. Type on to try again.";
  else if (entries.length === 0) status.textContent = `Nothing was found for “${query}”.`;
  else if (entries.length <= MOST_SHOWN) status.textContent = `${entries.length} found.`;
  else status.textContent = `The best ${MOST_SHOWN} of ${entries.length}.`;
}

box.onfocus = box.oninput = () => void showResults();

form.onsubmit = (event) => {
  event.preventDefault();
  void showResults().then(() => list.querySelector("a")?.click());
};

form.onkeydown = (event) => {
  if (event.key === "Escape") {
    box.value = "";
    box.focus();
    found.hidden = true;
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    const stops: Element[] = [box, ...list.querySelectorAll("a")];
    const next = stops.indexOf(event.target as Element) + (event.key === "ArrowDown" ? 1 : -1);
    (stops[next] as HTMLElement | undefined)?.focus();
    event.preventDefault();
  }
};

addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === box || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  box.select();
});

addEventListener("focusin", ({ target }) => {
  if (!form.contains(target as Node)) found.hidden = true;
});

// A link within the page loads nothing, so what covers the text must be taken away.
addEventListener("click", ({ target }) => {
  const isLink = (target as Element).closest("a") !== null;
  if (isLink || !form.contains(target as Node)) found.hidden = true;
  if (isLink && contents.matches(":popover-open")) contents.hidePopover();
});

// The list of contents may be longer than the window.
const current = contents.querySelector<HTMLElement>("[aria-current]");
contents.scrollTop = (current?.offsetTop ?? 0) - contents.clientHeight / 3;
