// The user's list of programs, as one tab sees it, and the one of them that the tab shows.
//
// A tab that only shows a program follows what other tabs do to it. One that has edited it keeps
// its own text, and goes on with a copy if another tab changes the program too.

import type { Contents, SourceFile } from "./links";
import { isSameWork, mainFile, programOf, withUsableNames } from "./program";
import { freshId, type Entry, type Shelf, type Store, type Version } from "./shelf";

/** In the tab's own store, which outlives a reload. */
const SHOWN = "l3:v2:shown";

interface Shown {
  key: string;
  id: string;
  isEditedHere: boolean;
}

export class Programs {
  current: Version;
  private isEditedHere = false;

  /** `first` is the program for an empty list. */
  constructor(
    private readonly shelf: Shelf,
    private readonly tabStore: () => Store,
    private readonly first: Contents,
  ) {
    const shown = this.shownBeforeReload();
    const same = this.list().find(({ key }) => key === shown?.key);
    this.current = same ?? this.list().find(({ id }) => id === shown?.id) ?? this.newest();
    this.show(this.current, same !== undefined && shown?.isEditedHere === true);
  }

  list(): Version[] {
    return this.shelf.all().filter(({ isDeleted }) => !isDeleted);
  }

  deleted(): Version[] {
    return this.shelf.all().filter(({ isDeleted }) => isDeleted);
  }

  open(version: Version): void {
    this.catchUp();
    if (version.key !== this.current.key) this.show(version, false);
    this.catchUp();
  }

  /** An equal program that was never edited serves as the new one. */
  add(program: Contents): void {
    this.catchUp();
    const contents = withUsableNames(program);
    const twin = this.list().find((old) => !old.isEdited && isSameWork(old.contents, contents));
    this.show(twin ?? this.create(contents), false);
  }

  /** An edit also brings back a program that another tab has deleted. */
  edit(contents: Contents, histories: unknown[]): void {
    const old = this.current;
    const hasRival = this.list().some(({ id, key }) => id === old.id && key !== old.key);
    const entry = { ...old, contents, histories, isEdited: true, isDeleted: false };
    const isClashing = hasRival || old.isDeleted;
    const renamed = isClashing ? { contents: this.shelf.withFreeName(contents, old) } : {};
    const id = hasRival ? freshId() : old.id;
    this.show(this.shelf.put({ ...entry, ...renamed, id }, old), true);
  }

  /** Puts text that is about to be removed among the deleted programs. */
  keepAsDeleted(contents: Contents, home?: Entry["home"]): Version {
    const entry = { id: freshId(), histories: [], isEdited: true, isDeleted: true, home };
    return this.shelf.put({ ...entry, contents: withUsableNames(contents) });
  }

  /** The same for a file of the current program. */
  keepAsRemoved(file: SourceFile): Version {
    const { id, contents } = this.current;
    const name = `${file.name}, from ${contents.name}`;
    return this.keepAsDeleted(programOf(name, [file]), { id, file: file.name });
  }

  /** Erases a copy of text that the current program has again, unless that is not yet stored. */
  eraseSpare(copy: Version): void {
    if (!this.shelf.unkept.includes(this.current)) this.shelf.erase(copy);
  }

  /** The program can be restored until it is erased. */
  delete(version: Version): Version {
    const deleted = this.shelf.put({ ...version, isDeleted: true }, version);
    if (version.key === this.current.key) this.show(this.newest(), false);
    return deleted;
  }

  /** A removed file goes back into its program. If that is gone, it becomes a program itself. */
  restore(version: Version): void {
    const home = this.list().find(({ id }) => id === version.home?.id);
    if (home && version.home) {
      this.open(home);
      const { contents, histories } = this.current;
      const file = { name: version.home.file, text: mainFile(version.contents).text };
      this.edit(withUsableNames({ ...contents, files: [...contents.files, file] }), histories);
      this.eraseSpare(version);
      return;
    }
    const contents = this.shelf.withFreeName(version.contents);
    const entry = { ...version, contents, isDeleted: false, home: undefined };
    const restored = this.shelf.put(entry, version);
    if (version.key === this.current.key) this.show(restored, this.isEditedHere);
    else this.open(restored);
  }

  erase(version: Version): void {
    this.shelf.erase(version);
    this.catchUp();
  }

  /** Takes in what other tabs have done to the current program. A copy has a new id. */
  catchUp(): void {
    this.shelf.flush();
    const [all, old] = [this.shelf.all(), this.current];
    if (all.some(({ key }) => key === old.key)) return;
    const next = all.find(({ id }) => id === old.id);
    if (next && (!this.isEditedHere || isSameWork(next.contents, old.contents))) {
      this.show(next, this.isEditedHere);
    } else if (old.isDeleted) {
      this.show(next ?? this.newest(), false);
    } else {
      const contents = this.shelf.withFreeName(old.contents);
      this.show(this.shelf.put({ ...old, id: freshId(), contents }), this.isEditedHere);
    }
  }

  private newest(): Version {
    return this.list()[0] ?? this.create(withUsableNames(this.first));
  }

  private create(contents: Contents): Version {
    const entry = { id: freshId(), histories: [], isEdited: false, isDeleted: false };
    return this.shelf.put({ ...entry, contents: this.shelf.withFreeName(contents) });
  }

  private show(version: Version, isEditedHere: boolean): void {
    [this.current, this.isEditedHere] = [version, isEditedHere];
    try {
      const shown: Shown = { key: version.key, id: version.id, isEditedHere };
      this.tabStore().setItem(SHOWN, JSON.stringify(shown));
    } catch {
      // A reload then shows the newest program.
    }
  }

  private shownBeforeReload(): Partial<Shown> | null {
    try {
      return JSON.parse(this.tabStore().getItem(SHOWN) ?? "null") as Partial<Shown> | null;
    } catch {
      return null;
    }
  }
}
