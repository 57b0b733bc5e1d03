import {
  ApiError,
  commands,
  type Client,
  type Workflow,
  type WorkflowRow,
} from '../../../client/index.ts';

export type Verdict = 'approve' | 'deny';

export interface Outcome {
  row: WorkflowRow;
  /** Of its workflow, after the decision. Null if it was not decided. */
  status: string | null;
  /** Why it was not. */
  problem: string | null;
}

interface Decisions {
  client: Client;
  verdict: Verdict;
  comment: string;
  /** Whether the server takes many decisions in one request. */
  canBatch: boolean;
  /** Stops it before the next group. What is under way is waited for, so its outcome is known. */
  signal: AbortSignal;
  onProgress: (doneCount: number) => void;
}

const BATCHED_AT_ONCE = 100;
const SINGLE_AT_ONCE = 4;

/** An older server names the step only in a workflow's details. */
async function stepOf(client: Client, row: WorkflowRow): Promise<string> {
  if (row.currentStepId) return row.currentStepId;
  const params = { workflowId: row.typedId };
  const { currentStepId } = await client.call(commands.workflows.details, { params });
  if (!currentStepId) throw new Error('It no longer waits for a decision.');
  return currentStepId;
}

async function decide(
  { client, verdict, comment: actionComment, canBatch }: Decisions,
  row: WorkflowRow,
): Promise<Pick<Workflow, 'workflowStatus'>> {
  const stepId = await stepOf(client, row);
  if (canBatch) {
    const body = { data: { stepId, actionComment } };
    return client.call(commands.workflows[`${verdict}InBatch`], { body });
  }
  const body = { data: { actionComment } };
  return client.call(commands.workflows[verdict], { params: { stepId }, body });
}

function problemOf(error: unknown): string {
  if (error instanceof ApiError) return error.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `${cause} Check whether it is still in the list.`;
}

/** Each is decided or refused by itself. The outcomes come in the order of the rows. */
export async function decideMany(
  rows: readonly WorkflowRow[],
  decisions: Decisions,
): Promise<Outcome[]> {
  async function outcomeOf(row: WorkflowRow): Promise<Outcome> {
    if (decisions.signal.aborted) return { row, status: null, problem: 'You stopped before it.' };
    try {
      return { row, status: (await decide(decisions, row)).workflowStatus, problem: null };
    } catch (error) {
      return { row, status: null, problem: problemOf(error) };
    }
  }

  const groupSize = decisions.canBatch ? BATCHED_AT_ONCE : SINGLE_AT_ONCE;
  const outcomes: Outcome[] = [];
  for (let start = 0; start < rows.length; start += groupSize) {
    outcomes.push(...(await Promise.all(rows.slice(start, start + groupSize).map(outcomeOf))));
    decisions.onProgress(outcomes.length);
  }
  return outcomes;
}
