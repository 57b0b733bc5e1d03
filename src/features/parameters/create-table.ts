import {
  commands,
  idOf,
  lookupTableSchema,
  stringifyJson,
  type Client,
  type JsonObject,
  type LookupTable,
} from '../../client/index.ts';
import { toIdentifier } from '../../protocol/names.ts';
import { fieldTypeOf } from '../../ui/attributes/attribute-kinds.ts';
import type { PlannedColumn } from './table-plan.ts';

const { lookupTables } = commands;

/** `columns` name and type those of a matrix table. If one is refused, no table is left behind. */
export async function createTable(
  client: Client,
  data: JsonObject,
  columns: readonly PlannedColumn[] = [],
): Promise<LookupTable> {
  const header = lookupTableSchema.parse(await client.call(lookupTables.add, { body: { data } }));
  const naming = columns.map(({ fieldName, title, type }) => {
    const meta = {
      lookupTableId: idOf(header),
      fieldName,
      label: toIdentifier(title),
      labelTranslations: stringifyJson({ '': title }),
      fieldType: fieldTypeOf(type),
    };
    return client.call(commands.data.add, { params: { type: 'MLTVM' }, body: { data: meta } });
  });
  try {
    await Promise.all(naming);
    return header;
  } catch (error) {
    await client.call(lookupTables.delete, { body: { data: { typedId: header.typedId } } });
    throw error;
  }
}
