/** Any number of a collection's rows as CSV, read a page at a time. */
import { csvPiece } from '../../../files/csv-stream.ts';
import { allOf, where } from '../../../protocol/criteria.ts';
import type { JsonObject } from '../../../protocol/json.ts';
import type { Query } from '../../tables/read.ts';

const PAGE_ROWS = 10_000;

export type CsvQuery = Omit<Query, 'fields'> & { fields: readonly string[] };

/** Unsorted rows are found by their ids, so that a late page costs no more than the first. */
export async function* rowPages(
  read: (query: Query) => Promise<JsonObject[]>,
  query: CsvQuery,
): AsyncGenerator<JsonObject[], void> {
  const { offset = 0, limit = Infinity } = query;
  const byId = !query.distinct && !query.sortBy?.length;
  const fields = byId ? [...query.fields, 'id'] : query.fields;
  let next: Query = { ...query, fields };
  for (let done = 0; done < limit; done += PAGE_ROWS) {
    const rows = await read({ ...next, limit: Math.min(PAGE_ROWS, limit - done) });
    yield rows;
    if (rows.length < PAGE_ROWS) return;
    const later = where.compare('id', 'greaterThan', Number(rows.at(-1)?.id));
    next = byId
      ? { ...next, criteria: allOf(query.criteria, later), offset: 0 }
      : { ...next, offset: offset + done + PAGE_ROWS };
  }
}

export function csvOfPage(fields: readonly string[], rows: readonly JsonObject[]): string {
  return csvPiece(rows.map((row) => fields.map((name) => row[name])));
}

/** The first page is read before it answers, so that a bad request is refused in the usual way. */
export async function csvStream(
  fields: readonly string[],
  pages: AsyncGenerator<JsonObject[], void>,
): Promise<ReadableStream<Uint8Array>> {
  const encoder = new TextEncoder();
  const first = await pages.next();
  return new ReadableStream({
    start(stream) {
      stream.enqueue(encoder.encode(csvPiece([fields]) + csvOfPage(fields, first.value ?? [])));
    },
    async pull(stream) {
      const page = await pages.next();
      if (page.done) stream.close();
      else stream.enqueue(encoder.encode(csvOfPage(fields, page.value)));
    },
  });
}
