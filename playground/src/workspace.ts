// The current program on the page: its name, its files, its input and its arguments. Each change is
// kept at once, since the tab may be closed the next moment.

import { manualPageOf, WELCOME } from "./about";
import { clearAddress } from "./address";
import type { Place } from "./diagnostics";
import { migrateDrafts } from "./drafts";
import { Editor } from "./editor";
import type { Contents, SourceFile } from "./links";
import { action, element, part } from "./page";
import { isSameWork, languageOf, languageOfFile } from "./program";
import { Programs } from "./programs";
import { Rescue, type Change } from "./rescue";
import { Shelf, type Version } from "./shelf";
import { notify, withdraw } from "./status";

export interface Listeners {
  /** Another program has taken the place of the last. */
  opened(): void;
  /** The files, the input or the arguments have changed. */
  edited(): void;
  fileShown(): void;
  listChanged(): void;
  pointed(line: number): void;
  saveToDisk(): void;
}

export class Workspace {
  readonly editor: Editor;
  readonly programs: Programs;
  private readonly shelf = new Shelf(() => localStorage);
  private shownIndex = 0;
  private rescue: Rescue;

  /** `linked` is the program in the page's address, if there is one. */
  constructor(
    private readonly listeners: Listeners,
    linked: Contents | undefined,
  ) {
    migrateDrafts(this.shelf, () => localStorage);
    this.programs = new Programs(this.shelf, () => sessionStorage, linked ?? WELCOME);
    if (linked && !isSameWork(linked, this.program)) this.programs.add(linked);
    this.rescue = new Rescue(this.programs);
    this.editor = new Editor(part("editor"), this.keepText.bind(this), (line) => {
      listeners.pointed(line);
    });
    this.showProgram();

    const catchUp = () => {
      this.catchUp();
    };
    for (const event of ["storage", "pageshow", "visibilitychange"]) {
      addEventListener(event, catchUp);
    }
    addEventListener("beforeunload", (event) => {
      this.shelf.flush();
      if (this.shelf.unkept.some(({ isEdited }) => isEdited)) event.preventDefault();
    });
  }

  get program(): Contents {
    return this.programs.current.contents;
  }

  get file(): SourceFile {
    return this.program.files[this.shownIndex] as SourceFile;
  }

  get fileLanguage() {
    return this.shownIndex === 0 ? languageOf(this.program) : languageOfFile(this.file.name);
  }

  get isAllKept(): boolean {
    return this.shelf.unkept.length === 0;
  }

  /** Does something to the list of programs, and shows what has come of it. */
  change<Result>(operation: (programs: Programs) => Result): Result {
    const before = this.programs.current;
    const result = operation(this.programs);
    withdraw("removed");
    this.showSuccessorOf(before);
    return result;
  }

  add(program: Contents): void {
    this.change((programs) => {
      programs.add(program);
    });
  }

  /** A file keeps its undo history wherever it moves to, and under a new name. */
  setFiles(files: SourceFile[], shown: number): void {
    const { contents, histories } = this.programs.current;
    const isRenaming = files.length === contents.files.length;
    const placeOf = (file: SourceFile, index: number) =>
      contents.files.includes(file) || !isRenaming ? contents.files.indexOf(file) : index;
    const { id: language } = languageOf({ ...contents, files });
    this.shownIndex = shown;
    this.keep(
      { ...contents, files, language },
      files.map((file, index) => histories[placeOf(file, index)]),
    );
    this.showProgram();
    this.listeners.edited();
  }

  goTo({ file, line, column }: Place): void {
    const index = this.program.files.findIndex(({ name }) => name === file);
    if (index < 0) return;
    this.choose(index);
    this.editor.goTo(line, column);
  }

  private choose(index: number): void {
    if (index === this.shownIndex) return;
    this.shownIndex = index;
    this.showFile();
    this.listeners.fileShown();
  }

