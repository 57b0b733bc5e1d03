import type { RunState } from './item-state.ts';

/** Gives a value that is made when a run first needs it, and that ends with the run. */
export function perRun<Kept>(create: (run: RunState) => Kept): (run: RunState) => Kept {
  const values = new WeakMap<RunState, Kept>();
  return (run) => {
    const kept = values.get(run) ?? create(run);
    values.set(run, kept);
    return kept;
  };
}
