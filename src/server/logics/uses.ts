/** What would fail without a logic. */
import { allOf, where } from '../../protocol/criteria.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { PRICE_GRIDS, PRICE_LISTS, SIMULATIONS, type ListType } from '../../protocol/list-types.ts';
import { PRODUCTS } from '../../protocol/master-types.ts';
import { dashboardSchema } from '../../protocol/shapes/dashboard.ts';
import { dataLoadSchema } from '../../protocol/shapes/data-load.ts';
import { fieldSetSchema } from '../../protocol/shapes/field-set.ts';
import { calculatedListSchema } from '../../protocol/shapes/list.ts';
import { logicSchema, type LogicUse } from '../../protocol/shapes/logic.ts';
import { dataLoadTable } from '../analytics/data-loads/table.ts';
import type { Context } from '../context.ts';
import { dashboardTable } from '../dashboards/table.ts';
import { fieldSetTable } from '../field-sets/table.ts';
import { headerTable } from '../lists/header-tables.ts';
import { mentions } from '../lookup-tables/references.ts';
import { masterTable } from '../master-data/tables.ts';
import { quoteTypeTable } from '../quotes/types.ts';
import { readSetting } from '../settings/store.ts';
import { countRows, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { logicTable } from './table.ts';

function everyRow(context: Context, table: Table, fields?: string[]): Promise<JsonObject[]> {
  return selectRows(context, table, { criteria: allOf(), fields, sortBy: ['label'] });
}

function usesOfKind(kind: string, rows: readonly JsonObject[]): LogicUse[] {
  const labels = rows.map(({ label, uniqueName }) => toText(label) || toText(uniqueName));
  return [...new Set(labels)].map((label) => ({ kind, label }));
}

/** As a library, or by its name in a string, as a configurator or a button has it. */
function callsLogic(row: JsonObject, name: string): boolean {
  return logicSchema.parse(row).elements.some(({ formulaExpression }) => {
    const code = formulaExpression ?? '';
    const libraries = [...code.matchAll(/\blibs\s*\??\.\s*([\p{L}\p{N}_$]+)/gu)];
    return libraries.some(([, library]) => library === name) || mentions(code, name);
  });
}

export async function usesOf(context: Context, name: string): Promise<LogicUse[]> {
  const isDefault = (await readSetting(context, 'defaultFormula')) === name;
  const dashboards = await everyRow(context, dashboardTable(context));
  const fieldSets = await everyRow(context, fieldSetTable(context));
  const dataLoads = await everyRow(context, dataLoadTable(context));
  const quoteTypes = await everyRow(context, quoteTypeTable(context));
  const logics = await everyRow(context, logicTable(context, 'F'));
  const workflows = await everyRow(context, logicTable(context, 'WF'));
  const productCount = await countRows(context, await masterTable(context, PRODUCTS), {
    criteria: where.equals('formulaName', name),
  });

  function isPricedByIt(list: JsonObject): boolean {
    const { configuration } = calculatedListSchema.parse(list);
    const named = configuration?.defaultFormulaOverride;
    const others = [configuration?.matrixFormulaName, configuration?.headerFormulaName];
    return (named ? named === name : isDefault) || others.includes(name);
  }
  async function listsOf(type: ListType): Promise<JsonObject[]> {
    const fields = ['typedId', 'label', 'configuration'];
    return (await everyRow(context, headerTable(context, type), fields)).filter(isPricedByIt);
  }
  const isDrawnByIt = (dashboard: JsonObject): boolean =>
    dashboardSchema.parse(dashboard).configuration?.formulaName === name;
  const runsIt = (fieldSet: JsonObject): boolean =>
    fieldSetSchema.parse(fieldSet).configuration.formulaName === name;
  const loadsByIt = (load: JsonObject): boolean =>
    dataLoadSchema.parse(load).calculationConfig.formulaName === name;
  const quotesByIt = ({ formulaName, headerFormulaName }: JsonObject): boolean =>
    (formulaName ? formulaName === name : isDefault) || headerFormulaName === name;
  const callsIt = (logic: JsonObject): boolean => callsLogic(logic, name);

  return [
    ...(isDefault ? [{ kind: 'Setting', label: 'The default logic' }] : []),
    ...usesOfKind('Price grid', await listsOf(PRICE_GRIDS)),
    ...usesOfKind('Price list', await listsOf(PRICE_LISTS)),
    ...usesOfKind('Simulation', await listsOf(SIMULATIONS)),
    ...usesOfKind('Field set', fieldSets.filter(runsIt)),
    ...usesOfKind('Data load', dataLoads.filter(loadsByIt)),
    ...usesOfKind('Quote type', quoteTypes.filter(quotesByIt)),
    ...usesOfKind('Dashboard', dashboards.filter(isDrawnByIt)),
    ...usesOfKind(
      'Logic',
      logics.filter((logic) => logic.uniqueName !== name && callsIt(logic)),
    ),
    ...usesOfKind('Workflow', workflows.filter(callsIt)),
    ...(productCount > 0 ? [{ kind: 'Products', label: `${productCount} with this logic` }] : []),
  ];
}
