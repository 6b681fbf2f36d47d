// What surrounds each page: the header with the search, the contents, and the way on.

import { escaped, urlFrom } from "./html";
import type { Page } from "./pages";

const POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";
const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 12 12'%3E" +
  "%3Cpath d='M0 2h12v4H8v4H4V6H0z' fill='%232563c9'/%3E%3C/svg%3E";

function labelOf({ address, title }: Page): string {
  return escaped(address === "index.html" ? "What L3 is" : title);
}

function contents(pages: Page[], address: string): string {
  const item = (page: Page) => {
    const link = `<a href="${urlFrom(address, page.address)}"`;
    if (page.address !== address) return `<li>${link}>${labelOf(page)}</a></li>`;
    const sections = page.headings
      .filter(({ level }) => level === 2)
      .map(({ id, text }) => `<li><a href="#${escaped(id)}">${escaped(text)}</a></li>`);
    const inner = sections.length > 0 ? `<ul>${sections.join("")}</ul>` : "";
    return `<li>${link} aria-current="page">${labelOf(page)}</a>${inner}</li>`;
  };
  return [...new Set(pages.map(({ part }) => part))]
    .map((part) => {
      const items = pages.filter((page) => page.part === part).map(item);
      return `<p>${part}</p>\n<ul>${items.join("\n")}</ul>`;
    })
    .join("\n");
}

function neighbours(pages: Page[], address: string): string {
  const index = pages.findIndex((page) => page.address === address);
  if (index < 0) return "";
  const link = (page: Page | undefined, relation: string, word: string) =>
    page
      ? `<a rel="${relation}" href="${urlFrom(address, page.address)}">${word}: ${labelOf(page)}</a>`
      : "";
  const links = link(pages[index - 1], "prev", "Previous") + link(pages[index + 1], "next", "Next");
  return `<nav class="neighbours" aria-label="Previous and next page">${links}</nav>`;
}

/** The frame's ids have a capital, which no heading's anchor has. */
export function framed(pages: Page[], address: string, title: string, html: string): string {
  const url = (to: string) => urlFrom(address, to);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="referrer" content="same-origin">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escaped(title)} · L3 manual</title>
<link rel="icon" href="${ICON}">
<link rel="stylesheet" href="${url("manual.css")}">
<script type="module" src="${url("reader.js")}"></script>
</head>
<body>
<header>
<a class="skip" href="#Text">Skip to the text</a>
<a class="home" href="${url("index.html")}">L3 <span>manual</span></a>
<button type="button" popovertarget="Contents">Contents</button>
<form role="search" id="Search">
<input type="search" aria-label="Search the manual" placeholder="Search, such as list-map"
       autocomplete="off" autocapitalize="off" spellcheck="false">
<div id="Found" hidden><p role="status"></p><ol></ol></div>
</form>
<a class="playground" href="${url("../index.html")}">Playground</a>
</header>
<nav id="Contents" aria-label="Contents" popover>
${contents(pages, address)}
</nav>
<main id="Text">
${html}
${neighbours(pages, address)}
</main>
</body>
</html>
`;
}
