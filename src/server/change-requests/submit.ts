import type { Json, JsonObject } from '../../protocol/json.ts';
import { changeRequestSchema, type ChangeRequest } from '../../protocol/shapes/change-request.ts';
import type { Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import { invalid, Refusal } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import { needsApproval, planSteps, type PlannedStep } from '../workflows/plan.ts';
import { describePlan, type WorkflowPreview } from '../workflows/preview.ts';
import { startWorkflows } from '../workflows/start.ts';
import { tryRequest } from './apply.ts';
import { changeRequestApprovable, refuseUnapproved, stateOf, toRunItem } from './approvable.ts';
import { describeItems, largestChangeOf, type Description } from './describe.ts';
import { inSandbox } from './propose.ts';
import { getRequest, refuseUnlessEditable, revisionOf } from './request.ts';
import { requestTable } from './tables.ts';
import { getRequestType } from './types.ts';

interface Plan {
  request: ChangeRequest;
  /** That of the items which the steps were planned for. */
  revision: number;
  description: Description;
  state: JsonObject;
  steps: PlannedStep[];
}

async function planSubmission(context: Context, id: number): Promise<Plan> {
  const revision = await revisionOf(context, await getRequest(context, id));
  const header = await getRow(context, requestTable(context), id);
  const request = changeRequestSchema.parse(header);
  refuseUnlessEditable(context, request);
  if (request.numberOfItems === 0) throw new Refusal('This request changes nothing yet.');

  const description = await describeItems(context, request);
  const state = stateOf(header, description);
  const { workflowFormulaName } = await getRequestType(context, request.dcrTypeName);
  const { workflowType } = changeRequestApprovable;
  const [plan] = await planSteps(context, workflowType, [state], toRunItem, workflowFormulaName);
  const steps = plan?.steps ?? [];
  if (!needsApproval(steps)) await refuseUnapproved(context, request);
  return { request, revision, description, state, steps };
}

function keyFigures({ request, description }: Plan): JsonObject[] {
  const largest = largestChangeOf(description);
  const figures: [string, string, Json | undefined, string | null][] = [
    ['sourceLabel', 'Table', request.sourceLabel, null],
    ['changedCount', 'Rows changed', request.changedCount, 'INTEGER'],
    ['addedCount', 'Rows added', request.addedCount, 'INTEGER'],
    ['deletedCount', 'Rows deleted', request.deletedCount, 'INTEGER'],
    ['largestChangePct', 'Largest change', largest?.fraction, 'PERCENT'],
    ['largestChangePlace', 'Largest change in', largest?.place, null],
  ];
  return figures
    .filter(([, , result]) => Boolean(result))
    .map(([resultName, resultLabel, result, formatType]) => ({
      resultName,
      resultLabel,
      result,
      formatType,
    }));
}

export async function previewSubmission(context: Context, id: number): Promise<WorkflowPreview> {
  const { request, steps } = await planSubmission(context, id);
  return describePlan(context, changeRequestApprovable, request.typedId, steps);
}

/** Locks the request and starts its workflow. With no step it is applied at once. */
export async function submitRequest(
  outer: Context,
  id: number,
  reason: string | null,
): Promise<void> {
  const plan = await planSubmission(outer, id);
  const { state, steps } = plan;

  await inSandbox(outer, id, async (context, sandbox) => {
    const { typedId, uniqueName, label } = sandbox.request;
    if ((await revisionOf(context, sandbox.request)) !== plan.revision) {
      throw invalid({
        version: `${uniqueName} changed while it was being submitted. Submit it again.`,
      });
    }
    if (needsApproval(steps)) await tryRequest(context, sandbox);
    const userId = context.user.id;
    await context.db
      .updateTable('change_requests')
      .set({
        workflow_status: 'SUBMITTED',
        approval_state: 'NOT_APPROVED',
        submitted_by: userId,
        ...touchedBy(userId),
      })
      .where('id', '=', id)
      .execute();
    const names = { typedId, uniqueName, label: label ?? uniqueName, parent: null };
    await startWorkflows(context, changeRequestApprovable, [
      { ...names, reason, keyFigures: keyFigures(plan), state, steps },
    ]);
  });
}
