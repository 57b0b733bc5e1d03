import type { JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import type { Announcement } from '../workflows/announce.ts';
import { loadDirectory, type Directory } from '../workflows/directory.ts';
import { emitEvent } from './emit.ts';

const MESSAGE_TYPES = {
  submitted: 'SUBMITTED',
  stepOpened: 'APPROVAL_REQUIRED',
  watcherReached: 'WATCHER_NOTIFIED',
  stepAdded: 'STEP_ADDED',
} as const;

function messageOf({ user }: Context, directory: Directory, told: Announcement): JsonObject {
  const { workflow, recipients } = told;
  const step = 'step' in told ? told.step : null;
  return {
    messageType: told.kind === 'ended' ? told.verdict : MESSAGE_TYPES[told.kind],
    typedId: `${workflow.id}.W`,
    type: workflow.type,
    label: workflow.label,
    approvableTypedId: workflow.approvable_typed_id,
    approvableUniqueName: workflow.approvable_name,
    parentTypedId: workflow.parent_typed_id,
    causedBy: user.loginName,
    comment: told.kind === 'ended' ? told.comment : workflow.submit_reason,
    step: step && {
      id: step.id,
      uniqueName: step.name,
      reasons: step.reasons,
      emails: step.emails,
    },
    recipients: recipients.flatMap(({ userId }) => directory.users.get(userId)?.loginName ?? []),
  };
}

export function emitWorkflowMessages(
  context: Context,
  announcements: readonly Announcement[],
): Promise<void> {
  return emitEvent(context, { eventType: 'WORKFLOW_MESSAGE' }, async () => {
    const directory = await loadDirectory(context);
    return announcements.map((announcement) => messageOf(context, directory, announcement));
  });
}
