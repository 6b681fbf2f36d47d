// Keeping a row of a pane in view.

/** Scrolls the pane, and nothing around it, to centre the row if that is not well inside. */
export function reveal(pane: HTMLElement, row: HTMLElement): void {
  const { top, height } = row.getBoundingClientRect();
  const middle = top + height / 2 - pane.getBoundingClientRect().top;
  const offCentre = middle - pane.clientHeight / 2;
  if (Math.abs(offCentre) > pane.clientHeight / 2 - 1.5 * height) pane.scrollTop += offCentre;
}
