// A page's Markdown as HTML.

import type { Token } from "markdown-it";
import { fragmentOf, type Contents } from "../src/links";
import { codeBlock, escaped, urlFrom } from "./html";
import { markdown, type Page } from "./pages";
import type { Block } from "./programs";
import { BrokenLink, type Targets } from "./targets";

/** Gives the token's HTML outright. */
function replace(token: Token, html: string): void {
  Object.assign(token, { type: "html_inline", content: html });
}

/** Comments are left out and <br> breaks a line. Any other HTML is shown as the text that it is. */
function harmless(html: string): string {
  return escaped(html.replace(/<!--[^]*?-->/g, "")).replace(/&lt;br ?\/?&gt;/g, "<br>");
}

async function runLink(page: Page, program: Contents): Promise<string> {
  const url = `${urlFrom(page.address, "../index.html")}?run${await fragmentOf(program)}`;
  const label = `Run ${program.files[0]?.name ?? ""} in the playground`;
  return `<a class="run" href="${url}" aria-label="${escaped(label)}">Run</a>`;
}

async function renderCode(page: Page, blocks: Map<Token, Block>, token: Token): Promise<string> {
  const block = blocks.get(token);
  if (!block) {
    const isOutput = [...blocks.values()].some(({ output }) => output === token);
    const code = codeBlock(token.content);
    return isOutput ? `<figure><figcaption>Output</figcaption>${code}</figure>\n` : code;
  }
  const { file, language, program } = block;
  // A terminal's session holds more than the file.
  const code = codeBlock(token.content, file.text === token.content ? language : undefined);
  if (!program) return code;
  const others = program.files.filter((other) => other !== file).map(({ name }) => name);
  const names = others.length > 0 ? `${file.name}, with ${others.join(", ")}` : file.name;
  const caption = `<span>${escaped(names)}</span> ${await runLink(page, program)}`;
  return `<figure><figcaption>${caption}</figcaption>${code}</figure>\n`;
}

function renderInline(page: Page, targets: Targets, children: Token[], line: number): string[] {
  const problems: string[] = [];
  let isInLink = false;
  const resolve = (token: Token, attribute: string) => {
    const link = String(token.attrGet(attribute));
    try {
      if (token.type === "image" && link.includes(":")) {
        throw new BrokenLink("a picture must be a file of the project");
      }
      token.attrSet(attribute, targets.resolve(page, link));
    } catch (error) {
      if (!(error instanceof BrokenLink || error instanceof URIError)) throw error;
      problems.push(`${page.path}:${line}: error: broken link to ${link}: ${error.message}`);
    }
  };
  for (const token of children) {
    if (token.type === "softbreak" || token.type === "hardbreak") line++;
    else if (token.type === "html_inline") replace(token, harmless(token.content));
    else if (token.type === "link_close") isInLink = false;
    else if (token.type === "link_open") {
      isInLink = true;
      resolve(token, "href");
    } else if (token.type === "image") {
      resolve(token, "src");
      // On a phone a diagram is too small to read until it is opened.
      const image = markdown.renderer.renderInline([token], markdown.options, {});
      if (!isInLink)
        replace(token, `<a href="${escaped(String(token.attrGet("src")))}">${image}</a>`);
    } else if (token.type === "code_inline" && !isInLink) {
      const url = targets.mentioned(page, token.content);
      if (url) replace(token, `<a href="${url}"><code>${escaped(token.content)}</code></a>`);
    }
  }
  return problems;
}

/** Uses up the page's tokens. The problems are its broken links, one to a line. */
export async function render(
  page: Page,
  blocks: Map<Token, Block>,
  targets: Targets,
): Promise<{ html: string; problems: string[] }> {
  const { tokens } = page;
  const problems: string[] = [];
  let line = 1;
  for (const [index, token] of tokens.entries()) {
    if (token.map) line = token.map[0] + 1;
    switch (token.type) {
      case "inline":
        problems.push(...renderInline(page, targets, token.children ?? [], line));
        break;
      case "fence":
      case "code_block":
        replace(token, await renderCode(page, blocks, token));
        break;
      case "html_block":
        replace(token, harmless(token.content));
        break;
      case "table_open":
        replace(token, '<div class="table" tabindex="0"><table>\n');
        break;
      case "table_close":
        replace(token, "</table></div>\n");
        break;
      case "th_open":
        // An empty cell heads nothing, and a screen reader should not announce it.
        if (tokens[index + 1]?.content === "") token.tag = (tokens[index + 2] as Token).tag = "td";
        break;
      case "heading_close": {
        const id = escaped(String(tokens[index - 2]?.attrGet("id")));
        const link = `<a class="anchor" href="#${id}" aria-label="Link to this section"></a>`;
        if (token.tag !== "h1") replace(token, `${link}</${token.tag}>\n`);
      }
    }
  }
  return { html: markdown.renderer.render(tokens, markdown.options, {}), problems };
}
