/** How a list's items are priced today. */
import { allOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { toText } from '../../protocol/json.ts';
import { inputsOf } from '../../protocol/shapes/list.ts';
import { isShownInGrids, type Logic, type LogicElement } from '../../protocol/shapes/logic.ts';
import { chooseLogics, type LogicChoice } from '../calculation/logic-choice.ts';
import type { Context } from '../context.ts';
import type { RunRequest } from '../logic-runtime/contract.ts';
import { getLogic } from '../logics/find.ts';
import { invalid, missing } from '../refusal.ts';
import { selectRows } from '../tables/read.ts';
import { planColumns, type Column } from './columns.ts';
import type { ListSettings } from './list.ts';
import { choiceTable, type ProductChoice } from './products.ts';

export interface Pricing {
  list: ListSettings;
  /** For running logics. In a simulation it also reaches simulation-only objects. */
  context: Context;
  targetDate: string;
  logics: LogicChoice;
  isCalculatedWhole: boolean;
}

export async function pricingOf(
  outer: Context,
  list: ListSettings,
  isCalculatedWhole = false,
): Promise<Pricing> {
  const simulation = { set: list.simulationSet, used: new Set<string>() };
  const context = list.type.code === 'SIM' ? { ...outer, simulation } : outer;
  const targetDate = list.targetDate ?? today();
  const logics = await chooseLogics(context, list.configuration.defaultFormulaOverride, targetDate);
  return { list, context, targetDate, logics, isCalculatedWhole };
}

export function runRequestOf(
  { list, targetDate, isCalculatedWhole }: Pricing,
  logic: Logic,
  pass = 0,
): Omit<RunRequest, 'items'> {
  const { typedId, label, baseTypedId, configuration } = list;
  return {
    logic,
    mode: 'calculation',
    targetDate,
    inputs: inputsOf(configuration),
    list: { typedId, label, baseTypedId, isCalculatedWhole, pass },
  };
}

export function resultElementOf({ list }: Pricing, logic: Logic): string | undefined {
  return (
    list.configuration.resultElementName ?? logic.elements.findLast(isShownInGrids)?.elementName
  );
}

/** The standard logic first, then those that some of these products have of their own. */
export async function logicsOf(
  pricing: Pricing,
  choice: ProductChoice = { filter: allOf() },
): Promise<[Logic, ...Logic[]]> {
  const { context, logics } = pricing;
  const criteria = allOf(choice.filter, where.notNull('formulaName'));
  const table = await choiceTable(context, choice);
  const rows = await selectRows(context, table, {
    criteria,
    fields: ['formulaName'],
    distinct: true,
  });
  const found = new Set([logics.standard]);
  for (const { formulaName } of rows) found.add(await logics.forProduct(toText(formulaName)));
  const [first, ...others] = [...found].filter((logic) => logic !== null);
  if (!first) throw missing('logic named, and the partition has no default logic');
  return [first, ...others];
}

function elementNamed(logics: readonly [Logic, ...Logic[]], name: string): LogicElement {
  const elements = logics.flatMap((logic) => logic.elements);
  const element = elements.find(({ elementName }) => elementName === name);
  if (element) return element;
  throw invalid({ configuration: `The logic ${logics[0].uniqueName} has no element "${name}".` });
}

async function checkOtherLogics({ list, context, targetDate }: Pricing): Promise<void> {
  const { headerFormulaName, matrixFormulaName, matrixElementName } = list.configuration;
  if (headerFormulaName) await getLogic(context, headerFormulaName, targetDate);
  if (!matrixFormulaName) return;
  const logic = await getLogic(context, matrixFormulaName, targetDate);
  if (matrixElementName) elementNamed([logic], matrixElementName);
}

/** The columns that the list should have. Refuses settings that name a logic or an element that is gone. */
export async function checkedColumns(pricing: Pricing): Promise<Column[]> {
  const { configuration, columns } = pricing.list;
  const logics = await logicsOf(pricing);
  const [main] = logics;
  const resultElement = resultElementOf(pricing, main);
  if (resultElement === undefined) {
    throw invalid({
      configuration: `The logic ${main.uniqueName} has no visible element to give the price.`,
    });
  }
  const { uomOverrideElementName, currencyOverrideElementName, marginElementName } = configuration;
  for (const name of [
    resultElement,
    uomOverrideElementName,
    currencyOverrideElementName,
    marginElementName,
  ]) {
    if (name) elementNamed(logics, name);
  }
  await checkOtherLogics(pricing);

  const visible = main.elements.filter(isShownInGrids).map(({ elementName }) => elementName);
  const shown = configuration.elementNames.length > 0 ? configuration.elementNames : visible;
  const names = new Set([...shown, ...configuration.hiddenElementNames]);
  if (marginElementName) names.add(marginElementName);
  const elements = [...names].map((name) => elementNamed(logics, name));
  return planColumns(elements, resultElement, columns);
}
