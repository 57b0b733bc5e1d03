/** What a logic has for its data load, on its way to the server. */
import { FatalScriptError, ScriptError } from '../../../../logic/index.ts';
import type { JsonObject } from '../../../../protocol/json.ts';
import { LOAD_SERVICES, type DeclaredItem } from '../../load-services.ts';
import type { RunState } from '../../run/item-state.ts';
import { perRun } from '../../run/per-run.ts';

const ROWS_AT_ONCE = 1000;

class LoadOutput {
  /** By their keys. */
  readonly items = new Map<string, DeclaredItem>();
  private readonly rows: JsonObject[] = [];
  private readonly run: RunState;

  constructor(run: RunState) {
    this.run = run;
  }

  addRow(row: JsonObject): void {
    if (this.rows.push(row) >= ROWS_AT_ONCE) this.flush();
  }

  flush(items: DeclaredItem[] = []): void {
    const rows = this.rows.splice(0);
    if (rows.length === 0 && items.length === 0) return;
    try {
      this.run.data.ask(LOAD_SERVICES.handOver, { rows, items });
    } catch (error) {
      // One bad row takes the others with it, so a `catch` must not let the load go on.
      throw error instanceof ScriptError
        ? new FatalScriptError(error.className, error.message)
        : error;
    }
  }

  finish(): void {
    this.flush([...this.items.values()]);
  }
}

export const loadOutput = perRun((run) => new LoadOutput(run));
