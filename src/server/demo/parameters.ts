import { Decimal } from '../../protocol/decimal.ts';
import { FieldType } from '../../protocol/fields.ts';
import type { Json, JsonObject } from '../../protocol/json.ts';
import { JSON_COLUMN_PREFIX } from '../../protocol/lookup-layouts.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { lookupColumnTable } from '../lookup-tables/column-meta.ts';
import { folderTable } from '../lookup-tables/folders.ts';
import { lookupValueTable } from '../lookup-tables/row-tables.ts';
import { lookupTableTable } from '../lookup-tables/tables.ts';
import { addRow } from '../tables/write.ts';
import { EXCHANGE_RATES, PRODUCT_GROUPS } from './catalogue.ts';
import { DATE, daysAgo, load, MONEY, nameAttributes, PERCENT, type Column } from './content.ts';
import type { Random } from './random.ts';

interface SampleTable {
  header: JsonObject;
  /** For a MATRIX or a JSON table, the columns of `rows`. */
  columns?: (Column & { fieldName: string })[];
  rows: Json[][];
}

const thisYear = (): number => new Date().getUTCFullYear();

function markups(): SampleTable {
  return {
    header: {
      uniqueName: 'Markups',
      label: 'Markups by product group',
      formatType: 'PERCENT',
      hideWarnings: true,
    },
    rows: [['Default', '0.4'], ...PRODUCT_GROUPS.map((group) => [group.name, group.markup])],
  };
}

function regionalUplifts(): SampleTable {
  return {
    header: { uniqueName: 'RegionalUplifts', label: 'Uplifts by region', formatType: 'PERCENT' },
    rows: [
      ['Europe', '0'],
      ['Americas', '0.06'],
      ['Asia', '0.09'],
    ],
  };
}

function quantityBreaks(validAfter: string, discounts: string[]): SampleTable {
  const bounds = [
    [1, 9],
    [10, 49],
    [50, 199],
    [200, null],
  ];
  return {
    header: {
      uniqueName: 'QuantityBreaks',
      label: 'Quantity discounts',
      type: 'RANGE',
      formatType: 'PERCENT',
      validAfter,
    },
    rows: bounds.map((range, index) => [...range, discounts[index] ?? null]),
  };
}

function customerDiscounts(random: Random, customerIds: string[]): SampleTable {
  return {
    header: {
      uniqueName: 'CustomerDiscounts',
      label: 'Agreed discounts',
      type: 'MATRIX',
      valueType: 'MATRIX3',
    },
    columns: [
      { fieldName: 'key1', title: 'Customer' },
      { fieldName: 'key2', title: 'Product group' },
      { fieldName: 'key3', title: 'Valid until', ...DATE },
      { fieldName: 'attribute1', title: 'Discount', ...PERCENT },
    ],
    rows: customerIds.flatMap((customerId) =>
      PRODUCT_GROUPS.filter(() => random.chance(30)).map(({ name }) => [
        customerId,
        name,
        `${thisYear() + 1}-${random.pick(['06-30', '12-31'])}`,
        new Decimal(BigInt(random.between(2, 14)), 2),
      ]),
    ),
  };
}

function exchangeRates(): SampleTable {
  return {
    header: { uniqueName: 'ExchangeRates', label: 'Exchange rates, per euro' },
    rows: Object.entries(EXCHANGE_RATES),
  };
}

function monthlyRates(random: Random): SampleTable {
  const months = Array.from(
    { length: 12 },
    (_, index) => `${thisYear() - 1}-${String(index + 1).padStart(2, '0')}`,
  );
  const foreign = Object.entries(EXCHANGE_RATES).filter(([currency]) => currency !== 'EUR');
  return {
    header: {
      uniqueName: 'MonthlyRates',
      label: 'Monthly averages, in euros',
      type: 'MATRIX',
      valueType: 'MATRIX2',
    },
    columns: [
      { fieldName: 'key1', title: 'Currency' },
      { fieldName: 'key2', title: 'Month' },
      {
        fieldName: 'attribute1',
        title: 'Rate',
        fieldType: FieldType.real,
        formatType: 'NUMERIC_LONG',
      },
    ],
    rows: foreign.flatMap(([currency, perEuro]) =>
      months.map((month) => {
        const drift = new Decimal(BigInt(random.between(970, 1030)), 3);
        return [currency, month, drift.dividedBy(Decimal.from(perEuro), 5)];
      }),
    ),
  };
}

function freight(): SampleTable {
  return {
    header: { uniqueName: 'Freight', label: 'Freight by region', type: 'JSON', valueType: 'JSON' },
    columns: [
      { fieldName: 'name', title: 'Region' },
      { fieldName: `${JSON_COLUMN_PREFIX}Charge`, title: 'Charge', ...MONEY },
      { fieldName: `${JSON_COLUMN_PREFIX}FreeFrom`, title: 'Free from', ...MONEY },
      { fieldName: `${JSON_COLUMN_PREFIX}Days`, title: 'Days', fieldType: FieldType.integer },
    ],
    rows: [
      ['Europe', '35.00', '2500.00', 3],
      ['Americas', '180.00', '15000.00', 12],
      ['Asia', '220.00', '20000.00', 18],
    ],
  };
}

async function addTable(
  context: Context,
  nodeId: number,
  { header, columns, rows }: SampleTable,
): Promise<void> {
  const data = { valueType: 'REAL', nodeId, ...header };
  const lookupTableId = idOf(await addRow(context, lookupTableTable(context), data));
  if (columns) {
    const metas = lookupColumnTable(context, header.type === 'JSON' ? 'JLTVM' : 'MLTVM');
    await nameAttributes(
      context,
      metas,
      columns.map((column) => ({ ...column, lookupTableId })),
    );
  }
  const fixed = header.type === 'RANGE' ? ['lowerBound', 'upperBound', 'value'] : ['name', 'value'];
  const names = columns?.map(({ fieldName }) => fieldName) ?? fixed;
  await load(context, await lookupValueTable(context, lookupTableId), names, rows);
}

export async function installParameters(
  context: Context,
  customerIds: string[],
  random: Random,
): Promise<void> {
  async function addFolder(folder: JsonObject, tables: SampleTable[]): Promise<number> {
    const nodeId = idOf(await addRow(context, folderTable(context), folder));
    for (const table of tables) await addTable(context, nodeId, table);
    return nodeId;
  }

  const pricing = await addFolder({ label: 'Pricing' }, [markups(), freight(), regionalUplifts()]);
  await addFolder({ label: 'Currencies' }, [exchangeRates(), monthlyRates(random)]);
  await addFolder({ label: 'Discounts', parentId: pricing }, [
    quantityBreaks(daysAgo(400), ['0', '0.03', '0.06', '0.1']),
    quantityBreaks(`${thisYear() + 1}-01-01`, ['0', '0.02', '0.05', '0.09']),
    customerDiscounts(random, customerIds.slice(0, 25)),
  ]);
}
