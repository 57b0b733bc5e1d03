/** Fills a source from master data, or the calendar from its default. Neither deletes a row. */
import { sql } from 'kysely';
import { PERIOD_PATTERNS } from '../../../protocol/analytics/built-in.ts';
import {
  BuiltInSource,
  isNumberData,
  PERIODS,
  titleOfField,
  valueTypeOfData,
} from '../../../protocol/analytics/collections.ts';
import type { CollectionField } from '../../../protocol/shapes/collection.ts';
import { runStage } from '../../calculation/pipeline.ts';
import type { Context } from '../../context.ts';
import type { Tracker } from '../../jobs/job.ts';
import { Refusal } from '../../refusal.ts';
import { numberSql, scopeSql, tableSql, textSql, typedSql } from '../../tables/field-sql.ts';
import { fieldOf, type Sql, type Table } from '../../tables/table.ts';
import { storedFields, titleOfDefinition } from '../definitions/fields.ts';
import { canHold, originalTable } from '../definitions/replicated.ts';
import type { Deployed } from '../storage/catalogue.ts';
import { mergeRows } from '../storage/changes.ts';
import { analyze } from '../storage/tables.ts';
import { idChunks, withinChunk } from './id-chunks.ts';

const YEARS_BACK = 5;
const YEARS_AHEAD = 2;

async function fillCalendar(context: Context, calendar: Deployed): Promise<void> {
  const year = new Date().getUTCFullYear();
  const [first, last] = [`${year - YEARS_BACK}-01-01`, `${year + YEARS_AHEAD}-12-31`];
  const periods = PERIODS.map((period) => sql`to_char(day, ${sql.lit(PERIOD_PATTERNS[period])})`);
  const days = sql`
    select day::date, ${sql.join(periods)}
    from generate_series(${first}::text::timestamp, ${last}::text::timestamp, interval '1 day') as day`;
  await mergeRows(context, calendar, calendar.fields, days);
}

function copiedSql(table: Table, field: CollectionField): Sql {
  const original = fieldOf(table, field.sourceField ?? '');
  if (!canHold(field, original)) {
    throw new Refusal(
      `${titleOfField(field)} is ${field.type}, and the ${table.noun}'s field no longer is.`,
    );
  }
  if (isNumberData(field.type)) return numberSql(original);
  return valueTypeOfData(field.type) === 'text' ? textSql(original) : typedSql(original);
}

async function replicate(
  outer: Context,
  source: Deployed,
  typeCode: string,
  tracker: Tracker,
): Promise<void> {
  const table = await originalTable(outer, typeCode);
  const fields = storedFields(source).filter(({ sourceField }) => sourceField !== null);
  const values = sql.join(fields.map((field) => copiedSql(table, field)));
  const rows = sql`from ${tableSql(table)} where ${scopeSql(table)}`;
  await runStage(outer, tracker, {
    key: 'replicate',
    label: `Copying each ${table.noun}`,
    source: idChunks(outer, rows),
    work: async (ids) => async (context) => {
      await mergeRows(
        context,
        source,
        fields,
        sql`select ${values} ${rows} and ${withinChunk(ids)}`,
      );
    },
  });
}

export function requireReloadable(source: Deployed): void {
  if (source.sourceTypeCode !== null || source.uniqueName === BuiltInSource.calendar) return;
  const title = titleOfDefinition(source);
  throw new Refusal(`${title} is neither the calendar nor a copy of master data. Upload its rows.`);
}

export async function reload(context: Context, source: Deployed, tracker: Tracker): Promise<void> {
  requireReloadable(source);
  if (source.sourceTypeCode === null) await fillCalendar(context, source);
  else await replicate(context, source, source.sourceTypeCode, tracker);
  await analyze(context, source);
}
