/** The real table that a change request is about. */
import type { JsonObject } from '../../protocol/json.ts';
import { MASTER_TYPES } from '../../protocol/master-types.ts';
import { OBJECT_TYPES, type TypeAccess } from '../../protocol/object-types.ts';
import type { RequestType, SourceType } from '../../protocol/shapes/change-request.ts';
import type { Context } from '../context.ts';
import { OBJECT_KINDS } from '../objects/registry.ts';
import { invalid } from '../refusal.ts';
import type { Field, Table } from '../tables/table.ts';

export type SourceName = Pick<RequestType, 'sourceTypeCode' | 'sourceTable'>;

export function sourceTypeOf({ sourceTypeCode }: SourceName): SourceType {
  if (!sourceTypeCode) throw new TypeError('A change request names no table.');
  return sourceTypeCode;
}

export function accessTo(name: SourceName): TypeAccess & { edit: NonNullable<TypeAccess['edit']> } {
  const { view, edit } = OBJECT_TYPES[sourceTypeOf(name)];
  if (!edit) throw new TypeError(`Nobody may edit ${name.sourceTypeCode}.`);
  return { view, edit };
}

export async function openSource(context: Context, name: SourceName): Promise<Table> {
  const type = sourceTypeOf(name);
  const isOneTable = MASTER_TYPES.some(({ typeCode }) => typeCode === type);
  if (isOneTable !== (name.sourceTable === null)) {
    const advice = isOneTable ? 'must be empty' : 'must say which table is meant';
    throw invalid({ sourceTable: `For the type ${type}, "sourceTable" ${advice}.` });
  }
  return OBJECT_KINDS[type].table(context, name.sourceTable ?? undefined);
}

function scopeValueOf({ scope }: Table, { storage }: Field): string | number | undefined {
  return storage.kind === 'column' ? scope[storage.column] : undefined;
}

/** Those that a request can give a value. */
export function proposableFields(source: Table): Field[] {
  return [...source.fields.values()].filter(
    (field) => field.writable !== 'never' && scopeValueOf(source, field) === undefined,
  );
}

/** What every row has to be given, such as the name of its extension. */
export function fixedValues(source: Table): JsonObject {
  const given = [...source.fields.values()].map(
    (field) => [field.name, scopeValueOf(source, field)] as const,
  );
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}
