import { commands } from '../../protocol/commands/index.ts';
import { EVERY_KEY, type ListCommand } from '../../protocol/commands/master-data.ts';
import { allOf, where } from '../../protocol/criteria.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import type { FetchRequest } from '../../protocol/shapes/requests.ts';
import type { Context } from '../context.ts';
import { handle, type Call, type Handler, type Reply } from '../http/handler.ts';
import { requireTypeAccess } from '../objects/access.ts';
import { fetchObjects } from '../objects/fetch.ts';
import { OBJECT_KINDS } from '../objects/registry.ts';

const { products, customers } = commands;

function fetchBelonging(
  context: Context,
  master: MasterType,
  { params, body }: Call<{ key: string; type: ObjectType; table?: string }, FetchRequest>,
): Promise<Reply> {
  requireTypeAccess(context.user, params.type, 'view');
  const kind = OBJECT_KINDS[params.type];
  const tableField = params.type === 'PBOME' ? 'bomId' : kind.splitBy;
  const scope = allOf(
    params.key === EVERY_KEY ? null : where.equals(master.key.name, params.key),
    tableField && params.table ? where.equals(tableField, params.table) : null,
  );
  return fetchObjects(context, kind, body, scope);
}

function listOf(type: ObjectType, command: ListCommand): Handler {
  return handle(command, (context, { body }) => fetchObjects(context, OBJECT_KINDS[type], body));
}

export const masterDataHandlers = [
  handle(products.fetchExtension, (context, call) => fetchBelonging(context, PRODUCTS, call)),
  listOf('P', products.fetch),
  listOf('P', products.fetchFormulaFiltered),
  listOf('PXAM', products.fetchExtensionMeta),
  listOf('PXREF', products.fetchCrossReferences),
  listOf('PCOMP', products.fetchCompetition),
  listOf('PBOME', products.fetchBillLines),

  handle(customers.fetchExtension, (context, call) => fetchBelonging(context, CUSTOMERS, call)),
  listOf('C', customers.fetch),
  listOf('C', customers.fetchFormulaFiltered),
  listOf('CXAM', customers.fetchExtensionMeta),
];
