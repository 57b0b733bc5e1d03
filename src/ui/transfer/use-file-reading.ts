/** A chosen file, what the user has said about it, and what importing it would do. */
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useId, useState } from 'react';
import type { Choices } from '../../files/read-rows.ts';
import type { SheetOptions } from '../../files/read-sheet.ts';
import type { FileRow, Rejection } from '../../files/rows.ts';
import { planImport, type Plan } from '../../tables/import/plan.ts';
import { targetOf } from '../../tables/import/target.ts';
import { rowCommands } from '../../tables/row-commands.ts';
import type { Table } from '../../tables/table.ts';
import { useClient } from '../session.ts';
import type { ReadSummary } from './file-tasks.ts';
import { FileWorker } from './file-worker.ts';
import { readInWorker } from './read-in-worker.ts';
import { saveFile } from './save-file.ts';

export interface Settings {
  sheetOptions: SheetOptions;
  /** Null for the table that fits best. */
  targetIndex: number | null;
  choices: Choices;
}

export interface FileReading extends ReadSummary {
  table: Table;
  rows: FileRow[];
}

export interface FileState {
  file: File | undefined;
  settings: Settings;
  reading: UseQueryResult<FileReading>;
  /** Idle until the file has rows to compare. */
  plan: UseQueryResult<Plan>;
  /** From 0 to 1. */
  planProgress: number;
  choose: (file: File | undefined) => void;
  change: (settings: Partial<Settings>) => void;
  saveRejected: (rejections: Rejection[]) => Promise<void>;
}

const NO_SETTINGS: Settings = { sheetOptions: {}, targetIndex: null, choices: {} };
/** These results are large, and must not change while the user looks at them. */
const KEPT_AS_IT_IS = { staleTime: 'static', gcTime: 0, structuralSharing: false } as const;

export function useFileReading(
  tables: readonly [Table, ...Table[]],
  initialFile?: File,
): FileState {
  const client = useClient();
  const dialogId = useId();
  const [worker] = useState(() => new FileWorker());
  useEffect(() => () => worker.stop(), [worker]);
  const [{ file, fileId, revision, settings }, setState] = useState({
    file: initialFile,
    fileId: 0,
    revision: 0,
    settings: NO_SETTINGS,
  });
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
    queryKey: ['import', dialogId, fileId, revision],
    queryFn: file ? ({ signal }) => read(file, signal) : skipToken,
    // The controls stay in place while the same file is read in another way.
    placeholderData: (previous, query) => (query?.queryKey[2] === fileId ? previous : undefined),
  });
  const current = reading.isPlaceholderData ? undefined : reading.data;
  const isSettled = current?.problem === null && current.questions.every(({ answer }) => answer);
  const plan = useQuery({
    ...KEPT_AS_IT_IS,
    queryKey: ['import', dialogId, fileId, revision, 'plan'],
    queryFn: isSettled ? ({ signal }) => compare(current, signal) : skipToken,
  });

  return {
    file,
    settings,
    reading,
    plan,
    planProgress,
    choose(chosen) {
      worker.stop();
      setState({ file: chosen, fileId: fileId + 1, revision: 0, settings: NO_SETTINGS });
    },
    change(changed) {
      setState({ file, fileId, revision: revision + 1, settings: { ...settings, ...changed } });
    },
    async saveRejected(rejections) {
      const content = await worker.run((tasks) => tasks.rejectedFile(rejections));
      const stem = file?.name.replace(/( rejected)?\.\w+$/, '');
      saveFile(content, `${stem} rejected.${current?.sheet.delimiter ? 'csv' : 'xlsx'}`);
    },
  };
}
