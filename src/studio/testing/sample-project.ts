/** A small project of a bicycle workshop, with the irregularities that real ones have. */
export type Texts = Record<string, string>;

export function bytesOf(texts: Texts) {
  const encoder = new TextEncoder();
  return new Map(Object.entries(texts).map(([path, text]) => [path, encoder.encode(text)]));
}

export function textsOf(files: ReadonlyMap<string, Uint8Array>): Texts {
  const decoder = new TextDecoder();
  return Object.fromEntries([...files].map(([path, bytes]) => [path, decoder.decode(bytes)]));
}

export function inFolder(folder: string, texts: Texts): Texts {
  return Object.fromEntries(
    Object.entries(texts).map(([path, text]) => [`${folder}/${path}`, text]),
  );
}

const json = JSON.stringify;

export function logicFiles(folder: string, uniqueName: string, code: Texts, more = {}): Texts {
  const elements = Object.keys(code).map((elementName) => ({ elementName, elementTimeout: 0 }));
  const sources = Object.entries(code).map(([name, text]) => [`elements/${name}.groovy`, text]);
  return inFolder(folder, {
    'logic.json': json({ uniqueName, validAfter: '2024-01-01', elements, ...more }),
    ...Object.fromEntries(sources),
  });
}

function tableFiles(uniqueName: string, type: string, valueType: string, files: Texts, more = {}) {
  const header = { uniqueName, validAfter: '2024-01-01', type, valueType, isPlasma: false };
  return inFolder(`PricingParameter/${uniqueName}`, {
    'parameter.json': json({ ...header, ...more }),
    ...files,
  });
}

export const SAMPLE_PROJECT: Texts = {
  'config.json': '{}',
  'AdvancedConfiguration/workshopName.txt': 'Spoke & Chain',
  'ProductAttribute/attribute1.json': json({
    label: 'Range',
    labelTranslations: { '': 'Product range' },
    fieldType: 2,
    fieldValueOptions: '["Road","City"]',
  }),
  'ProductData.csv':
    'label,sku,Currency,attribute1,attribute2\nRim,0071,EUR,Road,15%\nBell,B-2,EUR,City,n/a\n',
  'CustomerData.csv': 'customerId,name,attribute1\nK1,Velo,7\nK2,Velo,"1,008.50"\n',
  'ProductCompetitionData.csv':
    'sku,infoDate,competitor,price,comments\n0071,2024-03-01T10:30:00,Cyclix,41.90,Web\n',
  'BoMData.csv': 'sku,rawMaterial,quantity\n0071,Alloy,0.4\n0071,Alloy,0.4\n',
  ...inFolder('ProductExtension/PartCost', {
    'extension.json': json({ numberOfAttributes: 3, allowSearch: true, businessKey: ['sku'] }),
    'attributes/attribute1.json': json({ label: 'Cost', fieldType: 1 }),
    'data.csv': 'name,sku,attribute1\nPartCost,0071,20.125\n',
  }),
  ...tableFiles(
    'Uplift',
    'SIMPLE',
    'REAL',
    { 'data_simple.csv': 'name,value\nRoad,1.600\n31.03.2024,2\n' },
    { folder: 'Workshop/Rates' },
  ),
  ...tableFiles('Tiers', 'RANGE', 'STRING', {
    'data_range.csv': 'value,lowerBound,upperBound\nLarge,1E+3,1.0E7\nSmall,0,1E+3\n',
  }),
  ...tableFiles('Postage', 'MATRIX', 'MATRIX2', {
    'attributes/attribute1.json': json({ label: 'Name', fieldType: 2 }),
    'attributes/key1.json': json({ label: 'Buyer', fieldType: 8, entityRefTypeCode: 'C' }),
    'data_matrix2key.csv':
      '"name","attribute1","attribute2","attribute3","key1","key2"\n"K1 | 05","Post",4.5,,"K1","05"\n',
  }),
  ...tableFiles('Notes', 'JSON', 'JSON', {
    'matrix/attributeExtension___Text.json': '{}',
    'data_json.csv': 'name,attributeExtension___Text,attributeExtension___Rank\nA,Hello,2\n',
  }),
  ...tableFiles('Later', 'MATRIX', 'MATRIX', { 'data_matrix.csv': 'name,attribute1\n' }),
  ...logicFiles(
    'CalculationLogic/Old name+2019-05-05',
    'Part price v1.0',
    {
      Cost: 'api.productExtension("PartCost").first().attribute1\r\n',
      Blank: '',
      Price: 'out.Cost * api.vLookup("Uplift", api.product("Range"))',
    },
    { inputDescriptors: [] },
  ),
  'CalculationLogic/Old name+2019-05-05/elements/Helper.java': 'class Helper {}',
  ...logicFiles('WorkflowFormula/quote', 'quote', { Steps: 'null' }, { workflowType: 'quote' }),
  'Dashboard/Sales.json': json({
    uniqueName: 'Sales',
    dynamicInputs: true,
    configuration: { formulaName: 'Part price v1.0', inputs: [{ name: 'Year', type: 'OPTION' }] },
  }),
  'PriceGrid/Spare parts.json': json({
    label: 'Spare parts',
    priceGridType: 'SIMPLE',
    numberOfItems: 12,
    locale: 'en',
    configuration: {
      defaultFormulaOverride: 'Part price v1.0',
      resultElementName: 'Price',
      productFilterMode: 'MANUAL',
    },
  }),
  'CalculatedFieldSet/Part prices.json': json({
    label: 'Part prices',
    distributedAction: false,
    configuration: {
      formulaName: 'Part price v1.0',
      sourceTypeCode: 'P',
      mappings: [{ fromEntry: 'Price', toEntry: 'attribute9' }],
    },
  }),
  'QuoteType/__DEFAULT__.json': json({
    uniqueName: '__DEFAULT__',
    formulaName: 'Part price v1.0',
    configuration: JSON.stringify({ customerColumns: ['Price'], tabs: { items: {} } }),
  }),
  'SavedChart/Trend.json': '{}',
};
