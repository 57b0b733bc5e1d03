import { sameValue } from '../../protocol/json.ts';
import { cellKey, type Change } from './edit.ts';

const STEPS_KEPT = 100;

type Step = readonly Change[];

/** The steps that can be undone and redone. They name rows by id, so sorting does not affect them. */
export class History {
  private done: Step[] = [];
  private undone: Step[] = [];

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  record(step: Step): void {
    if (step.length === 0) return;
    this.done = [...this.done, step].slice(-STEPS_KEPT);
    this.undone = [];
  }

  /** The changes that take the last step back. */
  undo(): Change[] {
    const step = this.done.pop() ?? [];
    if (step.length > 0) this.undone.push(step);
    return step.map((change) => ({
      ...change,
      before: change.value,
      value: change.before,
      problem: undefined,
    }));
  }

  redo(): Step {
    const step = this.undone.pop() ?? [];
    if (step.length > 0) this.done.push(step);
    return step;
  }

  /** A change that was given up leaves nothing to undo. */
  forget(changes: Step): void {
    const values = new Map(changes.map((change) => [cellKey(change), change.value]));
    const isKept = (change: Change): boolean =>
      !values.has(cellKey(change)) || !sameValue(values.get(cellKey(change)), change.value);
    this.done = this.done.map((step) => step.filter(isKept)).filter((step) => step.length > 0);
  }
}
