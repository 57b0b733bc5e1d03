import { sql } from 'kysely';
import { allOf, anyOf, where } from '../../protocol/criteria.ts';
import { attributeNames, type MasterType } from '../../protocol/master-types.ts';
import { EXTENSION_WIDTHS, extensionsSchema, type Extensions } from '../../protocol/shapes/rows.ts';
import { inTransaction, type Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { writeSetting } from '../settings/store.ts';
import { lockKeys, refuseDuplicateKeys } from '../tables/keys.ts';
import { countRows } from '../tables/read.ts';
import { fieldOf } from '../tables/table.ts';
import { validate } from '../validate.ts';
import { extensionTable, readExtensions } from './tables.ts';

/** Refuses to drop a table or an attribute that still holds values. */
async function refuseDataLoss(
  context: Context,
  master: MasterType,
  next: Extensions,
): Promise<void> {
  for (const [name, { numberOfAttributes }] of Object.entries(
    await readExtensions(context, master),
  )) {
    const isKept = Object.hasOwn(next, name);
    const dropped = attributeNames(numberOfAttributes).slice(next[name]?.numberOfAttributes);
    if (isKept && dropped.length === 0) continue;

    const criteria = isKept ? anyOf(...dropped.map((field) => where.notNull(field))) : allOf();
    const count = await countRows(context, await extensionTable(context, master, name), {
      criteria,
    });
    if (count > 0) {
      throw invalid({
        [name]: `This would drop values from ${count} rows of ${name}. Clear them first.`,
      });
    }
  }
}

/** Stores the list of extension tables, if the rows that they hold fit it. */
export async function saveExtensions(
  outer: Context,
  master: MasterType,
  content: string,
): Promise<void> {
  const extensions = validate(extensionsSchema, content, 'content');
  for (const [name, { numberOfAttributes }] of Object.entries(extensions)) {
    if (EXTENSION_WIDTHS.some((width) => width === numberOfAttributes)) continue;
    throw invalid({ [name]: `${name} must have ${EXTENSION_WIDTHS.join(', ')} attributes.` });
  }

  await inTransaction(outer, async (context) => {
    await lockKeys(context, await extensionTable(context, master));
    await refuseDataLoss(context, master, extensions);
    await writeSetting(context, master.extensionsSetting, content);
    await context.db
      .deleteFrom('attribute_meta')
      .where('partition_id', '=', context.user.partitionId)
      .where('type_code', '=', master.extensionMetaTypeCode)
      .where('owner', '<>', sql<string>`all(${Object.keys(extensions)}::text[])`)
      .execute();

    for (const name of Object.keys(extensions)) {
      const table = await extensionTable(context, master, name);
      for (const keyField of table.businessKey) fieldOf(table, keyField);
      await refuseDuplicateKeys(context, table);
    }
  });
}
