// Fetching the site's files. A failure names the file, and says what to do.

import { XzReadableStream } from "xz-decompress";
import type { Bytes } from "./jobs";

/** Is told the bytes so far, and how many there are in all if the server has said so. */
export type Progress = (loaded: number, total?: number) => void;

/** A file that has failed once is not taken from the cache again, which may hold the bad copy. */
const failed = new Set<string>();

export function failure(name: string, reason: string): Error {
  failed.add(name);
  return new Error(`${name} could not be loaded: ${reason}. Check the connection, and try again.`);
}

export async function fetched(name: string, progress?: Progress): Promise<Blob> {
  const response = await fetch(name, { cache: failed.has(name) ? "reload" : "default" }).catch(
    () => {
      throw failure(name, "the server did not answer");
    },
  );
  if (!response.ok || !response.body) throw failure(name, `the server answered ${response.status}`);
  const { headers } = response;
  const total = headers.has("Content-Encoding") ? 0 : Number(headers.get("Content-Length"));
  const reader = response.body.getReader();
  const chunks: Bytes[] = [];
  for (let loaded = 0; ; ) {
    const { done, value } = await reader.read().catch(() => {
      throw failure(name, "the connection broke");
    });
    if (done) return new Blob(chunks);
    chunks.push(value);
    loaded += value.length;
    progress?.(loaded, total || undefined);
  }
}

export async function unpacked(name: string, progress?: Progress): Promise<Bytes> {
  const packed = (await fetched(`${name}.xz`, progress)).stream();
  try {
    return new Uint8Array(await new Response(new XzReadableStream(packed)).arrayBuffer());
  } catch {
    throw failure(`${name}.xz`, "it arrived damaged");
  }
}
