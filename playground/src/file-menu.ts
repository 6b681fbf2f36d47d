// The program's files: opening and saving them, and adding, renaming and removing one.

import type { SourceFile } from "./links";
import { missingImport, placed, programFrom, readFiles, withoutCopyNumbers } from "./opening";
import { button, dialog, element, make, messageOf, part, say } from "./page";
import { languageOf, objectionTo } from "./program";
import { notify, withdraw } from "./status";
import type { Workspace } from "./workspace";

export function save(name: string, data: BlobPart): void {
  const link = make("a", "");
  link.href = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
  link.download = name.slice(name.lastIndexOf("/") + 1);
  link.click();
  URL.revokeObjectURL(link.href);
}

export class FileMenu {
  private readonly menu = element("file-menu", HTMLDetailsElement);

  constructor(private readonly workspace: Workspace) {
    const commands: Record<string, () => void> = {
      save: this.saveAll.bind(this),
      "add-file": this.addEmpty.bind(this),
      "rename-file": this.rename.bind(this),
      "make-main": this.makeMain.bind(this),
      "remove-file": this.remove.bind(this),
    };
    for (const [id, command] of Object.entries(commands)) button(id).onclick = command;
    offerPicker("open", "picker", this.open.bind(this));
    offerPicker("add-from-disk", "addition-picker", this.addFromDisk.bind(this));
    this.menu.ontoggle = this.showChoices.bind(this);
    addEventListener("click", ({ target }) => {
      if (!(target instanceof Element && target.closest("#file-menu summary"))) this.close();
    });
    addEventListener("keydown", ({ key }) => {
      if (key === "Escape") this.close();
    });
    addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    addEventListener("drop", (event) => {
      const files = Array.from(event.dataTransfer?.files ?? []);
      if (files.length === 0) return;
      event.preventDefault();
      void withFailureShown(this.open(files));
    });
  }

  saveAll(): void {
    const { files, input, arguments: words } = this.workspace.program;
    for (const { name, text } of files) save(name, text);
    const leftOut = input || words ? " Files hold no input or arguments, but Share does." : "";
    say(`The browser is saving ${files.map(({ name }) => name).join(", ")}.${leftOut}`);
  }

  private close(): void {
    if (this.menu.contains(document.activeElement)) this.menu.querySelector("summary")?.focus();
    this.menu.open = false;
  }

  private showChoices(): void {
    const { program, file } = this.workspace;
    const count = program.files.length;
    button("save").textContent = count === 1 ? "Save as a file" : `Save as ${count} files`;
    button("remove-file").disabled = button("make-main").disabled = file === program.files[0];
  }

  private async open(files: File[]): Promise<void> {
    const program = programFrom(await readFiles(files));
    for (const open of document.querySelectorAll("dialog")) open.close();
    this.workspace.add(program);
  }

  private async addFromDisk(chosen: File[]): Promise<void> {
    const added = await readFiles(chosen);
    const files = [...this.workspace.program.files];
    for (const file of withoutCopyNumbers(added, files).map((file) => placed(file, files))) {
      const objection = objectionTo(file.name, files.length, files);
      if (objection) throw new Error(`${file.name} cannot be added. ${objection}`);
      files.push(file);
    }
    this.workspace.setFiles(files, files.length - 1);
  }

  private addEmpty(): void {
    const { program } = this.workspace;
    const [extension = ""] = languageOf(program).extensions;
    const suggestion = missingImport(program.files) ?? `helpers${extension}`;
    this.askName("Add a file", suggestion, (name, files) => {
      const advice = `;; Write (export NAME ...) here, and in the main file (import "${name}").\n`;
      const text = name.endsWith(".l3") ? advice : "";
      return [[...files, { name, text }], files.length];
    });
  }

  private rename(): void {
    const { file, program } = this.workspace;
    const index = program.files.indexOf(file);
    this.askName(`Rename ${file.name}`, file.name, (name, files) => [
      files.map((old, place) => (place === index ? { ...old, name } : old)),
      index,
    ]);
  }

  private makeMain(): void {
    const { file, program } = this.workspace;
    const files = [file, ...program.files.filter((other) => other !== file)];
    const objection = objectionTo(file.name, 0, files);
    if (objection) say(objection, "bad");
    else this.workspace.setFiles(files, 0);
  }

  private remove(): void {
    const { file, program, programs } = this.workspace;
    programs.keepAsRemoved(file);
    this.workspace.setFiles(
      program.files.filter((other) => other !== file),
      0,
    );
    notify("removed", { text: `${file.name} is removed. Restore it in Programs, under Deleted.` });
  }

  /** `withName` gives the program's new files, and the place of the one that has the name. */
  private askName(
    title: string,
    suggestion: string,
    withName: (name: string, files: SourceFile[]) => [SourceFile[], number],
  ): void {
    const field = element("file-name", HTMLInputElement);
    const extension = /\.\w+$/.exec(suggestion)?.[0] ?? "";
    part("naming-title").textContent = title;
    part("objection").textContent = "";
    field.value = suggestion;
    part("naming-form").onsubmit = (event) => {
      event.preventDefault();
      const old = this.workspace.program.files;
      const typed = field.value.trim();
      const name = /\.[^/]*$/.test(typed) ? typed : typed + extension;
      const [files, index] = withName(name, old);
      const objection = objectionTo(name, index, files);
      part("objection").textContent = objection ?? "";
      if (objection) return;
      dialog("naming").close();
      this.workspace.setFiles(files, Math.min(index, files.length - 1));
      if (files.length > old.length) this.workspace.editor.select("end");
      this.workspace.editor.view.focus();
    };
    this.close();
    dialog("naming").showModal();
    field.setSelectionRange(0, suggestion.length - extension.length);
  }
}

function offerPicker(commandId: string, pickerId: string, use: (files: File[]) => Promise<void>) {
  const picker = element(pickerId, HTMLInputElement);
  picker.onchange = () => {
    const files = Array.from(picker.files ?? []);
    picker.value = "";
    if (files.length > 0) void withFailureShown(use(files));
  };
  button(commandId).onclick = picker.click.bind(picker);
}

async function withFailureShown(opening: Promise<void>): Promise<void> {
  withdraw("files");
  await opening.catch((error: unknown) => {
    notify("files", { text: messageOf(error), tone: "bad" });
  });
}
