// One state of a course's machine, drawn: its places as boxes, and its pointers as arrows. Each
// area scrolls by itself, so that the registers and the top of the stack are always in view.

import { draw, make } from "./page";
import { reveal } from "./scrolling";

/** As `l3 run --states` writes them: see docs/languages/machines.md. */
type Place = [key: string, name: string, text: string, startsGroup: boolean, target: string | null];
type Gap = [placesBefore: number, size: number | null, isLive: boolean];

interface Area {
  title: string;
  places: Place[];
  gaps: Gap[];
}

export interface State {
  step: number;
  next: number;
  areas: Area[];
}

const ARROW_HEAD = {
  id: "head",
  viewBox: "0 0 6 6",
  refX: 6,
  refY: 3,
  markerWidth: 6,
  markerHeight: 6,
  orient: "auto",
};

const placesOf = (state: State | undefined) => state?.areas.flatMap(({ places }) => places) ?? [];

/** Every machine has three areas: the registers, then the stack, and the last beside those two. */
export class Picture {
  private readonly titles = [0, 1, 2].map(() => make("span", ""));
  private readonly beyond = [0, 1, 2].map(() => make("small", ""));
  private readonly panes = [0, 1, 2].map(() => make("div", "pane"));
  private readonly arrows = draw("g", {});
  private boxes = new Map<string, HTMLElement>();
  private pointers: [from: HTMLElement, to: HTMLElement][] = [];

  constructor(private readonly parent: HTMLElement) {
    const sections = this.panes.map((pane, index) => {
      Object.assign(pane, { tabIndex: 0, role: "group" });
      pane.onscroll = () => {
        this.scrolled();
      };
      const heading = make("h2", "", this.titles[index] ?? "", this.beyond[index] ?? "");
      return make("section", "", heading, pane);
    });
    const head = draw("marker", ARROW_HEAD, draw("path", { d: "M0 0 6 3 0 6z" }));
    parent.append(
      make("div", "", ...sections.slice(0, -1)),
      make("div", "", ...sections.slice(-1)),
      draw("svg", { "aria-hidden": "true" }, head, this.arrows),
    );
  }

  /** What differs from the state before is lit. `showMore` is for a gap that may be live. */
  show(state: State, before: State | undefined, showMore: (() => void) | undefined): void {
    const earlier = new Map(placesOf(before).map(([key, , text]) => [key, text]));
    this.boxes = new Map(
      placesOf(state).map(([key, name, text, startsGroup]) => {
        const box = make("div", "place", make("span", "", name), make("span", "", text));
        box.classList.toggle("starts", startsGroup);
        box.classList.toggle("changed", before !== undefined && earlier.get(key) !== text);
        return [key, box];
      }),
    );
    state.areas.forEach(({ title, places, gaps }, index) => {
      const rows = places.flatMap(([key]) => this.boxes.get(key) ?? []);
      for (const gap of [...gaps].reverse()) rows.splice(gap[0], 0, gapRow(gap, showMore));
      this.titles[index]?.replaceChildren(title);
      this.panes[index]?.setAttribute("aria-label", title);
      this.panes[index]?.replaceChildren(...rows);
    });
    this.link(state);
    this.follow();
  }

  /** Scrolls to the top of the stack, and elsewhere to what has changed or was last pointed at. */
  follow(): void {
    const top = this.panes[1]?.lastElementChild;
    const pointedAt = this.pointers
      .filter(([from, to]) => from.parentElement === this.panes[1] && !this.isLeft(to))
      .at(-1)?.[1];
    this.panes.forEach((pane, index) => {
      const changed = [...pane.querySelectorAll(".changed")].at(-1);
      const row = index === 1 ? top : (changed ?? pointedAt);
      if (row instanceof HTMLElement && pane.contains(row)) reveal(pane, row);
    });
    this.scrolled();
  }

  /** Beside each title stands how many places are scrolled out of view. */
  private scrolled(): void {
    this.panes.forEach((pane, index) => {
      const { top, bottom } = pane.getBoundingClientRect();
      const boxes = [...pane.querySelectorAll(".place")].map((box) => box.getBoundingClientRect());
      const above = boxes.filter((box) => box.top < top - 1).length;
      const below = boxes.filter((box) => box.bottom > bottom + 1).length;
      this.beyond[index]?.replaceChildren(above ? ` ↑${above}` : "", below ? ` ↓${below}` : "");
    });
    this.drawArrows();
  }

  private link(state: State): void {
    this.pointers = [];
    for (const [key, , , , target] of placesOf(state)) {
      const [from, to] = [this.boxes.get(key), this.boxes.get(target ?? "")];
      if (from && to) this.pointers.push([from, to]);
      else if (from && target !== null) {
        from.append(make("span", "astray", "→ ⋯"));
        from.title = "What this points at is not shown";
      }
    }
  }

  /** An arrow to a box that is scrolled out of view is dashed, and ends at the pane's edge. */
  private drawArrows(): void {
    const origin = this.parent.getBoundingClientRect();
    const end = (box: HTMLElement, isAcross: boolean) => {
      const rectangle = box.getBoundingClientRect();
      const pane = (box.parentElement ?? box).getBoundingClientRect();
      const middle = (rectangle.top + rectangle.bottom) / 2;
      const y = Math.min(Math.max(middle, pane.top), pane.bottom);
      // Between the columns an arrow crosses the gap. Within one, it bows out on the outer side.
      const side = this.isLeft(box) === isAcross ? 1 : -1;
      const x = (side > 0 ? rectangle.right : rectangle.left) - origin.left;
      const at = (x: number) => `${x.toFixed(1)} ${(y - origin.top).toFixed(1)}`;
      return { point: at(x), control: at(x + 18 * side), isInView: y === middle };
    };
    const paths = this.pointers.flatMap(([source, target]) => {
      const isAcross = this.isLeft(source) !== this.isLeft(target);
      const [from, to] = [end(source, isAcross), end(target, isAcross)];
      if (!from.isInView) return [];
      return draw("path", {
        class: to.isInView ? "arrow" : "arrow beyond",
        d: `M${from.point} C${from.control} ${to.control} ${to.point}`,
        "marker-end": "url(#head)",
      });
    });
    this.arrows.replaceChildren(...paths);
  }

  private isLeft(box: HTMLElement): boolean {
    return box.parentElement !== this.panes.at(-1);
  }
}

function gapRow([, size, isLive]: Gap, showMore: (() => void) | undefined): HTMLElement {
  const count = size?.toLocaleString("en") ?? "more";
  if (!isLive) return make("div", "left-out", `⋯ ${count} unreachable`);
  const text = `⋯ ${count} not shown`;
  if (!showMore) return make("div", "left-out", text);
  const row = make("button", "left-out", text);
  return Object.assign(row, { title: "Show more", onclick: showMore });
}
