/** What a worker and the main thread say to each other. */
import type { MessagePort } from 'node:worker_threads';
import { isJsonArray, isJsonObject, type Json, type JsonObject } from '../../../protocol/json.ts';
import type { FindQuery, LookupTableHeader, RunRequest } from '../contract.ts';
import type { ItemReport, ItemResult } from '../run/results.ts';
import { packJson, unpackJson, type PackedJson } from './packed-json.ts';

/** The cells of the memory that both threads see. */
export const Shared = { answerCount: 0, itemIndex: 1, elementIndex: 2 } as const;

export interface WorkerSetup {
  port: MessagePort;
  shared: Int32Array;
}

type Packed<Query> = Omit<Query, 'criteria'> & { criteria: PackedJson };

export type Question =
  | { kind: 'find'; query: Packed<FindQuery> }
  | { kind: 'count'; query: Packed<Pick<FindQuery, 'typeCode' | 'table'>> }
  | { kind: 'fieldNames'; typeCode: string; table: string | undefined }
  | { kind: 'lookupTable'; uniqueName: string; date: string }
  | { kind: 'serve'; name: string; request: PackedJson };

export type Answer =
  | { kind: 'find'; rows: PackedJson }
  | { kind: 'count'; count: number }
  | { kind: 'fieldNames'; names: Record<string, string> }
  | { kind: 'lookupTable'; header: LookupTableHeader | null }
  | { kind: 'serve'; answer: PackedJson }
  | { kind: 'refusal'; message: string };

export interface PackedRequest extends Omit<RunRequest, 'inputs' | 'items'> {
  inputs: PackedJson;
  items: PackedJson;
}

export interface PackedResults {
  /** For each item, the values of its elements and the inputs that it declared. */
  values: PackedJson;
  reports: (ItemReport | null)[];
}

export type ToWorker =
  | { kind: 'run'; request: PackedRequest; endedSeries: string[] }
  | { kind: 'answer'; id: number; answer: Answer };

export type FromWorker =
  | { kind: 'started' }
  /** `busyMs` is how long the run has calculated so far. */
  | { kind: 'question'; id: number; question: Question; busyMs: number }
  | { kind: 'finished'; results: PackedResults };

/** Each port only ever carries one of the two unions above, so the envelope is all that is checked. */
export function isDelivery<Message extends ToWorker | FromWorker>(
  delivery: { message: unknown } | undefined,
): delivery is { message: Message } {
  return isJsonObject(delivery?.message);
}

function asList(value: Json | undefined): readonly Json[] {
  return isJsonArray(value) ? value : [];
}

function asObject(value: Json | undefined): JsonObject | undefined {
  return isJsonObject(value) ? value : undefined;
}

export function unpackObject(packed: PackedJson): JsonObject {
  return asObject(unpackJson(packed)) ?? {};
}

export function unpackRows(packed: PackedJson): JsonObject[] {
  return asList(unpackJson(packed)).filter(isJsonObject);
}

export function packRequest(request: RunRequest): PackedRequest {
  const { logic } = request;
  return {
    ...request,
    logic: { uniqueName: logic.uniqueName, elements: logic.elements },
    inputs: packJson(request.inputs),
    items: packJson(request.items.map((item) => ({ ...item }))),
  };
}

export function unpackRequest(request: PackedRequest): RunRequest {
  const items = unpackRows(request.items).map(
    ({ sku, key2, customerId, product, currentItem, inputs, overrides, bindings }) => ({
      sku: typeof sku === 'string' ? sku : undefined,
      key2: typeof key2 === 'string' ? key2 : undefined,
      customerId: typeof customerId === 'string' ? customerId : undefined,
      product: asObject(product),
      currentItem: asObject(currentItem),
      inputs: asObject(inputs),
      overrides: asObject(overrides),
      bindings: asObject(bindings),
    }),
  );
  return { ...request, inputs: unpackObject(request.inputs), items };
}

export function packResults(results: readonly ItemResult[]): PackedResults {
  return {
    values: packJson(results.map(({ values, inputs }) => [values, inputs])),
    reports: results.map(({ report }) => report),
  };
}

export function unpackResults({ values, reports }: PackedResults): ItemResult[] {
  return asList(unpackJson(values)).map((pair, index) => ({
    values: asList(asList(pair)[0]),
    inputs: asList(asList(pair)[1]),
    report: reports[index] ?? null,
  }));
}
