const STEPS_KEPT = 100;

/** The steps that can be undone and redone. */
export class History<Step> {
  private done: Step[] = [];
  private undone: Step[] = [];

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  record(step: Step): void {
    this.done = [...this.done, step].slice(-STEPS_KEPT);
    this.undone = [];
  }

  /** Answers with the step to take back, if there is one. */
  undo(): Step | undefined {
    const step = this.done.pop();
    if (step) this.undone.push(step);
    return step;
  }

  redo(): Step | undefined {
    const step = this.undone.pop();
    if (step) this.done.push(step);
    return step;
  }

  rewrite(revise: (done: readonly Step[]) => Step[]): void {
    this.done = revise(this.done);
  }
}
