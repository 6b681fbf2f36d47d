// No typed text is lost, whatever two tabs do: keeping.ts SEEDS. Each seed is one run of actions.
//
// The store is harsher than a browser's. A tab sees the other's writes late, and is told of them
// later still. The store fills up, refuses, and gains damaged entries. Each keystroke is a word of
// its own, and after every action each word must be in the store, unless the user has erased or
// typed over it, or its tab is showing the warning that work is not kept. Undo is no such excuse.

import assert from "node:assert/strict";
import type { Contents } from "../../playground/src/links";
import { mainFile, programOf } from "../../playground/src/program";
import { Programs } from "../../playground/src/programs";
import { Rescue } from "../../playground/src/rescue";
import { Shelf, type Store, type Version } from "../../playground/src/shelf";

const ACTIONS_IN_A_RUN = 80;
const FIRST = programOf("First", [{ name: "main.l3", text: "" }]);

/** Makes a word in a file more than the trifle that Undo may take for good. */
const PADDING = "-".repeat(12);

const wordsIn = (data: unknown): string[] => JSON.stringify(data).match(/<\d+>/g) ?? [];

class MapStore implements Store {
  constructor(readonly entries = new Map<string, string>()) {}
  get length() {
    return this.entries.size;
  }
  key = (index: number) => [...this.entries.keys()][index] ?? null;
  getItem = (key: string) => this.entries.get(key) ?? null;
  setItem(key: string, value: string) {
    this.entries.set(key, value);
  }
  removeItem(key: string) {
    this.entries.delete(key);
  }
}

/** One tab's copy of the store. Its writes reach the disk at once, and the other tab later. */
class Cache extends MapStore {
  readonly unseen: (() => void)[] = [];
  constructor(private readonly world: World) {
    super(new Map(world.disk.entries));
  }
  override setItem(key: string, value: string) {
    const size = [...this.entries.values()].join("").length;
    if (size + value.length > this.world.room) throw new Error("the store is full");
    this.everywhere((entries) => entries.set(key, value));
  }
  override removeItem(key: string) {
    this.everywhere((entries) => entries.delete(key));
  }
  private everywhere(change: (entries: Map<string, string>) => void) {
    change(this.entries);
    change(this.world.disk.entries);
    for (const { cache } of this.world.tabs) {
      if (cache !== this) cache.unseen.push(change.bind(null, cache.entries));
    }
  }
}

class Tab {
  readonly cache: Cache;
  readonly shelf: Shelf;
  readonly programs: Programs;
  /** The words typed since the warning came up. */
  atRisk = new Set<string>();
  /** What the user has typed into the program that is shown. */
  ownText: string[] = [];
  private editor: { shown: Contents; rescue: Rescue; undo: string[]; redo: string[] } | undefined;

  constructor(
    world: World,
    readonly session = new MapStore(),
  ) {
    this.cache = new Cache(world);
    this.shelf = new Shelf(() => this.cache);
    this.programs = new Programs(this.shelf, () => session, FIRST);
  }

  /** Types in the main file, or takes a step in its history. Anything else starts a new history. */
  edit(kind: "undo" | "redo" | "typing", typed = ""): void {
    const { programs } = this;
    const old = programs.current.contents;
    if (this.editor?.shown !== old) {
      this.editor = { shown: old, rescue: new Rescue(programs), undo: [], redo: [] };
    }
    const { editor } = this;
    const before = mainFile(old).text;
    const text = kind === "typing" ? before + typed : editor[kind].pop();
    if (text === undefined) return;
    editor[kind === "undo" ? "redo" : "undo"].push(before);
    if (kind === "typing") editor.redo = [];
    const growth = text.length - before.length;
    const change = { kind, removed: Math.max(0, -growth), inserted: Math.max(0, growth) };
    editor.rescue.around(change, () => {
      programs.edit({ ...old, files: old.files.with(0, { ...mainFile(old), text }) }, []);
    });
    editor.shown = programs.current.contents;
    this.move(wordsIn(before.slice(text.length)));
  }

  removeFile(): void {
    const { contents } = this.programs.current;
    const file = contents.files[1];
    if (!file) return;
    this.programs.keepAsRemoved(file);
    this.programs.edit({ ...contents, files: contents.files.toSpliced(1, 1) }, []);
    this.move(wordsIn(file));
  }

  /** These words have left the program for the deleted ones, which a full store may refuse. */
  private move(words: string[]): void {
    for (const word of words) this.atRisk.add(word);
    this.ownText = this.ownText.filter((word) => !words.includes(word));
  }

  catchUp(): void {
    this.programs.catchUp();
    const shown = wordsIn(this.programs.current.contents);
    if (this.programs.current.isDeleted) this.ownText = [];
    for (const word of this.ownText) assert(shown.includes(word), `${word} left its own tab`);
  }
}

