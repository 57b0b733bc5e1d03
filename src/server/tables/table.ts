import { sql, type RawBuilder } from 'kysely';
import type * as z from 'zod';
import type { ValueType } from '../../protocol/fields.ts';
import type { Json } from '../../protocol/json.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { jsonObject } from '../../protocol/shapes/tolerant.ts';
import type { Context } from '../context.ts';
import { invalid, Refusal } from '../refusal.ts';

export type Sql<Value = unknown> = RawBuilder<Value>;

/** A value has its own column, is a key of the row's `attributes`, or is worked out by a query. */
export type Storage =
  | { kind: 'column'; column: string }
  | { kind: 'attribute' }
  | { kind: 'derived'; sql: Sql };

export interface Field {
  name: string;
  type: ValueType | 'json';
  storage: Storage;
  /** `byImport` fields can be set by add, integrate and loaddata, but cannot be edited. */
  writable: 'always' | 'byImport' | 'onCreate' | 'never';
  /** The name that the partition gave it. */
  label?: string | null;
  /** What screens call it, where that differs from the label. */
  caption?: string | null;
  formatType?: string | null;
  required?: boolean;
  /** As part of a key it need not be given. Empty then matches empty. */
  mayBeEmpty?: boolean;
  /** For a text field that holds more than the usual limit. */
  maxLength?: number;
  /** Stored when no value is given. */
  fallback?: Json;
  /** For a number, such as a price. */
  neverNegative?: boolean;
  /** The only values allowed. */
  options?: readonly (string | number)[];
  /** For a `json` field, what it must hold. */
  schema?: z.ZodType<Json>;
  /** For a `json` field, that the wire carries it inside a string. */
  sentAsText?: boolean;
}

export type RowOperation = 'ADD' | 'UPDATE' | 'DELETE';

export interface Change {
  before: Row | null;
  after: Row | null;
}

/**
 * The rows of one object type that one request can reach, and their fields. Fetching, filtering,
 * validating and writing are written once against this description.
 */
export interface Table {
  typeCode: string;
  /** For messages, as in "There is no product with ...". */
  noun: string;
  /** Queries call it `t`. */
  sqlName: string;
  /** For rows that are worked out and only read: the query that stands in for the SQL table. */
  source?: Sql;
  /** Column values that every row has, and that new rows get. Always has the partition. */
  scope: { partition_id: number } & Record<string, string | number>;
  /** Hides further rows from the caller. */
  visibility?: Sql<boolean>;
  fields: ReadonlyMap<string, Field>;
  /** Finds a field that `fields` does not list: by another spelling, or one of an open set. */
  otherField?: (name: string) => Field | undefined;
  businessKey: readonly string[];
  /** The business key finds rows, but is not kept unique. */
  keyMayRepeat?: boolean;
  /** Tables whose fields a filter may name as `<name>__<field>`. They share the first key field. */
  related?: ReadonlyMap<string, Table>;
  /**
   * Each row is about a row of another table, whose key it has. It cannot be added without one, and
   * takes these fields from there where they are not given.
   */
  origin?: { table: (context: Context) => Promise<Table>; fieldNames: readonly string[] };
  /** Fields that other systems send and that mean nothing here. */
  ignoredFields?: readonly string[];
  /** Whether loaddata, massedit and resetcolumn apply. They do not call `onChange`. */
  allowsBulkChanges?: boolean;
  /** Runs in the transaction of each add, update and delete, and may refuse it. */
  onChange?: (context: Context, change: Change) => Promise<void>;
  /**
   * For rules that span rows. Runs in the transaction of every write but a delete, with the ids
   * that were written, and may refuse it. The writers of a table that has this take turns.
   */
  afterWrite?: (context: Context, ids: readonly number[]) => Promise<void>;
  /**
   * For telling others. `reportRows` calls it in the transaction of every write, bulk changes
   * included. Rows that are deleted are still there.
   */
  report?: (context: Context, operation: RowOperation, ids: readonly number[]) => Promise<void>;
}

type FieldOptions = Partial<Omit<Field, 'name' | 'type' | 'storage'>>;

function snakeCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

/** The column is named like the field, in snake case, unless `options.column` says otherwise. */
export function column(
  name: string,
  type: Field['type'],
  { column = snakeCase(name), ...options }: FieldOptions & { column?: string } = {},
): Field {
  return { name, type, storage: { kind: 'column', column }, writable: 'always', ...options };
}

export function attribute(name: string, type: ValueType, options: FieldOptions = {}): Field {
  return { name, type, storage: { kind: 'attribute' }, writable: 'always', ...options };
}

export function derived(
  name: string,
  type: Field['type'],
  expression: Sql,
  options: FieldOptions = {},
): Field {
  return {
    name,
    type,
    storage: { kind: 'derived', sql: expression },
    writable: 'never',
    ...options,
  };
}

/** A column that only the server sets. */
export function computed(name: string, type: Field['type'], columnName = snakeCase(name)): Field {
  return column(name, type, { column: columnName, writable: 'never' });
}

/** What a Studio project says of an object and Pricedesk does not act on. It is exported again. */
export const OTHER_SETTINGS = column('otherSettings', 'json', { schema: jsonObject });

const AUDIT_FIELDS = [
  computed('id', 'integer'),
  computed('version', 'integer'),
  computed('createDate', 'dateTime', 'created_at'),
  computed('createdBy', 'integer'),
  computed('lastUpdateDate', 'dateTime', 'updated_at'),
  computed('lastUpdateBy', 'integer', 'updated_by'),
];

/** Clients echo these back with a row, so a write passes over them. */
export const SYSTEM_FIELDS: ReadonlySet<string> = new Set([
  'typedId',
  ...AUDIT_FIELDS.map((field) => field.name),
]);

export function defineTable(
  context: Context,
  definition: Omit<Table, 'fields' | 'scope'> & {
    fields: Field[];
    scope?: Record<string, string | number>;
  },
): Table {
  const typedId = derived('typedId', 'text', sql`(t.id || ${sql.lit(`.${definition.typeCode}`)})`);
  const fields = [typedId, ...definition.fields, ...AUDIT_FIELDS];
  return {
    ...definition,
    scope: { ...definition.scope, partition_id: context.user.partitionId },
    fields: new Map(fields.map((field) => [field.name, field])),
  };
}

/** Whether a bulk change has to find out which rows it wrote. */
export function needsWrittenIds({ afterWrite, report }: Table): boolean {
  return afterWrite !== undefined || report !== undefined;
}

export async function reportRows(
  context: Context,
  table: Table,
  operation: RowOperation,
  ids: readonly number[],
): Promise<void> {
  if (ids.length > 0) await table.report?.(context, operation, ids);
}

export function requireBulkChanges(table: Table): void {
  if (table.allowsBulkChanges) return;
  throw new Refusal(`Objects of the type ${table.typeCode} can only be changed one at a time.`);
}

export function noSuchField(table: Table, name: string): string {
  return `A ${table.noun} has no field "${name}".`;
}

export function findField(table: Table, name: string): Field | undefined {
  return table.fields.get(name) ?? table.otherField?.(name);
}

export function fieldOf(table: Table, name: string): Field {
  const field = findField(table, name);
  if (!field) throw invalid({ [name]: noSuchField(table, name) });
  return field;
}

/** The fields that no two rows may share. Empty where any may. */
export function uniqueKey(table: Table): readonly string[] {
  return table.keyMayRepeat ? [] : table.businessKey;
}

export function titleOf(field: Field): string {
  return field.label ?? field.name;
}
