// The playground's main paths, in Firefox: firefox.ts FIREFOX ADDRESS FILE-TO-OPEN.
// Playwright drives only its own build of Firefox. Puppeteer drives any, by WebDriver BiDi.

import assert from "node:assert/strict";
import puppeteer, { type Page } from "puppeteer-core";
import release from "./release.json";

const [executablePath, address = "", fileToOpen = ""] = process.argv.slice(2);
const PATIENCE = 120_000;
const EDITOR = "#source .cm-content";

async function shows(page: Page, selector: string, text: string): Promise<void> {
  const holds = (selector: string, text: string) =>
    document.querySelector(selector)?.textContent.includes(text);
  await page.waitForFunction(holds, { polling: 50 }, selector, text).catch(async () => {
    const actual = await page.$eval(selector, (part) => part.textContent);
    assert.fail(`${selector} should show ${text}, but shows ${actual}`);
  });
}

async function withControl(page: Page, key: "a" | "z" | "y" | "d"): Promise<void> {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

async function write(page: Page, text: string): Promise<void> {
  await page.bringToFront();
  await page.click(EDITOR);
  await withControl(page, "a");
  await page.keyboard.type(text);
}

async function click(page: Page, selector: string): Promise<void> {
  await page.waitForSelector(`${selector}:enabled`);
  await page.click(selector);
}

const browser = await puppeteer.launch({ browser: "firefox", executablePath, timeout: PATIENCE });
const errors: unknown[] = [];

async function tab(path: string): Promise<Page> {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(address + path);
  return page;
}

try {
  // The release's drafts.
  const page = await tab("manual/index.html");
  await page.evaluate((storage) => void Object.assign(localStorage, storage), release.storage);
  await page.goto(address);
  await click(page, "#run");
  await shows(page, "#output", "output> 42");
  await click(page, "#tab-machine");
  await click(page, "#machine-start");
  await click(page, "#to-end");
  await shows(page, "#machine-output", "output> 42");

  // A run that asks, and then hangs in the middle of a line.
  await click(page, "#show-new");
  await click(page, "#new [value=l3]");
  await write(page, '(string-print "n? ")\n(int-print\n(* 2 (int-read)))\n(rec spin () (spin))');
  await shows(page, EDITOR, "(int-print (* 2");
  await click(page, "#run");
  await shows(page, "#status", "Waiting for input");
  await page.keyboard.type("21\n");
  await shows(page, "#output", "n? 21\n42");
  await click(page, "#stop");
  await shows(page, "#status", "Stopped.");
  await click(page, "#tab-stages");
  await shows(page, "#listing", "main.l3");

  // Two tabs, one of which closes at once, and Undo after a reload.
  await write(page, "first");
  await shows(page, "#problems", "unknown name `first`");
  const other = await tab("");
  await shows(other, EDITOR, "first");
  await write(other, "second");
  await other.close();
  await shows(page, "#notices", "Your text is kept");
  await page.reload();
  await shows(page, EDITOR, "first");
  await page.click(EDITOR);
  await withControl(page, "z");
  await withControl(page, "y");
  await click(page, "#show-programs");
  for (const text of ["first", "second"]) await shows(page, "#program-list", text);
  await page.keyboard.press("Escape");

  // The release's link, and a file.
  await page.evaluate((link) => void (location.hash = link), release.link);
  await shows(page, EDITOR, "é😀");
  await click(page, "#run");
  await shows(page, "#output", "é😀\n41\n");
  await (await page.$("input#picker"))?.uploadFile(fileToOpen);
  await shows(page, EDITOR, "Hello, world!");
  assert.deepEqual(errors, []);
} finally {
  await browser.close();
}
console.log("done");
