// Keeping a program: in the browser, one draft for each language, and in a link's fragment.

import { parsed, serialized, type Program } from "./program";

const VERSION = "v1";
const LONGEST = 1 << 20;

/** A browser may refuse to store anything, and then gives false. */
export function saveDraft(program: Program): boolean {
  try {
    localStorage.setItem(`l3:${program.language.id}`, serialized(program));
    localStorage.setItem("l3:latest", program.language.id);
    return true;
  } catch {
    return false;
  }
}

/** By default, that of the language last used. */
export function loadDraft(language?: string): Program | undefined {
  try {
    return parsed(
      localStorage.getItem(`l3:${language ?? localStorage.getItem("l3:latest") ?? ""}`) ?? "",
    );
  } catch {
    return undefined;
  }
}

/** `#v1:` and then the program as JSON, compressed with zlib, in URL-safe Base64. */
export async function fragmentOf(program: Program): Promise<string> {
  const stream = new Blob([serialized(program)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${VERSION}:${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function programIn(fragment: string): Promise<Program> {
  const [version, data = ""] = fragment.slice(1).split(":");
  if (version !== VERSION && /^v\d+$/.test(version ?? "")) {
    throw new Error("This link was made by another version of the playground.");
  }
  try {
    const base64 = version === VERSION ? data.replaceAll("-", "+").replaceAll("_", "/") : "";
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
    let json = "";
    for (
      let next = await reader.read();
      !next.done && json.length < LONGEST;
      next = await reader.read()
    ) {
      json += next.value;
    }
    return parsed(json);
  } catch {
    throw new Error("This link is damaged: a part of it may be missing.");
  }
}
