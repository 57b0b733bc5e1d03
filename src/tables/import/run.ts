/** Stores a plan's rows batch by batch, and keeps an exact account of them. */
import { batchesOf, mostBytesOfRow } from '../../client/batches.ts';
import { ApiError, type JsonObject, type Row } from '../../client/index.ts';
import { byLine, type Rejection } from '../../files/rows.ts';
import { sameValue } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import type { RowCommands, Table } from '../table.ts';
import { hasUniqueKey, type Plan, type Write } from './plan.ts';
import { isAboutRows, namedRejections, rejectionsOfRow } from './refusals.ts';
import type { Controls } from './stored-rows.ts';

export interface Outcome {
  addedCount: number;
  changedCount: number;
  /** Of the plan's writes, those that the server refused. */
  rejections: Rejection[];
  /** Null when the import ran to its end. */
  stop: Stop | null;
}

export interface Stop {
  /** Null when it was cancelled. */
  error: Error | null;
  /** Every line before this one is stored or rejected. */
  line: number;
  /** Rows that were sent but got no answer, so they may be stored. */
  unconfirmedCount: number;
  /** Rows that are certainly not stored, beside the rejected ones. */
  remainingCount: number;
}

type Writes = Pick<Plan, 'fieldNames' | 'keyNames' | 'writes'>;

const LOAD_ROWS = 10_000;
/** The client sends these as a few batches. A price grid recalculates each row. */
const UPDATE_ROWS = 500;
/** After this many rows in a row are refused for one reason, the reason is not the rows. */
const SAME_REFUSALS = 25;
/** A server lists at most this many faults, so there may be more. */
const LISTED_FAULTS = 100;

class Upload {
  private readonly table: Table;
  private readonly commands: RowCommands;
  private readonly plan: Writes;
  private readonly controls: Controls;
  private readonly isJoined: boolean;
  private readonly rejections: Rejection[] = [];
  private readonly settledLines = new Set<number>();
  private readonly counts = { addedCount: 0, changedCount: 0 };
  private unconfirmedCount = 0;
  private streak = { message: '', count: 0 };

  constructor(table: Table, commands: RowCommands, plan: Writes, controls: Controls) {
    this.table = table;
    this.commands = commands;
    this.plan = plan;
    this.controls = controls;
    this.isJoined = hasUniqueKey(table, plan.keyNames);
  }

  async run(): Promise<Outcome> {
    const { writes } = this.plan;
    const batches = batchesOf(writes, {
      count: this.commands.load ? LOAD_ROWS : UPDATE_ROWS,
      bytes: Limits.bodyBytes / 2,
      bytesOf: ({ values }) => mostBytesOfRow(values),
    });
    let error: Error | null = null;
    try {
      for (const batch of batches) {
        await this.update(batch.filter((write) => this.needsUpdate(write)));
        await this.load(batch.filter((write) => !this.needsUpdate(write)));
      }
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      error = thrown;
    }

    const next = writes.find(({ line }) => !this.settledLines.has(line));
    const { unconfirmedCount } = this;
    const remainingCount = writes.length - this.settledLines.size - unconfirmedCount;
    const stop = next ? { error, line: next.line, unconfirmedCount, remainingCount } : null;
    return { ...this.counts, rejections: byLine(this.rejections), stop };
  }

  /** A request that is under way is waited for, or else its rows would be in doubt. */
  private get isCancelled(): boolean {
    return this.controls.signal?.aborted === true;
  }

  /** A load finds a stored row only by a key that is unique. */
  private needsUpdate({ stored }: Write): boolean {
    return stored !== undefined && !(this.commands.load && this.isJoined);
  }

  private settle(lines: readonly { line: number }[]): void {
    for (const { line } of lines) this.settledLines.add(line);
    this.controls.onProgress?.(this.settledLines.size / this.plan.writes.length);
  }

  private countStored(writes: readonly Write[]): void {
    for (const { stored } of writes) this.counts[stored ? 'changedCount' : 'addedCount'] += 1;
    this.streak.count = 0;
    this.settle(writes);
  }

  private reject(rejections: readonly Rejection[]): void {
    this.rejections.push(...rejections);
    this.settle(rejections);
  }

  /** The refusal of some of the rows, or null if they were stored. Anything else is thrown. */
  private async attempt(
    writes: readonly Write[],
    send: () => Promise<unknown> | undefined,
  ): Promise<ApiError | null> {
    try {
      await send();
    } catch (error) {
      if (isAboutRows(error)) return error;
      // A gateway's error says no more about what the server did than silence does.
      const isRefused = error instanceof ApiError && error.httpStatus < 500;
      if (!isRefused) this.unconfirmedCount += writes.length;
      throw error;
    }
    this.countStored(writes);
    return null;
  }

  private changedFields({ values }: Write, stored: Row): JsonObject {
    const entries = this.plan.fieldNames.map((name, index) => [name, values[index]] as const);
    return Object.fromEntries(entries.filter(([name, value]) => !sameValue(value, stored[name])));
  }

  private async updateOne(write: Write): Promise<void> {
    const { stored } = write;
    if (!stored) return;
    const data = { ...this.changedFields(write, stored), typedId: stored.typedId };
    const send = (): Promise<unknown> => this.commands.update({ data, oldValues: stored });
    const refusal = await this.attempt([write], send);
    if (refusal) this.reject(rejectionsOfRow(this.table, write.line, refusal));
  }

  private async update(writes: readonly Write[]): Promise<void> {
    for (let start = 0; start < writes.length && !this.isCancelled; start += UPDATE_ROWS) {
      const updates = writes.slice(start, start + UPDATE_ROWS).map((it) => this.updateOne(it));
      // All of them end before the first failure is thrown, so that the account is complete.
      await Promise.allSettled(updates);
      await Promise.all(updates);
    }
  }

  /** Rejects the rows that the server refuses, and loads the others. */
  private async load(writes: readonly Write[]): Promise<void> {
    const [first] = writes;
    if (!first || this.isCancelled) return;
    const refusal = await this.attempt(writes, () =>
      this.commands.load?.({
        header: [...this.plan.fieldNames],
        data: writes.map(({ values }) => values),
        joinFields: this.isJoined ? [...this.plan.keyNames] : [],
      }),
    );
    if (!refusal) return;

    const named = namedRejections(this.table, writes, refusal);
    if (named.length > 0) {
      this.reject(named);
      const others = writes.filter(({ line }) => !this.settledLines.has(line));
      await (named.length < LISTED_FAULTS ? this.load(others) : this.loadInHalves(others));
    } else if (writes.length > 1) {
      await this.loadInHalves(writes);
    } else {
      const { message } = refusal;
      this.streak = { message, count: message === this.streak.message ? this.streak.count + 1 : 1 };
      if (this.streak.count > SAME_REFUSALS) throw refusal;
      this.reject(rejectionsOfRow(this.table, first.line, refusal));
    }
  }

  private async loadInHalves(writes: readonly Write[]): Promise<void> {
    const middle = Math.ceil(writes.length / 2);
    await this.load(writes.slice(0, middle));
    await this.load(writes.slice(middle));
  }
}

/** A failure or a cancellation is not thrown: the outcome says how far the import came. */
export function runImport(
  table: Table,
  commands: RowCommands,
  plan: Writes,
  controls: Controls = {},
): Promise<Outcome> {
  return new Upload(table, commands, plan, controls).run();
}
