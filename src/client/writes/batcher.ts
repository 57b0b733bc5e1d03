import { isJsonArray, type Json } from '../../protocol/json.ts';
import type { Caller, Session } from '../auth/session.ts';
import { MalformedResponseError } from '../errors.ts';
import { needsRenewal } from '../http/refusal.ts';
import { responseOf, type CommandResponse, type Reply } from '../http/reply.ts';
import type { Transport } from '../http/transport.ts';
import type { Settings } from '../options.ts';
import { cancellation, sleep } from '../waiting.ts';

/** Keeps a batch of large rows well below the body limits of servers and proxies. */
const MAX_BATCH_CHARACTERS = 1_000_000;

export interface Write extends Caller {
  command: string;
  path: string;
  /** JSON text. */
  body: string;
  timeoutMs?: number;
}

interface QueuedWrite extends Write {
  resolve: (response: CommandResponse) => void;
  reject: (error: unknown) => void;
}

function takeBatch(queue: QueuedWrite[], first: Write, batchSize: number): QueuedWrite[] {
  let characters = 0;
  const firstMisfit = queue.findIndex((write, index) => {
    characters += write.body.length;
    const isFull = index >= batchSize || characters > MAX_BATCH_CHARACTERS;
    const differs = write.loginName !== first.loginName || write.timeoutMs !== first.timeoutMs;
    return index > 0 && (isFull || differs);
  });
  return queue.splice(0, firstMisfit === -1 ? queue.length : firstMisfit);
}

/** Answers go by position, so with a wrong count none of them can be trusted. */
function envelopesIn(reply: Reply, count: number): readonly Json[] {
  const envelopes = isJsonArray(reply.body) ? reply.body : [reply.body];
  if (envelopes.length === count) return envelopes;

  // A single envelope may refuse the whole batch.
  if (!isJsonArray(reply.body)) responseOf(reply);
  const problem = `${envelopes.length} results came for ${count} writes, which may have been applied`;
  throw new MalformedResponseError(reply.command, null, problem);
}

function dropCancelled(open: Set<QueuedWrite>): void {
  for (const write of open) {
    if (!write.signal?.aborted) continue;
    write.reject(cancellation(write.signal));
    open.delete(write);
  }
}

/** Settles the writes and takes them out of `open`, all but those that need a renewal first. */
async function sendOnce(open: Set<QueuedWrite>, send: Transport): Promise<void> {
  dropCancelled(open);
  const writes = [...open];
  const [first] = writes;
  if (!first) return;

  const { command, path, timeoutMs } = first;
  const body = writes.length === 1 ? first.body : `[${writes.map((write) => write.body).join()}]`;
  const reply = await send({ command, path, body, timeoutMs });
  const envelopes = envelopesIn(reply, writes.length);

  let loginRefusal: unknown;
  for (const [index, write] of writes.entries()) {
    try {
      write.resolve(responseOf({ ...reply, body: envelopes[index] ?? null }));
    } catch (error) {
      if (needsRenewal(error)) {
        loginRefusal = error;
        continue;
      }
      write.reject(error);
    }
    open.delete(write);
  }
  if (open.size > 0) throw loginRefusal;
}

/** Gathers the writes to each URL into batches, and sends those one after another. */
export class Batcher {
  private readonly session: Session;
  private readonly settings: Settings;
  private readonly queues = new Map<string, QueuedWrite[]>();

  constructor(session: Session, settings: Settings) {
    this.session = session;
    this.settings = settings;
  }

  /** A cancelled write is left out if it has not gone yet. One that has gone runs to its end. */
  send(write: Write): Promise<CommandResponse> {
    return new Promise((resolve, reject) => {
      const queued = { ...write, resolve, reject };
      const queue = this.queues.get(write.path);
      if (queue) queue.push(queued);
      else void this.drain(write.path, [queued]);
    });
  }

  private async drain(path: string, queue: QueuedWrite[]): Promise<void> {
    this.queues.set(path, queue);
    await sleep(this.settings.batchDelayMs);

    for (let first = queue[0]; first; first = queue[0]) {
      const open = new Set(takeBatch(queue, first, this.settings.batchSize));
      try {
        await this.session.run({ loginName: first.loginName }, (send) => sendOnce(open, send));
      } catch (error) {
        for (const write of open) write.reject(error);
      }
    }
    this.queues.delete(path);
  }
}
