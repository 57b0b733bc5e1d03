/** Typed prices for products that are on their way out, with a field set that shows their margins. */
import { allOf, where } from '../../protocol/criteria.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { toDecimal, toText } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { fieldSetJob } from '../field-sets/job.ts';
import { FIELD_SET_JOB_TYPE, fieldSetTable } from '../field-sets/table.ts';
import { UNTRACKED } from '../jobs/job.ts';
import { addProducts } from '../manual-lists/add-products.ts';
import { manualColumnTable, manualItemTable, manualListTable } from '../manual-lists/tables.ts';
import { findRows } from '../tables/read.ts';
import { addRow } from '../tables/write.ts';
import { daysAgo, load, MONEY, nameAttributes, PERCENT } from './content.ts';
import { LIST_MARGIN } from './logics.ts';

const LIST_NAME = 'Clearance';
const MARKUP = Decimal.from('1.15');

const DECLINING_VALVES = allOf(
  where.equals('attribute1', 'Valves'),
  where.equals('attribute6', 'Decline'),
  where.equals('currency', 'EUR'),
);

const configuration = {
  formulaName: LIST_MARGIN,
  sourceTypeCode: 'MPLI',
  manualListName: LIST_NAME,
  mappings: [
    { fromEntry: 'Cost', toEntry: 'attribute1' },
    { fromEntry: 'Margin', toEntry: 'attribute2' },
  ],
};

export async function installManualList(context: Context): Promise<void> {
  const name = 'Clearance margins';
  const fieldSet = await addRow(context, fieldSetTable(context), { label: name, configuration });
  const list = await addRow(context, manualListTable(context), {
    uniqueName: LIST_NAME,
    label: 'Clearance prices',
    validAfter: daysAgo(20),
    expiryDate: daysAgo(-70),
    linkedCFStypedId: fieldSet.typedId,
  });
  const pricelistId = idOf(list);
  await nameAttributes(context, manualColumnTable(context), [
    { pricelistId, title: 'Cost', ...MONEY },
    { pricelistId, title: 'Margin', ...PERCENT },
  ]);
  const items = await manualItemTable(context, pricelistId);
  const order = { type: FIELD_SET_JOB_TYPE, target: fieldSet.typedId, name };
  const calculate = (): Promise<void> =>
    fieldSetJob(context, { ...order, parameters: { configuration } }, UNTRACKED);

  await addProducts(context, items, DECLINING_VALVES);
  await calculate();
  const prices = (await findRows(context, items, { criteria: allOf() })).map((item) => [
    toText(item.sku),
    toDecimal(item.attribute1)?.times(MARKUP).round(0, 'UP') ?? null,
  ]);
  await load(context, items, ['sku', 'resultPrice'], prices);
  await calculate();
}
