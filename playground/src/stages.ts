// The panel of stages: a listing beside the source, each lighting up the other's lines.

import { Compartment, EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { languages } from "../../editors/lexicon";
import { colours } from "./colours";
import { difference, editsTo } from "./differences";
import { light, lighting, lineClasses } from "./lighting";
import { codeRows, passesIn, termRows, type Pass, type Row } from "./listings";
import { button, element, guarded, oneAtATime, part, select } from "./page";
import { Runner } from "./runner";
import { editInPlace, scrollTo } from "./scrolling";
import type { Workbench } from "./workbench";

const MARKUP = `
  <div class="bar">
    <select id="stage" aria-label="Stage">
      <option value="cl3">CL3</option>
      <option value="cps">CPS</option>
      <option value="passes">Each pass</option>
      <option value="optimized">Optimised CPS</option>
      <option value="closures">Closures</option>
      <option value="loops">Loops</option>
      <option value="lowered">Low CPS</option>
      <option value="steps">Steps</option>
      <option value="x86-64" selected>x86-64</option>
      <option value="zoom">Bytecode</option>
      <option value="wasm">WebAssembly</option>
    </select>
    <select id="pass" aria-label="Pass" hidden></select>
    <label><input type="checkbox" id="optimize" checked> Optimise</label>
    <label><input type="checkbox" id="library"> With the library</label>
  </div>
  <div id="stage-bar">
    <p id="stage-note" role="status"></p>
    <button id="previous-change" aria-label="Previous change" hidden>↑</button>
    <button id="next-change" aria-label="Next change" hidden>↓</button>
  </div>
  <div id="listing"></div>`;

const TARGETS = ["x86-64", "zoom", "wasm"];
const isChecked = (id: string) => element(id, HTMLInputElement).checked;

const isChange = (row: Row | undefined) => row?.kind === "added" || row?.kind === "removed";

export class Stages {
  private readonly runner = new Runner();
  private readonly view: EditorView;
  private readonly classes = new Compartment();
  private rows: Row[] = [];
  private passes: Pass[] = [];
  /** The user's choice. After an edit that pass may change nothing, and be missing from the menu. */
  private passName = "";
  /** The options of the last listing that the compiler gave. */
  private options = "";
  /** Those and the pass, of the listing in view. Another of the same keeps the view's place. */
  private subject = "";
  /** The lines where a stretch of changes starts, and which of them the view last went to. */
  private changes: number[] = [];
  private change = 0;
  readonly refresh = guarded(oneAtATime(() => this.list()));

  constructor(
    private readonly panel: HTMLElement,
    private readonly workbench: Workbench,
  ) {
    panel.innerHTML = MARKUP;
    this.view = new EditorView({ parent: part("listing") });
    for (const id of ["stage", "optimize", "library"]) part(id).onchange = this.refresh;
    select("pass").onchange = () => {
      this.passName = select("pass").value;
      this.showPass();
    };
    button("previous-change").onclick = this.goToChange.bind(this, -1);
    button("next-change").onclick = this.goToChange.bind(this, 1);
  }

  /** The listing in view is of another program. */
  forget(): void {
    this.runner.stop();
    this.passName = "";
    this.clear();
  }

  pointAtSource(line: number): void {
    if (!this.panel.hidden) this.lightUp([line], this.view);
  }

  private async list(): Promise<void> {
    if (this.panel.hidden) return;
    const stage = select("stage").value;
    const words = [
      ...(TARGETS.includes(stage) ? ["asm", "--target", stage] : [stage, "--lines"]),
      ...(isChecked("optimize") ? [] : ["-O0"]),
      ...(isChecked("library") ? [] : ["--own"]),
    ];
    const job = await this.workbench.command("--emit", ...words);
    const { status, stdout, stderr } = await this.runner.run(job);
    if (status === "stopped") return;
    const [file, options] = [this.workbench.shownFile(), words.join(" ")];
    this.panel.classList.toggle("outdated", status !== 0);
    if (status !== 0) {
      this.showFailure(stderr, options);
      return;
    }
    this.passes = stage === "passes" ? passesIn(stdout, file) : [];
    this.options = options;
    this.offerPasses();
    if (stage === "passes") this.showPass();
    else this.show(([...TARGETS, "steps"].includes(stage) ? codeRows : termRows)(stdout, file));
  }

  /** Half-typed text has errors, so the last listing stays, but lights no lines. */
  private showFailure(report: string, options: string): void {
    const isKept = options === this.options && this.rows.length > 0;
    const error = /^.*\berror: .*/m.exec(report)?.[0] ?? report;
    if (!isKept) this.clear();
    this.rows = this.rows.map((row) => ({ ...row, sources: [] }));
    part("stage-note").replaceChildren(isKept ? "Out of date: " : "", this.workbench.linked(error));
    part("stage-note").title = error;
  }

  private clear(): void {
    this.passes = [];
    this.offerPasses();
    this.show([]);
    part("stage-note").textContent = "";
  }

  private lightUp(sources: number[], revealed: EditorView): void {
    const { source } = this.workbench;
    const lines = this.rows.flatMap((row, index) =>
      row.sources.some((line) => sources.includes(line)) ? [index + 1] : [],
    );
    light(this.view, lines, revealed === this.view);
    light(source, lines.length > 0 ? sources : [], revealed === source);
  }

  private offerPasses(): void {
    const menu = select("pass");
    const names = this.passes.map(({ name }) => name);
    const nearest = Math.min(Math.max(menu.selectedIndex, 0), names.length - 1);
    menu.hidden = names.length === 0;
    menu.replaceChildren(...names.map((name) => new Option(name)));
    menu.selectedIndex = names.includes(this.passName) ? names.indexOf(this.passName) : nearest;
  }

  private showPass(): void {
    const index = select("pass").selectedIndex;
    const [before, after] = [this.passes[index - 1]?.rows, this.passes[index]?.rows ?? []];
    this.show(before ? difference(before, after) : after);
  }

  private show(rows: Row[]): void {
    const lines = rows.map(({ text }) => text);
    const subject = rows.length > 0 ? `${this.options} ${this.passName}` : "";
    const isNew = subject !== this.subject || subject === "";
    if (isNew) this.view.setState(this.emptyState(!this.options.startsWith("asm")));
    const changes = this.view.state.changes(editsTo(this.view.state.doc, lines));
    const classes = rows.flatMap(({ kind }, index): [number, string][] =>
      kind ? [[index + 1, kind]] : [],
    );
    const decorations = lineClasses(changes.apply(this.view.state.doc), classes);
    const effects = this.classes.reconfigure(EditorView.decorations.of(decorations));
    editInPlace(this.view, this.view.state.update({ changes, effects }));
    this.rows = rows;
    this.subject = subject;
    this.changes = rows.flatMap((row, index) =>
      isChange(row) && !isChange(rows[index - 1]) ? index + 1 : [],
    );
    this.change = isNew ? 0 : Math.max(Math.min(this.change, this.changes.length - 1), 0);
    if (isNew) this.goToChange(0);
    else this.describe();
  }

  private goToChange(move: number): void {
    this.change = (this.change + move + this.changes.length) % this.changes.length || 0;
    scrollTo(this.view, this.view.state.doc.line(this.changes[this.change] ?? 1).from);
    this.describe();
  }

  private describe(): void {
    const count = (kind: Row["kind"]) => this.rows.filter((row) => row.kind === kind).length;
    const { length } = this.changes;
    const size = this.rows.length;
    const lines = size === 1 ? "1 line" : `${size.toLocaleString("en")} lines`;
    const folded = count("folded") > 0 ? ", with inlined library code folded away" : "";
    button("previous-change").hidden = button("next-change").hidden = length === 0;
    part("stage-note").title = "";
    part("stage-note").textContent =
      length > 0
        ? `+${count("added")} −${count("removed")} lines. Change ${this.change + 1} of ${length}.`
        : `${lines}${folded}.`;
  }

  private emptyState(isTerm: boolean): EditorState {
    const [l3] = languages;
    const keywords = "letp letf letc loop jump call stop inlined program static code";
    const extensions = [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({
        "aria-label": "Listing",
        inputmode: "none",
        tabindex: "0",
      }),
      this.classes.of([]),
      isTerm && l3 ? colours({ ...l3, keywords: `${l3.keywords} ${keywords}` }) : [],
      lighting((line) => {
        this.lightUp(this.rows[line - 1]?.sources ?? [], this.workbench.source);
      }),
    ];
    return EditorState.create({ extensions });
  }
}
