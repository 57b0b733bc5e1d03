/** The entry point of a worker thread. */
import { parentPort } from 'node:worker_threads';
import { runLogic } from '../run/run-logic.ts';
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

function serve(setup: WorkerSetup, packed: PackedRequest): void {
  const { port, shared } = setup;
  const request = unpackRequest(packed);
  port.postMessage({ kind: 'started' } satisfies FromWorker);
  const results = runLogic(request, new BlockingData(setup), (itemIndex, elementIndex) => {
    shared[Shared.itemIndex] = itemIndex;
    shared[Shared.elementIndex] = elementIndex;
  });
  port.postMessage({ kind: 'finished', results: packResults(results) } satisfies FromWorker);
}

parentPort?.once('message', (setup: WorkerSetup) => {
  setup.port.on('message', (message: ToWorker) => {
    if (message.kind === 'run') serve(setup, message.request);
  });
});
