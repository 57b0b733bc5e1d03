import * as z from 'zod';
import { identity } from './rows.ts';
import { embeddedJson, integer, json, jsonObject, orNull, text, typedId } from './tolerant.ts';

/** The type codes of the lists that customers can be assigned to. */
export const ASSIGNABLE_TYPES: readonly string[] = ['PL', 'MPL', 'PG'];

/** The customers that have a value in one field, or those that a filter matches. */
export const customerGroupSchema = z.object({
  label: text,
  customerFieldName: text,
  customerFieldLabel: text,
  customerFieldValue: orNull(json),
  customerFilterCriteria: orNull(embeddedJson(jsonObject)),
});
export type CustomerGroup = z.output<typeof customerGroupSchema>;

export const assignmentSchema = z.object({
  ...identity,
  /** The list. */
  assignment: typedId,
  customerGroup: customerGroupSchema,
  /** The lowest number comes first. */
  priority: orNull(integer),
});
export type Assignment = z.output<typeof assignmentSchema>;
