/** Sends rows to a data source in chunks, and never sends one that has arrived. */
import { commands } from '../../protocol/commands/index.ts';
import { stringifyJson, type Scalar } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { batchesOf, mostBytesOfRow } from '../batches.ts';
import type { Client } from '../client.ts';
import { InvalidCallError } from '../errors.ts';
import { withRetries } from '../http/retry.ts';
import { digestOf } from './digest.ts';

export interface ChunkedLoadOptions {
  /** The data source's unique name. */
  source: string;
  /** Names this load. A load with the same id and the same rows carries on where that one stopped. */
  resourceId: string;
  /** Whether each chunk is stored at once, and not buffered until a flush. */
  flushes?: boolean;
  chunkRows?: number;
  /** Further attempts at a chunk after the connection dropped. */
  retries?: number;
  /** The pause before the first of them. It doubles each time. */
  retryDelayMs?: number;
  signal?: AbortSignal;
  /** Hears how many rows the server has, after each chunk. */
  onProgress?: (rowCount: number) => void;
}

interface Chunk {
  header: string[];
  data: Scalar[][];
}

const CHUNK_ROWS = 10_000;
const CHUNK_BYTES = Limits.bodyBytes * 0.75;
const CHUNK_TIMEOUT_MS = 5 * 60_000;

export class ChunkedLoad {
  private readonly client: Pick<Client, 'call'>;
  private readonly options: ChunkedLoadOptions;
  private chunkCount = 0;
  private rowCount = 0;

  constructor(client: Pick<Client, 'call'>, options: ChunkedLoadOptions) {
    const { chunkRows = CHUNK_ROWS } = options;
    if (!Number.isInteger(chunkRows) || chunkRows < 1 || chunkRows > Limits.loadRows) {
      throw new InvalidCallError(`chunkRows must be from 1 to ${Limits.loadRows}.`);
    }
    this.client = client;
    this.options = options;
  }

  /** Can be called again with further rows, whose chunks are numbered on. */
  async send(header: readonly string[], rows: Iterable<Scalar[]>): Promise<void> {
    const { chunkRows = CHUNK_ROWS, retries = 4, retryDelayMs = 500, signal } = this.options;
    const limits = { count: chunkRows, bytes: CHUNK_BYTES, bytesOf: mostBytesOfRow };
    for (const data of batchesOf(rows, limits)) {
      this.chunkCount += 1;
      const chunkNumber = this.chunkCount;
      const attempt = (): Promise<void> => this.deliver(chunkNumber, { header: [...header], data });
      await withRetries(attempt, { retries, retryDelayMs }, signal);
      this.rowCount += data.length;
      this.options.onProgress?.(this.rowCount);
    }
  }

  private async deliver(chunkNumber: number, chunk: Chunk): Promise<void> {
    const { source, resourceId, flushes, signal } = this.options;
    const digest = digestOf(stringifyJson([chunk.header, chunk.data]));
    const params = { collection: source, resourceId, chunkNumber, digest };

    const known = await this.client.call(commands.analytics.chunk, { params, signal });
    // Other servers also remember a chunk that failed.
    if (known && known.status !== 'ERROR') return;
    const body = { data: flushes ? { ...chunk, options: { direct2ds: true } } : chunk };
    const timeoutMs = CHUNK_TIMEOUT_MS;
    await this.client.call(commands.analytics.load, { params, body, signal, timeoutMs });
  }
}
