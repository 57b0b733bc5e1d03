/** A price round that is under way: an approved list, its revision, a regional list and a simulation. */
import { allOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { Decimal } from '../../protocol/decimal.ts';
import type { JsonObject } from '../../protocol/json.ts';
import { PRICE_LISTS, SIMULATIONS, type ListType } from '../../protocol/list-types.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { storeAddition } from '../lists/additions.ts';
import { calculateList } from '../lists/calculate.ts';
import { editItems } from '../lists/edit-items.ts';
import { findItems } from '../lists/items.ts';
import { getListNamed, type List } from '../lists/list.ts';
import { createList } from '../lists/manage.ts';
import type { ProductChoice } from '../lists/products.ts';
import { copyLookupTable } from '../lookup-tables/copy.ts';
import { lookupValueTable } from '../lookup-tables/row-tables.ts';
import { lookupTableTable } from '../lookup-tables/tables.ts';
import { valueOf } from '../outcomes.ts';
import { submitPriceList } from '../price-lists/submit.ts';
import { massEdit } from '../tables/mass-edit.ts';
import { findRows } from '../tables/read.ts';
import { installAssignments } from './assignments.ts';
import { daysAgo } from './content.ts';
import { decideOn } from './decisions.ts';
import { COST_PLUS } from './logics.ts';
import type { People } from './people.ts';

const PUMPS_AND_MOTORS = allOf(where.inSet('attribute1', ['Pumps', 'Motors']));
const ACTUATORS_IN_EUROS = allOf(
  where.equals('attribute1', 'Actuators'),
  where.equals('currency', 'EUR'),
);
const SIMULATION_SET = 'Pump markup';

const LIST_PRICES = {
  defaultFormulaOverride: COST_PLUS,
  resultElementName: 'Price',
  headerFormulaName: 'ListOverview',
  productFilterCriteria: PUMPS_AND_MOTORS,
};

async function createCalculated(
  context: Context,
  type: ListType,
  data: JsonObject,
  choice: ProductChoice,
): Promise<List> {
  const list = await createList(context, type, data);
  await storeAddition(context, list, choice);
  await calculateList(context, list);
  return getListNamed(context, list.typedId);
}

async function roundOnePrice(context: Context, list: List): Promise<List> {
  const [item] = await findItems(context, list, {
    criteria: where.equals('currency', 'EUR'),
    limit: 1,
  });
  const data = {
    typedId: item?.typedId,
    manualResultPrice: item?.resultPrice?.round(0, 'UP'),
    comment: 'Printed on the cover of the catalogue, so it stays a round figure.',
  };
  valueOf((await editItems(context, list, [{ data }], { recalculate: true }))[0]);
  return getListNamed(context, list.typedId);
}

async function addSimulatedMarkups(context: Context): Promise<void> {
  const criteria = where.equals('uniqueName', 'Markups');
  const markups = valueOf((await findRows(context, lookupTableTable(context), { criteria }))[0]);
  const changes = {
    status: 'SIMULATIONONLY',
    simulationSet: SIMULATION_SET,
    validAfter: daysAgo(1),
  };
  const copy = await copyLookupTable(context, idOf(markups), changes);
  await massEdit(
    context,
    await lookupValueTable(context, idOf(copy)),
    where.equals('name', 'Pumps'),
    [
      {
        fieldName: 'value',
        massEditOperator: '+',
        fieldValue: Decimal.from('0.04'),
        precision: null,
      },
    ],
  );
}

export async function installPriceLists(context: Context, people: People): Promise<void> {
  const analyst = { ...context, user: people.analyst };
  const settings = { label: 'List prices', targetDate: daysAgo(180), configuration: LIST_PRICES };
  const drafted = await createCalculated(analyst, PRICE_LISTS, settings, {
    filter: PUMPS_AND_MOTORS,
  });
  const inForce = await roundOnePrice(analyst, drafted);
  await submitPriceList(analyst, inForce, null);
  await decideOn(
    { ...context, user: people.manager },
    inForce.typedId,
    'APPROVED',
    'In line with the budget.',
  );

  const sameProducts = { filter: allOf(), within: inForce.typedId };
  const onBase = { baseTypedId: inForce.typedId, keepManualOverrides: true };
  const revision = {
    ...onBase,
    label: 'List prices',
    description: 'The next round, at current costs.',
    targetDate: `${new Date().getUTCFullYear() + 1}-01-01`,
    configuration: { ...LIST_PRICES, maxIncreasePct: 8, maxDecreasePct: 5 },
  };
  await createCalculated(analyst, PRICE_LISTS, revision, sameProducts);

  const configuration = {
    defaultFormulaOverride: 'RegionalPrice',
    resultElementName: 'Price',
    matrixFormulaName: 'Regions',
    matrixElementName: 'Regions',
    productFilterCriteria: ACTUATORS_IN_EUROS,
  };
  const regional = { label: 'Actuators by region', targetDate: today(), configuration };
  const byRegion = await createCalculated(analyst, PRICE_LISTS, regional, {
    filter: ACTUATORS_IN_EUROS,
  });
  await submitPriceList(analyst, byRegion, 'The first list with regional uplifts.');
  await installAssignments(analyst, { general: inForce.typedId, regional: byRegion.typedId });

  await addSimulatedMarkups(analyst);
  const simulation = {
    ...onBase,
    label: 'Four points more on pumps',
    targetDate: today(),
    simulationSet: SIMULATION_SET,
    configuration: LIST_PRICES,
  };
  await createCalculated(analyst, SIMULATIONS, simulation, sameProducts);
}
