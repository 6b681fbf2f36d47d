// "Bootstrap it here": the compiler compiles its own source, and the result does so again.

import { PRODUCT, type Bytes } from "./jobs";
import { button, draw, element, make, part, say } from "./page";
import { Runner, unpacked } from "./runner";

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

async function showHash(title: string, bytes: Bytes): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const hash = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  part("hashes").append(
    make("dt", "", `${title}, ${bytes.length.toLocaleString("en")} bytes, SHA-256`),
    make("dd", "", hash),
  );
  return hash;
}

let runner: Runner | undefined;

async function compile(module: WebAssembly.Module, files: Record<string, string>): Promise<Bytes> {
  runner ??= new Runner();
  const { product, stderr } = await runner.run({
    module,
    files,
    words: ["l3", "selfhost/comp.l3", "-o", PRODUCT],
  });
  if (!product) throw new Error(`The compiler could not compile itself: ${stderr}`);
  return product;
}

export async function bootstrap(compiler: WebAssembly.Module): Promise<void> {
  const { first, source1, second, source2, third } = tombstones;
  const verdict = part("verdict");
  button("bootstrap").disabled = true;
  part("hashes").replaceChildren();
  mark("", ...Object.values(tombstones));
  try {
    say("l3.wasm is compiling comp.l3…", "", verdict);
    mark("busy", first, source1);
    const files = JSON.parse(new TextDecoder().decode(await unpacked("source.json"))) as Record<
      string,
      string
    >;
    const stage2 = await compile(compiler, files);
    const hash2 = await showHash("Stage 2", stage2);

    say("Stage 2 is compiling comp.l3…", "", verdict);
    mark("done", first, source1);
    mark("busy", second, source2);
    const hash3 = await showHash(
      "Stage 3",
      await compile(await WebAssembly.compile(stage2), files),
    );

    mark("done", second, source2, third);
    if (hash2 === hash3)
      say("Stage 2 equals stage 3: the compiler has reproduced itself.", "good", verdict);
    else say("Stage 2 and stage 3 differ.", "bad", verdict);
  } catch (error) {
    mark("", ...Object.values(tombstones));
    say(String(error), "bad", verdict);
  } finally {
    button("bootstrap").disabled = false;
  }
}
