// What the search can find in a page: its sections, and the rows of its tables that define a name.

import { codeSpans, plainText, type Page } from "./pages";

export interface Entry {
  /** From the manual's folder. */
  url: string;
  title: string;
  page: string;
  /** The part of the contents that the page is in. */
  part: string;
  /** The heading that a row stands under. */
  topic?: string;
  /** What a row defines, such as `list-map` or `--emit`. */
  names: string[];
  text: string;
}

/** `(list-map f l)` gives list-map. */
function nameIn(span: string): string {
  return /[^\s()]+/.exec(span)?.[0] ?? span;
}

/** Also gives each such row an anchor. */
export function entriesIn({ tokens, address, part, title: page }: Page): Entry[] {
  const section = (url: string, title: string): Entry => ({
    url,
    title,
    page,
    part,
    names: [],
    text: "",
  });
  const sections = [section(address, page)];
  const rows = new Map<string, Entry>();
  let current = sections[0] as Entry;
  for (const [index, token] of tokens.entries()) {
    const firstCell = tokens[index + 1]?.type === "td_open" ? tokens[index + 2] : undefined;
    if (token.type === "heading_open" && token.tag !== "h1") {
      const url = `${address}#${encodeURIComponent(String(token.attrGet("id")))}`;
      sections.push((current = section(url, plainText(tokens[index + 1]))));
    } else if (token.type === "tr_open" && firstCell?.content.startsWith("`")) {
      const names = [...new Set(codeSpans(firstCell).map(nameIn))];
      // A heading's anchor has no colon.
      let id = `:${names[0] ?? ""}`;
      while (rows.has(id)) id += ":";
      token.attrSet("id", id);
      const url = `${address}#${encodeURIComponent(id)}`;
      const topic = sections.at(-1)?.title;
      rows.set(id, (current = { ...section(url, plainText(firstCell)), topic, names }));
    } else if (token.type === "tr_close") current = sections.at(-1) as Entry;
    else if (token.type === "fence" || token.type === "code_block") current.text += token.content;
    else if (token.type === "inline" && (current.text || plainText(token) !== current.title)) {
      current.text += `${plainText(token)} `;
    }
  }
  return [...sections, ...rows.values()];
}
