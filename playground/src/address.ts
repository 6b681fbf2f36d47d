// The program in the page's address.

import { contentsOfLink, type Contents } from "./links";
import { messageOf } from "./page";
import { notify, withdraw } from "./status";

export async function programInAddress(): Promise<Contents | undefined> {
  if (location.hash.length <= 1) return undefined;
  withdraw("link");
  return contentsOfLink(location.hash).catch((error: unknown) => {
    notify("link", { text: messageOf(error), tone: "bad" });
    return undefined;
  });
}

/** A link from anywhere but this site's own manual never runs by itself. */
export function isAskedToRun(): boolean {
  const manual = new URL("manual/", location.href).href;
  return new URLSearchParams(location.search).has("run") && document.referrer.startsWith(manual);
}

/** Once the program is in the list, a reload must not open or run it again. */
export function clearAddress(): void {
  if (location.hash || location.search) history.replaceState(null, "", location.pathname);
}
