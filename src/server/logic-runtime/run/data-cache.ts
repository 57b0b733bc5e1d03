/** What one run has read. It ends with the run or its series, so no other partition ever sees it. */
import { storableText } from '../../../logic/index.ts';
import { allOf, where, type Criteria } from '../../../protocol/criteria.ts';
import { stringifyJson, toText, type Json, type JsonObject } from '../../../protocol/json.ts';
import { toLookupRowType } from '../../../protocol/lookup-layouts.ts';
import type { FindQuery, LookupTableHeader, RunRequest } from '../contract.ts';
import type { Service } from '../services.ts';
import { LookupRows } from './lookup-rows.ts';

export type Source = Pick<FindQuery, 'typeCode' | 'table'>;
export type CountQuery = Source & { criteria: Criteria };

/** `LogicData` as a logic meets it: each call returns its answer. */
export interface SyncLogicData {
  find(query: FindQuery): JsonObject[];
  count(query: CountQuery): number;
  fieldNames(typeCode: string, table: string | undefined): Record<string, string>;
  lookupTable(uniqueName: string, date: string): LookupTableHeader | null;
  serve(name: string, request: JsonObject): Json;
}

const PAGE_ROWS = 10_000;
const PREFETCHED_ITEMS = 2000;
/** More filters than this must differ from item to item, and prefetching each would be quadratic. */
const PREFETCHED_FILTERS = 8;
const CACHED_QUERY_ROWS = 50_000;
/** Shared, and so never added to. */
const NO_ROWS: JsonObject[] = [];

export function remembered<Key, Result>(
  cache: Map<Key, Result>,
  key: Key,
  read: () => Result,
): Result {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const result = read();
  cache.set(key, result);
  return result;
}

export function queryOn({ typeCode, table }: Source, criteria: Criteria): FindQuery {
  const page = { startRow: 0, maxRows: PAGE_ROWS };
  return { typeCode, table, criteria, sortBy: [], fields: [], distinct: false, ...page };
}

/** Reads an order like "label,-sku". */
export function sortKeysIn(sortBy: string): string[] {
  return sortBy.split(',').flatMap((key) => key.trim() || []);
}

/** Every matching row, read a page at a time as the caller goes on. */
export function* pagedRows(
  data: { find(query: FindQuery): readonly JsonObject[] },
  query: FindQuery,
): Generator<JsonObject, void> {
  for (let startRow = 0; ; startRow += query.maxRows) {
    const rows = data.find({ ...query, startRow });
    yield* rows;
    if (rows.length < query.maxRows) return;
  }
}

/** The rows of products, customers or one extension, by their SKU or customer id. */
export class KeyedRows {
  private readonly data: SyncLogicData;
  readonly source: Source;
  private readonly keyField: string;
  private readonly byFilter = new Map<
    string,
    { isShared: boolean; rows: Map<string, JsonObject[]> }
  >();
  private names: Map<string, string> | null = null;

  constructor(data: SyncLogicData, source: Source, keyField: string) {
    this.data = data;
    this.source = source;
    this.keyField = keyField;
  }

  /** Field names by their label or their own name. */
  get fieldNames(): ReadonlyMap<string, string> {
    const { typeCode, table } = this.source;
    this.names ??= new Map(Object.entries(this.data.fieldNames(typeCode, table)));
    return this.names;
  }

  /** Takes rows that were read elsewhere, each the only one of its key. */
  remember(rows: readonly JsonObject[]): void {
    const byKey = new Map(rows.map((row) => [toText(row[this.keyField]), Array.of(row)]));
    this.byFilter.set('', { isShared: true, rows: byKey });
  }

  forget(): void {
    this.byFilter.clear();
  }

  /** The unfiltered rows of a key, if they have been read. */
  known(key: string): readonly JsonObject[] | undefined {
    return this.byFilter.get('')?.rows.get(key);
  }

  /** If it has to read, it also reads for the keys that `upcoming` expects to be asked for. */
  get(key: string, filter: Criteria | null, upcoming: () => string[]): readonly JsonObject[] {
    const cache = remembered(this.byFilter, filter ? JSON.stringify(filter) : '', () => ({
      isShared: filter === null || this.byFilter.size < PREFETCHED_FILTERS,
      rows: new Map<string, JsonObject[]>(),
    }));
    const known = cache.rows.get(key);
    if (known) return known;

    const { isShared, rows } = cache;
    const keys = [key, ...(isShared ? upcoming() : [])];
    // The first read of a run is usually its only one, and needs no merging.
    if (rows.size === 0) {
      cache.rows = this.read(keys, filter);
    } else {
      const missing = keys.filter((each) => !rows.has(each));
      for (const [each, found] of this.read(missing, filter)) rows.set(each, found);
    }
    return cache.rows.get(key) ?? [];
  }

