import { toLookupRowType } from '../../protocol/lookup-layouts.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import type { Context } from '../context.ts';
import { getLookupTable } from '../lookup-tables/row-tables.ts';
import { getManualList } from '../manual-lists/tables.ts';
import { readExtensions } from '../master-data/tables.ts';
import { objectTypeOf } from './access.ts';
import { OBJECT_KINDS } from './registry.ts';

/** What people call a table. `table` is an extension's name, or the id of a parameter table or a list. */
export async function titleOfTable(
  context: Context,
  { typeCode, table }: { typeCode: string; table?: string | undefined },
): Promise<string> {
  const extended = MASTER_TYPES.find((master) => master.extensionTypeCode === typeCode);
  if (table !== undefined && extended) {
    const extensions = new Map(Object.entries(await readExtensions(context, extended)));
    return extensions.get(table)?.label || table;
  }
  if (table !== undefined && toLookupRowType(typeCode)) {
    const { header } = await getLookupTable(context, Number.parseInt(table, 10));
    return header.label || header.uniqueName;
  }
  if (table !== undefined && typeCode === 'MPLI') {
    const list = await getManualList(context, Number.parseInt(table, 10));
    return list.label || list.uniqueName;
  }
  const { noun } = await OBJECT_KINDS[objectTypeOf(typeCode)].table(context, table);
  return `${noun.charAt(0).toUpperCase()}${noun.slice(1)}s`;
}
