import { receiveMessageOnPort } from 'node:worker_threads';
import { ScriptError } from '../../../logic/index.ts';
import type { Json, JsonObject } from '../../../protocol/json.ts';
import type { FindQuery, LookupTableHeader } from '../contract.ts';
import type { CountQuery, SyncLogicData } from '../run/data-cache.ts';
import {
  isDelivery,
  Shared,
  unpackRows,
  type Answer,
  type FromWorker,
  type Question,
  type ToWorker,
  type WorkerSetup,
} from './messages.ts';
import { packJson, unpackJson } from './packed-json.ts';

type AnswerTo<Kind> = Extract<Answer, { kind: Kind }>;

function answers<Kind extends Question['kind']>(
  answer: Answer,
  kind: Kind,
): answer is AnswerTo<Kind> {
  return answer.kind === kind;
}

let lastQuestionId = 0;

/** A worker's reads. Each blocks the thread until the main thread has answered. */
export class BlockingData implements SyncLogicData {
  private readonly setup: WorkerSetup;
  private startedAt = performance.now();
  private waitedMs = 0;

  constructor(setup: WorkerSetup) {
    this.setup = setup;
  }

  /** What `api.global` keeps from an earlier run reads through this too, on the new run's clock. */
  restartClock(): void {
    this.startedAt = performance.now();
    this.waitedMs = 0;
  }

  find(query: FindQuery): JsonObject[] {
    const criteria = packJson(query.criteria);
    return unpackRows(this.ask({ kind: 'find', query: { ...query, criteria } }).rows);
  }

  count(query: CountQuery): number {
    const criteria = packJson(query.criteria);
    return this.ask({ kind: 'count', query: { ...query, criteria } }).count;
  }

  fieldNames(typeCode: string, table: string | undefined): Record<string, string> {
    return this.ask({ kind: 'fieldNames', typeCode, table }).names;
  }

  lookupTable(uniqueName: string, date: string): LookupTableHeader | null {
    return this.ask({ kind: 'lookupTable', uniqueName, date }).header;
  }

  serve(name: string, request: JsonObject): Json {
    return unpackJson(this.ask({ kind: 'serve', name, request: packJson(request) }).answer);
  }

  private ask<Kind extends Question['kind']>(question: Question & { kind: Kind }): AnswerTo<Kind> {
    const askedAt = performance.now();
    const id = (lastQuestionId += 1);
    const busyMs = askedAt - this.startedAt - this.waitedMs;
    this.setup.port.postMessage({ kind: 'question', id, question, busyMs } satisfies FromWorker);
    const answer = this.waitForAnswer(id);
    this.waitedMs += performance.now() - askedAt;

    if (answer.kind === 'refusal') throw new ScriptError('XExpression', answer.message);
    if (answers<Kind>(answer, question.kind)) return answer;
    throw new TypeError(`A ${question.kind} question got a ${answer.kind} answer.`);
  }

  /** A full stack can abandon a question, whose late answer must then be passed over. */
  private waitForAnswer(id: number): Answer {
    const { port, shared } = this.setup;
    for (;;) {
      const countBefore = Atomics.load(shared, Shared.answerCount);
      const delivery = receiveMessageOnPort(port);
      if (!isDelivery<ToWorker>(delivery)) {
        Atomics.wait(shared, Shared.answerCount, countBefore);
      } else if (delivery.message.kind === 'answer' && delivery.message.id === id) {
        return delivery.message.answer;
      }
    }
  }
}
