// A program in a link's fragment: `#v2:` and then JSON, compressed with zlib, in URL-safe Base64.
// The manual's build makes links too, so nothing here needs a page.

import { languages } from "../../editors/lexicon";

export interface SourceFile {
  name: string;
  text: string;
}

/** What a link holds. */
export interface Contents {
  name: string;
  /** An id from editors/languages.json. */
  language: string;
  /** The first is the main one. */
  files: SourceFile[];
  input: string;
  /** As they would be typed in a shell. */
  arguments: string;
}

const LONGEST = 1 << 23;

export async function fragmentOf(contents: Contents): Promise<string> {
  const json = JSON.stringify(contentsIn(contents));
  const stream = new Blob([json]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v2:${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function contentsOfLink(fragment: string): Promise<Contents> {
  const [version = "", data = ""] = fragment.slice(1).split(/:|%3A/i);
  const read = version === "v1" ? contentsInVersion1 : version === "v2" ? contentsIn : undefined;
  if (!read && /^v\d+$/.test(version)) {
    throw new Error("This link was made by a later version of the playground.");
  }
  try {
    if (!read) throw new Error("no version");
    return read(JSON.parse(await inflated(data)));
  } catch {
    throw new Error("This link is damaged: a part of it may be missing.");
  }
}

async function inflated(data: string): Promise<string> {
  const base64 = data.replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    text += next.value;
    if (text.length > LONGEST) throw new Error("too long");
  }
  return text;
}

function textIn(value: unknown): string {
  if (typeof value !== "string") throw new Error("not a program");
  return value;
}

function extensionOf(id: unknown): string {
  return textIn(languages.find((language) => language.id === id)?.extensions[0]);
}

/** Checks data from outside, and keeps only the fields of a program. */
export function contentsIn(data: unknown): Contents {
  const { name, language, files, input, arguments: words } = data as Record<string, unknown>;
  extensionOf(language);
  if (!Array.isArray(files) || files.length === 0) throw new Error("not a program");
  return {
    name: textIn(name),
    language: textIn(language),
    files: (files as Record<string, unknown>[]).map((file) => ({
      name: textIn(file["name"]),
      text: textIn(file["text"]),
    })),
    input: textIn(input),
    arguments: textIn(words),
  };
}

/** Version 1, of links and of drafts, is `{language, text, input}`. */
export function contentsInVersion1(data: unknown): Contents {
  const { language, text, input } = data as Record<string, unknown>;
  const files = [{ name: `main${extensionOf(language)}`, text }];
  return contentsIn({ name: "Untitled", language, files, input, arguments: "" });
}
