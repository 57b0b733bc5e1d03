import type { FieldSetConfiguration, JsonObject } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { Field, Table } from '../../tables/table.ts';

/** The product or customer, and the rest of the key. */
function identifyingNames({ fields, businessKey }: Table): string[] {
  return [...new Set([fields[0]?.name ?? '', ...businessKey])];
}

export function nameOfRow(table: Table, row: JsonObject): string {
  const parts = identifyingNames(table).map((name) => toText(row[name]));
  return parts.filter(Boolean).join(' / ');
}

export function writableFields(table: Table): Field[] {
  const identifying = identifyingNames(table);
  return table.fields.filter(({ name }) => !identifying.includes(name));
}

export function filterFields({ fields, relatedFields = [] }: Table): Field[] {
  return [...fields.filter(({ isSpare }) => !isSpare), ...relatedFields];
}

export function writtenFields(table: Table, { mappings }: FieldSetConfiguration): Field[] {
  return mappings.flatMap(({ toEntry }) => table.fields.find(({ name }) => name === toEntry) ?? []);
}
