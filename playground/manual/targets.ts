// Where the pages' links lead: to another page, to a picture, or to the project's source.

import { statSync } from "node:fs";
import { join, posix } from "node:path";
import { urlFrom } from "./html";
import type { Page } from "./pages";

export class BrokenLink extends Error {}

const PICTURE = /\.(?:svg|png|jpe?g|gif|webp)$/;
/** What is outside the project, or is made by its build, is not there for every reader. */
const NOT_SOURCE = /^(?:\.\.|\.git|build|dist|node_modules)(?:\/|$)|^\.$|__pycache__/;

export class Targets {
  /** The paths of the pictures, other files and folders that have been linked to. */
  readonly linked = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly pages: Page[],
  ) {}

  kindOf(path: string): "folder" | "picture" | "file" | undefined {
    if (NOT_SOURCE.test(path)) return undefined;
    try {
      if (statSync(join(this.root, path)).isDirectory()) return "folder";
    } catch {
      return undefined;
    }
    return PICTURE.test(path) ? "picture" : "file";
  }

  /** Where that path of the project is in the manual. */
  addressOf(path: string): string {
    const page = this.pages.find((page) => page.path === path);
    if (page) return page.address;
    this.linked.add(path);
    return this.kindOf(path) === "picture" ? `source/${path}` : `source/${path}.html`;
  }

  /** Turns a link between Markdown files into one between the manual's. */
  resolve(from: Page, link: string): string {
    if (/^(?:https?|mailto):/.test(link)) return link;
    const [written = "", anchor] = link.split("#");
    if (written.startsWith("/")) throw new BrokenLink("a link must be relative");
    const relative = posix.join(posix.dirname(from.path), decodeURIComponent(written));
    const path = written ? relative.replace(/\/$/, "") : from.path;
    if (!this.kindOf(path)) throw new BrokenLink(`the project has no ${path}`);

    const headings = this.pages.find((page) => page.path === path)?.headings ?? [];
    if (anchor && !headings.some(({ id }) => id === decodeURIComponent(anchor))) {
      throw new BrokenLink(`${path} has no such heading`);
    }
    return urlFrom(from.address, this.addressOf(path)) + (anchor ? `#${anchor}` : "");
  }

  /** The URL of the file that a span of code names in full, such as `stdlib/lists.l3`. */
  mentioned(from: Page, span: string): string | undefined {
    const isFile = /^[\w-]+(?:\/[\w-]+)+\.\w+$/.test(span) && this.kindOf(span) === "file";
    return isFile ? urlFrom(from.address, this.addressOf(span)) : undefined;
  }
}
