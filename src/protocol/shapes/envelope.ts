import * as z from 'zod';
import { integer, json, listOf, orNull, text, withDefault } from './tolerant.ts';

/** What every command answers with. A command's own schema then reads `response`. */
export const envelopeSchema = z.object({
  response: z.looseObject({
    status: integer,
    csrfToken: text,
    data: json.optional(),
    errors: json.optional(),
  }),
});

export interface Page<Row> {
  rows: Row[];
  startRow: number;
  /** Null where the server did not count. */
  totalRows: number | null;
}

export function pageOf<Row>(row: z.ZodType<Row>): z.ZodType<Page<Row>> {
  return z
    .object({ data: listOf(row), startRow: withDefault(integer, 0), totalRows: orNull(integer) })
    .transform(({ data, startRow, totalRows }) => ({ rows: data, startRow, totalRows }));
}

export function manyOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.object({ data: listOf(item) }).transform(({ data }) => data);
}

export function oneOf<Item>(item: z.ZodType<Item>): z.ZodType<Item> {
  return z.object({ data: z.tuple([item], z.unknown()) }).transform(({ data }) => data[0]);
}

/** For commands that may answer with `data: null`. */
export function oneOrNoneOf<Item>(item: z.ZodType<Item>): z.ZodType<Item | null> {
  return manyOf(item.nullable()).transform((items) => items[0] ?? null);
}

export const nothing: z.ZodType<null> = z.unknown().transform(() => null);

export interface Written<Row> {
  /** Null where the server does not send the row back. */
  row: Row | null;
  /** Set only when the command ran with `returnolddata`. */
  oldRow: Row | null;
}

export function writtenOf<Row>(row: z.ZodType<Row>): z.ZodType<Written<Row>> {
  const rowOrList = z.union([z.array(row), row.transform((only) => [only])]);
  return z
    .object({ data: listOf(row), oldData: orNull(rowOrList) })
    .transform(({ data, oldData }) => ({ row: data[0] ?? null, oldRow: oldData?.[0] ?? null }));
}
