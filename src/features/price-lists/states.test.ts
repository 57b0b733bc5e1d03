import { expect, it } from 'vitest';
import { priceListSchema } from '../../client/index.ts';
import { dayBefore, today } from '../../protocol/dates.ts';
import { periodOf } from './states.ts';

it('calls only the latest approved list of a name that covers today "in force"', () => {
  const all = [
    { targetDate: '2999-01-01' },
    { targetDate: today(), approvalState: 'NOT_APPROVED' },
    { targetDate: '2022-01-01', expiryDate: dayBefore(today()) },
    { targetDate: '2021-01-01', expiryDate: today() },
    { targetDate: '2020-01-01' },
    { targetDate: '2020-01-01', label: 'Other' },
  ].map((list) => priceListSchema.parse({ typedId: '1.PL', approvalState: 'APPROVED', ...list }));
  expect(all.map((list) => periodOf(list, all))).toEqual([
    'Upcoming',
    null,
    'Expired',
    'In force',
    'Superseded',
    'In force',
  ]);
});
