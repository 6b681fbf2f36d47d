// "Bootstrap it here": the compiler compiles its own source, and the result does so again.

import { unpacked } from "./fetching";
import { PRODUCT, type Bytes } from "./jobs";
import { button, draw, element, make, messageOf, part, say } from "./page";
import { Runner } from "./runner";
import { whileStoppable } from "./status";

const [WIDTH, HEIGHT] = [60, 44];

/** A compiler from L3 to WebAssembly. Its foot says what it is written in. */
function tombstone(column: number, row: number, title: string, foot: string): SVGElement {
  const [x, y] = [70 + column * WIDTH, 24 + row * HEIGHT];
  const label = (text: string, across: number, down: number, kind = "") =>
    draw("text", { x: x + across * WIDTH, y: y + down * HEIGHT + 5, class: kind }, text);
  const outline = `M${x} ${y}h${3 * WIDTH}v${HEIGHT}h${-WIDTH}v${HEIGHT}h${-WIDTH}v${-HEIGHT}h${-WIDTH}z`;
  return draw(
    "g",
    {},
    draw("path", { d: outline }),
    label("L3", 0.5, 0.5),
    label(title, 1.5, 0.5, "title"),
    label("wasm", 2.5, 0.5),
    label(foot, 1.5, 1.5),
  );
}

// Each source stands on the left arm of the compiler that translates it, and the result on its right.
const tombstones = {
  first: tombstone(0, 2, "l3.wasm", "wasm"),
  source1: tombstone(-2, 1, "comp.l3", "L3"),
  second: tombstone(2, 1, "stage 2", "wasm"),
  source2: tombstone(0, 0, "comp.l3", "L3"),
  third: tombstone(4, 0, "stage 3", "wasm"),
};

export function drawTombstones(): void {
  const diagram = element("tombstones", SVGElement);
  diagram.append(draw("g", { transform: "translate(60 0)" }, ...Object.values(tombstones)));
}

function mark(state: "" | "busy" | "done", ...shapes: SVGElement[]): void {
  for (const shape of shapes) shape.setAttribute("class", state);
}

async function hashOf(bytes: Bytes): Promise<string> {
  if (!isSecureContext) return "not available: the browser computes hashes only over HTTPS";
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** After each wait, `signal` is asked whether the user has stopped the bootstrap. */
async function compileTwice(compiler: WebAssembly.Module, runner: Runner, signal: AbortSignal) {
  const { first, source1, second, source2, third } = tombstones;
  const verdict = part("verdict");
  say("Loading the compiler's source…", "", verdict);
  mark("busy", first, source1);
  const json = new TextDecoder().decode(await unpacked("source.json"));
  const files = JSON.parse(json) as Record<string, string>;

  const compile = async (module: WebAssembly.Module, name: string, result: string) => {
    signal.throwIfAborted();
    say(`${name} is compiling comp.l3…`, "", verdict);
    const words = ["l3", "selfhost/comp.l3", "-o", PRODUCT];
    const { product, stderr } = await runner.run({ module, files, words });
    if (!product) throw new Error(`The compiler could not compile itself: ${stderr}`);
    const hash = await hashOf(product);
    signal.throwIfAborted();
    const title = `${result}, ${product.length.toLocaleString("en")} bytes, SHA-256`;
    part("hashes").append(make("dt", "", title), make("dd", "", hash));
    return product;
  };

  const stage2 = await compile(compiler, "l3.wasm", "Stage 2");
  mark("done", first, source1);
  mark("busy", second, source2);
  const stage3 = await compile(await WebAssembly.compile(stage2), "Stage 2", "Stage 3");
  mark("done", second, source2, third);
  if (stage2.length === stage3.length && stage2.every((byte, index) => byte === stage3[index]))
    say("Stage 2 equals stage 3: the compiler has reproduced itself.", "good", verdict);
  else say("Stage 2 and stage 3 differ.", "bad", verdict);
}

export async function bootstrap(compiler: WebAssembly.Module): Promise<void> {
  const [runner, controller] = [new Runner(), new AbortController()];
  const { signal } = controller;
  const stopped = new Promise<void>((_, reject) => (signal.onabort = reject));
  const stop = () => {
    controller.abort();
  };
  button("bootstrap").disabled = true;
  part("hashes").replaceChildren();
  mark("", ...Object.values(tombstones));
  try {
    await whileStoppable(stop, () =>
      Promise.race([compileTwice(compiler, runner, signal), stopped]),
    );
  } catch (error) {
    mark("", ...Object.values(tombstones));
    if (signal.aborted) say("Stopped.", "", part("verdict"));
    else say(messageOf(error), "bad", part("verdict"));
  } finally {
    runner.close();
    button("bootstrap").disabled = false;
  }
}
