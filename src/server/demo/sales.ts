/** The sample company's transactions, loaded as anyone's would be. */
import { BuiltInSource, MAIN_DRAFT } from '../../protocol/analytics/collections.ts';
import { allOf } from '../../protocol/criteria.ts';
import type { Json } from '../../protocol/json.ts';
import { CUSTOMERS } from '../../protocol/master-types.ts';
import { analyticsSchemaSchema } from '../../protocol/shapes/collection.ts';
import { bufferChunk } from '../analytics/loads/chunks.ts';
import { refresh } from '../analytics/loads/refresh.ts';
import { reload } from '../analytics/loads/reload.ts';
import { createSchema, ensureMainSchema, saveSchema } from '../analytics/schemas/manage.ts';
import { draftNameOf } from '../analytics/schemas/store.ts';
import { getCollection } from '../analytics/storage/catalogue.ts';
import type { Context } from '../context.ts';
import { UNTRACKED } from '../jobs/job.ts';
import { masterTable } from '../master-data/tables.ts';
import { selectRows } from '../tables/read.ts';
import type { SampleProduct } from './catalogue.ts';
import { RATE_HEADER, rateRows } from './exchange-rates.ts';
import { BOX_SIZE, generateInvoiceLines, INVOICE_HEADER } from './invoices.ts';
import type { Random } from './random.ts';
import { SALES_DATAMART, SALES_SOURCES } from './sales-datamart.ts';

const INVOICE_LINES = 8000;

async function deploySchemas(context: Context): Promise<void> {
  const main = await ensureMainSchema(context);
  const dataSources = [...(main.draft ?? []), ...SALES_SOURCES];
  const sources = { uniqueName: MAIN_DRAFT, version: main.version, dataSources };
  await saveSchema(context, analyticsSchemaSchema.parse(sources), true);

  const schema = await createSchema(context, 'Sales', false);
  const datamart = {
    uniqueName: draftNameOf(schema),
    version: schema.version,
    datamarts: [SALES_DATAMART],
  };
  await saveSchema(context, analyticsSchemaSchema.parse(datamart), true);
}

export async function installSales(
  context: Context,
  products: readonly SampleProduct[],
  random: Random,
): Promise<void> {
  async function upload(name: string, header: string[], data: Json[][]): Promise<void> {
    await bufferChunk(context, await getCollection(context, name, 'DMDS'), {}, { header, data });
  }

  await deploySchemas(context);
  for (const name of ['Product', 'Customer', BuiltInSource.calendar]) {
    await reload(context, await getCollection(context, name), UNTRACKED);
  }
  await upload(BuiltInSource.exchangeRates, RATE_HEADER, rateRows());
  await upload(
    BuiltInSource.units,
    ['UomFrom', 'UomTo', 'UomConversionFactor'],
    [['BOX', 'EA', BOX_SIZE]],
  );
  const customers = await selectRows(context, await masterTable(context, CUSTOMERS), {
    criteria: allOf(),
  });
  const parties = { products, customers };
  await upload('Invoices', INVOICE_HEADER, [
    ...generateInvoiceLines(random, parties, INVOICE_LINES),
  ]);
  await refresh(context, await getCollection(context, 'DM.Sales'), UNTRACKED);
}
