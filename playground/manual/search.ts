// Ranking the manual's entries for a query.

import MiniSearch from "minisearch";
import type { Entry } from "./entries";

/** `list->vector` is found as a whole, and by each of its words. */
function terms(text: string): string[] {
  const names = text.match(/[^\s()"',;]+/g) ?? [];
  return names.flatMap((name) => {
    const words = name.match(/[\p{L}\p{N}]+/gu) ?? [];
    return words[0] === name ? words : [name.replace(/[.:]$/, ""), ...words];
  });
}

/** The other languages have names like L3's, and most readers look for L3's. */
function isAboutL3({ url }: Entry): boolean {
  return !url.startsWith("languages/");
}

/** Most who search are learning L3, and the tutorial is written for them. */
function weightOf(entry: Entry): number {
  if (entry.url.startsWith("tutorial.html")) return 8;
  if (entry.part === "Learn L3") return 6;
  return isAboutL3(entry) ? 2 : 1;
}

/** As prefixes, the articles would match nearly everything. */
function wordsOf(query: string): string[] {
  const words = query.match(/[^\s()"',;]+/g) ?? [];
  const telling = words.filter((word) => !/^(an?|the)$/i.test(word));
  return telling.length > 0 ? telling : words;
}

export class Search {
  private readonly index = new MiniSearch<Entry & { id: number }>({
    fields: ["title", "page", "topic", "text"],
    tokenize: terms,
    searchOptions: {
      tokenize: wordsOf,
      boost: { title: 4 },
      boostDocument: (id) => weightOf(this.entries[id as number] as Entry),
      combineWith: "AND",
      prefix: true,
    },
  });

  constructor(private readonly entries: Entry[]) {
    this.index.addAll(entries.map((entry, id) => ({ ...entry, id })));
  }

  /** First comes what defines the very name, in the library above all; and near misses last. */
  find(query: string): Entry[] {
    const name = query.replace(/[()]/g, "").trim();
    const defining = this.entries.filter((entry) => entry.names.includes(name) && isAboutL3(entry));
    const inLibrary = defining.filter(({ url }) => url.startsWith("library.html"));
    const ifMisspelt = this.index.search(query, { fuzzy: (term) => term.length > 4 && 0.2 });
    const results = [...this.index.search(query), ...ifMisspelt];
    const others = results.map(({ id }) => this.entries[id as number] as Entry);
    return [...new Set([...inLibrary, ...defining, ...others])];
  }
}
