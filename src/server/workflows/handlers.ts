import { commands } from '../../protocol/commands/index.ts';
import { handle, type Handler } from '../http/handler.ts';
import { missing } from '../refusal.ts';
import { fetchPage } from '../tables/fetch.ts';
import { decide, type Decision } from './decide.ts';
import { describeWorkflow } from './details.ts';
import { workflowTable } from './table.ts';

const { workflows } = commands;

function handleDecision(command: typeof workflows.approve, decision: Decision): Handler {
  return handle(command, async (context, { params, body }) => {
    const comment = body.data?.actionComment?.trim() || null;
    const id = await decide(context, params.stepId, decision, comment);
    return { data: [await describeWorkflow(context, { id })] };
  });
}

export const workflowHandlers = [
  handle(workflows.fetch, (context, { params, body }) =>
    fetchPage(context, workflowTable(context, params.scope ?? 'involved'), body),
  ),

  handle(workflows.details, async (context, { params }) => {
    const details = await describeWorkflow(context, { id: params.workflowId });
    if (!details) throw missing(`workflow with the id ${params.workflowId}`);
    return { data: [details] };
  }),

  handle(workflows.latestOf, async (context, { params }) => {
    const details = await describeWorkflow(context, { approvable_typed_id: params.approvable });
    return { data: details && [details] };
  }),

  handleDecision(workflows.approve, 'APPROVED'),
  handleDecision(workflows.deny, 'DENIED'),
  handleDecision(workflows.withdraw, 'WITHDRAWN'),
];
