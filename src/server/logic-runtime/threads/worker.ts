/** The entry point of a worker thread. */
import { parentPort } from 'node:worker_threads';
import { remembered } from '../run/data-cache.ts';
import { runLogic } from '../run/run-logic.ts';
import { emptyMemory, type SeriesMemory } from '../run/series-memory.ts';
import { BlockingData } from './blocking-data.ts';
import {
  packResults,
  Shared,
  unpackRequest,
  type FromWorker,
  type PackedRequest,
  type ToWorker,
  type WorkerSetup,
} from './messages.ts';

const memories = new Map<string, SeriesMemory>();

function serve(setup: WorkerSetup, data: BlockingData, packed: PackedRequest): void {
  const { port, shared } = setup;
  const request = unpackRequest(packed);
  port.postMessage({ kind: 'started' } satisfies FromWorker);
  data.restartClock();
  const { series } = request;
  const memory = series === undefined ? undefined : remembered(memories, series, emptyMemory);
  function onProgress(itemIndex: number, elementIndex: number): void {
    shared[Shared.itemIndex] = itemIndex;
    shared[Shared.elementIndex] = elementIndex;
  }
  const results = runLogic(request, data, onProgress, memory);
  port.postMessage({ kind: 'finished', results: packResults(results) } satisfies FromWorker);
}

parentPort?.once('message', (setup: WorkerSetup) => {
  const data = new BlockingData(setup);
  setup.port.on('message', (message: ToWorker) => {
    if (message.kind !== 'run') return;
    for (const series of message.endedSeries) memories.delete(series);
    serve(setup, data, message.request);
  });
});
