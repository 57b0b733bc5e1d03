import * as z from 'zod';
import { isScalar, type Scalar } from '../../protocol/json.ts';

const scalar = z.custom<Scalar>(isScalar);

export const changeSchema = z.object({
  rowId: z.string(),
  /** For messages. */
  rowName: z.string(),
  field: z.string(),
  /** The row's version and the cell's value that the user was looking at. */
  version: z.number(),
  before: scalar,
  /** With a `problem`, the text as it was typed. */
  value: scalar,
  /** Why it cannot be sent. */
  problem: z.string().optional(),
});

/** What a user wants in one cell. */
export type Change = z.output<typeof changeSchema>;

const outcomeSchema = z.discriminatedUnion('status', [
  z.object({ status: z.enum(['saving', 'waiting', 'saved']) }),
  z.object({ status: z.literal('failed'), reason: z.string() }),
  z.object({ status: z.literal('conflict'), stored: scalar, storedVersion: z.number() }),
]);

/** `waiting` is for the connection to return. */
export type Outcome = z.output<typeof outcomeSchema>;

export const editSchema = changeSchema.extend({
  /** What earlier, unconfirmed edits of this user may have left in the cell. */
  ownValues: z.array(scalar),
  outcome: outcomeSchema,
});

/** A change, from the keystroke until it is stored. */
export type Edit = z.output<typeof editSchema>;

export function toEdit(change: Change): Edit {
  const { problem } = change;
  const outcome: Outcome = problem ? { status: 'failed', reason: problem } : { status: 'saving' };
  return { ...change, ownValues: [], outcome };
}

export function cellKey({ rowId, field }: Pick<Change, 'rowId' | 'field'>): string {
  return `${rowId}/${field}`;
}

export function isOnItsWay({ outcome }: Edit): boolean {
  return outcome.status === 'saving' || outcome.status === 'waiting';
}

/** Only the user can say what becomes of it. */
export function isStuck({ outcome }: Edit): boolean {
  return outcome.status === 'failed' || outcome.status === 'conflict';
}
