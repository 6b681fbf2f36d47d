// Loading the compiler, while the editor is already in use.

import { unpacked } from "./fetching";
import { element, messageOf } from "./page";
import { loadWorker, type Runner } from "./runner";
import { notify, setActivity, withdraw } from "./status";

const STALL_MILLISECONDS = 10_000;
const NO_WEBASSEMBLY =
  "This browser cannot run the compiler, which needs WebAssembly with tail calls. " +
  "Open the page in a recent Chrome or Firefox.";

async function load(runner: Runner): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object") throw new Error(NO_WEBASSEMBLY);
  const bar = element("progress", HTMLProgressElement);
  let [watchdog, isOver] = [0, false];
  const expectProgress = () => {
    withdraw("loading");
    clearTimeout(watchdog);
    watchdog = window.setTimeout(() => {
      const text = "The compiler is slow to arrive. Check the connection, and wait or reload.";
      notify("loading", { text, remedies: { Reload: location.reload.bind(location) } });
    }, STALL_MILLISECONDS);
  };
  const showProgress = (loaded: number, total?: number) => {
    if (isOver) return;
    if (total) bar.value = loaded / total;
    const ofAll = total ? ` of ${Math.ceil(total / 1000)}` : "";
    bar.title = bar.ariaValueText = `${Math.ceil(loaded / 1000)}${ofAll} kB`;
    expectProgress();
  };
  setActivity("Loading the compiler…");
  bar.hidden = false;
  bar.removeAttribute("value");
  expectProgress();
  try {
    const [bytes] = await Promise.all([unpacked("l3.wasm", showProgress), loadWorker()]);
    const module = await WebAssembly.compile(bytes).catch(() => {
      throw new Error(NO_WEBASSEMBLY);
    });
    await runner.run({ module, words: ["l3", "--version"] });
    return module;
  } finally {
    isOver = bar.hidden = true;
    clearTimeout(watchdog);
    withdraw("loading");
    setActivity("");
  }
}

/** Tries the compiler out on `runner`. After a failure, this waits for the user to try again. */
export async function loadCompiler(runner: Runner): Promise<WebAssembly.Module> {
  for (;;) {
    try {
      return await load(runner);
    } catch (error) {
      await new Promise<void>((resolve) => {
        notify("loading", {
          text: `${messageOf(error)} Until then you can edit and save, but not run.`,
          tone: "bad",
          remedies: { "Try again": resolve },
          lastsUntilMended: true,
        });
      });
    }
  }
}
