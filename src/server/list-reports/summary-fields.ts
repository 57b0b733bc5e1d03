/** What the names in a summary query mean in one list. Each list may keep an element elsewhere. */
import { sql } from 'kysely';
import { isNumeric, quote } from '../../protocol/fields.ts';
import type { List } from '../lists/list.ts';
import { invalid } from '../refusal.ts';
import { numberSql } from '../tables/field-sql.ts';
import { fieldOf, findField, type Field, type Sql, type Table } from '../tables/table.ts';

const PRICE_FIELDS = ['resultPrice', 'calculatedResultPrice'];

/** "Result Price" means resultPrice. */
function isSameName(one: string | null | undefined, other: string): boolean {
  const plain = (name: string): string => name.replaceAll(' ', '').toLowerCase();
  return one != null && plain(one) === plain(other);
}

function findLoosely(table: Table, name: string): Field | undefined {
  return [...table.fields.values()].find(
    (field) => isSameName(field.label, name) || isSameName(field.name, name),
  );
}

export function itemField({ label, columns, items }: List, name: string): Field {
  const column =
    columns.find(({ elementName }) => elementName === name) ??
    (findField(items, name) ? undefined : columns.find(({ title }) => isSameName(title, name)));
  const field = findField(items, column?.fieldName ?? name) ?? findLoosely(items, name);
  if (field) return field;
  throw invalid({ query: `${label} has no column ${quote(name)}.` });
}

export function productField(products: Table, name: string): Field {
  return findField(products, name) ?? findLoosely(products, name) ?? fieldOf(products, name);
}

/** Null where the list knows no earlier value. Queries call an item of a revision's base `base`. */
function earlierSql(list: List, base: List | null, field: Field): Sql {
  if (PRICE_FIELDS.includes(field.name)) {
    return list.type.code === 'PG' ? sql`t.active_price` : sql`t.previous_price`;
  }
  const simulated = findField(list.items, `changeAbs_${field.name}`);
  if (simulated) return sql`(${numberSql(field)} - ${numberSql(simulated)})`;

  const inBase = base?.columns.find(({ elementName }) => elementName === field.label);
  return base && inBase ? numberSql(fieldOf(base.items, inBase.fieldName), 'base') : sql`null`;
}

export interface Amount {
  now: Sql;
  /** An item with no earlier value counts as unchanged. */
  old: Sql;
}

export function amountOf(list: List, base: List | null, name: string): Amount {
  const field = itemField(list, name);
  if (field.type === 'json' || !(field.type === 'untyped' || isNumeric(field.type))) {
    throw invalid({ query: `The column ${quote(name)} of ${list.label} holds no numbers.` });
  }
  const now = numberSql(field);
  return { now, old: sql`coalesce(${earlierSql(list, base, field)}, ${now})` };
}
