// The playground: shows the editor, loads the compiler, and ties the parts of the page together.

import { languageItems } from "./about";
import { download, format, share } from "./actions";
import { clearAddress, isAskedToRun, programInAddress } from "./address";
import { bootstrap, drawTombstones } from "./bootstrap";
import { Catalogue } from "./catalogue";
import { Checking } from "./checking";
import { makeDividerMovable } from "./divider";
import { FileMenu } from "./file-menu";
import { loadCompiler } from "./loading";
import { linked } from "./output";
import { button, guarded, part, say, tabs } from "./page";
import { command, languageOf } from "./program";
import { Runner } from "./runner";
import { Running } from "./running";
import { notify } from "./status";
import { Views } from "./views";
import { Workspace, type Listeners } from "./workspace";

const checker = new Runner();
const loading = loadCompiler(checker);
let compiler: WebAssembly.Module | undefined = undefined;

const listeners: Listeners = {
  opened() {
    clearAddress();
    say("");
    checking.forget();
    checking.programChanged();
    running.programOpened();
    views.programOpened();
    enableButtons();
  },
  edited() {
    running.programEdited();
    views.programChanged();
    checking.programChanged();
    enableButtons();
  },
  fileShown() {
    checking.show();
    views.shownChanged();
    enableButtons();
  },
  listChanged() {
    catalogue.refresh();
  },
  pointed(line) {
    views.pointAtSource(line);
  },
  saveToDisk() {
    fileMenu.saveAll();
  },
};

const inAddress = await programInAddress();
const programToRun = isAskedToRun() ? inAddress : undefined;
const workspace = new Workspace(listeners, inAddress);
if (inAddress && workspace.isAllKept) clearAddress();
const catalogue = new Catalogue(workspace);
const fileMenu = new FileMenu(workspace);
const checking = new Checking(workspace, checker);
const running = new Running(workspace);
const views = new Views({
  source: workspace.editor.view,
  shownFile: () => workspace.file.name,
  language: () => languageOf(workspace.program),
  input: () => workspace.program.input,
  command: async (...words) => command(await loading, workspace.program, ...words),
  linked: (text) => linked(text, workspace),
});
const showTab = tabs(() => {
  views.shownChanged();
});

function enableButtons(): void {
  for (const control of document.querySelectorAll<HTMLButtonElement>(".needs-compiler")) {
    control.disabled = !compiler;
  }
  button("format").disabled = !compiler || workspace.fileLanguage?.id !== "l3";
}

const run = guarded(async () => {
  if (!compiler) return;
  showTab("output");
  part("results").scrollIntoView({ block: "nearest" });
  await running.run(compiler);
});

button("run").onclick = run;
button("format").onclick = guarded(async () => format(await loading, workspace));
button("share").onclick = guarded(() => share(workspace));
button("bootstrap").onclick = guarded(async () => bootstrap(await loading));
for (const choice of part("downloads").querySelectorAll("button")) {
  choice.onclick = guarded(async () => download(await loading, workspace, choice.value));
}
addEventListener("keydown", ({ key, ctrlKey, metaKey, target, isComposing }) => {
  const meansRun = ctrlKey || metaKey || (target === part("arguments") && !isComposing);
  if (key === "Enter" && meansRun && !document.querySelector("dialog[open]")) run();
});
addEventListener(
  "hashchange",
  guarded(async () => {
    const program = await programInAddress();
    if (!program) return;
    workspace.add(program);
    clearAddress();
  }),
);

part("languages").append(...languageItems());
showTab("output");
makeDividerMovable();
drawTombstones();
views.programChanged();
part("start-up").remove();

const opened = workspace.program;
compiler = await loading;
button("bootstrap").disabled = false;
enableButtons();
checking.start(compiler);
if (programToRun && workspace.program === opened) run();

// Hover and completion come last, and the editor can do without them.
import("./assist/index").then(
  ({ assistance }) => {
    const current = () => ({ files: workspace.program.files, active: workspace.file.name });
    workspace.editor.extend(assistance(current));
  },
  () => {
    const text = "Hover and completion could not be loaded. To have them, reload the page.";
    notify("assistance", { text });
  },
);
