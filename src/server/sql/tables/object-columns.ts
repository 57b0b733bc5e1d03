/** Columns that fit the rows of products, customers, an extension or a lookup table. */
import { quote } from '../../../protocol/fields.ts';
import { DATA_TYPES_OF_VALUES } from '../../analytics/definitions/replicated.ts';
import type { Context } from '../../context.ts';
import type { Source } from '../../logic-runtime/run/data-cache.ts';
import { namesByLabel, tableOf } from '../../logics/logic-data.ts';
import { Refusal } from '../../refusal.ts';
import type { Field } from '../../tables/table.ts';
import type { Column } from '../compile/relation.ts';

/** A column is named as it was asked for, and also answers to its field's name or label. */
function columnOf({ name, label, type }: Field, asked = name): Column {
  return {
    name: asked,
    otherName: asked === name ? (label ?? undefined) : name,
    type: DATA_TYPES_OF_VALUES[type],
  };
}

export async function objectColumns(
  context: Context,
  source: Source,
  fieldNames: readonly string[] | null,
): Promise<Column[]> {
  const table = await tableOf(context, source);
  if (fieldNames === null) {
    const fields = [...table.fields.values()].filter(({ type }) => type !== 'json');
    return fields.map((field) => columnOf(field));
  }
  const names = namesByLabel(table);
  return fieldNames.map((asked) => {
    const field = table.fields.get(names.get(asked) ?? asked);
    if (!field) throw new Refusal(`A ${table.noun} has no field ${quote(asked)}.`);
    return columnOf(field, asked);
  });
}
