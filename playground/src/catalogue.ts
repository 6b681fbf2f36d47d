// The dialogs that choose a program: the user's own, a new one, or an example.

import { languages } from "../../editors/lexicon";
import { languageItems, starterOf, summaryOf } from "./about";
import { failure, fetched } from "./fetching";
import { contentsIn, type Contents } from "./links";
import { action, dialog, make, messageOf, part } from "./page";
import { languageOf, mainFile } from "./program";
import type { Version } from "./shelf";
import type { Workspace } from "./workspace";

const nameOf = ({ contents }: Version) => contents.name.trim() || "Untitled";

/** A button that has the name of its program for a screen reader too. */
function control(label: string, version: Version, effect: () => void): HTMLElement {
  return Object.assign(action(label, effect), { ariaLabel: `${label}: ${nameOf(version)}` });
}

function description(version: Version): Node[] {
  const { contents, time } = version;
  const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const start = mainFile(contents).text.trim().slice(0, 200);
  return [
    make("strong", "", nameOf(version)),
    make("small", "", `${languageOf(contents).name}${time ? ` · ${when}` : ""}`),
    make("code", "", start),
  ];
}

export class Catalogue {
  private examples: Contents[] | undefined;

  constructor(private readonly workspace: Workspace) {
    part("show-programs").onclick = () => {
      dialog("programs").showModal();
      this.refresh();
    };
    part("show-new").onclick = () => {
      dialog("new").showModal();
    };
    part("show-examples").onclick = () => {
      dialog("examples").showModal();
      void this.showExamples();
    };
    const items = languageItems((language) => {
      const button = action(language.name, () => {
        this.start(starterOf(language));
        // Outside the Lisps a program is one expression, which nothing can follow.
        workspace.editor.select(language.lineComment === ";" ? "end" : "all");
      });
      return Object.assign(button, { value: language.id });
    });
    part("new-list").append(...items);
  }

  refresh(): void {
    if (!dialog("programs").open) return;
    const { programs } = this.workspace;
    const deleted = programs.deleted().map((version) => this.deletedItem(version));
    part("program-list").replaceChildren(...programs.list().map((version) => this.item(version)));
    part("deleted-list").replaceChildren(...deleted);
    part("deleted").hidden = deleted.length === 0;
    if (!dialog("programs").contains(document.activeElement)) part("programs-title").focus();
  }

  private start(program: Contents): void {
    this.workspace.add(program);
    this.leave();
  }

  private leave(): void {
    for (const id of ["programs", "new", "examples"]) dialog(id).close();
    this.workspace.editor.view.focus();
  }

  private item(version: Version): HTMLElement {
    const open = make("button", "choice", ...description(version));
    open.ariaCurrent = String(version.key === this.workspace.programs.current.key);
    open.onclick = () => {
      this.changing("open", version)();
      this.leave();
    };
    const remove = control("Delete", version, this.changing("delete", version));
    return make("li", "", open, remove);
  }

  private deletedItem(version: Version): HTMLElement {
    const item = make("li", "", make("div", "choice", ...description(version)));
    const askFirst = () => {
      const keep = control("Keep", version, this.refresh.bind(this));
      const erase = control("Erase for good", version, this.changing("erase", version));
      erase.className = "bad";
      // Keep takes the place of the button just pressed, so that a double click erases nothing.
      item.replaceChildren(item.firstChild ?? "", erase, keep);
      keep.focus();
    };
    const restore = control("Restore", version, this.changing("restore", version));
    item.append(restore, control("Erase", version, askFirst));
    return item;
  }

  private changing(operation: "open" | "delete" | "restore" | "erase", version: Version) {
    return () => {
      this.workspace.change((programs) => programs[operation](version));
    };
  }

  private async showExamples(): Promise<void> {
    const list = part("example-list");
    if (this.examples) return;
    list.replaceChildren(make("p", "", "Loading the examples…"));
    try {
      this.examples = await loadExamples();
    } catch (error) {
      const again = action("Try again", () => void this.showExamples());
      list.replaceChildren(make("p", "bad", messageOf(error)), again);
      return;
    }
    list.replaceChildren();
    for (const language of languages) {
      const own = this.examples.filter((example) => example.language === language.id);
      const items = own.map((example) => this.exampleItem(example));
      list.append(make("h3", "", language.name), make("ul", "choices", ...items));
    }
  }

  private exampleItem(example: Contents): HTMLElement {
    const file = mainFile(example);
    const choice = make("button", "choice", make("strong", "", example.name));
    choice.append(make("small", "", summaryOf(file)));
    choice.value = file.name;
    choice.onclick = () => {
      this.start(example);
    };
    return make("li", "", choice);
  }
}

async function loadExamples(): Promise<Contents[]> {
  const json = await (await fetched("examples.json")).text();
  try {
    return (JSON.parse(json) as unknown[]).map(contentsIn);
  } catch {
    throw failure("examples.json", "it arrived damaged");
  }
}