  private keepText(change: Change): void {
    const { contents, histories } = this.programs.current;
    const files = contents.files.with(this.shownIndex, { ...this.file, text: this.editor.text });
    const historyAt = (index: number) =>
      index === this.shownIndex ? this.editor.history : histories[index];
    this.rescue.around(change, () => {
      this.keep(
        { ...contents, files },
        files.map((_, index) => historyAt(index)),
      );
    });
    this.listeners.edited();
  }

  private keep(contents: Contents, histories = this.programs.current.histories): void {
    const { id } = this.programs.current;
    this.programs.edit(contents, histories);
    if (this.program.name !== contents.name) this.showName();
    if (this.programs.current.id !== id) this.tellOfCopy();
    clearAddress();
    this.showWarnings();
  }

  private catchUp(): void {
    const before = this.programs.current;
    this.programs.catchUp();
    // Only this tab's own copy shares its files with the version before: the editor stays as it is.
    const isCopy = this.program.files === before.contents.files && this.programs.current !== before;
    if (!isCopy) {
      this.showSuccessorOf(before);
      return;
    }
    if (this.program.name !== before.contents.name) this.tellOfCopy();
    this.showName();
    this.showWarnings();
    this.listeners.listChanged();
  }

  private tellOfCopy(): void {
    const { name } = this.program;
    const text = `Another tab has changed this program. Your text is kept as “${name}”.`;
    notify("copy", { text });
  }

  private showSuccessorOf(before: Version): void {
    const { current } = this.programs;
    if (current.id !== before.id) {
      this.shownIndex = 0;
      this.showProgram();
      withdraw("copy");
      this.listeners.opened();
    } else if (!isSameWork(current.contents, before.contents)) {
      this.shownIndex = Math.min(this.shownIndex, current.contents.files.length - 1);
      this.showProgram();
      this.listeners.edited();
    } else if (current.contents.name !== before.contents.name) this.showName();
    this.showWarnings();
    this.listeners.listChanged();
  }

  private showWarnings(): void {
    if (this.isAllKept) withdraw("keeping");
    else {
      notify("keeping", {
        text: "Your work is not being kept: this browser's storage is full or turned off.",
        tone: "bad",
        remedies: { "Save as a file": this.listeners.saveToDisk.bind(this.listeners) },
        lastsUntilMended: true,
      });
    }
    if (this.programs.current.isDeleted) {
      const text = "Another tab has deleted this program. If you edit it, it comes back.";
      notify("deleted elsewhere", { text, lastsUntilMended: true });
    } else withdraw("deleted elsewhere");
  }

  private showProgram(): void {
    const language = languageOf(this.program);
    const about = element("language", HTMLAnchorElement);
    about.textContent = `About ${language.name}`;
    about.href = manualPageOf(language);
    this.showName();
    this.showField("input");
    this.showField("arguments");
    this.showFile();
    this.showWarnings();
  }

  private showName(): void {
    this.showField("name");
    document.title = `${this.program.name} · L3 playground`;
  }

  /** The element is new each time, so that the browser's own Undo cannot reach the old text. */
  private showField(id: "name" | "input" | "arguments"): void {
    const old = part(id);
    const field = old.cloneNode() as HTMLInputElement | HTMLTextAreaElement;
    const hadFocus = old === document.activeElement;
    field.value = this.program[id];
    field.oninput = () => {
      this.keep({ ...this.program, [id]: field.value });
      if (id === "name") document.title = `${this.program.name} · L3 playground`;
      else this.listeners.edited();
    };
    old.replaceWith(field);
    if (hadFocus) field.focus();
  }

  private showFile(): void {
    const tabs = this.program.files.map(({ name }, index) => {
      const tab = action(name, () => {
        this.choose(index);
        this.editor.view.focus();
      });
      tab.ariaCurrent = String(index === this.shownIndex);
      if (index === 0) tab.title = "The main file, which Run runs";
      return tab;
    });
    part("files").replaceChildren(...tabs);
    const { histories } = this.programs.current;
    this.rescue = new Rescue(this.programs);
    this.editor.show(this.file.text, this.fileLanguage, histories[this.shownIndex]);
  }
}
