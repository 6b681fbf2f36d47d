// The foot of the page. The status line has what is under way and the latest message. Notices stand
// above it, where no later message can replace them.

import { action, make, part, type Tone } from "./page";

/** An empty text says that nothing is under way. */
export function setActivity(text: string): void {
  part("activity").textContent = text && `${text} `;
}

export const isActive = () => part("activity").textContent !== "";

export interface Notice {
  text: string;
  tone?: Tone;
  /** What the user can do about it: the label of each button, and its effect. */
  remedies?: Record<string, () => void>;
  /** Otherwise the user can close it. */
  lastsUntilMended?: boolean;
}

const notices = new Map<string, { text: string; shown: HTMLElement }>();

/** There is one notice at most for each topic. */
export function notify(topic: string, notice: Notice): void {
  const { text, tone = "", remedies = {}, lastsUntilMended } = notice;
  if (lastsUntilMended && notices.get(topic)?.text === text) return;
  withdraw(topic);
  const shown = make("div", `notice ${tone}`, make("span", "", text));
  const choices = Object.entries(lastsUntilMended ? remedies : { ...remedies, Close: undefined });
  for (const [label, effect] of choices) {
    shown.append(
      action(label, () => {
        if (!lastsUntilMended) withdraw(topic);
        effect?.();
      }),
    );
  }
  notices.set(topic, { text, shown });
  part("notices")[lastsUntilMended ? "prepend" : "append"](shown);
}

export function withdraw(topic: string): void {
  notices.get(topic)?.shown.remove();
  notices.delete(topic);
}

const stoppers = new Set<() => void>();

/** While the work lasts, the button Stop calls `stop`. */
export async function whileStoppable(stop: () => void, work: () => Promise<void>): Promise<void> {
  const button = part("stop");
  button.onclick = () => {
    for (const stopper of stoppers) stopper();
  };
  stoppers.add(stop);
  button.toggleAttribute("disabled", false);
  try {
    await work();
  } finally {
    stoppers.delete(stop);
    button.toggleAttribute("disabled", stoppers.size === 0);
  }
}
