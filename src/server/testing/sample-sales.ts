import type { Client } from '../../client/index.ts';
import { deployDatamart, deploySources, fieldsOf, loadSource, reload } from './analytics.ts';

/** Four invoices in `DMDS.Invoices` and `DM.Sales`, whose Score and Band logics fill, and an empty `DMDS.Totals`. */
export async function addSampleSales(admin: Client) {
  const invoiceFields =
    'Id:TEXT* Day:DATE ProductId:TEXT Region:TEXT Revenue:MONEY Currency:CURRENCY';
  await deploySources(
    admin,
    {
      uniqueName: 'Invoices',
      fields: fieldsOf(invoiceFields, { Day: { functionalType: 'PRICINGDATE' } }),
    },
    { uniqueName: 'Totals', fields: fieldsOf('Region:TEXT* Total:NUMBER Note:TEXT') },
  );
  await loadSource(admin, 'ccy', 'CcyFrom CcyTo CcyValidFrom CcyValidTo CcyExchangeRate', [
    ['EUR', 'USD', '2031-01-01', '2031-12-31', 1.25],
  ]);
  await loadSource(admin, 'Invoices', 'Id Day ProductId Region Revenue Currency', [
    ['A', '2031-01-10', 'P1', 'North', 100, 'EUR'],
    ['B', '2031-02-10', 'P2', 'North', 50, 'USD'],
    ['C', '2031-04-10', 'P1', 'South', 30, 'EUR'],
    ['D', '2031-04-11', 'P3', null, 5, 'EUR'],
  ]);
  await deployDatamart(admin, {
    uniqueName: 'Sales',
    source: 'DMDS.Invoices',
    fields: fieldsOf('Id Day ProductId Region Revenue Score:NUMBER Band:TEXT', {
      Day: { functionalType: 'PRICINGDATE' },
    }),
    rollups: [{ fields: ['Band'] }],
  });
  await reload(admin, 'DM.Sales');
}
