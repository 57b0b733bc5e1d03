/** A chosen file as it is read for a table, and what importing it would do. */
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import type { FileRow } from '../../files/rows.ts';
import { planImport, type Plan } from '../../tables/import/plan.ts';
import { targetOf } from '../../tables/import/target.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import { useClient } from '../session.ts';
import type { ReadSummary } from './file-tasks.ts';
import { readInWorker } from './read-in-worker.ts';
import { KEPT_AS_IT_IS, useChosenFile, type ChosenFile } from './use-chosen-file.ts';

export interface FileReading extends ReadSummary {
  table: Table;
  rows: FileRow[];
}

export interface FileState extends ChosenFile {
  reading: UseQueryResult<FileReading>;
  /** Idle until the file has rows to compare. */
  plan: UseQueryResult<Plan>;
  /** From 0 to 1. */
  planProgress: number;
}

export function useFileReading(
  tables: readonly [Table, ...Table[]],
  initialFile?: File,
): FileState {
  const client = useClient();
  const chosenFile = useChosenFile(initialFile);
  const { file, fileId, queryKey, revision, settings, worker } = chosenFile;
  const [planProgress, setPlanProgress] = useState(0);

  async function read(chosen: File, signal: AbortSignal): Promise<FileReading> {
    const request = { ...settings, file: chosen, fileId, targets: tables.map(targetOf) };
    const content = await readInWorker(worker, request, signal);
    return { ...content, table: tables[content.targetIndex] ?? tables[0] };
  }

  function compare(content: FileReading, signal: AbortSignal): Promise<Plan> {
    const { table } = content;
    setPlanProgress(0);
    const controls = { signal, onProgress: setPlanProgress };
    return planImport(table, rowCommands(client, table.address), content, controls);
  }

  const reading = useQuery<FileReading>({
    ...KEPT_AS_IT_IS,
    queryKey: [...queryKey, revision],
    queryFn: file ? ({ signal }) => read(file, signal) : skipToken,
    // The controls stay in place while the same file is read in another way.
    placeholderData: (previous, query) => (query?.queryKey[2] === fileId ? previous : undefined),
  });
  const current = reading.isPlaceholderData ? undefined : reading.data;
  const isSettled = current?.problem === null && current.questions.every(({ answer }) => answer);
  const plan = useQuery({
    ...KEPT_AS_IT_IS,
    queryKey: [...queryKey, revision, 'plan'],
    queryFn: isSettled ? ({ signal }) => compare(current, signal) : skipToken,
  });

  return { ...chosenFile, reading, plan, planProgress };
}
