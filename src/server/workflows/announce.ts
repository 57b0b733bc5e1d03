/** Everything that happens to a workflow passes through here, in bulk, inside its transaction. */
import type { Context } from '../context.ts';
import { emitWorkflowMessages } from '../events/of-workflows.ts';
import { notifyOfWorkflows } from '../notifications/of-workflows.ts';
import { delegationIsActive } from './access.ts';
import type { Verdict } from './approvable.ts';
import { loadDirectory, type Directory } from './directory.ts';
import type { WorkflowHeader } from './records.ts';
import type { Progress, Step } from './steps.ts';

export type Subject = Pick<
  WorkflowHeader,
  | 'id'
  | 'type'
  | 'label'
  | 'approvable_typed_id'
  | 'approvable_name'
  | 'parent_typed_id'
  | 'parent_label'
  | 'submit_reason'
  | 'created_by'
>;

/** Whoever caused it is the context's user. */
export type Happening = { workflow: Subject } & (
  | { kind: 'submitted' }
  | { kind: 'stepOpened' | 'watcherReached' | 'stepAdded'; step: Step }
  | { kind: 'ended'; verdict: Verdict; comment: string | null }
);

export interface Recipient {
  userId: number;
  /** The approver for whom they stand in, or null. */
  forUserId: number | null;
}

/**
 * `recipients` are an opened step's approvers and their delegates, a reached step's watchers, or the
 * submitter where a step was added or the workflow ended. Email addresses are on the step.
 */
export type Announcement = Happening & { recipients: Recipient[] };

export type Listener = (context: Context, announcements: Announcement[]) => Promise<void>;

const LISTENERS: readonly Listener[] = [notifyOfWorkflows, emitWorkflowMessages];

export function happeningsOf(workflow: Subject, { watchers, opened }: Progress): Happening[] {
  const passed = watchers.map((step): Happening => ({ kind: 'watcherReached', workflow, step }));
  return opened ? [...passed, { kind: 'stepOpened', workflow, step: opened }] : passed;
}

/** Each delegate's id, by the id of the user whom they stand in for. */
async function loadDelegates({ db, user }: Context): Promise<Map<number, number>> {
  const delegations = await db
    .selectFrom('workflow_delegations as delegation')
    .select(['source_user_id', 'target_user_id'])
    .where('partition_id', '=', user.partitionId)
    .where(delegationIsActive())
    .execute();
  return new Map(delegations.map((each) => [each.source_user_id, each.target_user_id]));
}

function inPerson(userId: number): Recipient {
  return { userId, forUserId: null };
}

function recipientsOf(
  happening: Happening,
  directory: Directory,
  delegates: ReadonlyMap<number, number>,
): Recipient[] {
  const submitterId = happening.workflow.created_by;
  if (happening.kind === 'submitted') return [];
  if (happening.kind === 'watcherReached') return directory.peopleOf(happening.step).map(inPerson);
  if (happening.kind !== 'stepOpened') return submitterId === null ? [] : [inPerson(submitterId)];

  const recipients = directory.peopleOf(happening.step, submitterId).map(inPerson);
  for (const { userId: forUserId } of recipients.slice()) {
    const userId = delegates.get(forUserId);
    if (userId === undefined || userId === submitterId) continue;
    if (!recipients.some((known) => known.userId === userId))
      recipients.push({ userId, forUserId });
  }
  return recipients;
}

/** Call it once the objects have their verdicts. */
export async function announce(context: Context, happenings: readonly Happening[]): Promise<void> {
  if (happenings.length === 0) return;
  const directory = await loadDirectory(context);
  const delegates = await loadDelegates(context);
  const announcements = happenings.map((happening) => ({
    ...happening,
    recipients: recipientsOf(happening, directory, delegates),
  }));
  for (const listener of LISTENERS) await listener(context, announcements);
}
