import { commands } from '../../protocol/commands/index.ts';
import { EVERY_KEY } from '../../protocol/commands/master-data.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import type { FetchRequest } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import { handle, type Call, type Reply } from '../http/handler.ts';
import { fetchPage, filterOf } from '../tables/fetch.ts';
import { extensionTable } from './tables.ts';

async function fetchExtension(
  context: Context,
  master: MasterType,
  { params, body }: Call<{ key: string; table?: string }, FetchRequest>,
): Promise<Reply> {
  const criteria = allOf(
    params.key === EVERY_KEY ? null : where.equals(master.key.name, params.key),
    filterOf(body.data, body.textMatchStyle),
  );
  return fetchPage(context, await extensionTable(context, master, params.table), body, criteria);
}

export const masterDataHandlers = [
  handle(commands.products.fetchExtension, (context, call) =>
    fetchExtension(context, PRODUCTS, call),
  ),
  handle(commands.customers.fetchExtension, (context, call) =>
    fetchExtension(context, CUSTOMERS, call),
  ),
];
