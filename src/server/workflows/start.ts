import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { JsonObject } from '../../protocol/json.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { chunksOf } from '../chunks.ts';
import type { Context } from '../context.ts';
import { createdBy, drawIds, jsonb } from '../db/database.ts';
import { valueOf } from '../outcomes.ts';
import { announce, happeningsOf, type Happening, type Subject } from './announce.ts';
import type { Approvable } from './approvable.ts';
import { changesOf } from './changes.ts';
import { loadDirectory } from './directory.ts';
import { needsApproval, type PlannedStep } from './plan.ts';
import { refuseIfUnfinishable } from './resolve.ts';
import { insertSteps, newStep, progressOf, reached, type Step } from './steps.ts';

export interface Submission {
  typedId: string;
  uniqueName: string;
  label: string;
  parent: { typedId: string; label: string } | null;
  reason: string | null;
  /** Results, kept as they are now so that the history shows what was decided on. */
  keyFigures: JsonObject[];
  /** The object as its workflow logic saw it. */
  state: JsonObject;
  /** What a first submission is compared with, such as the revision before. */
  predecessorTypedId?: string | null;
  steps: PlannedStep[];
}

const WORKFLOWS_PER_INSERT = 500;
const UNGUARDED = 'NO_APPROVAL_REQUIRED';

interface Started {
  row: Subject & JsonObject;
  steps: Step[];
  happenings: Happening[];
}

function start(
  { user }: Context,
  { workflowType }: Approvable,
  submission: Submission,
  id: number,
): Started {
  const workflow = {
    ...createdBy(user),
    id,
    type: workflowType,
    label: submission.label,
    approvable_typed_id: submission.typedId,
    approvable_name: submission.uniqueName,
    parent_typed_id: submission.parent?.typedId ?? null,
    parent_label: submission.parent?.label ?? null,
    submit_reason: submission.reason,
  };
  const steps = submission.steps.map(({ terms }, position) => newStep(terms, id, position));
  const progress = progressOf(steps);
  const { watchers, opened } = progress;
  const rules = submission.steps[0]?.rules;

  const happenings: Happening[] = [
    { kind: 'submitted', workflow },
    ...happeningsOf(workflow, progress),
  ];
  if (!opened) happenings.push({ kind: 'ended', workflow, verdict: UNGUARDED, comment: null });
  return {
    row: {
      ...workflow,
      uuid: randomUUID(),
      status: opened ? 'SUBMITTED' : UNGUARDED,
      current_step_id: opened?.id ?? null,
      key_figures: submission.keyFigures,
      state: submission.state,
      offers_step_on_deny: rules?.offersStepOnDeny ?? false,
      restricts_adding: rules?.restrictsAdding ?? false,
    },
    steps: steps.map((step) => (step === opened || watchers.includes(step) ? reached(step) : step)),
    happenings,
  };
}

async function store(
  context: Context,
  approvable: Approvable,
  submissions: Submission[],
): Promise<Happening[]> {
  const changes = await changesOf(context, approvable, submissions);
  // Knowing the ids first lets workflows and steps each be written in one statement.
  const ids = await drawIds(context.db, 'workflows', submissions.length);
  const started = submissions.map((submission, index) =>
    start(context, approvable, submission, valueOf(ids[index])),
  );
  const rows = started.map(({ row }, index) => ({ ...row, changes: changes[index] ?? null }));
  const columns = sql.join(Object.keys(rows[0] ?? {}).map((name) => sql.id(name)));
  await sql`
    insert into workflows (${columns}) overriding system value
    select ${columns} from jsonb_populate_recordset(null::workflows, ${jsonb(rows)})
  `.execute(context.db);
  await insertSteps(
    context,
    started.flatMap(({ steps }) => steps),
  );
  return started.flatMap(({ happenings }) => happenings);
}

/** Call it in the transaction that locks the objects. Those that need no approval pass at once. */
export async function startWorkflows(
  context: Context,
  approvable: Approvable,
  submissions: readonly Submission[],
): Promise<void> {
  const directory = await loadDirectory(context);
  for (const { terms } of submissions.flatMap(({ steps }) => steps)) {
    refuseIfUnfinishable(directory, terms, context.user.id);
  }

  const happenings: Happening[] = [];
  for (const chunk of chunksOf(submissions, WORKFLOWS_PER_INSERT)) {
    happenings.push(...(await store(context, approvable, chunk)));
  }
  const unguarded = submissions.filter(({ steps }) => !needsApproval(steps));
  await approvable.conclude(context, unguarded.map(idOf), UNGUARDED);
  await announce(context, happenings);
}
