// The two panels that show what becomes of a program, Stages and Machine, as the page sees them.

import { light } from "./lighting";
import { part } from "./page";
import { Stages } from "./stages";
import { Stepper } from "./stepper";
import type { Workbench } from "./workbench";

/** Fills the empty elements `stages-panel` and `machine-panel`. */
export class Views {
  private readonly stages: Stages;
  private readonly stepper: Stepper;

  constructor(private readonly workbench: Workbench) {
    this.stages = new Stages(part("stages-panel"), workbench);
    this.stepper = new Stepper(part("machine-panel"), workbench);
  }

  programOpened(): void {
    this.stages.forget();
    this.programChanged();
  }

  programChanged(): void {
    this.stepper.reset();
    this.stages.refresh();
  }

  /** Another tab was chosen, or another file of the program. */
  shownChanged(): void {
    light(this.workbench.source, [], false);
    this.stages.refresh();
    this.stepper.refresh();
  }

  pointAtSource(line: number): void {
    this.stages.pointAtSource(line);
    this.stepper.noticeCursor();
  }
}
