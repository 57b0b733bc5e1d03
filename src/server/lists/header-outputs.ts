/** The figures and the chart that logics give a list as a whole. */
import { isJsonObject, parseJson } from '../../protocol/json.ts';
import { headerOutputsSchema, type HeaderOutputs } from '../../protocol/shapes/list.ts';
import type { Context } from '../context.ts';
import { jsonb } from '../db/database.ts';
import type { ListRequest } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { runOnce, succeeded } from '../logics/run.ts';
import { getHeader, type List } from './list.ts';
import { pricingOf, runRequestOf, type Pricing } from './pricing.ts';

/** Further ones are dropped. */
const MAX_OUTPUTS = 50;

function withRequests(before: HeaderOutputs, requests: readonly ListRequest[]): HeaderOutputs {
  const outputs = new Map(before.outputs.map((output) => [output.name, output]));
  let { chart } = before;
  for (const request of requests) {
    if (request.kind === 'chart') {
      const options = parseJson(request.options ?? 'null');
      chart = isJsonObject(options) ? options : null;
    } else if (request.kind === 'output') {
      const { name, output } = request;
      if (output) outputs.set(name, { name, ...output });
      else outputs.delete(name);
    }
  }
  return { outputs: [...outputs.values()].slice(0, MAX_OUTPUTS), chart };
}

async function readStored({ db }: Context, list: List): Promise<HeaderOutputs> {
  const row = await db
    .selectFrom('lists')
    .select('header_outputs')
    .where('id', '=', list.id)
    .executeTakeFirst();
  return headerOutputsSchema.parse(row?.header_outputs ?? {});
}

/** Call it with the list locked. */
export async function storeHeaderOutputs(
  context: Context,
  list: List,
  requests: readonly ListRequest[],
): Promise<void> {
  if (requests.every(({ kind }) => kind === 'mark')) return;
  const outputs = withRequests(await readStored(context, list), requests);
  await context.db
    .updateTable('lists')
    .set({ header_outputs: jsonb(outputs) })
    .where('id', '=', list.id)
    .execute();
}

export async function runHeaderLogic(
  list: List,
  pricing: Pricing,
): Promise<readonly ListRequest[]> {
  const { context, targetDate } = pricing;
  const { headerFormulaName } = list.configuration;
  if (!headerFormulaName) return [];
  const logic = await getLogic(context, headerFormulaName, targetDate);
  const currentItem = await getHeader(context, list);
  const outcome = await runOnce(context, runRequestOf(pricing, logic), { currentItem });
  return succeeded(outcome).listRequests;
}

/** They follow every edit, until the list is locked with those that it was submitted with. */
export async function currentHeaderOutputs(context: Context, list: List): Promise<HeaderOutputs> {
  const stored = await readStored(context, list);
  if (list.lock !== null || !list.configuration.headerFormulaName) return stored;
  return withRequests(stored, await runHeaderLogic(list, await pricingOf(context, list)));
}
