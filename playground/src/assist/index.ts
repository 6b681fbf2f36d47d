// Hover and completion in the editor, from the compiler's language server.

import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  selectedCompletionIndex,
  setSelectedCompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import { Prec, type Extension, type Text } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { make } from "../page";
import { languageOfFile } from "../program";
import { Server, type Markup, type Position, type Workspace } from "./server";

const server = new Server();

function positionAt(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

function offsetAt(doc: Text, { line, character }: Position): number {
  return doc.line(line + 1).from + character;
}

function withText({ files, active }: Workspace, text: string): Workspace {
  return { files: files.map((file) => (file.name === active ? { ...file, text } : file)), active };
}

/** The first paragraph shows how the name is used. The others may have code in backquotes. */
function description(contents: Markup | Markup[]): HTMLElement {
  const texts = [contents].flat().map((part) => (typeof part === "string" ? part : part.value));
  const [use = "", ...comment] = texts.join("\n\n").split("\n\n");
  const box = make("div", "description");
  box.append(make("code", "", use));
  for (const text of comment) {
    const parts = text.split(/`([^`]+)`/);
    const paragraph = box.appendChild(make("p", ""));
    paragraph.append(...parts.map((part, index) => (index % 2 ? make("code", "", part) : part)));
  }
  return box;
}

async function hover(workspace: Workspace, view: EditorView, at: number): Promise<Tooltip | null> {
  const { doc } = view.state;
  const isWanted = () => view.state.doc === doc;
  const answer = await server.ask("hover", workspace, positionAt(doc, at), isWanted);
  if (!answer || !isWanted()) return null;
  const { contents, range } = answer;
  return {
    pos: range ? offsetAt(doc, range.start) : at,
    end: range ? offsetAt(doc, range.end) : at,
    above: true,
    create: () => ({ dom: description(contents) }),
  };
}

async function complete(
  workspace: Workspace,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const language = languageOfFile(workspace.active);
  const token = syntaxTree(state).resolveInner(pos, -1).name;
  if (!language || /comment|string|number|atom|macroName/.test(token)) return null;
  const word = context.matchBefore(new RegExp(`${language.nameCharacter}*`));
  if (!word || (word.text.length < 2 && !explicit)) return null;

  if (explicit) server.forgetFailure();
  const isWanted = () => !context.aborted;
  const answer = await server.ask("completion", workspace, positionAt(state.doc, pos), isWanted);
  if (!answer) return null;
  const { items, isIncomplete } = Array.isArray(answer)
    ? { items: answer, isIncomplete: false }
    : answer;

  // What hover would say of the name, once it stood in the text.
  const describe = async (name: string) => {
    const text = state.sliceDoc(0, word.from) + name + state.sliceDoc(pos);
    const position = positionAt(state.doc, word.from);
    return (await server.ask("hover", withText(workspace, text), position, () => true))?.contents;
  };
  const name = new RegExp(`^${language.nameCharacter}*$`);
  return {
    from: word.from,
    options: items.map(({ label, detail, documentation }) => ({
      label,
      detail,
      info: async () => {
        const contents = (await describe(label)) ?? documentation;
        return contents ? description(contents) : null;
      },
    })),
    validFor: (text) => !isIncomplete && text.startsWith(word.text) && name.test(text),
  };
}

/** Takes the chosen completion, or else the first. With no list open, Tab keeps its usual job. */
function acceptWithTab(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletionIndex(view.state) === null) {
    view.dispatch({ effects: setSelectedCompletion(0) });
  }
  return acceptCompletion(view);
}

const theme = EditorView.theme({
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--paper)",
  },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".description": { maxWidth: "min(32em, 90vw)", padding: "6px 10px" },
  ".description code": { font: "var(--mono)" },
  ".description > code": { whiteSpace: "pre-wrap" },
  ".description p": { margin: "4px 0 0", font: "14px/1.4 system-ui", whiteSpace: "normal" },
});

/** `current` gives the program's files as they are now. */
export function assistance(current: () => Workspace): Extension {
  const workspace = (doc: Text) => withText(current(), doc.toString());
  // The server is as large as the compiler, so it is fetched only for one who turns to the editor.
  const load = () => void server.load();
  return [
    EditorView.domEventObservers({ pointermove: load, pointerdown: load, keydown: load }),
    hoverTooltip((view, at) => hover(workspace(view.state.doc), view, at), { hideOnChange: true }),
    autocompletion({
      override: [(context) => complete(workspace(context.state.doc), context)],
      // Enter then starts a new line, unless the user has moved into the list.
      selectOnOpen: false,
      interactionDelay: 0,
      icons: false,
    }),
    Prec.highest(keymap.of([{ key: "Tab", run: acceptWithTab }])),
    theme,
  ];
}
