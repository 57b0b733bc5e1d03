import { expect, it } from 'vitest';
import { quoteHeaderSchema } from '../../../protocol/shapes/quote.ts';
import { changesOffered } from './offered.ts';

it.each([
  [{ quoteStatus: 'DRAFT', workflowStatus: 'SUBMITTED' }, [], 'copy'],
  [{ quoteStatus: 'OFFER', expiryDate: '2020-01-31' }, [], 'copy lose revise'],
  [{ quoteStatus: 'OFFER' }, ['DRAFT'], 'copy convert lose'],
  [{ quoteStatus: 'LOST' }, ['LOST'], 'copy reopen'],
  [{ quoteStatus: 'LOST' }, ['OFFER'], 'copy'],
  [{ quoteStatus: 'REVOKED' }, ['OFFER'], 'copy restore'],
  [{ quoteStatus: 'REVOKED' }, ['DEAL'], 'copy'],
])('offers %j, with the later revisions %j: %s', (standing, later, changes) => {
  const quote = quoteHeaderSchema.parse({ ...standing, typedId: '1.Q' });
  const others = later.map((quoteStatus) =>
    quoteHeaderSchema.parse({ quoteStatus, typedId: '2.Q' }),
  );
  expect([...changesOffered(quote, [quote, ...others])].join(' ')).toBe(changes);
});
