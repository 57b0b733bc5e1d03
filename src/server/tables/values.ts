/** Checks what a request wants to store. Every way of writing goes through here. */
import { Decimal } from '../../protocol/decimal.ts';
import { convertValue, quote } from '../../protocol/fields.ts';
import { sameValue, type Json, type JsonObject } from '../../protocol/json.ts';
import { Limits } from '../../protocol/limits.ts';
import { embeddedJson, json } from '../../protocol/shapes/tolerant.ts';
import { refuseIfAny, type Problems } from '../refusal.ts';
import { findField, noSuchField, SYSTEM_FIELDS, titleOf, type Field, type Table } from './table.ts';

export type Values = Map<Field, Json>;

/** `edit` is a person changing a row; `import` is a system that supplies it. */
export type Purpose = 'create' | 'edit' | 'import';

export type Reading = { value: Json; problem?: never } | { value?: never; problem: string };

function readJson(field: Field, given: Json | undefined): Reading {
  if (given == null) return { value: null };
  const result = embeddedJson(field.schema ?? json).safeParse(given);
  if (result.success) return { value: result.data };
  const [issue] = result.error.issues;
  return { problem: [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ') };
}

function convert(field: Field, given: Json | undefined): Reading {
  if (field.type === 'json') return readJson(field, given);
  if (field.maxLength === undefined || typeof given !== 'string' || given === '') {
    return convertValue(given, field.type);
  }
  if (given.length <= field.maxLength) return { value: given };
  return { problem: `it is longer than ${field.maxLength} characters` };
}

export function cannotBeNegative(field: Field): string {
  return `${titleOf(field)} cannot be negative.`;
}

/** Converts one value to its field's type and checks the field's rules. */
export function readValue(table: Table, field: Field, given: Json | undefined): Reading {
  const isKey = table.businessKey.includes(field.name);
  const trimmed = isKey && typeof given === 'string' ? given.trim() : given;
  const reading = convert(field, trimmed);
  if (reading.problem !== undefined) return { problem: `${titleOf(field)}: ${reading.problem}.` };

  const value = reading.value ?? field.fallback ?? null;
  if (value === null) {
    const isRequired = field.required || (isKey && !field.mayBeEmpty);
    return isRequired ? { problem: `${titleOf(field)} is required.` } : { value };
  }
  if (isKey && typeof value === 'string' && value.length > Limits.keyLength) {
    return { problem: `${titleOf(field)} is longer than ${Limits.keyLength} characters.` };
  }
  if (field.neverNegative && value instanceof Decimal && value.sign < 0) {
    return { problem: cannotBeNegative(field) };
  }
  if (field.options && !field.options.some((option) => option === value)) {
    const choices = field.options.join(', ');
    return { problem: `${titleOf(field)}: ${quote(value)} is not one of ${choices}.` };
  }
  return { value };
}

export function isWritable(field: Field, purpose: Purpose): boolean {
  if (field.writable === 'byImport') return purpose !== 'edit';
  if (field.writable === 'onCreate') return purpose === 'create';
  return field.writable === 'always';
}

export function isIgnored(table: Table, name: string): boolean {
  return SYSTEM_FIELDS.has(name) || table.ignoredFields?.includes(name) === true;
}

function isStored(field: Field, given: Json | undefined, stored: JsonObject): boolean {
  const value = stored[field.name];
  return sameValue(given, value) || sameValue(convert(field, given).value ?? given, value);
}

/** The values to store, or a refusal that names every bad field. */
export function readValues(
  table: Table,
  data: JsonObject,
  purpose: Purpose,
  stored: JsonObject = {},
): Values {
  const names = new Set(Object.keys(data));
  if (purpose === 'create') {
    const given = new Set([...names].map((name) => findField(table, name)));
    for (const field of table.fields.values()) if (!given.has(field)) names.add(field.name);
  }

  const values: Values = new Map();
  const problems: Problems = {};
  for (const name of names) {
    const given = data[name];
    const field = findField(table, name);
    if (isIgnored(table, name)) continue;

    if (!field) {
      if (given != null && given !== '') problems[name] = noSuchField(table, name);
    } else if (isWritable(field, purpose)) {
      const reading = readValue(table, field, given);
      if (reading.problem === undefined) values.set(field, reading.value);
      else problems[name] = reading.problem;
    } else if (purpose !== 'create' && !isStored(field, given, stored)) {
      // Clients send whole rows back, so only a changed value is an attempt to write.
      problems[name] = `${titleOf(field)} cannot be changed.`;
    }
  }
  refuseIfAny(problems);
  return values;
}
