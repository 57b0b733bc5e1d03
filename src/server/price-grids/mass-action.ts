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
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import { CHUNK_SIZE, rowSource, runStage } from '../calculation/pipeline.ts';
import { inTransaction, type Context } from '../context.ts';
import { UNTRACKED, type JobWork, type Tracker } from '../jobs/job.ts';
import { queueJob } from '../jobs/queue.ts';
import { jobTable } from '../jobs/table.ts';
import { getListNamed, lockForChange, type List } from '../lists/list.ts';
import { invalid } from '../refusal.ts';
import { getRow, selectRows } from '../tables/read.ts';
import { lockOpenSteps, recordDecision, type Decision } from '../workflows/decide.ts';
import { countScope, latestTurn, scopeOf, type ActionScope } from './action-scope.ts';
import { gridItemApprovable } from './approvable.ts';
import { planSubmissions, storeSubmissions } from './submit.ts';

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

type Tally = Pick<GridActionResult, 'doneCount' | 'automaticCount'>;

/** Acts on those items of a chunk that are still as they were read. */
type Act = (transaction: Context, unchanged: ListItem[]) => Promise<Tally>;

async function prepare(
  context: Context,
  grid: List,
  order: GridActionOrder,
  items: ListItem[],
): Promise<Act> {
  const { action } = order;
  const comment = order.comment?.trim() || null;
  if (action === 'SUBMIT') {
    const planned = await planSubmissions(context, grid, items, comment);
    return async (transaction, unchanged) => {
      const wanted = new Set(unchanged.map(({ typedId }) => typedId));
      const submissions = planned.filter(({ typedId }) => wanted.has(typedId));
      await storeSubmissions(transaction, submissions);
      const automatic = submissions.filter(({ steps }) => steps.length === 0);
      return { doneCount: submissions.length, automaticCount: automatic.length };
    };
  }
  if (action === 'REJECT') {
    return async (transaction, unchanged) => {
      await gridItemApprovable.conclude(transaction, unchanged.map(idOf), 'DENIED', comment);
      return { doneCount: unchanged.length, automaticCount: 0 };
    };
  }
  return async (transaction, unchanged) => {
    const stepIds = unchanged.map(({ currentStepId }) => toText(currentStepId));
    const open = await lockOpenSteps(transaction, stepIds, DECISIONS[action]);
    const steps = open.filter(({ isAllowed }) => isAllowed);
    await recordDecision(transaction, steps, DECISIONS[action], comment);
    return { doneCount: steps.length, automaticCount: 0 };
  };
}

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

async function apply(
  context: Context,
  grid: List,
  order: GridActionOrder,
  tracker: Tracker,
): Promise<Tally> {
  const scope = scopeOf(grid, order);
  const tally = { doneCount: 0, automaticCount: 0 };
  await runStage(context, tracker, {
    key: 'mass action',
    label: STAGES[order.action],
    source: rowSource(context, scope.table, { criteria: scope.ready }, (row) =>
      listItemSchema.parse(row),
    ),
    async work(items) {
      const act = await prepare(context, grid, order, items);
      return async (transaction) => {
        await lockForChange(transaction, grid);
        const done = await act(transaction, await stillReady(transaction, scope, items));
        tally.doneCount += done.doneCount;
        tally.automaticCount += done.automaticCount;
      };
    },
  });
  return tally;
}

const CHANGED_MEANWHILE = 'was changed by someone meanwhile';

export const massActionJob: JobWork = async (context, { target, parameters }, tracker) => {
  const grid = await getListNamed(context, target);
  const order = gridActionOrder.parse(parameters);
  // A resumed job would take what it has done for what is left out.
  const isResumed = Object.keys(tracker.checkpoint).length > 0;
  const count = isResumed ? null : await countScope(context, scopeOf(grid, order));
  for (const each of count?.leftOut ?? []) await tracker.say(context, describeLeftOut(each));

  const { doneCount, automaticCount } = await apply(context, grid, order, tracker);
  if (!count) return;
  for (const each of shortfall(count.readyCount, doneCount)) {
    await tracker.say(context, describeLeftOut(each));
  }
  if (automaticCount > 0) {
    await tracker.say(context, `${automaticCount.toLocaleString('en')} needed no approval.`);
  }
};

function shortfall(readyCount: number, doneCount: number): GridActionResult['leftOut'] {
  const count = readyCount - doneCount;
  return count > 0 ? [{ firstItem: 'an item', reason: CHANGED_MEANWHILE, count }] : [];
}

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
    const missed = shortfall(readyCount, tally.doneCount);
    return { ...tally, leftOut: [...leftOut, ...missed], job: null };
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
