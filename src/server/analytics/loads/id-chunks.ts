import { sql } from 'kysely';
import type { Source } from '../../calculation/pipeline.ts';
import type { Context } from '../../context.ts';
import type { Sql } from '../../tables/table.ts';

/** These rows never leave the database, so a chunk can hold far more than one of a calculation. */
const ROWS_AT_ONCE = 10_000;

/** The ids of the rows that `rows` names as `t`. It is the FROM and the WHERE of a query. */
export function idChunks({ db }: Context, rows: Sql): Source<number> {
  return {
    async count() {
      const result = await sql<{ count: number }>`select count(*) ${rows}`.execute(db);
      return result.rows[0]?.count ?? 0;
    },
    async readAfter(cursor) {
      const result = await sql<{ ids: number[] }>`
        select to_json(array(
          select t.id ${rows} and t.id > ${cursor ?? '0'}::text::bigint order by t.id limit ${ROWS_AT_ONCE}
        )) as ids`.execute(db);
      return result.rows[0]?.ids ?? [];
    },
    cursorOf: String,
  };
}

/** Holds for the rows `t` of such a chunk, and for others that lie between them. */
export function withinChunk(ids: readonly number[]): Sql {
  return sql`t.id between ${sql.lit(ids[0] ?? 0)} and ${sql.lit(ids.at(-1) ?? 0)}`;
}
