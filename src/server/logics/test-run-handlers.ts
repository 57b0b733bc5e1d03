/** Runs of unsaved logics. None of them may write. */
import { commands } from '../../protocol/commands/index.ts';
import type { DraftData } from '../../protocol/commands/logics.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { TestFailure } from '../../protocol/shapes/logic.ts';
import { POST_STEP_NATURE } from '../../protocol/shapes/workflow.ts';
import { Status } from '../../protocol/status.ts';
import type { Context } from '../context.ts';
import { handle } from '../http/handler.ts';
import type { ItemOutcome, RunItem, RunRequest } from '../logic-runtime/contract.ts';
import { Refusal } from '../refusal.ts';
import { chooseProduct } from './choose-product.ts';
import { withPrivateCache } from './private-cache.ts';
import { toTrace } from './results.ts';
import { overridesIn, runOnce, targetDateIn } from './run.ts';
import { refuseTooMuchCode } from './table.ts';
import { planningTrial, postStepTrial, traceEntryOf } from './test-workflow.ts';

type Failure = NonNullable<ItemOutcome['failure']>;

async function productItem(context: Context, data: DraftData): Promise<RunItem> {
  const { sku } = await chooseProduct(context, toText(data.productSKU));
  return { sku };
}

function runDraft(
  context: Context,
  mode: RunRequest['mode'],
  { testFormula: { uniqueName, elements }, ...inputs }: DraftData,
  item: RunItem,
): Promise<ItemOutcome> {
  refuseTooMuchCode(elements);
  const logic = { uniqueName: uniqueName ?? 'Draft', elements };
  const request = { logic, mode, targetDate: targetDateIn(inputs), inputs, trace: true };
  return runOnce(withPrivateCache(context), request, {
    ...item,
    overrides: overridesIn(inputs, logic),
  });
}

/** A line of a library is of no use to whoever edits the draft, so the calling element is named. */
function placeOf(
  { elementName, position }: Failure,
  { testFormula }: DraftData,
): Pick<TestFailure, 'elementName' | 'line' | 'column'> {
  const holder = position?.scriptName ?? elementName;
  const isOwnCode = testFormula.elements.some((element) => element.elementName === holder);
  if (!position || !isOwnCode) return { elementName, line: null, column: null };
  return { elementName: holder, line: position.line, column: position.column };
}

function testFailed(message: string, details: JsonObject): Refusal {
  return new Refusal(message, {
    status: Status.calculationFailure,
    data: [{ message, ...details }],
  });
}

function traceOf(data: DraftData, outcome: ItemOutcome): JsonObject[] {
  const { failure } = outcome;
  const trace = toTrace(data.testFormula.elements, outcome);
  if (!failure) return trace;
  throw testFailed(failure.message, { ...placeOf(failure, data), trace });
}

export const testRunHandlers = [
  handle(commands.logics.testInputs, async (context, { body: { data } }) => {
    const outcome = await runDraft(context, 'inputs', data, await productItem(context, data));
    return { data: outcome.inputs };
  }),

  handle(commands.logics.test, async (context, { body: { data } }) => {
    const outcome = await runDraft(context, 'calculation', data, await productItem(context, data));
    return { data: traceOf(data, outcome) };
  }),

  handle(commands.workflowLogics.test, async (context, { body: { data } }) => {
    const trialOf =
      data.testFormula.formulaNature === POST_STEP_NATURE ? postStepTrial : planningTrial;
    const { mode, item, workflowAfter } = await trialOf(context, data.approvable);
    const outcome = await runDraft(context, mode, data, item);
    const trace = traceOf(data, outcome);
    try {
      return { data: [...trace, traceEntryOf(await workflowAfter(outcome))] };
    } catch (error) {
      // A step that nobody could approve.
      throw error instanceof Refusal ? testFailed(error.message, { trace }) : error;
    }
  }),
];
