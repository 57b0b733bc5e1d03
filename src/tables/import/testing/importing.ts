/** The steps of an import, as the dialog and the command line take them. */
import type { Client } from '../../../client/index.ts';
import { read } from '../../../files/testing/reading.ts';
import { PRODUCTS } from '../../../protocol/master-types.ts';
import { add } from '../../../server/testing/fixtures.ts';
import { loadMasterTables } from '../../master-tables.ts';
import type { RowCommands, Table } from '../../table.ts';
import { planImport } from '../plan.ts';
import { runImport } from '../run.ts';
import type { Controls } from '../stored-rows.ts';
import { targetOf } from '../target.ts';

/** The products table, with attribute1 as its Price. */
export async function pricedProducts(client: Client): Promise<Table> {
  await add(client, 'PAM', { fieldName: 'attribute1', label: 'Price', fieldType: 1 });
  return (await loadMasterTables(client, PRODUCTS)).main;
}

export async function importInto(
  table: Table,
  commands: RowCommands,
  file: string | Uint8Array,
  controls?: Controls,
) {
  const reading = read(file, targetOf(table));
  const plan = await planImport(table, commands, reading);
  return { reading, plan, outcome: await runImport(table, commands, plan, controls) };
}
