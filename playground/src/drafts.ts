// Version 1 of the storage had one draft for each language. Each becomes a program in the list.
//
// The drafts stay where they are, since a tab with the old page may still be writing to them. A
// checksum beside each says which text was taken over, so a draft that changes is taken again.

import { languages, type Language } from "../../editors/lexicon";
import { contentsInVersion1, type Contents } from "./links";
import { freshId, salvaged, type Shelf, type Store } from "./shelf";

/** The length, and the hash FNV-1a. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length} ${hash}`;
}

function contentsOf(draft: string, language: Language): Contents {
  try {
    return { ...contentsInVersion1(JSON.parse(draft)), name: `My ${language.name} draft` };
  } catch {
    return salvaged(draft);
  }
}

export function migrateDrafts(shelf: Shelf, store: () => Store): void {
  const read = (key: string) => {
    try {
      return store().getItem(key);
    } catch {
      return null;
    }
  };
  // The draft last used comes last, so that it is the newest program and the page opens with it.
  const isLatest = ({ id }: Language) => Number(id === read("l3:latest"));
  for (const language of languages.toSorted((a, b) => isLatest(a) - isLatest(b))) {
    const [draft, mark] = [read(`l3:${language.id}`), `l3:v2:migrated:${language.id}`];
    if (draft === null || read(mark) === checksum(draft)) continue;
    const contents = shelf.withFreeName(contentsOf(draft, language));
    const entry = { id: freshId(), contents, histories: [], isEdited: true, isDeleted: false };
    const version = shelf.put(entry);
    try {
      if (!shelf.unkept.includes(version)) store().setItem(mark, checksum(draft));
    } catch {
      // The draft is then taken again at the next visit.
    }
  }
}
