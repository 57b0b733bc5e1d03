/** Sources that hold a copy of products, customers or price records. */
import {
  isNumberData,
  MASTER_KEY_FIELDS,
  nameFromLabel,
  valueTypeOfData,
} from '../../../protocol/analytics/collections.ts';
import { isNumeric, type ValueType } from '../../../protocol/fields.ts';
import { CUSTOMERS, PRODUCTS } from '../../../protocol/master-types.ts';
import type { Permission } from '../../../protocol/permissions.ts';
import type { CollectionField, DataType } from '../../../protocol/shapes/collection.ts';
import { requirePermission } from '../../accounts/access.ts';
import type { Context } from '../../context.ts';
import { masterTable } from '../../master-data/tables.ts';
import { priceRecordTable } from '../../quotes/table.ts';
import { invalid } from '../../refusal.ts';
import { SYSTEM_FIELDS, type Field, type Table } from '../../tables/table.ts';
import type { Findings } from './check-fields.ts';
import { fieldNamed, newField } from './fields.ts';

interface Original {
  table: (context: Context) => Table | Promise<Table>;
  /** A copy shows its rows to every analyst, so only someone who may read them can make one. */
  permission: Permission;
  /** The name and the label that each built-in field gets, and its type. The first is the key. */
  proposed: Record<string, readonly [string, string, DataType]>;
}

const ORIGINALS: ReadonlyMap<string, Original> = new Map<string, Original>([
  [
    'P',
    {
      table: (context) => masterTable(context, PRODUCTS),
      permission: 'products.view',
      proposed: {
        sku: [MASTER_KEY_FIELDS.P, 'SKU', 'TEXT'],
        label: ['ProductName', 'Product', 'TEXT'],
      },
    },
  ],
  [
    'C',
    {
      table: (context) => masterTable(context, CUSTOMERS),
      permission: 'customers.view',
      proposed: {
        customerId: [MASTER_KEY_FIELDS.C, 'Customer ID', 'TEXT'],
        name: ['CustomerName', 'Customer', 'TEXT'],
      },
    },
  ],
  [
    'PR',
    {
      table: priceRecordTable,
      permission: 'quotes.view',
      proposed: {
        id: ['PriceRecordId', 'Record', 'INTEGER'],
        sourceId: ['QuoteId', 'Quote', 'TEXT'],
        status: ['RecordStatus', 'Status', 'TEXT'],
        sku: ['ProductId', 'SKU', 'TEXT'],
        customerId: ['CustomerId', 'Customer ID', 'TEXT'],
        quantity: ['AgreedQuantity', 'Quantity', 'QUANTITY'],
        price: ['AgreedPrice', 'Price', 'MONEY'],
        currency: ['Currency', 'Currency', 'CURRENCY'],
        validAfter: ['ValidFrom', 'Valid from', 'DATE'],
        expiryDate: ['ValidTo', 'Valid to', 'DATE'],
      },
    },
  ],
]);

export const DATA_TYPES_OF_VALUES: Record<ValueType | 'json', DataType> = {
  text: 'TEXT',
  untyped: 'TEXT',
  json: 'LOB',
  decimal: 'NUMBER',
  integer: 'INTEGER',
  boolean: 'BOOLEAN',
  date: 'DATE',
  dateTime: 'DATETIME',
};

function originalOf(typeCode: string): Original {
  const original = ORIGINALS.get(typeCode);
  if (original) return original;
  const known = [...ORIGINALS.keys()].join(', ');
  throw invalid({ sourceTypeCode: `A data source can replicate ${known}, but not ${typeCode}.` });
}

export async function originalTable(context: Context, typeCode: string): Promise<Table> {
  const { table, permission } = originalOf(typeCode);
  requirePermission(context.user, permission);
  return table(context);
}

function proposedFields({ proposed }: Original, table: Table): CollectionField[] {
  const fields = Object.entries(proposed).map(([sourceField, [name, label, type]], index) =>
    newField({ name, label, type, sourceField, key: index === 0, dimension: !isNumberData(type) }),
  );
  for (const field of table.fields.values()) {
    if (field.storage.kind !== 'attribute' || !field.label) continue;
    const plain = nameFromLabel(field.label);
    // The rows that a datamart is about have a currency of their own.
    const isTaken =
      /^currency$/i.test(plain) || SYSTEM_FIELDS.has(plain) || fieldNamed({ fields }, plain);
    const name = isTaken ? nameFromLabel(`${table.noun} ${plain}`) : plain;
    const type = DATA_TYPES_OF_VALUES[field.type];
    const label = field.caption ?? field.label;
    fields.push(
      newField({ name, label, type, sourceField: field.name, dimension: type === 'TEXT' }),
    );
  }
  return fields;
}

/** Whether the values of `original` can be stored in `field`. */
export function canHold(field: CollectionField, { type }: Field): boolean {
  if (isNumberData(field.type)) return type === 'untyped' || (type !== 'json' && isNumeric(type));
  return [type, 'text'].includes(valueTypeOfData(field.type));
}

/** With none given, the built-in fields and the attributes that have a name. */
export async function replicatedFields(
  context: Context,
  typeCode: string,
  given: readonly CollectionField[],
  findings: Findings,
): Promise<CollectionField[]> {
  const original = originalOf(typeCode);
  const table = await original.table(context);
  if (given.length === 0) return proposedFields(original, table);

  const [key = ''] = Object.keys(original.proposed);
  const keys = given.filter((field) => field.key).map(({ sourceField }) => sourceField);
  if (keys.join() !== key) findings.ofWhole(`Its one key field must be copied from ${key}.`);
  for (const field of given) {
    if (field.sourceField === null) continue;
    const from = table.fields.get(field.sourceField);
    if (!from) findings.ofField(field, `A ${table.noun} has no field "${field.sourceField}".`);
    else if (!canHold(field, from))
      findings.ofField(field, `${from.name} is not of the type ${field.type}.`);
  }
  return [...given];
}
