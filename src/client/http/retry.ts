import { ApiError, HtmlPageError, NetworkError } from '../errors.ts';
import type { Settings } from '../options.ts';
import { sleep } from '../waiting.ts';

const PASSING_HTTP_STATUSES = new Set([429, 502, 503, 504]);

/** A time-out is not among these: repeating a slow query only adds to the load. */
function mayPass(error: unknown): boolean {
  if (error instanceof ApiError || error instanceof HtmlPageError) {
    return PASSING_HTTP_STATUSES.has(error.httpStatus);
  }
  return error instanceof NetworkError;
}

export async function withRetries<Result>(
  attempt: () => Promise<Result>,
  { retries, retryDelayMs }: Pick<Settings, 'retries' | 'retryDelayMs'>,
  signal: AbortSignal | undefined,
): Promise<Result> {
  for (let retry = 0; retry < retries; retry += 1) {
    try {
      return await attempt();
    } catch (error) {
      if (!mayPass(error)) throw error;
    }
    await sleep(retryDelayMs * 2 ** retry, signal);
  }
  return attempt();
}
