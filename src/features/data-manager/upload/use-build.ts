import { useMutation, useQueryClient, type UseMutationResult } from '@tanstack/react-query';
import { useState } from 'react';
import { digestOf } from '../../../client/loads/digest.ts';
import { byLine } from '../../../files/rows.ts';
import { useClient } from '../../../ui/session.ts';
import type { FileWorker } from '../../../ui/transfer/file-worker.ts';
import { readInWorker } from '../../../ui/transfer/read-in-worker.ts';
import { useCancellation } from '../../../ui/transfer/use-cancellation.ts';
import { newAttempt, undoAttempt, type Attempt } from './attempt.ts';
import { buildDatamart, type Built, type Progress } from './build.ts';
import type { Upload } from './use-kept-upload.ts';
import { readRequestOf, type Proposal } from './use-proposal.ts';

interface Order {
  proposal: Proposal;
  upload: Upload;
}

export interface BuildControl {
  run: UseMutationResult<Built, Error, Order>;
  progress: Progress;
  cancel: () => void;
}

/** Changes with anything that would change what is stored. */
export function fingerprintOf({ proposal, upload }: Order): string {
  const { digest, request } = proposal;
  return digestOf(JSON.stringify([digest, request.sheetOptions, upload.plan, upload.answers]));
}

export function useBuild(worker: FileWorker, keep: (upload: Upload | null) => void): BuildControl {
  const client = useClient();
  const queryClient = useQueryClient();
  const { begin, cancel } = useCancellation();
  const [progress, onProgress] = useState<Progress>({ step: 'deploy' });

  async function attemptFor(order: Order): Promise<Attempt> {
    const { attempt, plan } = order.upload;
    const fingerprint = fingerprintOf(order);
    if (attempt?.fingerprint === fingerprint) return attempt;
    if (attempt) await undoAttempt(client, attempt);
    return newAttempt(client, plan.label, fingerprint);
  }

  async function build(order: Order): Promise<Built> {
    const { proposal, upload } = order;
    const signal = begin();
    onProgress({ step: 'deploy' });
    const { rows, rejections } = await readInWorker(worker, readRequestOf(proposal, upload));
    const attempt = await attemptFor(order);
    keep({ ...upload, attempt });
    const built = await buildDatamart(client, { ...upload, attempt, rows, signal, onProgress });
    keep(null);
    return { ...built, rejections: byLine([...rejections, ...built.rejections]) };
  }

  const run = useMutation({
    gcTime: 0,
    mutationFn: build,
    onSettled: () => void queryClient.invalidateQueries(),
  });
  return { run, progress, cancel };
}
