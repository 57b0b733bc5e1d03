import { CancelledError, commands, idOf, type Client } from '../../client/index.ts';
import { ended, sleep } from '../../client/waiting.ts';
import { isCalculating } from '../../protocol/shapes/list.ts';
import { BUSY_POLL_MS } from '../../ui/jobs/queries.ts';
import { quietJobs } from '../../ui/jobs/quiet-jobs.ts';

/** Refreshes a datamart or reloads a data source, and waits for the end. The signal cancels the job. */
export async function reloadAndWait(
  client: Client,
  collection: string,
  signal: AbortSignal,
): Promise<void> {
  const params = { collection };
  const job = await client.call(commands.analytics.reload, { params });
  if (job) quietJobs.add(job.typedId);
  try {
    for (let pause = 50; ; pause = Math.min(2 * pause, BUSY_POLL_MS)) {
      await sleep(pause, signal);
      const [state] = await client.call(commands.analytics.status, { params, signal });
      if (state?.status === 'ERROR') {
        throw new Error(state.calculationMessages.join(' ') || 'The load failed.');
      }
      if (state?.status === 'CANCELLED') throw new CancelledError('The load was cancelled.');
      if (!isCalculating(state)) return;
    }
  } finally {
    if (job && signal.aborted) {
      await ended(client.call(commands.jobs.cancel, { params: { jobId: idOf(job) } }));
    }
  }
}
