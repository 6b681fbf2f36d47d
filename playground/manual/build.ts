// Writes the manual: build.ts PROJECT COMPILER FOLDER. Ends with status 1 if a link is broken.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { languageOfFile } from "../src/program";
import { entriesIn, type Entry } from "./entries";
import { framed } from "./frame";
import { codeBlock, escaped, urlFrom } from "./html";
import { readPages } from "./pages";
import { blocksIn } from "./programs";
import { render } from "./render";
import { Targets } from "./targets";

const [root = "", compiler = "", folder = ""] = process.argv.slice(2).map((path) => resolve(path));
const pages = readPages(root);
const targets = new Targets(root, pages);

function write(address: string, data: string | Buffer): void {
  mkdirSync(dirname(join(folder, address)), { recursive: true });
  writeFileSync(join(folder, address), data);
}

function listing(path: string, address: string): string {
  const items = readdirSync(join(root, path))
    .filter((name) => !name.startsWith(".") && targets.kindOf(`${path}/${name}`))
    .sort()
    .map((name) => {
      const url = urlFrom(address, targets.addressOf(`${path}/${name}`));
      return `<li><a href="${url}"><code>${escaped(name)}</code></a></li>\n`;
    });
  return `<ul>${items.join("")}</ul>`;
}

function writeSource(path: string): void {
  const [address, kind] = [targets.addressOf(path), targets.kindOf(path)];
  if (kind === "picture") {
    write(address, readFileSync(join(root, path)));
    return;
  }
  const html =
    kind === "folder"
      ? listing(path, address)
      : codeBlock(readFileSync(join(root, path), "utf8"), languageOfFile(path));
  write(address, framed(pages, address, path, `<h1>${escaped(path)}</h1>\n${html}`));
}

const entries: Entry[] = [];
for (const page of pages) {
  entries.push(...entriesIn(page));
  const { html, problems } = await render(page, blocksIn(page, compiler), targets);
  const namesake = pages.find(({ address }) => address === page.address);
  if (namesake && namesake !== page) {
    problems.push(`${page.path}: error: ${page.address} is already made from ${namesake.path}`);
  }
  write(page.address, framed(pages, page.address, page.title, html));
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
}
write("entries.json", JSON.stringify(entries));
// A folder's listing adds its files to the set, and the loop then comes to those too.
for (const path of targets.linked) writeSource(path);
