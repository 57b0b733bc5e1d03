/** The tables with fixed fields that belong to a product or a customer. */
import type { ValueType } from './fields.ts';

export interface DetailField {
  name: string;
  label: string;
  type: ValueType;
  formatType?: string;
  required?: boolean;
  /** The server takes this name too. */
  otherSpelling?: string;
}

export interface DetailType {
  typeCode: 'PCOMP' | 'PXREF' | 'PDESC' | 'PBOME' | 'CDESC';
  title: string;
  noun: string;
  /** The first one names the product or the customer. */
  fields: readonly DetailField[];
  /** A part that is not required may be empty. */
  businessKey: readonly string[];
  /** The key helps to match a file's rows, but the server does not keep it unique. */
  keyMayRepeat?: boolean;
}

function text(name: string, label: string): DetailField {
  return { name, label, type: 'text' };
}

function required(field: DetailField): DetailField {
  return { ...field, required: true };
}

const SKU = required(text('sku', 'SKU'));
const DESCRIPTION_FIELDS = [text('label', 'Subject'), required(text('description', 'Text'))];

export const COMPETITION: DetailType = {
  typeCode: 'PCOMP',
  title: 'Competition',
  noun: 'competitor price',
  fields: [
    SKU,
    required(text('competitor', 'Competitor')),
    { ...text('competitorSku', 'Their SKU'), otherSpelling: 'competitiorSku' },
    text('label', 'Their product'),
    { name: 'price', label: 'Price', type: 'decimal', formatType: 'MONEY' },
    text('currency', 'Currency'),
    { name: 'priceUnit', label: 'Per', type: 'decimal' },
    text('unitOfMeasure', 'Unit'),
    { name: 'infoDate', label: 'Seen on', type: 'date' },
    text('priceType', 'Price type'),
    text('competitionType', 'Competition type'),
    text('country', 'Country'),
    { name: 'priority', label: 'Priority', type: 'integer' },
    text('source', 'Source'),
    { ...text('comment', 'Comment'), otherSpelling: 'comments' },
  ],
  businessKey: ['sku', 'competitor', 'competitorSku', 'infoDate', 'priceType', 'country'],
};

export const CROSS_REFERENCES: DetailType = {
  typeCode: 'PXREF',
  title: 'Cross references',
  noun: 'cross reference',
  fields: [
    SKU,
    required(text('otherSku', 'Other SKU')),
    text('referenceType', 'Relation'),
    text('label', 'Other product'),
    { ...text('comment', 'Comment'), otherSpelling: 'comments' },
  ],
  businessKey: ['sku', 'otherSku', 'referenceType'],
};

export const PRODUCT_DESCRIPTIONS: DetailType = {
  typeCode: 'PDESC',
  title: 'Descriptions',
  noun: 'description',
  fields: [SKU, ...DESCRIPTION_FIELDS],
  businessKey: ['sku', 'label'],
};

export const CUSTOMER_DESCRIPTIONS: DetailType = {
  ...PRODUCT_DESCRIPTIONS,
  typeCode: 'CDESC',
  fields: [required(text('customerId', 'Customer ID')), ...DESCRIPTION_FIELDS],
  businessKey: ['customerId', 'label'],
};

export const BOM_LINES: DetailType = {
  typeCode: 'PBOME',
  title: 'Bills of materials',
  noun: 'line',
  fields: [
    SKU,
    text('subComponentSku', 'Component SKU'),
    text('rawMaterial', 'Raw material'),
    required({ name: 'quantity', label: 'Quantity', type: 'decimal' }),
    text('additionalInfo4', 'Unit'),
    text('category', 'Category'),
    text('additionalInfo3', 'Note'),
  ],
  businessKey: ['sku', 'subComponentSku', 'rawMaterial', 'category'],
  keyMayRepeat: true,
};
