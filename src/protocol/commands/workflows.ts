import * as z from 'zod';
import { Limits } from '../limits.ts';
import { oneOf, oneOrNoneOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { orNull, typedId } from '../shapes/tolerant.ts';
import { workflowDetailsSchema, workflowRowSchema } from '../shapes/workflow.ts';
import { action, idSegment, noBody, read } from './command.ts';

// Who may see or decide a workflow follows from its steps, not from a role.
const decision = {
  params: z.object({ stepId: z.string() }),
  request: z.object({
    data: orNull(z.object({ actionComment: orNull(z.string().max(Limits.textLength)) })),
  }),
  response: oneOf(workflowDetailsSchema),
  access: 'signedIn',
} as const;

export const workflowCommands = {
  fetch: read({
    name: 'workflowsmanager.fetch',
    summary: 'Workflows that the caller takes part in; with `active`, those that await them',
    params: z.object({ scope: z.literal('active').optional() }),
    request: fetchRequest,
    response: pageOf(workflowRowSchema),
    access: 'signedIn',
  }),
  details: read({
    name: 'workflowsmanager.fetchdetails',
    summary: 'A workflow with its steps',
    params: z.object({ workflowId: idSegment }),
    request: noBody,
    response: oneOf(workflowDetailsSchema),
    access: 'signedIn',
  }),
  latestOf: read({
    name: 'workflowsmanager.fetchdetailsviaapprovable',
    summary: 'The latest workflow of an object',
    params: z.object({ approvable: typedId }),
    request: noBody,
    response: oneOrNoneOf(workflowDetailsSchema),
    access: 'signedIn',
  }),
  approve: action({
    name: 'workflowsmanager.approve',
    summary: 'Approves the current step',
    ...decision,
  }),
  deny: action({
    name: 'workflowsmanager.deny',
    summary: 'Denies the current step, which ends the workflow',
    ...decision,
  }),
  withdraw: action({
    name: 'workflowsmanager.withdraw',
    summary: 'Takes a submission back',
    ...decision,
  }),
};
