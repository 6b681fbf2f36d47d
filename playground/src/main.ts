// The playground: loads the compiler, and ties the parts of the page together.

import { Actions } from "./actions";
import { bootstrap, drawTombstones } from "./bootstrap";
import { Document, type Example } from "./document";
import { linked } from "./output";
import { button, complain, element, guarded, oneAtATime, say, tabs } from "./page";
import { command } from "./program";
import { fetched, Runner, unpacked } from "./runner";
import { Views } from "./views";

async function loadCompiler(): Promise<WebAssembly.Module> {
  const bytes = await unpacked("l3.wasm");
  return WebAssembly.compile(bytes).catch(() => {
    throw new Error(
      "This browser cannot run the compiler, which needs WebAssembly with tail calls.",
    );
  });
}

async function start(): Promise<void> {
  const checker = new Runner();
  const [compiler, examples] = await Promise.all([
    loadCompiler(),
    fetched("examples.json").then((response) => response.json() as Promise<Example[]>),
  ]);

  const check = oneAtATime(async () => {
    const { program } = source;
    const { stderr } = await checker.run(command(compiler, program, "check"));
    if (program.text !== editor.text) return;
    const [first, ...others] = editor.mark(stderr);
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    if (first)
      say(
        `Line ${editor.view.state.doc.lineAt(first.from).number}: ${first.message}${more}`,
        "bad",
      );
    else say("No errors.");
  });
  const refresh = () => {
    button("format").disabled = source.program.language.id !== "l3";
    views.programChanged();
    return check();
  };

  const source = new Document(examples, guarded(refresh), (line) => {
    views.pointAtSource(line);
  });
  const { editor } = source;
  const views = new Views({
    source: editor.view,
    shownFile: () => `main${source.program.language.extensions[0] ?? ""}`,
    language: () => source.program.language,
    input: () => source.program.input,
    command: (...words) => Promise.resolve(command(compiler, source.program, ...words)),
    linked: (text) => linked(text, editor),
  });
  const showTab = tabs(() => {
    views.shownChanged();
  });
  const actions = new Actions(compiler, editor, () => {
    showTab("output");
  });

  const run = guarded(() => actions.run(source.program));
  button("run").onclick = run;
  button("stop").onclick = () => {
    actions.stop();
  };
  button("format").onclick = guarded(() => actions.format(source.program));
  button("share").onclick = guarded(() => source.share());
  button("bootstrap").onclick = guarded(() => bootstrap(compiler));
  const menu = element("download", HTMLDetailsElement);
  for (const choice of menu.querySelectorAll("button")) {
    choice.onclick = guarded(() => {
      menu.open = false;
      return actions.download(source.program, choice.value);
    });
  }
  addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) run();
    if (key === "Escape") menu.open = false;
  });

  showTab("output");
  drawTombstones();
  await refresh();
  await source.openLink().catch(complain);
  button("run").disabled = button("bootstrap").disabled = false;
}

start().catch(complain);
