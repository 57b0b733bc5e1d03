import { sql } from 'kysely';
import { FieldType, isNumberFormat } from '../../protocol/fields.ts';
import type { LogicElement } from '../../protocol/shapes/logic.ts';
import { inTransaction, type Context } from '../context.ts';
import { createdBy, jsonb, lockUntilCommit } from '../db/database.ts';
import { invalid } from '../refusal.ts';
import { RESULT_ATTRIBUTES } from './tables.ts';

/** Attribute names by element name. */
export type Columns = ReadonlyMap<string, string>;

export async function readColumns({ db, user }: Context, gridId: number): Promise<Columns> {
  const metas = await db
    .selectFrom('attribute_meta')
    .select(['label', 'field_name'])
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', 'PGIM')
    .where('owner', '=', String(gridId))
    .orderBy('id')
    .execute();
  return new Map(metas.map((meta) => [meta.label ?? '', meta.field_name]));
}

export async function deleteColumns({ db, user }: Context, gridId: number): Promise<void> {
  await db
    .deleteFrom('attribute_meta')
    .where('partition_id', '=', user.partitionId)
    .where('type_code', '=', 'PGIM')
    .where('owner', '=', String(gridId))
    .execute();
}

/** Gives each element a column. An element keeps its attribute, so stored results stay right. */
export function assignColumns(
  outer: Context,
  gridId: number,
  elements: LogicElement[],
): Promise<void> {
  if (elements.length > RESULT_ATTRIBUTES.length) {
    throw invalid({
      elementNames: `A grid may have at most ${RESULT_ATTRIBUTES.length} result columns.`,
    });
  }

  return inTransaction(outer, async (context) => {
    const { db, user } = context;
    await lockUntilCommit(db, `grid columns/${gridId}`);
    const before = await readColumns(context, gridId);
    const kept = elements.flatMap((element) => before.get(element.elementName) ?? []);
    const dropped = [...before.values()].filter((name) => !kept.includes(name));
    const free = RESULT_ATTRIBUTES.filter((name) => !kept.includes(name));

    if (dropped.length > 0) {
      await db
        .updateTable('price_grid_items')
        .set({ attributes: sql`attributes - ${dropped}::text[]` })
        .where('grid_id', '=', gridId)
        .execute();
    }
    await deleteColumns(context, gridId);
    const metas = elements.map(({ elementName, elementLabel, formatType }) => ({
      ...createdBy(user),
      type_code: 'PGIM',
      owner: String(gridId),
      field_name: before.get(elementName) ?? free.shift() ?? '',
      label: elementName,
      label_translations: jsonb({ '': elementLabel ?? elementName }),
      field_type: isNumberFormat(formatType) ? FieldType.real : null,
      format_type: formatType,
    }));
    if (metas.length > 0) await db.insertInto('attribute_meta').values(metas).execute();
  });
}
