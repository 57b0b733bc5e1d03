import * as z from 'zod';
import { flag, integer, json, jsonObject, listOf, orNull, withDefault } from './tolerant.ts';

const rowNumber = integer.refine((number) => number >= 0, 'Expected 0 or more');

function operation<const Name extends string>(
  name: Name,
): z.ZodOptional<z.ZodNullable<z.ZodLiteral<Name>>> {
  return z.literal(name).nullish();
}

export const emptyRequest = z.object({});

export const fetchRequest = z.object({
  operationType: operation('fetch'),
  /** The filter: criteria, or field and value pairs. */
  data: orNull(jsonObject),
  textMatchStyle: withDefault(z.enum(['exact', 'substring', 'startsWith']), 'exact'),
  startRow: withDefault(rowNumber, 0),
  /** Exclusive. */
  endRow: orNull(rowNumber),
  /** Field names, each with a leading minus for descending order. */
  sortBy: orNull(z.union([z.array(z.string()), z.string().transform((name) => [name])])),
  resultFields: listOf(z.string()),
  distinctResults: flag,
  /** The caller can do without `totalRows`. Other servers pass over this. */
  noCount: flag,
});

export const addRequest = z.object({ operationType: operation('add'), data: jsonObject });

export const updateRequest = z.object({
  operationType: operation('update'),
  /** `typedId` and the changed fields. */
  data: jsonObject,
  /** The row as it was read. Its `version` guards against overwriting a later change. */
  oldValues: orNull(jsonObject),
});

export const deleteRequest = z.object({
  operationType: operation('remove'),
  /** `typedId`, or every field of the business key. */
  data: jsonObject,
  oldValues: orNull(jsonObject),
});

export const integrateRequest = z.object({
  operationType: operation('integrate'),
  data: jsonObject,
  searchFields: listOf(z.string()),
});

export const loadRequest = z.object({
  data: z.object({
    header: z.array(z.string()).min(1),
    data: z.array(z.array(json)),
    joinFields: listOf(z.string()),
    options: orNull(z.object({ joinFields: listOf(z.string()) })),
  }),
});

const massEditRecord = z.object({
  fieldName: z.string(),
  fieldValue: orNull(json),
  massEditOperator: withDefault(z.enum(['=', '+', '-', '*']), '='),
  /** Decimal places to round the result to. */
  precision: orNull(integer.refine((places) => places >= 0 && places <= 20, 'Expected 0 to 20')),
});

export const massEditRequest = z.object({
  data: massEditRecord.extend({
    filterCriteria: orNull(jsonObject),
    fieldName: z.string().optional(),
    massEditRecords: listOf(massEditRecord),
  }),
});

/** A logic's inputs by name, beside `targetDate`. */
export const inputsRequest = z.object({ data: withDefault(jsonObject, {}) });

export type FetchRequest = z.output<typeof fetchRequest>;
export type FetchQuery = z.input<typeof fetchRequest>;
export type UpdateRequest = z.output<typeof updateRequest>;
export type DeleteRequest = z.output<typeof deleteRequest>;
export type IntegrateRequest = z.output<typeof integrateRequest>;
export type LoadRequest = z.output<typeof loadRequest>;
export type MassEditRequest = z.output<typeof massEditRequest>;
export type MassEditRecord = z.output<typeof massEditRecord>;
