import * as z from 'zod';
import { Limits } from '../limits.ts';
import { delegationSchema } from '../shapes/delegation.ts';
import { nothing, oneOrNoneOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest, updateRequest } from '../shapes/requests.ts';
import { calendarDate, integer, orNull, typedId } from '../shapes/tolerant.ts';
import { action, noParams, read } from './command.ts';

const userId = orNull(integer);
const loginName = orNull(z.string().max(Limits.keyLength));

/** A user is given by id, or else by login name. The source is the caller unless it is given. */
const newDelegation = z.object({
  sourceUserId: userId,
  sourceUser: loginName,
  targetUserId: userId,
  targetUser: loginName,
  startDate: calendarDate,
  endDate: calendarDate,
  note: orNull(z.string().max(Limits.textLength)),
});
export type NewDelegation = z.output<typeof newDelegation>;

// Everyone manages their own delegations, and a workflow admin those of anyone.
const common = { params: noParams, access: 'signedIn' } as const;
const change = { ...common, response: oneOrNoneOf(delegationSchema) };
const byTypedId = z.object({ data: z.object({ typedId }) });

export const delegationCommands = {
  fetch: read({
    name: 'workflowdelegationmanager.fetch',
    summary: 'The delegations from and to the caller; for a workflow admin, all',
    request: fetchRequest,
    response: pageOf(delegationSchema),
    ...common,
  }),
  checkDates: read({
    name: 'workflowdelegationmanager.checkdates',
    summary: 'Refuses a delegation as adding it would, and stores nothing',
    request: z.object({ data: newDelegation }),
    response: nothing,
    ...common,
  }),
  add: action({
    name: 'workflowdelegationmanager.add',
    summary: 'Lets a user decide for another one over a range of days',
    request: z.object({ data: newDelegation }),
    ...change,
  }),
  update: action({
    name: 'workflowdelegationmanager.update',
    summary: "Changes a delegation's note",
    request: updateRequest,
    ...change,
  }),
  end: action({
    name: 'workflowdelegationmanager.enddate',
    summary: 'Ends an active delegation at once',
    request: byTypedId,
    ...change,
  }),
  delete: action({
    name: 'workflowdelegationmanager.delete',
    summary: 'Deletes a delegation that has not begun',
    request: byTypedId,
    ...change,
  }),
};
