import { commands } from '../../protocol/commands/index.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import type { Context } from '../context.ts';
import { handle, type Reply } from '../http/handler.ts';
import type { ItemOutcome, RunRequest } from '../logic-runtime/contract.ts';
import { invalid } from '../refusal.ts';
import { chooseProduct } from './choose-product.ts';
import { directoryHandlers } from './directory-handlers.ts';
import { getLogic } from './find.ts';
import { toResults } from './results.ts';
import { overridesIn, runOnce, succeeded, targetDateIn } from './run.ts';
import { storeHandlers } from './store-handlers.ts';
import { testRunHandlers } from './test-run-handlers.ts';

const { logics } = commands;

interface Choice {
  logicName?: string;
  product?: string;
}

async function runNamed(
  context: Context,
  mode: RunRequest['mode'],
  choice: Choice,
  inputs: JsonObject,
): Promise<{ logic: RunRequest['logic']; outcome: ItemOutcome }> {
  const targetDate = targetDateIn(inputs);
  const product = await chooseProduct(context, choice.product ?? toText(inputs.productSKU));
  const logic = await getLogic(context, choice.logicName ?? product.logicName, targetDate);
  const request = { logic, mode, targetDate, inputs, allowsWrites: mode === 'calculation' };
  const item = { sku: product.sku, overrides: overridesIn(inputs, logic) };
  return { logic, outcome: await runOnce(context, request, item) };
}

async function execute(
  context: Context,
  choice: Choice,
  inputs: JsonObject,
): Promise<JsonObject[]> {
  const { logic, outcome } = await runNamed(context, 'calculation', choice, inputs);
  return toResults(logic.elements, succeeded(outcome));
}

function asPairs(results: readonly JsonObject[]): Reply {
  const pairs = results.map(({ resultName, result }) => [toText(resultName), result] as const);
  return { data: Object.fromEntries(pairs), isBare: true };
}

export const logicHandlers = [
  ...storeHandlers(logics, 'F'),
  ...storeHandlers(commands.workflowLogics, 'WF'),
  ...directoryHandlers,
  ...testRunHandlers,

  // A logic that does not stop after declaring its inputs fails for want of their values.
  handle(logics.inputs, async (context, { params, body }) => {
    const { outcome } = await runNamed(context, 'inputs', params, body.data);
    return { data: outcome.inputs };
  }),

  handle(logics.execute, async (context, { params, body, request }) => {
    const output = new URL(request.url).searchParams.get('output') ?? 'json';
    if (output !== 'json' && output !== 'rawjson') {
      throw invalid({ output: `The output "${output}" is not supported. Use json or rawjson.` });
    }
    const results = await execute(context, params, body.data);
    return output === 'rawjson' ? asPairs(results) : { data: results };
  }),

  handle(logics.executeForProduct, async (context, { params, body }) => {
    if (!params.product && !body.data.productSKU) {
      throw invalid({ productSKU: 'Name a product in the path or in productSKU.' });
    }
    return { data: await execute(context, params, body.data) };
  }),
];
