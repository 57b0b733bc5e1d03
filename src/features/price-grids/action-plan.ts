/** What an action on many items would do, and the way to do just that. */
import {
  allOf,
  ApiError,
  commands,
  MalformedResponseError,
  type Client,
  type Criteria,
  type ListItem,
} from '../../client/index.ts';
import { Limits } from '../../protocol/limits.ts';
import {
  meetingAll,
  REQUIREMENTS,
  type GridAction,
  type GridActionResult,
  type LeftOut,
} from '../../protocol/shapes/grid-action.ts';
import { nameOfItem } from '../../protocol/shapes/list.ts';
import { obstacleToReject, obstacleToSubmit } from '../../protocol/shapes/price-grid.ts';
import { collectRows } from '../../tables/collect-rows.ts';
import { groupedBy } from '../../ui/grouped-by.ts';

const { priceGrids } = commands;
const SAMPLE_SIZE = 100;
const ACTION_TIMEOUT_MS = 120_000;

export interface ActionPlan {
  readyCount: number;
  leftOut: LeftOut[];
  /** The first of the items that are ready. */
  sample: ListItem[];
  /** Matches the items that are ready. Null on a server that has no mass actions. */
  ready: Criteria | null;
  run: (comment: string) => Promise<GridActionResult>;
}

interface Question {
  client: Client;
  listId: number;
  action: GridAction;
  chosen: Criteria;
  signal: AbortSignal;
}

function readItems(
  { client, listId, signal }: Question,
  data: Criteria,
  endRow: number,
): Promise<ListItem[]> {
  const request = { params: { listId }, body: { data, endRow }, pageSize: 1000, signal };
  return collectRows(client.pages(priceGrids.fetchItems, request));
}

async function planOnServer(question: Question): Promise<ActionPlan> {
  const { client, listId, action, chosen, signal } = question;
  const params = { listId };
  const order = { action, filterCriteria: chosen };
  const { seenUpTo, ...count } = await client.call(priceGrids.countMassAction, {
    params,
    body: { data: order },
    signal,
  });
  const ready = allOf(chosen, meetingAll(REQUIREMENTS[action]));
  return {
    ...count,
    ready,
    // Read after the count, so that nothing shown is older than what the action may take.
    sample: await readItems(question, ready, SAMPLE_SIZE),
    run: (comment) =>
      client.call(priceGrids.massAction, {
        params,
        body: { data: { ...order, seenUpTo, comment } },
        timeoutMs: ACTION_TIMEOUT_MS,
      }),
  };
}

const BY_IDS = {
  SUBMIT: { command: priceGrids.submit, obstacleOf: obstacleToSubmit },
  REJECT: { command: priceGrids.reject, obstacleOf: obstacleToReject },
};

async function planByIds(question: Question, action: keyof typeof BY_IDS): Promise<ActionPlan> {
  const { command, obstacleOf } = BY_IDS[action];
  const items = await readItems(question, question.chosen, Limits.actionItems);
  const ready = items.filter((item) => !obstacleOf(item));
  const leftOut = [...groupedBy(items, obstacleOf)].flatMap(([reason, [first, ...others]]) =>
    reason && first ? [{ reason, firstItem: nameOfItem(first), count: others.length + 1 }] : [],
  );
  return {
    readyCount: ready.length,
    leftOut,
    sample: ready.slice(0, SAMPLE_SIZE),
    ready: null,
    async run() {
      const body = { data: { ids: ready.map(({ typedId }) => typedId) } };
      await question.client.call(command, { params: { listId: question.listId }, body });
      return { doneCount: ready.length, automaticCount: 0, leftOut, job: null };
    },
  };
}

/** Another server may lack the mass actions, or have them with other bodies. It gets the items' ids. */
export async function planAction(question: Question): Promise<ActionPlan> {
  const { action } = question;
  try {
    return await planOnServer(question);
  } catch (error) {
    const isNotUnderstood = error instanceof ApiError || error instanceof MalformedResponseError;
    if (!isNotUnderstood || (action !== 'SUBMIT' && action !== 'REJECT')) throw error;
    return planByIds(question, action);
  }
}
