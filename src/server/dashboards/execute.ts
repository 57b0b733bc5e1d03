import type { JsonObject } from '../../protocol/json.ts';
import { isVisible, type Logic, type LogicElement } from '../../protocol/shapes/logic.ts';
import type { Context } from '../context.ts';
import type { ItemOutcome } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { toResults } from '../logics/results.ts';
import { inputValues, overridesIn, runOnce, succeeded, targetDateIn } from '../logics/run.ts';
import { plannerFor } from './dependencies.ts';
import { getDashboard, logicNameOf } from './find.ts';

interface PreparedDashboard {
  logic: Logic;
  run: (elements: readonly LogicElement[]) => Promise<ItemOutcome>;
}

async function prepare(
  context: Context,
  name: string,
  data: JsonObject,
): Promise<PreparedDashboard> {
  const dashboard = await getDashboard(context, name);
  const targetDate = targetDateIn(data);
  const logic = await getLogic(context, logicNameOf(dashboard), targetDate);
  const inputs = { ...inputValues(dashboard.configuration?.inputs ?? []), ...data };
  const overrides = overridesIn(inputs, logic);
  return {
    logic,
    run: (elements) =>
      runOnce(
        context,
        { logic: { ...logic, elements }, mode: 'calculation', targetDate, inputs },
        { overrides },
      ),
  };
}

export async function executeDashboard(
  context: Context,
  name: string,
  data: JsonObject,
): Promise<JsonObject[]> {
  const { logic, run } = await prepare(context, name, data);
  return toResults(logic.elements, succeeded(await run(logic.elements)));
}

/** The portlets share one run. If it fails, those that do not need the failing element run again. */
export async function executePortlets(
  context: Context,
  dashboardName: string,
  portletNames: readonly string[],
  data: JsonObject,
): Promise<JsonObject[]> {
  const { logic, run } = await prepare(context, dashboardName, data);
  const portlets = logic.elements.filter(isVisible);
  const plan = plannerFor(logic.elements);

  const runOf = (names: readonly string[]): LogicElement[] =>
    plan(portlets.filter(({ elementName }) => names.includes(elementName)));

  async function outcomesOf(names: readonly string[]): Promise<JsonObject[]> {
    if (names.length === 0) return [];
    const outcome = await run(runOf(names));
    const { failure } = outcome;
    if (!failure) {
      const results = toResults(logic.elements, outcome);
      return names.map((name) => ({ name, result: results.find((it) => it.resultName === name) }));
    }
    const hit = names.filter((name) =>
      runOf([name]).some(({ elementName }) => elementName === failure.elementName),
    );
    const failed = hit.length > 0 ? hit : names;
    return [
      ...failed.map((name) => ({ name, failure: failure.message })),
      ...(await outcomesOf(names.filter((name) => !failed.includes(name)))),
    ];
  }

  return outcomesOf(portletNames);
}
