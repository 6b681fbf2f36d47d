// One state of a course's machine, drawn: its places as boxes, and its pointers as arrows.

import { draw, make } from "./page";

/** As `l3 run --states` writes it: see docs/languages/machines.md. */
type Place = [key: string, name: string, text: string, startsGroup: boolean, target: string | null];

export interface State {
  next: number;
  areas: { title: string; places: Place[] }[];
}

const placesOf = (state: State | undefined) => state?.areas.flatMap(({ places }) => places) ?? [];

/** What differs from the state before is lit. The last area has a column of its own. */
export function drawState(parent: HTMLElement, state: State, before: State | undefined): void {
  const earlier = new Map(placesOf(before).map(([key, , text]) => [key, text]));
  const boxes = new Map<string, HTMLElement>();
  const sections = state.areas.map(({ title, places }) => {
    const rows = places.map(([key, name, text, startsGroup]) => {
      const box = make("div", "place", make("span", "", name), make("span", "", text));
      box.classList.toggle("starts", startsGroup);
      box.classList.toggle("changed", before !== undefined && earlier.get(key) !== text);
      boxes.set(key, box);
      return box;
    });
    return make("section", "", make("h2", "", title), ...rows);
  });
  const areas = make(
    "div",
    "areas",
    make("div", "", ...sections.slice(0, -1)),
    make("div", "", ...sections.slice(-1)),
  );
  parent.replaceChildren(areas);

  const arrows = placesOf(state).flatMap(([key, , , , target]) => {
    const [from, to] = [boxes.get(key), boxes.get(target ?? "")];
    return from && to
      ? draw("path", { class: "arrow", d: curve(from, to), "marker-end": "url(#head)" })
      : [];
  });
  const head = {
    id: "head",
    viewBox: "0 0 6 6",
    refX: 6,
    refY: 3,
    markerWidth: 6,
    markerHeight: 6,
    orient: "auto",
  };
  areas.append(
    draw(
      "svg",
      { "aria-hidden": "true" },
      draw("marker", head, draw("path", { d: "M0 0 6 3 0 6z" })),
      ...arrows,
    ),
  );
}

/** Between the columns an arrow crosses the gap. Within one, it bows out on the outer side. */
function curve(from: HTMLElement, to: HTMLElement): string {
  const isLeft = (box: HTMLElement) =>
    box.closest(".areas > div")?.nextElementSibling instanceof HTMLDivElement;
  const across = isLeft(from) !== isLeft(to);
  const end = (box: HTMLElement) => {
    const side = isLeft(box) === across ? 1 : -1;
    const x = box.offsetLeft + (side > 0 ? box.offsetWidth : 0);
    const y = box.offsetTop + box.offsetHeight / 2;
    return { point: `${x} ${y}`, control: `${x + 28 * side} ${y}` };
  };
  return `M${end(from).point} C${end(from).control} ${end(to).control} ${end(to).point}`;
}
