import { idSegment } from '../../protocol/commands/command.ts';
import { commands } from '../../protocol/commands/index.ts';
import type { Decision } from '../../protocol/shapes/workflow.ts';
import { requirePermission } from '../accounts/access.ts';
import { loadActor } from '../accounts/users.ts';
import type { Context } from '../context.ts';
import { handle, handleBatch, type Handler, type Reply } from '../http/handler.ts';
import { inGroups, isolateRefusals, mapOutcomes, type Outcome } from '../outcomes.ts';
import { missing } from '../refusal.ts';
import { fetchPage } from '../tables/fetch.ts';
import { validate } from '../validate.ts';
import { addStep } from './add-step.ts';
import { decide, decideSteps } from './decide.ts';
import { describeHistory, describeWorkflow } from './details.ts';
import { loadDirectory } from './directory.ts';
import { workflowTable } from './table.ts';
import { staleStep, type Waiting } from './waiting.ts';

const { workflows } = commands;

function commentIn(data: { actionComment: string | null } | null): string | null {
  return data?.actionComment?.trim() || null;
}

async function details(context: Context, id: number): Promise<Reply> {
  const found = await describeWorkflow(context, { id });
  if (!found) throw missing(`workflow with the id ${id}`);
  return { data: [found] };
}

function handleDecision(command: typeof workflows.approve, decision: Decision): Handler {
  return handle(command, async (context, { params, body }) =>
    details(context, await decide(context, params.stepId, decision, commentIn(body.data))),
  );
}

async function asUser(context: Context, loginName: string | undefined): Promise<Context> {
  if (loginName === undefined || loginName === context.user.loginName) return context;
  requirePermission(context.user, 'workflows.administer');
  const id = (await loadDirectory(context)).userIdsByName.get(loginName);
  if (id === undefined) throw missing(`user "${loginName}"`);
  return { ...context, user: await loadActor(context.db, id) };
}

async function decideEach(
  context: Context,
  stepIds: string[],
  decision: Decision,
  comment: string | null,
): Promise<Outcome<Waiting>[]> {
  const decided = await decideSteps(context, stepIds, { decision, comment });
  const outcomes: Outcome<Waiting>[] = [];
  for (const id of stepIds) outcomes.push(decided.get(id) ?? (await staleStep(context, id)));
  return outcomes;
}

function handleInBatch(command: typeof workflows.approveInBatch, decision: Decision): Handler {
  return handleBatch(command, async (context, { bodies }) => {
    const outcomes = await inGroups(
      bodies,
      ({ data }) => commentIn(data),
      (group, comment) =>
        isolateRefusals(
          group.map(({ data }) => data.stepId),
          (stepIds) => decideEach(context, stepIds, decision, comment),
        ),
    );
    return mapOutcomes(outcomes, ({ id, status, current_step_id: currentStepId }) => ({
      data: [{ typedId: `${id}.W`, workflowStatus: status, currentStepId }],
    }));
  });
}

export const workflowHandlers = [
  handle(workflows.fetch, (context, { params, body }) =>
    fetchPage(context, workflowTable(context, params.scope), body),
  ),

  handle(workflows.fetchFor, async (caller, { params, body }) => {
    const context = await asUser(caller, params.loginName);
    return fetchPage(context, workflowTable(context, params.scope), body);
  }),

  handle(workflows.details, (context, { params }) =>
    details(context, validate(idSegment, params.workflowId, 'workflowId')),
  ),

  handle(workflows.latestOf, async (context, { params }) => {
    const latest = await describeWorkflow(context, { approvable_typed_id: params.approvable });
    return { data: latest && [latest] };
  }),

  handle(workflows.history, async (context, { params }) => ({
    data: await describeHistory(context, params.approvable),
  })),

  handleDecision(workflows.approve, 'APPROVED'),
  handleDecision(workflows.withdraw, 'WITHDRAWN'),

  handle(workflows.deny, async (context, { params, body: { data } }) => {
    const options = { selectedStep: data?.selectedStepOnDeny || null };
    const id = await decide(context, params.stepId, 'DENIED', commentIn(data), options);
    return details(context, id);
  }),

  handleInBatch(workflows.approveInBatch, 'APPROVED'),
  handleInBatch(workflows.denyInBatch, 'DENIED'),

  handle(workflows.addApprover, async (context, { params, body }) =>
    details(context, await addStep(context, params.stepId, 'approval', body.data)),
  ),
  handle(workflows.addWatcher, async (context, { params, body }) =>
    details(context, await addStep(context, params.stepId, 'watcher', body.data)),
  ),
];
