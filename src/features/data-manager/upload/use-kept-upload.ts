import { useState } from 'react';
import * as z from 'zod';
import { keepValue, keptValue } from '../../../ui/kept-values.ts';
import { useSession } from '../../../ui/session.ts';
import { attemptSchema } from './attempt.ts';
import { planSchema } from './plan.ts';

const uploadSchema = z.object({
  fileName: z.string(),
  plan: planSchema,
  /** To the questions about the file, by column. */
  answers: z.array(z.tuple([z.number(), z.string()])),
  /** Null until something may have been created. */
  attempt: attemptSchema.nullable(),
});
export type Upload = z.output<typeof uploadSchema>;

/** What the user said about the latest file, which outlasts a reload. The file itself cannot. */
export function useKeptUpload(): [Upload | null, (upload: Upload | null) => void] {
  const { partition, user } = useSession();
  const key = `pricedesk/upload/${partition}/${user.loginName}`;
  const [upload, setUpload] = useState(() => keptValue(key, uploadSchema));

  function keep(next: Upload | null): void {
    setUpload(next);
    keepValue(key, next);
  }
  return [upload, keep];
}
