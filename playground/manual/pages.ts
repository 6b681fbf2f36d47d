// The manual's pages: the Markdown files, parsed, in the order in which they are to be read.

import MarkdownIt, { type Token } from "markdown-it";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface Heading {
  level: number;
  id: string;
  text: string;
}

export interface Page {
  /** From the project's folder, such as docs/tutorial.md. */
  path: string;
  /** From the manual's folder, such as tutorial.html. */
  address: string;
  part: string;
  title: string;
  headings: Heading[];
  tokens: Token[];
}

const PARTS: Record<string, string> = {
  "Learn L3": "index tutorial playground language library errors limits",
  Tools: "install commands repl editors debugging",
  "Other languages":
    "languages/index languages/slang languages/hm languages/minischeme languages/l98 " +
    "languages/machines languages/adding",
  "Inside the compiler":
    "reading walkthrough passes bootstrap memory bytecode webassembly performance",
  "The project": "contributing testing trust",
};
const ORDER = Object.entries(PARTS).flatMap(([part, names]) =>
  names.split(" ").map((name) => ({ part, address: `${name}.html` })),
);
const UNLISTED_PART = "More";

/** HTML is parsed only so that comments can be left out: see render.ts. */
export const markdown = new MarkdownIt({ html: true });

export function plainText(inline: Token | undefined): string {
  const isText = ({ type }: Token) => type === "text" || type === "code_inline";
  const isBreak = ({ type }: Token) => type.endsWith("break") || type === "html_inline";
  return (inline?.children ?? [])
    .map((child) => (isText(child) ? child.content : isBreak(child) ? " " : ""))
    .join("");
}

export function codeSpans(inline: Token | undefined): string[] {
  const spans = (inline?.children ?? []).filter(({ type }) => type === "code_inline");
  return spans.map(({ content }) => content);
}

/** Gives each heading the anchor that GitHub gives it, so that one link serves both. */
function anchorHeadings(tokens: Token[]): Heading[] {
  const headings: Heading[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.type !== "heading_open") continue;
    const text = plainText(tokens[index + 1]);
    const slug = text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let id = slug;
    for (let count = 1; headings.some((other) => other.id === id); count++) id = `${slug}-${count}`;
    token.attrSet("id", id);
    headings.push({ level: Number(token.tag.slice(1)), id, text });
  }
  return headings;
}

function readPage(root: string, path: string): Page {
  const tokens = markdown.parse(readFileSync(join(root, path), "utf8").replace(/^\uFEFF/, ""), {});
  const headings = anchorHeadings(tokens);
  const address = path
    .replace(/^docs\//, "")
    .replace(/README\.md$/, "index.md")
    .replace(/\.md$/, ".html")
    .toLowerCase();
  const part = ORDER.find((entry) => entry.address === address)?.part ?? UNLISTED_PART;
  return { path, address, part, title: headings[0]?.text ?? path, headings, tokens };
}

export function readPages(root: string): Page[] {
  const docs = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
    .map((name) => `docs/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".md") && !path.includes("/."));
  const rank = ({ address, part }: Page) =>
    part === UNLISTED_PART ? ORDER.length : ORDER.findIndex((entry) => entry.address === address);
  return ["README.md", "CONTRIBUTING.md", ...docs.sort()]
    .map((path) => readPage(root, path))
    .sort((a, b) => rank(a) - rank(b));
}
