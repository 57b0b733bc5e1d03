/** A person adds an approver or a watcher. Nothing edits or removes a step. */
import type { AddStepRequest } from '../../protocol/commands/workflows.ts';
import { inTransaction, type Context } from '../context.ts';
import { touchedBy } from '../db/database.ts';
import type { DeclaredStep } from '../logic-runtime/contract.ts';
import { forbidden, invalid, Refusal } from '../refusal.ts';
import { announce } from './announce.ts';
import { loadDirectory } from './directory.ts';
import { refuseTooManySteps } from './post-step.ts';
import { resolveStep } from './resolve.ts';
import { insertBetween, newStep, timestamp, type Step, type StepTerms } from './steps.ts';
import { Held, lockWaiting, staleStep, whenNotHeld, type Waiting } from './waiting.ts';

type Addition = AddStepRequest['data'];

function declare(kind: Step['kind'], given: Addition['addStepStepInstance']): DeclaredStep {
  const loginNames = [...given.userLoginNames, given.userLoginName ?? ''].filter(Boolean);
  const groupNames = [...given.userGroupNames, given.userGroupName ?? ''].filter(Boolean);
  const { emails } = given;
  if (kind === 'approval' && emails.length > 0) {
    throw invalid({ emails: 'An approver needs an account. Only a watcher can be an address.' });
  }
  if (loginNames.length + groupNames.length + emails.length === 0) {
    throw invalid({ addStepStepInstance: 'The step names nobody.' });
  }
  const reason = given.reason?.trim();
  return {
    kind,
    name: given.uniqueName,
    reasons: reason ? [reason] : [],
    loginNames,
    groupNames,
    emails,
    minApprovals: kind === 'approval' ? given.minApprovalsNeeded : 1,
    satisfiedComment: null,
    postStepLogic: null,
  };
}

function refuseUnlessAllowed(workflow: Waiting): void {
  if (workflow.callerMayAddStep) return;
  throw forbidden(
    workflow.restricts_adding
      ? 'Only a workflow admin can add a step to this workflow.'
      : 'Only the submitter, a current approver or a workflow admin can add a step.',
  );
}

function pendingStep(workflow: Waiting, stepId: string | null): Step {
  const step = stepId ? workflow.steps.find(({ id }) => id === stepId) : workflow.step;
  if (step?.status === 'PREEXECUTED' || step?.status === 'INITIALIZED') return step;
  throw invalid({ addStepCurrentStepId: 'A step can only be added after a pending step.' });
}

async function termsOf(
  context: Context,
  workflow: Waiting,
  declared: DeclaredStep,
): Promise<StepTerms> {
  // Logics and denials refer to a step by its name, so a namesake could pass for the original.
  if (workflow.steps.some(({ name }) => name === declared.name)) {
    throw invalid({ uniqueName: `This workflow already has a step named "${declared.name}".` });
  }
  const directory = await loadDirectory(context);
  try {
    refuseTooManySteps(workflow, 1);
    return resolveStep(directory, declared, workflow.created_by);
  } catch (error) {
    throw error instanceof Refusal ? invalid({ addStepStepInstance: error.message }) : error;
  }
}

/** Answers with the workflow's id. */
export function addStep(
  outer: Context,
  currentStepId: string,
  kind: Step['kind'],
  { addStepCurrentStepId, addStepStepInstance }: Addition,
): Promise<number> {
  const declared = declare(kind, addStepStepInstance);

  async function add(context: Context): Promise<number> {
    const { db, user } = context;
    const workflow = (await lockWaiting(context, [currentStepId])).get(currentStepId);
    if (!workflow) throw await staleStep(context, currentStepId);
    refuseUnlessAllowed(workflow);
    if (workflow.isHeld) throw new Held();

    const { position } = pendingStep(workflow, addStepCurrentStepId);
    const step = {
      ...newStep(await termsOf(context, workflow, declared), workflow.id, position + 1),
      added_at: timestamp(),
      added_by: user.id,
    };
    await insertBetween(context, [[step]]);
    await db
      .updateTable('workflows')
      .set(touchedBy(user.id))
      .where('id', '=', workflow.id)
      .execute();
    await announce(context, [{ kind: 'stepAdded', workflow, step }]);
    return workflow.id;
  }
  return whenNotHeld(() => inTransaction(outer, add));
}
