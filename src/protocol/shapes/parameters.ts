import * as z from 'zod';
import { identity } from './rows.ts';
import { calendarDate, flag, integer, orNull, text } from './tolerant.ts';

/** The folder that holds all others. It has no parent, and cannot be changed. */
export const ROOT_NODE_ID = 0;

export const treeNodeSchema = z.object({
  ...identity,
  nodeId: integer,
  parentId: orNull(integer),
  label: text,
});
export type TreeNode = z.output<typeof treeNodeSchema>;

/** An element of a logic that names a lookup table. */
export const tableReferenceSchema = z.object({
  formulaName: z.string(),
  formulaLabel: text,
  /** From when this version of the logic is valid. */
  formulaDate: orNull(calendarDate),
  elementName: text,
  displayElement: flag,
});
export type TableReference = z.output<typeof tableReferenceSchema>;