  private read(keys: string[], filter: Criteria | null): Map<string, JsonObject[]> {
    const found = new Map<string, JsonObject[]>();
    for (const key of keys) found.set(key, NO_ROWS);
    const criteria = allOf(where.inSet(this.keyField, [...found.keys()]), filter);
    for (const row of pagedRows(this.data, queryOn(this.source, criteria))) {
      const key = toText(row[this.keyField]);
      const earlier = found.get(key);
      // Not a literal, for the reason that `FinishedItem` gives.
      if (earlier === NO_ROWS) found.set(key, Array.of(row));
      else earlier?.push(row);
    }
    return found;
  }
}

export class DataCache {
  readonly source: SyncLogicData;
  readonly products: KeyedRows;
  readonly customers: KeyedRows;
  private readonly request: RunRequest;
  private readonly details = new Map<string, KeyedRows>();
  private readonly namesBySource = new Map<string, ReadonlyMap<string, string>>();
  private readonly answers = new Map<string, Json>();
  private readonly lookupHeaders = new Map<string, LookupTableHeader | null>();
  private readonly lookupRowsById: Map<number, LookupRows>;
  private readonly counts = new Map<string, number>();
  private readonly queries = new Map<string, JsonObject[]>();
  private queryRowCount = 0;

  constructor(source: SyncLogicData, request: RunRequest, lookupRowsById: Map<number, LookupRows>) {
    this.source = source;
    this.lookupRowsById = lookupRowsById;
    this.request = request;
    this.products = new KeyedRows(source, { typeCode: 'P' }, 'sku');
    this.customers = new KeyedRows(source, { typeCode: 'C' }, 'customerId');
    this.products.remember(
      request.items.map(({ product }) => product).filter((row) => row !== undefined),
    );
  }

  /** The SKUs of the batch of items that starts at an index. */
  skusFrom(itemIndex: number): string[] {
    const batch = this.request.items.slice(itemIndex, itemIndex + PREFETCHED_ITEMS);
    return batch.map(({ sku }) => sku).filter((sku) => sku !== undefined);
  }

  customersFrom(itemIndex: number): string[] {
    const batch = this.request.items.slice(itemIndex, itemIndex + PREFETCHED_ITEMS);
    return batch.flatMap(({ customerId }) => customerId ?? []);
  }

  /** The rows of a table that belongs to products or to customers. */
  detailRows(source: Source, keyField: string): KeyedRows {
    const create = (): KeyedRows => new KeyedRows(this.source, source, keyField);
    return remembered(this.details, `${source.typeCode} ${source.table}`, create);
  }

  /** Field names by their label or their own name. */
  fieldNames({ typeCode, table }: Source): ReadonlyMap<string, string> {
    return remembered(
      this.namesBySource,
      `${typeCode} ${table}`,
      () => new Map(Object.entries(this.source.fieldNames(typeCode, table))),
    );
  }

  ask<Request extends JsonObject, Answer>(
    { name, answer }: Service<Request, Answer>,
    request: NoInfer<Request>,
  ): Answer {
    return answer.parse(this.source.serve(name, request));
  }

  /** Like `ask`, for what does not change during a run. */
  recall<Request extends JsonObject, Answer>(
    { name, answer }: Service<Request, Answer>,
    request: NoInfer<Request>,
  ): Answer {
    const key = name + stringifyJson(request);
    return answer.parse(remembered(this.answers, key, () => this.source.serve(name, request)));
  }

  /** After a write, so that the next read sees it. */
  forget(typeCode: string): void {
    this.counts.clear();
    this.queries.clear();
    this.queryRowCount = 0;
    if (typeCode === 'LT' || toLookupRowType(typeCode)) {
      this.lookupHeaders.clear();
      this.lookupRowsById.clear();
      this.namesBySource.clear();
      return;
    }
    this.answers.clear();
    for (const rows of [this.products, this.customers, ...this.details.values()]) rows.forget();
  }

  lookupTable(name: string): LookupTableHeader | null {
    const { targetDate } = this.request;
    return remembered(this.lookupHeaders, name, () =>
      this.source.lookupTable(storableText(name), targetDate),
    );
  }

  lookupRows(table: LookupTableHeader): LookupRows {
    return remembered(this.lookupRowsById, table.id, () => {
      const query = queryOn({ typeCode: 'LTV', table: String(table.id) }, allOf());
      return new LookupRows(table, pagedRows(this.source, query));
    });
  }

  count(query: CountQuery): number {
    return remembered(this.counts, JSON.stringify(query), () => this.source.count(query));
  }

  find(query: FindQuery): readonly JsonObject[] {
    return remembered(this.queries, JSON.stringify(query), () => {
      const rows = this.source.find(query);
      this.queryRowCount += rows.length;
      if (this.queryRowCount > CACHED_QUERY_ROWS) {
        this.queries.clear();
        this.queryRowCount = rows.length;
      }
      return rows;
    });
  }
}
