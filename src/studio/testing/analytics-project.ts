/** The workshop's sales, with the standard sources, system fields and flags that real projects have. */
import { inFolder, type Texts } from './sample-project.ts';

const json = JSON.stringify;

const SYSTEM_FIELDS = {
  isDeleted: { type: 'BOOLEAN', system: true, auxiliary: true },
  lastUpdateDate: { type: 'DATETIME', system: true },
};

function collectionFiles(
  folder: string,
  settings: object,
  own: Record<string, object>,
  more: Texts = {},
): Texts {
  const [top, uniqueName] = folder.split('/');
  const fields = { ...own, ...SYSTEM_FIELDS };
  const names = Object.keys(fields);
  const isSource = top === 'DataSource';
  const fieldFiles = Object.entries(fields).map(([name, field]) => {
    const source = isSource ? `DMDS.${uniqueName}` : undefined;
    const usual = { type: 'TEXT', expression: name, label: name, persisted: true, source };
    return [`fields/${name}.json`, json({ ...usual, ...field })];
  });
  const header = { uniqueName, deployed: true, fields: names.toSorted(), ...settings };
  return inFolder(folder, {
    [isSource ? 'source.json' : 'datamart.json']: json(header),
    'ranks.csv': names.join('\r\n'),
    ...Object.fromEntries(fieldFiles),
    ...more,
  });
}

function loadFile(targetName: string, type: string, label: string): Texts {
  const settings = {
    targetName,
    type,
    label,
    isDefault: true,
    calculationConfig: { inputParams: [] },
  };
  return { [`DataLoad/${targetName}+${type}+${label}/dataload.json`]: json(settings) };
}

export const ANALYTICS_PROJECT: Texts = {
  'ProductData.csv': 'sku,currency,attribute1\n0071,EUR,Road\n',
  ...collectionFiles(
    'DataSource/ccy',
    {},
    { CcyFrom: { key: true } },
    {
      'data.csv':
        'CcyFrom,CcyTo,CcyValidFrom,CcyValidTo,CcyExchangeRate\nUSD,EUR,2031-01-01,,0.9\n',
    },
  ),
  ...collectionFiles(
    'DataSource/Product',
    { sourceTypeCode: 'P' },
    {
      ProductId: { key: true, sourceField: 'sku' },
      Currency: { sourceField: 'currency' },
      Range: { sourceField: 'attribute1' },
      Shelf: { sourceField: 'shelf' },
    },
  ),
  ...collectionFiles(
    'DataSource/Receipts',
    {},
    {
      ReceiptId: { key: true },
      SoldOn: { type: 'DATE' },
      ProductId: {},
      Currency: { type: 'CURRENCY' },
      Amount: { type: 'MONEY', measureType: 'EXTENDED' },
    },
    {
      'data.csv':
        'ReceiptId,SoldOn,ProductId,Currency,Amount\n01,2031-07-01,0071,EUR,12.50\n02,2031-07-02,0071,USD,50\n',
    },
  ),
  ...collectionFiles(
    'DataMart/Sales',
    { source: 'DMDS.Receipts', baseCcyCode: 'EUR', normalization: 'HIGH' },
    {
      SoldOn: { type: 'DATE', source: 'DMDS.Receipts', functionalType: 'PRICINGDATE' },
      SoldOnYear: { source: 'DMDS.cal', sourceField: 'CalYear', system: true },
      Amount: { type: 'MONEY', source: 'DMDS.Receipts', sourceField: 'Amount' },
      Range: { source: 'DMDS.Product', sourceField: 'Range', dimension: true },
      Net: { type: 'MONEY', expression: 'Amount * 0.8', calculated: true },
    },
  ),
  ...loadFile('DM.Sales', 'DM_REFRESH', 'Sales'),
  ...loadFile('DMF.Receipts', 'TRUNCATE', 'Receipts'),
};
