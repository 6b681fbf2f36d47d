// The panel of stages: a listing beside the source, each lighting up the other's lines.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { languages } from "../../editors/lexicon";
import { colours } from "./colours";
import { light, lighting, lineClasses } from "./lighting";
import { codeRows, difference, passesIn, termRows, type Pass, type Row } from "./listings";
import { element, guarded, oneAtATime, part, select } from "./page";
import { Runner } from "./runner";
import type { Workbench } from "./workbench";

const MARKUP = `
  <div class="bar">
    <select id="stage" aria-label="Stage">
      <option value="cl3">CL3</option>
      <option value="cps">CPS</option>
      <option value="passes">Each pass</option>
      <option value="optimized">Optimised CPS</option>
      <option value="x86-64" selected>x86-64</option>
      <option value="zoom">Bytecode</option>
      <option value="wasm">WebAssembly</option>
    </select>
    <select id="pass" aria-label="Pass" hidden></select>
    <label><input type="checkbox" id="optimize" checked> Optimise</label>
    <label><input type="checkbox" id="library"> With the library</label>
  </div>
  <div id="listing"></div>`;

const TARGETS = ["x86-64", "zoom", "wasm"];
const isChecked = (id: string) => element(id, HTMLInputElement).checked;

export class Stages {
  private readonly runner = new Runner();
  private readonly view: EditorView;
  private rows: Row[] = [];
  private passes: Pass[] = [];

  readonly refresh = guarded(oneAtATime(() => this.list()));

  constructor(
    private readonly panel: HTMLElement,
    private readonly workbench: Workbench,
  ) {
    panel.innerHTML = MARKUP;
    this.view = new EditorView({ parent: part("listing") });
    for (const id of ["stage", "optimize", "library"]) part(id).onchange = this.refresh;
    select("pass").onchange = () => {
      this.showPass();
    };
  }

  private async list(): Promise<void> {
    if (this.panel.hidden) return;
    const stage = select("stage").value;
    const words = [
      ...(TARGETS.includes(stage) ? ["asm", "--target", stage] : [stage, "--lines"]),
      ...(isChecked("optimize") ? [] : ["-O0"]),
      ...(isChecked("library") ? [] : ["--own"]),
    ];
    const { status, stdout, stderr } = await this.runner.run(
      await this.workbench.command("--emit", ...words),
    );
    if (status === "stopped") return;
    select("pass").hidden = stage !== "passes" || status !== 0;
    if (status !== 0)
      this.show(
        stderr.split("\n").map((text) => ({ text, sources: [] })),
        false,
      );
    else if (stage === "passes") this.offerPasses(passesIn(stdout));
    else if (TARGETS.includes(stage)) this.show(codeRows(stdout), false);
    else this.show(termRows(stdout), true);
  }

  pointAtSource(line: number): void {
    if (!this.panel.hidden) this.lightUp([line], this.view);
  }

  private lightUp(sources: number[], revealed: EditorView): void {
    const lines = this.rows.flatMap((row, index) =>
      row.sources.some((source) => sources.includes(source)) ? [index + 1] : [],
    );
    light(this.view, lines, revealed === this.view);
    light(this.workbench.source, lines.length > 0 ? sources : [], revealed === this.workbench.source);
  }

  private offerPasses(passes: Pass[]): void {
    const chosen = Math.min(Math.max(select("pass").selectedIndex, 0), passes.length - 1);
    this.passes = passes;
    select("pass").replaceChildren(
      ...passes.map(({ name }, index) => new Option(`${index + 1}. ${name}`)),
    );
    select("pass").selectedIndex = chosen;
    this.showPass();
  }

  private showPass(): void {
    const index = select("pass").selectedIndex;
    const [before, after] = [this.passes[index - 1]?.rows, this.passes[index]?.rows ?? []];
    this.show(before ? difference(before, after) : after, true);
  }

  private show(rows: Row[], isTerm: boolean): void {
    this.rows = rows;
    const doc = EditorState.create({ doc: rows.map(({ text }) => text).join("\n") }).doc;
    const classes = rows.flatMap(({ kind }, index): [number, string][] =>
      kind ? [[index + 1, kind]] : [],
    );
    const [l3] = languages;
    const extensions = [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": "Listing", inputmode: "none" }),
      EditorView.decorations.of(lineClasses(doc, classes)),
      isTerm && l3
        ? colours({ ...l3, keywords: `${l3.keywords} letp letf letc loop jump call stop` })
        : [],
      lighting((line) => {
        this.lightUp(rows[line - 1]?.sources ?? [], this.workbench.source);
      }),
    ];
    this.view.setState(EditorState.create({ doc, extensions }));
  }
}
