/** Two tables that are open to change requests, and a request in each state. None moves a price. */
import { allOf, where, type Criteria } from '../../protocol/criteria.ts';
import { Decimal } from '../../protocol/decimal.ts';
import type { Json } from '../../protocol/json.ts';
import type { MassEditRecord } from '../../protocol/shapes/requests.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { deleteMatching, massEditMatching } from '../change-requests/edit-matching.ts';
import { addSandboxRow } from '../change-requests/edit-rows.ts';
import { inSandbox } from '../change-requests/propose.ts';
import { createRequest } from '../change-requests/request.ts';
import { submitRequest } from '../change-requests/submit.ts';
import { writableTypeTable } from '../change-requests/types.ts';
import type { Context } from '../context.ts';
import { addRow } from '../tables/write.ts';
import { addLogic, hidden } from './add-logic.ts';
import { daysAgo } from './content.ts';
import { decideOn } from './decisions.ts';
import type { People } from './people.ts';

const PRODUCT_DATA = { uniqueName: 'ProductData', label: 'Product data', sourceTypeCode: 'P' };
const COSTS = {
  uniqueName: 'ProductCosts',
  label: 'Product costs',
  sourceTypeCode: 'PX',
  sourceTable: 'ProductCost',
};

function setting(fieldName: string, fieldValue: Json): MassEditRecord {
  return { fieldName, fieldValue, massEditOperator: '=', precision: null };
}

function skusFrom(first: string, last: string): Criteria {
  return where.within('sku', first, last);
}

async function propose(
  context: Context,
  typeName: string,
  label: string,
  rows: Criteria,
  edit: MassEditRecord,
): Promise<number> {
  const id = idOf(await createRequest(context, typeName, label));
  await inSandbox(context, id, (inner, sandbox) => massEditMatching(inner, sandbox, rows, [edit]));
  return id;
}

export async function installChangeRequests(context: Context, people: People): Promise<void> {
  const logic = {
    uniqueName: 'ChangeApproval',
    label: 'Data change approval',
    workflowType: 'dcr',
  };
  await addLogic(context, 'WF', logic, [hidden('Manager'), hidden('Director')]);
  for (const type of [PRODUCT_DATA, COSTS]) await addRow(context, writableTypeTable(context), type);
  const sales = { ...context, user: people.sales };
  const analyst = { ...context, user: people.analyst };

  const contested = skusFrom('DR-1020', 'DR-1027');
  const applied = await propose(
    sales,
    PRODUCT_DATA.uniqueName,
    'New rival in motors',
    contested,
    setting('attribute4', 'high'),
  );
  await submitRequest(sales, applied, 'We lost three tenders to them this quarter.');
  await decideOn({ ...context, user: people.manager }, `${applied}.DCR`, 'APPROVED', null);

  const lastYear = allOf(
    skusFrom('VA-1001', 'VA-1008'),
    where.compare('attribute1', 'lessThan', daysAgo(300)),
  );
  const raise = {
    fieldName: 'attribute2',
    fieldValue: Decimal.from('1.035'),
    massEditOperator: '*',
    precision: 2,
  } as const;
  const waiting = await propose(
    analyst,
    COSTS.uniqueName,
    'Freight in valve costs',
    lastYear,
    raise,
  );
  await submitRequest(analyst, waiting, 'Inbound freight was left out of these costs.');

  const draft = await propose(
    sales,
    PRODUCT_DATA.uniqueName,
    'Pump range for next year',
    skusFrom('PU-1003', 'PU-1005'),
    setting('attribute6', 'Decline'),
  );
  await inSandbox(sales, draft, (inner, sandbox) =>
    deleteMatching(inner, sandbox, where.equals('sku', 'PU-1008')),
  );
  await addSandboxRow(sales, draft, {
    sku: 'PU-9001',
    label: 'Solar borehole pump',
    unitOfMeasure: 'EA',
    currency: 'EUR',
    attribute1: 'Pumps',
    attribute6: 'Introduction',
  });
}
