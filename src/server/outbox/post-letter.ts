import type * as z from 'zod';
import type { Database } from '../db/database.ts';
import type { letterSchema } from './letter.ts';
import { oneLine } from './one-line.ts';

const SUBJECT_LENGTH = 200;

export interface Posting {
  kind: 'NOTIFICATION' | 'LOGIC_EMAIL';
  partitionId: number;
  address: string;
  letter: z.input<typeof letterSchema>;
}

/** Puts an email to a person into the outbox. */
export async function postLetter(
  db: Database,
  { kind, partitionId, address, letter }: Posting,
): Promise<void> {
  const subject = oneLine(letter.subject, SUBJECT_LENGTH);
  await db
    .insertInto('deliveries')
    .values({
      partition_id: partitionId,
      kind,
      email: address,
      summary: subject,
      payload: JSON.stringify({ ...letter, subject }),
    })
    .execute();
}
