// The program on the page: where it comes from (a draft, an example or a link), and keeping it.

import { languages, type Language } from "../../editors/lexicon";
import { Editor } from "./editor";
import { fragmentOf, loadDraft, programIn, saveDraft } from "./keeping";
import { complain, element, guarded, part, say, select } from "./page";
import type { Program } from "./program";

export interface Example {
  name: string;
  text: string;
  input: string;
}

const WELCOME: Example = {
  name: "welcome.l3",
  text: `;; Press Run. Under Stages, point at a line
;; here to see the code that it becomes.

(defrec fib
  (fun (n)
    (if (< n 2)
        n
        (+ (fib (- n 1))
           (fib (- n 2))))))

(print (list-map fib (list-range 0 20)))
`,
  input: "",
};

function languageOf({ name }: Example): Language {
  const language = languages.find(({ extensions }) =>
    extensions.some((extension) => name.endsWith(extension)),
  );
  if (!language) throw new Error(`${name} is in no known language.`);
  return language;
}

export class Document {
  readonly editor: Editor;
  private readonly input = element("input", HTMLTextAreaElement);
  private language: Language;
  private isLoading = false;

  constructor(
    private readonly examples: Example[],
    private readonly changed: () => void,
    pointed: (line: number) => void,
  ) {
    const edited = () => {
      if (!this.isLoading) this.keep();
    };
    this.editor = new Editor(part("source"), edited, pointed);
    this.input.oninput = edited;
    const first = loadDraft() ?? { ...WELCOME, language: languageOf(WELCOME) };
    this.language = first.language;
    this.offerChoices();
    this.show(first);
    addEventListener(
      "hashchange",
      guarded(() => this.openLink()),
    );
  }

  get program(): Program {
    return { language: this.language, text: this.editor.text, input: this.input.value };
  }

  /** The drafts stay as they are until the program from the link is edited. */
  async openLink(): Promise<void> {
    if (location.hash.length <= 1) return;
    this.show(await programIn(location.hash));
    this.changed();
  }

  async share(): Promise<void> {
    history.replaceState(null, "", await fragmentOf(this.program));
    try {
      await navigator.clipboard.writeText(location.href);
      say("The link is on the clipboard. It holds the program and its input.", "good");
    } catch {
      say("The link is in the address bar. It holds the program and its input.", "good");
    }
  }

  private example(accept: (example: Example) => boolean): Program {
    const example = this.examples.find(accept);
    if (!example) throw new Error("An example is missing.");
    return { ...example, language: languageOf(example) };
  }

  private offerChoices(): void {
    const [languageMenu, exampleMenu] = [select("language"), select("examples")];
    for (const language of languages) {
      const own = this.examples.filter((example) => languageOf(example) === language);
      const group = Object.assign(document.createElement("optgroup"), { label: language.name });
      group.append(...own.map(({ name }) => new Option(name)));
      exampleMenu.append(group);
      languageMenu.append(new Option(language.name, language.id));
    }
    languageMenu.onchange = () => {
      const id = languageMenu.value;
      this.show(loadDraft(id) ?? this.example((example) => languageOf(example).id === id));
      this.keep();
    };
    exampleMenu.onchange = () => {
      const example = this.example(({ name }) => name === exampleMenu.value);
      exampleMenu.value = "";
      // By way of that language's draft, so that Undo brings it back.
      const draft = loadDraft(example.language.id);
      if (draft && example.language !== this.language) this.show(draft);
      this.show(example);
      this.keep();
    };
  }

  private show({ language, text, input }: Program): void {
    this.language = language;
    select("language").value = language.id;
    this.input.value = input;
    this.isLoading = true;
    this.editor.replace(text, language);
    this.isLoading = false;
  }

  private keep(): void {
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
    this.changed();
    if (!saveDraft(this.program))
      complain("This browser does not keep the text. Use Share to keep it.");
  }
}
