import * as z from 'zod';
import { Limits } from '../limits.ts';
import { manyOf, oneOf, oneOrNoneOf, pageOf } from '../shapes/envelope.ts';
import { fetchRequest } from '../shapes/requests.ts';
import { integer, listOf, orNull, text, typedId, withDefault } from '../shapes/tolerant.ts';
import {
  decisionResultSchema,
  WORKFLOW_SCOPES,
  workflowDetailsSchema,
  workflowRowSchema,
} from '../shapes/workflow.ts';
import { action, noBody, noParams, read, rowWrite } from './command.ts';

const remark = orNull(z.string().max(Limits.textLength));
const name = z.string().trim().max(Limits.keyLength);
const names = listOf(name).refine(
  (all) => all.length <= Limits.peopleOfStep,
  `Expected at most ${Limits.peopleOfStep}`,
);

// Who may see or decide a workflow follows from its steps, not from a role.
const onCurrentStep = {
  params: z.object({ stepId: z.string() }),
  response: oneOf(workflowDetailsSchema),
  access: 'signedIn',
} as const;

const onNamedStep = {
  params: noParams,
  request: z.object({ data: z.object({ stepId: name, actionComment: remark }) }),
  response: oneOf(decisionResultSchema),
  access: 'signedIn',
} as const;

const decisionRequest = z.object({ data: orNull(z.object({ actionComment: remark })) });

const addStepRequest = z.object({
  data: z.object({
    /** The pending step that the new one follows. With none, the current one. */
    addStepCurrentStepId: text,
    addStepStepInstance: z.object({
      uniqueName: name.min(1, 'The step needs a name'),
      reason: remark,
      userLoginNames: names,
      userLoginName: orNull(name),
      userGroupNames: names,
      userGroupName: orNull(name),
      emails: names,
      minApprovalsNeeded: withDefault(
        integer.refine((count) => count >= 1, 'Expected 1 or more'),
        1,
      ),
    }),
  }),
});
export type AddStepRequest = z.output<typeof addStepRequest>;

export const workflowCommands = {
  fetch: read({
    name: 'workflowsmanager.fetch',
    summary:
      'Workflows that the caller takes part in; with a scope, those that they decide, watch or submitted',
    params: z.object({ scope: z.enum(WORKFLOW_SCOPES).optional() }),
    request: fetchRequest,
    response: pageOf(workflowRowSchema),
    access: 'signedIn',
  }),
  fetchFor: read({
    name: 'workflowsmanager.fetchfilteredbyapprovable',
    summary: "A user's workflows in a scope. Those of another user need a workflow admin",
    params: z.object({
      scope: z.enum(WORKFLOW_SCOPES).optional(),
      loginName: z.string().optional(),
    }),
    request: fetchRequest,
    response: pageOf(workflowRowSchema),
    access: 'signedIn',
  }),
  details: read({
    name: 'workflowsmanager.fetchdetails',
    summary: 'A workflow with its steps',
    // The manual asks for the typed id. Pricedesk also takes its number.
    params: z.object({ workflowId: z.string() }),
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
  history: read({
    name: 'pricedesk.workflowhistory',
    summary: 'Every workflow of an object, newest first',
    params: z.object({ approvable: typedId }),
    request: noBody,
    response: manyOf(workflowDetailsSchema),
    access: 'signedIn',
  }),
  approve: action({
    name: 'workflowsmanager.approve',
    summary: 'Approves the current step',
    request: decisionRequest,
    ...onCurrentStep,
  }),
  deny: action({
    name: 'workflowsmanager.deny',
    summary: 'Denies the current step, which ends the workflow',
    request: z.object({
      data: orNull(z.object({ actionComment: remark, selectedStepOnDeny: remark })),
    }),
    ...onCurrentStep,
  }),
  withdraw: action({
    name: 'workflowsmanager.withdraw',
    summary: 'Takes a submission back',
    request: decisionRequest,
    ...onCurrentStep,
  }),
  approveInBatch: rowWrite({
    name: 'pricedesk.approve',
    summary: 'Approves a step that the body names, so that many approvals can share a batch',
    ...onNamedStep,
  }),
  denyInBatch: rowWrite({
    name: 'pricedesk.deny',
    summary: 'Denies a step that the body names, so that many denials can share a batch',
    ...onNamedStep,
  }),
  addApprover: action({
    name: 'workflowsmanager.addapprover',
    summary: 'Adds an approval step after a pending step',
    request: addStepRequest,
    ...onCurrentStep,
  }),
  addWatcher: action({
    name: 'workflowsmanager.addwatcher',
    summary: 'Adds a watcher step after a pending step',
    request: addStepRequest,
    ...onCurrentStep,
  }),
};
