import {
  BOM_LINES,
  COMPETITION,
  CROSS_REFERENCES,
  CUSTOMER_DESCRIPTIONS,
  PRODUCT_DESCRIPTIONS,
  type DetailType,
} from './detail-types.ts';
import type { ObjectType } from './object-types.ts';

export interface BuiltInField {
  name: string;
  label: string;
}

/** Products and customers work alike: each has attributes, extension tables and metadata for both. */
export interface MasterType {
  noun: 'product' | 'customer';
  title: string;
  typeCode: ObjectType;
  metaTypeCode: ObjectType;
  extensionTypeCode: ObjectType;
  extensionMetaTypeCode: ObjectType;
  /** The setting that lists the extension tables. */
  extensionsSetting: string;
  key: BuiltInField;
  otherFields: readonly BuiltInField[];
  details: readonly DetailType[];
}

export const MASTER_ATTRIBUTE_COUNT = 30;

export const PRODUCTS: MasterType = {
  noun: 'product',
  title: 'Products',
  typeCode: 'P',
  metaTypeCode: 'PAM',
  extensionTypeCode: 'PX',
  extensionMetaTypeCode: 'PXAM',
  extensionsSetting: 'productextension',
  key: { name: 'sku', label: 'SKU' },
  otherFields: [
    { name: 'label', label: 'Name' },
    { name: 'unitOfMeasure', label: 'Unit' },
    { name: 'currency', label: 'Currency' },
  ],
  details: [COMPETITION, CROSS_REFERENCES, PRODUCT_DESCRIPTIONS, BOM_LINES],
};

export const CUSTOMERS: MasterType = {
  noun: 'customer',
  title: 'Customers',
  typeCode: 'C',
  metaTypeCode: 'CAM',
  extensionTypeCode: 'CX',
  extensionMetaTypeCode: 'CXAM',
  extensionsSetting: 'customerextension',
  key: { name: 'customerId', label: 'Customer ID' },
  otherFields: [{ name: 'name', label: 'Name' }],
  details: [CUSTOMER_DESCRIPTIONS],
};

export const MASTER_TYPES: readonly MasterType[] = [PRODUCTS, CUSTOMERS];

export function attributeNames(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `attribute${index + 1}`);
}
