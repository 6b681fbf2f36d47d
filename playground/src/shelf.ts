// The programs in the browser's storage, which all tabs share and none can lock.
//
// An entry is one version of one program, and is never changed. To save, a tab writes a new entry
// under a key of its own, and only then removes the entry that it started from. So no tab removes a
// text that it has not seen: if two start from the same entry, both of their versions stay.

import { contentsIn, type Contents } from "./links";
import { programOf } from "./program";

export type Store = Pick<Storage, "length" | "key" | "getItem" | "setItem" | "removeItem">;

export interface Entry {
  /** The same in all versions of a program. */
  id: string;
  contents: Contents;
  /** The editor's undo history for each file, in the order of the files. */
  histories: unknown[];
  isEdited: boolean;
  isDeleted: boolean;
  /** If this is a removed file: the id of its program, and its name there. */
  home?: { id: string; file: string };
}

export interface Version extends Entry {
  key: string;
  time: number;
}

const PREFIX = "l3:v2:program:";

export function freshId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (n) => n.toString(36)).join("-");
}

/** What cannot be read is shown as it is, for the user to take from it what they can. */
export function salvaged(text: string): Contents {
  return programOf("Damaged in storage", [{ name: "damaged.txt", text }]);
}

function homeIn(data: unknown): Entry["home"] {
  const { id, file } = (data ?? {}) as Record<string, unknown>;
  return typeof id === "string" && typeof file === "string" ? { id, file } : undefined;
}

function parsed(key: string, json: string): Version {
  try {
    const fields = JSON.parse(json) as Record<string, unknown>;
    const { id, contents, histories, isEdited, isDeleted, home, time } = fields;
    return {
      key,
      id: String(id),
      contents: contentsIn(contents),
      histories: Array.isArray(histories) ? histories : [],
      isEdited: isEdited !== false,
      isDeleted: isDeleted === true,
      home: homeIn(home),
      time: typeof time === "number" ? time : 0,
    };
  } catch {
    const contents = salvaged(json);
    return { key, id: key, contents, histories: [], isEdited: true, isDeleted: false, time: 0 };
  }
}

export class Shelf {
  /** An entry never changes, so it is read once. */
  private known = new Map<string, Version>();
  /** What the store has refused so far, each with the key of the entry that it is to replace. */
  private readonly waiting = new Map<string, { version: Version; replaces?: string }>();
  /** Keeps this tab's versions in order, even within one tick of the clock. */
  private lastTime = 0;

  /** A browser may refuse even to give its store, and `store` then throws. */
  constructor(private readonly store: () => Store) {}

  /** The versions that exist only in this tab. */
  get unkept(): Version[] {
    return Array.from(this.waiting.values(), ({ version }) => version);
  }

  /** The newest comes first. */
  all(): Version[] {
    const replaced = new Set(Array.from(this.waiting.values(), ({ replaces }) => replaces));
    const stored = this.stored().filter(({ key }) => !replaced.has(key));
    return [...this.unkept, ...stored].sort((a, b) => b.time - a.time);
  }

  /** If a program other than `own` has the name, it gets a number: "queens (2)". */
  withFreeName(contents: Contents, own?: Version): Contents {
    const others = this.all().filter(({ key, isDeleted }) => !isDeleted && key !== own?.key);
    const taken = new Set(others.map((other) => other.contents.name));
    const stem = contents.name.replace(/ \(\d+\)$/, "");
    let { name } = contents;
    for (let number = 2; taken.has(name); number++) name = `${stem} (${number})`;
    return { ...contents, name };
  }

  put(entry: Entry, old?: Version): Version {
    this.lastTime = Math.max(Date.now(), this.lastTime + 1);
    const version = { ...entry, key: PREFIX + freshId(), time: this.lastTime };
    this.waiting.set(version.key, { version, replaces: old && this.storedKeyOf(old) });
    if (old) this.waiting.delete(old.key);
    this.flush();
    return version;
  }

  erase(version: Version): void {
    this.remove(this.storedKeyOf(version));
    this.waiting.delete(version.key);
    this.flush();
  }

  /** Tries again to store what was refused. Where room is short, the undo history gives way. */
  flush(): void {
    for (const [key, { version, replaces }] of this.waiting) {
      if (this.write(version) || this.write({ ...version, histories: [] })) {
        this.known.set(key, version);
        this.waiting.delete(key);
        this.remove(replaces);
      }
    }
  }

  private storedKeyOf({ key }: Version): string | undefined {
    return this.waiting.has(key) ? this.waiting.get(key)?.replaces : key;
  }

  private stored(): Version[] {
    const found = new Map<string, Version>();
    try {
      const store = this.store();
      for (let index = 0; index < store.length; index++) {
        const key = store.key(index);
        if (!key?.startsWith(PREFIX)) continue;
        found.set(key, this.known.get(key) ?? parsed(key, store.getItem(key) ?? ""));
      }
    } catch {
      return [];
    }
    this.known = found;
    return [...found.values()];
  }

  private write({ key, ...fields }: Version): boolean {
    try {
      this.store().setItem(key, JSON.stringify(fields));
      return true;
    } catch {
      return false;
    }
  }

  private remove(key: string | undefined): void {
    try {
      if (key !== undefined) this.store().removeItem(key);
    } catch {
      // The entry then stays in the list, which loses nothing.
    }
  }
}
