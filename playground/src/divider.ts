// The divider between the source and the results, which moves by pointer and by arrow keys.

import { part } from "./page";

const [LEAST, MOST, STEP] = [15, 85, 5];

/** The style sheet reads `--split`: the source's share of the window, in percent. */
export function makeDividerMovable(): void {
  const [divider, source] = [part("divider"), part("source")];
  const isStacked = () => getComputedStyle(divider).cursor === "row-resize";
  const shareAt = (x: number, y: number) => {
    const { left, top } = source.getBoundingClientRect();
    return 100 * (isStacked() ? (y - top) / innerHeight : (x - left) / innerWidth);
  };
  const share = () => {
    const { right, bottom } = source.getBoundingClientRect();
    return Math.round(shareAt(right, bottom));
  };
  const moveTo = (percent: number) => {
    const within = Math.min(Math.max(percent, LEAST), MOST);
    divider.parentElement?.style.setProperty("--split", String(within));
  };

  divider.onpointerdown = (event) => {
    event.preventDefault();
    divider.setPointerCapture(event.pointerId);
  };
  divider.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (divider.hasPointerCapture(pointerId)) moveTo(shareAt(clientX, clientY));
  };
  divider.onkeydown = (event) => {
    const [less, more] = [share() - STEP, share() + STEP];
    const arrows = { ArrowLeft: less, ArrowUp: less, ArrowRight: more, ArrowDown: more };
    const percent = { ...arrows, Home: LEAST, End: MOST }[event.key];
    if (percent === undefined) return;
    event.preventDefault();
    moveTo(percent);
  };
  new ResizeObserver(() => {
    divider.ariaOrientation = isStacked() ? "horizontal" : "vertical";
    divider.ariaValueNow = String(share());
  }).observe(source);
}
