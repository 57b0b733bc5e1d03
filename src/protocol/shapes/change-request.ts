import * as z from 'zod';
import { LOOKUP_ROW_TYPES } from '../lookup-layouts.ts';
import { count } from './list.ts';
import { identity } from './rows.ts';
import {
  dateTime,
  flag,
  integer,
  json,
  lenient,
  listOf,
  orNull,
  text,
  typedId,
  withDefault,
} from './tolerant.ts';

/** The type code of a row as a change request would leave it. */
export const SANDBOX_ROW_TYPE = 'DCRI';

/** The types whose rows a change request can change. */
export const SOURCE_TYPES = ['P', 'PX', 'C', 'CX', ...LOOKUP_ROW_TYPES, 'MPLI'] as const;
export type SourceType = (typeof SOURCE_TYPES)[number];

export type ChangeType = 'CHANGED' | 'ADDED' | 'DELETED';

const source = {
  /** Another server does not tell. */
  sourceTypeCode: lenient<SourceType | null>(z.enum(SOURCE_TYPES), null),
  /** An extension's name, or the id of a parameter table or a manual list. */
  sourceTable: text,
};

export const requestTypeSchema = z.object({
  ...identity,
  ...source,
  uniqueName: z.string(),
  label: text,
  workflowFormulaName: text,
  /** Whether a request with no approval step is applied for someone who may not edit the table. */
  appliesUnapproved: flag,
});
export type RequestType = z.output<typeof requestTypeSchema>;

export const changeRequestSchema = z.object({
  ...identity,
  ...source,
  uniqueName: z.string(),
  label: text,
  dcrTypeName: text,
  sourceLabel: text,
  approvalState: withDefault(z.string(), 'NOT_APPROVED'),
  approvalDate: orNull(dateTime),
  workflowStatus: text,
  createdBy: orNull(integer),
  createdByName: text,
  authorName: text,
  lastUpdateDate: orNull(dateTime),
  numberOfItems: count,
  changedCount: count,
  addedCount: count,
  deletedCount: count,
});
export type ChangeRequest = z.output<typeof changeRequestSchema>;

export function isApplied({ approvalState }: ChangeRequest): boolean {
  return approvalState === 'APPROVED';
}

export function isEditable(request: ChangeRequest): boolean {
  return !isApplied(request) && request.workflowStatus !== 'SUBMITTED';
}

/** A proposed change that the table has since overtaken. */
export const conflictSchema = z.object({
  typedId,
  label: z.string(),
  cause: z.enum(['valueChanged', 'rowDeleted', 'keyTaken']),
  /** Whether the request deletes the row, and so proposes no value. */
  isDeletion: flag,
  /** Of the row in the table, if it has one. */
  storedVersion: orNull(integer),
  cells: listOf(
    z.object({
      fieldName: z.string(),
      label: z.string(),
      formatType: text,
      /** What the table held when the change was proposed. */
      before: orNull(json),
      stored: orNull(json),
      proposed: orNull(json),
    }),
  ),
});
export type Conflict = z.output<typeof conflictSchema>;

export const resolutionSchema = z.object({
  keep: z.enum(['proposed', 'stored']),
  /** As they were shown. */
  conflicts: z.array(conflictSchema.pick({ typedId: true, storedVersion: true })),
});
export type Resolution = z.output<typeof resolutionSchema>;
