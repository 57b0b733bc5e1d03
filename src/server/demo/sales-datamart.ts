/** The definitions of the sample company's data sources and of its datamart. */
import type { CollectionFieldInput, DefinitionInput } from '../../protocol/shapes/collection.ts';

function money(
  name: string,
  label: string,
  more?: Partial<CollectionFieldInput>,
): CollectionFieldInput {
  return { name, label, type: 'MONEY', measureType: 'EXTENDED', ...more };
}

function percent(name: string, label: string, expression: string): CollectionFieldInput {
  return { name, label, expression, formatType: 'PERCENT' };
}

function dimension(name: string, label?: string): CollectionFieldInput {
  return { name, label, dimension: true };
}

const INVOICE_FIELDS: CollectionFieldInput[] = [
  { name: 'InvoiceNo', label: 'Invoice', type: 'TEXT', key: true },
  { name: 'InvoiceLine', label: 'Line', type: 'INTEGER', key: true },
  { name: 'InvoiceDate', label: 'Invoice date', type: 'DATE', functionalType: 'PRICINGDATE' },
  { name: 'CustomerId', label: 'Customer ID', type: 'TEXT', dimension: true },
  { name: 'ProductId', label: 'SKU', type: 'TEXT', dimension: true },
  { name: 'Quantity', type: 'QUANTITY', functionalType: 'PERUNITBASIS' },
  { name: 'Unit', label: 'Invoice unit', type: 'UOM' },
  { name: 'Currency', label: 'Invoice currency', type: 'CURRENCY', dimension: true },
  money('ListPrice', 'List price'),
  money('VolumeDiscount', 'Volume discount'),
  money('SpecialDiscount', 'Special discount'),
  money('Revenue', 'Revenue', { functionalType: 'PERCENTBASIS' }),
  money('Rebate', 'Rebate'),
  money('CashDiscount', 'Cash discount'),
  money('Freight', 'Freight'),
  money('Cost', 'Cost'),
];

export const SALES_SOURCES: DefinitionInput[] = [
  { uniqueName: 'Invoices', label: 'Invoice lines', fields: INVOICE_FIELDS },
  { uniqueName: 'Product', label: 'Products', sourceTypeCode: 'P' },
  { uniqueName: 'Customer', label: 'Customers', sourceTypeCode: 'C' },
];

function invoiceFields(...names: string[]): CollectionFieldInput[] {
  return INVOICE_FIELDS.filter(({ name }) => names.includes(name));
}

const PERIODS = ['InvoiceDateYear', 'InvoiceDateQuarter', 'InvoiceDateMonth'];

export const SALES_DATAMART: DefinitionInput = {
  uniqueName: 'Sales',
  label: 'Sales',
  source: 'DMDS.Invoices',
  baseCcyCode: 'EUR',
  baseUomCode: 'EA',
  fields: [
    ...invoiceFields('InvoiceNo', 'InvoiceLine', 'InvoiceDate', 'CustomerId'),
    dimension('CustomerName'),
    ...invoiceFields('ProductId'),
    dimension('ProductName'),
    ...invoiceFields(
      'Quantity',
      'Unit',
      'Currency',
      'ListPrice',
      'VolumeDiscount',
      'SpecialDiscount',
    ),
    ...invoiceFields('Revenue', 'Rebate', 'CashDiscount', 'Freight'),
    {
      name: 'PocketPrice',
      label: 'Pocket price',
      expression: 'Revenue - Rebate - CashDiscount - Freight',
    },
    ...invoiceFields('Cost'),
    { name: 'PocketMargin', label: 'Pocket margin', expression: 'PocketPrice - Cost' },
    percent('LineDiscount', 'Discount % of the line', '1 - Revenue / ListPrice'),
    percent('DiscountPercent', 'Discount %', '1 - SUM(Revenue) / SUM(ListPrice)'),
    percent('MarginPercent', 'Pocket margin %', 'SUM(PocketMargin) / SUM(Revenue)'),
    dimension('ProductGroup'),
    dimension('Family'),
    dimension('Region'),
    dimension('Country'),
    dimension('Industry'),
    { ...dimension('CustomerClass', 'Customer class'), sourceField: 'Class' },
    dimension('Incoterms'),
  ],
  rollups: [
    {
      fields: [
        ...PERIODS,
        'ProductGroup',
        'Region',
        'Country',
        'Industry',
        'CustomerClass',
        'Incoterms',
        'CustomerId',
        'CustomerName',
      ],
    },
    { fields: [...PERIODS, 'Region', 'ProductGroup', 'Family', 'ProductId'] },
  ],
};
