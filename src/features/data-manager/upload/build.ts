/** From a confirmed plan to a datamart. Every step can be repeated, so a second run carries on. */
import { ChunkedLoad, commands, type Client } from '../../../client/index.ts';
import { cancellation, throwIfCancelled } from '../../../client/waiting.ts';
import type { FileRow, Rejection } from '../../../files/rows.ts';
import { referenceTo } from '../../../protocol/analytics/collections.ts';
import { collectionTable, fetchCollection } from '../../../tables/collections.ts';
import { runImport } from '../../../tables/import/run.ts';
import { rowCommands } from '../../../tables/row-commands.ts';
import { BULK_TIMEOUT_MS, type Load } from '../../../tables/table.ts';
import { reloadAndWait } from '../reload.ts';
import type { Attempt } from './attempt.ts';
import { deployPlan } from './deploy-plan.ts';
import { keyColumns, type UploadPlan } from './plan.ts';

export const STEPS = ['deploy', 'load', 'flush', 'refresh'] as const;
export type Step = (typeof STEPS)[number];

export interface Progress {
  step: Step;
  /** From 0 to 1, where it is known. */
  share?: number;
}

export interface Build {
  plan: UploadPlan;
  attempt: Attempt;
  rows: FileRow[];
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

export interface Built {
  name: string;
  rowCount: number;
  /** The rows that the server refused. */
  rejections: Rejection[];
}

async function loadRows(client: Client, build: Build): Promise<Built> {
  const { plan, rows, signal, onProgress } = build;
  const { name, resourceId } = build.attempt;
  const source = await fetchCollection(client, referenceTo('DMDS', name));
  const table = collectionTable(source);
  const writes =
    keyColumns(plan).length > 0
      ? rows
      : rows.map(({ line, values }) => ({ line, values: [...values, `${resourceId}-${line}`] }));

  const chunks = new ChunkedLoad(client, { source: name, resourceId, signal });
  const load = ({ header, data }: Load): Promise<void> => chunks.send(header, data);
  const { addedCount, rejections, stop } = await runImport(
    table,
    { ...rowCommands(client, table.address), load },
    { fieldNames: source.fields.map((field) => field.name), keyNames: table.businessKey, writes },
    { signal, onProgress: (share) => onProgress({ step: 'load', share }) },
  );
  if (stop) throw stop.error ?? cancellation(signal);
  return { name, rowCount: addedCount, rejections };
}

export async function buildDatamart(client: Client, build: Build): Promise<Built> {
  const { plan, attempt, signal, onProgress } = build;
  function begin(step: Step): void {
    throwIfCancelled(signal);
    onProgress({ step });
  }

  begin('deploy');
  for (const { source } of await deployPlan(client, plan, attempt.name)) {
    const reference = referenceTo('DMDS', source.uniqueName);
    const { numberOfRows } = await fetchCollection(client, reference);
    if (!numberOfRows) await reloadAndWait(client, reference, signal);
  }

  begin('load');
  const built = await loadRows(client, build);

  begin('flush');
  const params = { collection: referenceTo('DMDS', attempt.name) };
  await client.call(commands.analytics.flush, { params, timeoutMs: BULK_TIMEOUT_MS });

  begin('refresh');
  await reloadAndWait(client, referenceTo('DM', attempt.name), signal);
  return built;
}
