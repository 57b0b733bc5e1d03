/** Submitting, rejecting, approving, denying or withdrawing any number of items. */
import { allOf, where } from '../../protocol/criteria.ts';
import { toText } from '../../protocol/json.ts';
import {
  describeLeftOut,
  gridActionOrder,
  type GridAction,
  type GridActionCount,
  type GridActionOrder,
  type GridActionResult,
} from '../../protocol/shapes/grid-action.ts';
import { listItemSchema, type ListItem } from '../../protocol/shapes/list.ts';
import { jobSchema } from '../../protocol/shapes/rows.ts';
import type { Decision } from '../../protocol/shapes/workflow.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { CHUNK_SIZE, rowSource, runStage, type Store } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { UNTRACKED, type JobWork, type Tracker } from '../jobs/job.ts';
import { queueJob } from '../jobs/queue.ts';
import { jobTable } from '../jobs/table.ts';
import { getListNamed, lockForChange, type List } from '../lists/list.ts';
import { invalid } from '../refusal.ts';
import { getRow, selectRows } from '../tables/read.ts';
import { decideSteps } from '../workflows/decide.ts';
import { needsApproval } from '../workflows/plan.ts';
import { countScope, latestTurn, scopeOf, type ActionScope } from './action-scope.ts';
import { gridItemApprovable } from './approvable.ts';
import { planSubmissions, storeSubmissions } from './submit.ts';
import { Tally } from './tally.ts';

export const MASS_ACTION_JOB_TYPE = 'MASSACTION';

const STAGES: Record<GridAction, string> = {
  SUBMIT: 'Submitting',
  REJECT: 'Rejecting',
  APPROVE: 'Approving',
  DENY: 'Denying',
  WITHDRAW: 'Withdrawing',
};

const DECISIONS = {
  APPROVE: 'APPROVED',
  DENY: 'DENIED',
  WITHDRAW: 'WITHDRAWN',
} as const satisfies Partial<Record<GridAction, Decision>>;

/** Call it with the grid locked. */
async function stillReady(
  context: Context,
  { table, ready }: ActionScope,
  items: ListItem[],
): Promise<ListItem[]> {
  const criteria = allOf(where.inSet('id', items.map(idOf)), ready);
  const rows = await selectRows(context, table, { criteria, fields: ['id', 'version'] });
  const versions = new Map(rows.map(({ id, version }) => [id, version]));
  return items.filter(({ id, version }) => versions.get(id) === version);
}

interface Run {
  grid: List;
  scope: ActionScope;
  comment: string | null;
  tally: Tally;
}

async function submit(context: Context, run: Run, items: ListItem[]): Promise<Store> {
  const { grid, scope, comment, tally } = run;
  const planned = await planSubmissions(context, grid, items, comment);
  return async (transaction) => {
    await lockForChange(transaction, grid);
    const unchanged = await stillReady(transaction, scope, items);
    const wanted = new Set(unchanged.map(({ typedId }) => typedId));
    const submissions = planned.filter(({ typedId }) => wanted.has(typedId));
    await storeSubmissions(transaction, submissions);
    tally.doneCount += submissions.length;
    tally.automaticCount += submissions.filter(({ steps }) => !needsApproval(steps)).length;
  };
}

function reject({ grid, scope, comment, tally }: Run, items: ListItem[]): Store {
  return async (transaction) => {
    await lockForChange(transaction, grid);
    const unchanged = await stillReady(transaction, scope, items);
    await gridItemApprovable.conclude(transaction, unchanged.map(idOf), 'DENIED', comment);
    tally.doneCount += unchanged.length;
  };
}

/** A step is decided only once, so a chunk that is repeated after a crash changes nothing twice. */
async function decide(
  context: Context,
  { grid, comment, tally }: Run,
  items: ListItem[],
  decision: Decision,
): Promise<void> {
  const stepIdOf = (item: ListItem): string => toText(item.currentStepId);
  const outcomes = await decideSteps(context, items.map(stepIdOf), {
    decision,
    comment,
    alongside: (transaction) => lockForChange(transaction, grid),
  });
  for (const item of items) {
    const outcome = outcomes.get(stepIdOf(item));
    if (outcome instanceof Error) tally.refuse(item, outcome);
    else if (outcome) tally.doneCount += 1;
  }
}

async function apply(
  context: Context,
  grid: List,
  order: GridActionOrder,
  tracker: Tracker,
): Promise<Tally> {
  const { action } = order;
  const scope = scopeOf(grid, order);
  const run = { grid, scope, comment: order.comment?.trim() || null, tally: new Tally() };
  await runStage(context, tracker, {
    key: 'mass action',
    label: STAGES[action],
    source: rowSource(context, scope.table, { criteria: scope.ready }, (row) =>
      listItemSchema.parse(row),
    ),
    async work(items) {
      if (action === 'SUBMIT') return submit(context, run, items);
      if (action === 'REJECT') return reject(run, items);
      await decide(context, run, items, DECISIONS[action]);
      return async () => {};
    },
  });
  return run.tally;
}

export const massActionJob: JobWork = async (context, { target, parameters }, tracker) => {
  const grid = await getListNamed(context, target);
  const order = gridActionOrder.parse(parameters);
  // A resumed job would take what it has done for what is left out.
  const isResumed = Object.keys(tracker.checkpoint).length > 0;
  const count = isResumed ? null : await countScope(context, scopeOf(grid, order));
  for (const each of count?.leftOut ?? []) await tracker.say(context, describeLeftOut(each));

  const tally = await apply(context, grid, order, tracker);
  if (!count) return;
  for (const each of tally.leftOutOf(count.readyCount)) {
    await tracker.say(context, describeLeftOut(each));
  }
  if (tally.automaticCount > 0) {
    await tracker.say(context, `${tally.automaticCount.toLocaleString('en')} needed no approval.`);
  }
};

/** Who may approve, deny or withdraw follows from each item's workflow. */
function checkPermission({ user }: Context, { action }: GridActionOrder): void {
  if (action === 'SUBMIT' || action === 'REJECT') requirePermission(user, 'priceGrids.edit');
}

export async function countMassAction(
  context: Context,
  grid: List,
  order: GridActionOrder,
): Promise<GridActionCount> {
  checkPermission(context, order);
  const seenUpTo =
    order.seenUpTo ?? (await inTransaction(context, (inner) => latestTurn(inner, grid)));
  return { ...(await countScope(context, scopeOf(grid, { ...order, seenUpTo }))), seenUpTo };
}

/** Up to one chunk is done within the request. More go to a job. */
export async function runMassAction(
  context: Context,
  grid: List,
  asked: GridActionOrder,
): Promise<GridActionResult> {
  if (asked.action === 'APPROVE' && asked.seenUpTo === null) {
    throw invalid({ seenUpTo: 'To approve, send the seenUpTo that massactioncount answered.' });
  }
  const { readyCount, leftOut, seenUpTo } = await countMassAction(context, grid, asked);
  const order = { ...asked, seenUpTo };
  if (readyCount <= CHUNK_SIZE) {
    const tally = await apply(context, grid, order, UNTRACKED);
    const { doneCount, automaticCount } = tally;
    const missed = tally.leftOutOf(readyCount);
    return { doneCount, automaticCount, leftOut: [...leftOut, ...missed], job: null };
  }

  const jobId = await queueJob(context, {
    type: MASS_ACTION_JOB_TYPE,
    target: grid.typedId,
    name: grid.label,
    parameters: order,
  });
  const job = jobSchema.parse(await getRow(context, jobTable(context), jobId));
  return { doneCount: 0, automaticCount: 0, leftOut, job };
}