class World {
  readonly disk = new MapStore();
  readonly tabs: Tab[] = [];
  room = Infinity;
  private readonly owed = new Set<string>();
  private wordCount = 0;

  constructor(private seed: number) {
    Date.now = () => this.wordCount;
    for (let i = 0; i < 2; i++) this.tabs.push(new Tab(this));
  }

  pick<T>(choices: T[]): T | undefined {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((this.seed / 2 ** 32) * choices.length)];
  }

  act(): void {
    const index = this.pick([0, 1]) ?? 0;
    const tab = this.tabs[index] as Tab;
    const { programs, cache } = tab;
    const onOne = (versions: Version[], operation: (version: Version) => unknown) => () => {
      const version = this.pick(versions);
      tab.ownText = [];
      if (version) operation(version);
    };
    const reopen = (session?: MapStore) => () => {
      this.forgive(tab.atRisk);
      this.tabs[index] = new Tab(this, session);
    };
    const type = () => {
      this.type(tab, programs.current.contents);
    };
    this.pick<() => unknown>([
      ...Array<() => void>(5).fill(type),
      ...Array<() => void>(3).fill(() => {
        for (let keys = this.pick([1, 4, 8]) ?? 0; keys > 0; keys--) {
          const kind = this.pick(["typing", "typing", "undo", "undo", "redo"] as const) ?? "undo";
          const word = kind === "typing" ? this.newWord() : "";
          if (word) tab.atRisk.add(word);
          tab.edit(kind, word + PADDING);
          this.check();
        }
      }),
      () => {
        tab.removeFile();
      },
      () => {
        this.forgive(wordsIn(programs.current.contents));
        tab.ownText = [];
        this.type(tab, FIRST);
      },
      () => cache.unseen.shift()?.(),
      () => {
        for (const change of cache.unseen.splice(0)) change();
      },
      () => {
        tab.catchUp();
      },
      () => {
        tab.ownText = [];
        programs.add(programOf("Example", [{ name: "a.l3", text: this.pick(["a", "b"]) ?? "" }]));
      },
      onOne(programs.list(), programs.open.bind(programs)),
      onOne(programs.list(), programs.delete.bind(programs)),
      onOne(programs.deleted(), programs.restore.bind(programs)),
      onOne(programs.deleted(), (version) => {
        this.forgive(wordsIn(version.contents));
        programs.erase(version);
      }),
      reopen(tab.session),
      reopen(),
      () => (this.room = this.pick([Infinity, Infinity, Infinity, 2000, 600, 0]) ?? 0),
      () => {
        const text = `{"contents": "${this.newWord()}`;
        this.disk.setItem(`l3:v2:program:damaged-${this.wordCount}`, text);
      },
    ])?.();
    this.check();
  }

  /** Once the store has room and the tabs have seen all, each one's text is in the list. */
  settle(): void {
    this.room = Infinity;
    for (const tab of [...this.tabs, ...this.tabs]) {
      for (const change of tab.cache.unseen.splice(0)) change();
      tab.catchUp();
      assert.equal(tab.shelf.unkept.length, 0);
    }
    this.check();
    const kept = this.kept();
    for (const word of this.tabs.flatMap(({ ownText }) => ownText)) assert(kept.has(word), word);
  }

  private newWord(): string {
    const word = `<${++this.wordCount}>`;
    this.owed.add(word);
    return word;
  }

  private type(tab: Tab, old: Contents): void {
    const word = this.newWord();
    const changed = this.pick<Partial<Contents>>([
      { files: old.files.map((file) => ({ ...file, text: file.text + word })) },
      { files: [...old.files, { name: `${this.wordCount}.l3`, text: word }] },
      { input: old.input + word },
      { arguments: old.arguments + word },
    ]);
    tab.programs.edit({ ...old, ...changed }, ["an undo history"]);
    tab.atRisk.add(word);
    tab.ownText.push(word);
  }

  private forgive(words: Iterable<string>): void {
    for (const word of words) this.owed.delete(word);
  }

  private kept(): Set<string> {
    return new Set(wordsIn(new Shelf(() => this.disk).all()));
  }

  private check(): void {
    for (const tab of this.tabs) if (tab.shelf.unkept.length === 0) tab.atRisk.clear();
    const kept = this.kept();
    for (const word of this.owed) {
      const holder = this.tabs.find(({ atRisk }) => atRisk.has(word));
      assert(kept.has(word) || wordsIn(holder?.shelf.unkept ?? []).includes(word), `${word} is lost`);
    }
  }
}

const seeds = Number(process.argv[2]);
for (let seed = 1; seed <= seeds; seed++) {
  try {
    const world = new World(Math.imul(seed, 0x9e3779b1));
    for (let i = 0; i < ACTIONS_IN_A_RUN; i++) world.act();
    world.settle();
  } catch (cause) {
    throw new Error(`seed ${seed} fails`, { cause });
  }
}
console.log(`${seeds} runs`);
