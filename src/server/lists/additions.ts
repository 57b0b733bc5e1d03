/** What a list is yet to be filled with. It is kept until that is done, so a list knows that it is incomplete. */
import { sql } from 'kysely';
import * as z from 'zod';
import { jsonObject, orNull, text } from '../../protocol/shapes/tolerant.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import { filterOf } from '../tables/fetch.ts';
import type { ListRef } from './columns.ts';
import type { ProductChoice } from './products.ts';

const additionSchema = z.union([
  z.object({ copyOf: z.string() }),
  z.object({ filter: orNull(jsonObject).transform((filter) => filterOf(filter)), within: text }),
]);

/** Products to price, or the typed id of a list whose items are taken as they are. */
export type Addition = ProductChoice | { copyOf: string };

export async function storeAddition(
  { db }: Context,
  list: ListRef,
  addition: Addition,
): Promise<void> {
  await db
    .insertInto('list_additions')
    .values({ list_id: list.id, addition: jsonb(addition) })
    .execute();
}

export async function readAdditions(
  { db }: Context,
  list: ListRef,
): Promise<Map<number, Addition>> {
  const rows = await db
    .selectFrom('list_additions')
    .selectAll()
    .where('list_id', '=', list.id)
    .orderBy('id')
    .execute();
  return new Map(rows.map(({ id, addition }) => [id, additionSchema.parse(addition)]));
}

export async function deleteAdditions({ db }: Context, ids: number[]): Promise<void> {
  await db
    .deleteFrom('list_additions')
    .where('id', '=', sql<number>`any(${ids}::bigint[])`)
    .execute();
}
