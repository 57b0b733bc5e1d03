/** A chosen archive, what importing it would do, and the import itself. */
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import type { Client } from '../../client/index.ts';
import {
  importProject,
  type ImportOptions,
  type Progress,
} from '../../studio/import/import-project.ts';
import type { TableReader } from '../../studio/import/object-import.ts';
import { STUDIO_CSV } from '../../studio/import/studio-csv.ts';
import { sourceOf } from '../../studio/project/source.ts';
import type { Report } from '../../studio/report.ts';
import { useClient } from '../../ui/session.ts';
import { FileWorker } from '../../ui/transfer/file-worker.ts';
import { readInWorker } from '../../ui/transfer/read-in-worker.ts';
import { useCancellation } from '../../ui/transfer/use-cancellation.ts';

export interface Job {
  file: File;
  kind: 'preview' | 'store';
}

export interface ProjectImport {
  /** Absent until a file is chosen. */
  job: Job | undefined;
  isRunning: boolean;
  isStopping: boolean;
  /** Null while the archive is unpacked. */
  progress: Progress | null;
  report: Report | undefined;
  error: Error | null;
  start: (job: Job) => void;
  stop: () => void;
  reset: () => void;
}

function readerOn(worker: FileWorker): TableReader {
  let fileId = 0;
  return (bytes, target) => {
    fileId += 1;
    const file = new File([new Uint8Array(bytes)], 'rows.csv');
    return readInWorker(worker, { ...STUDIO_CSV, file, fileId, targets: [target], targetIndex: 0 });
  };
}

/** Storing compares again, since the partition may have changed after the preview. */
async function runJob(
  client: Client,
  { file, kind }: Job,
  controls: Pick<ImportOptions, 'signal' | 'onProgress'>,
): Promise<Report> {
  const worker = new FileWorker();
  try {
    const source = sourceOf(await worker.run((tasks) => tasks.unpack(file)));
    const readTable = readerOn(worker);
    return await importProject(source, { ...controls, mode: { kind, client }, readTable });
  } finally {
    worker.stop();
  }
}

export function useProjectImport(): ProjectImport {
  const client = useClient();
  const queryClient = useQueryClient();
  const cancellation = useCancellation();
  const [progress, setProgress] = useState<Progress | null>(null);
  const [isStopping, setIsStopping] = useState(false);

  const mutation = useMutation({
    gcTime: 0,
    mutationFn(job: Job) {
      setProgress(null);
      setIsStopping(false);
      return runJob(client, job, { signal: cancellation.begin(), onProgress: setProgress });
    },
    onSettled(_report, _error, { kind }) {
      if (kind === 'store') void queryClient.invalidateQueries();
    },
  });

  return {
    job: mutation.variables,
    isRunning: mutation.isPending,
    isStopping,
    progress,
    report: mutation.data,
    error: mutation.error,
    start: mutation.mutate,
    stop() {
      cancellation.cancel();
      // A preview stores nothing, so there is nothing to wait for.
      if (mutation.variables?.kind === 'preview') mutation.reset();
      else setIsStopping(true);
    },
    reset: mutation.reset,
  };
}
