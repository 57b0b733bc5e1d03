/** Gives the sample grids a past, by doing through the usual steps what a team would have done. */
import { sql } from 'kysely';
import { allOf, where } from '../../protocol/criteria.ts';
import { Decimal } from '../../protocol/decimal.ts';
import { PRICE_GRIDS } from '../../protocol/list-types.ts';
import { idOf } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { storeAddition } from '../lists/additions.ts';
import { calculateList, oweCalculation } from '../lists/calculate.ts';
import { editItems } from '../lists/edit-items.ts';
import { headerTable } from '../lists/header-tables.ts';
import { findItems } from '../lists/items.ts';
import { getListNamed, type List } from '../lists/list.ts';
import { createList } from '../lists/manage.ts';
import { valueOf } from '../outcomes.ts';
import { gridItemApprovable } from '../price-grids/approvable.ts';
import { submitItems } from '../price-grids/submit.ts';
import { updateRow } from '../tables/write.ts';
import { decide } from '../workflows/decide.ts';
import { daysAgo } from './content.ts';
import { COST_PLUS } from './logics.ts';
import type { People } from './people.ts';
import type { Random } from './random.ts';

const GRIDS = [
  { label: 'Pumps and motors', groups: ['Pumps', 'Motors'] },
  { label: 'Valves and controls', groups: ['Valves', 'Actuators', 'Sensors'] },
  { label: 'Spare parts', groups: ['Filters', 'Seals', 'Fittings'] },
];

const MANUAL_PRICES = [
  { factor: '0.94', comment: 'A competitor lists the same size 6% lower.' },
  { factor: '1.3', comment: 'Being phased out; the remaining stock goes to service only.' },
];

const BASELINE_DAYS_AGO = 180;

/** A grid whose prices were all approved half a year ago, repriced with today's costs. */
async function createRepricedGrid(
  context: Context,
  manager: Context,
  { label, groups }: (typeof GRIDS)[number],
): Promise<List> {
  const configuration = { defaultFormulaOverride: COST_PLUS, resultElementName: 'Price' };
  const baselineDate = daysAgo(BASELINE_DAYS_AGO);
  const grid = await createList(context, PRICE_GRIDS, {
    label,
    configuration,
    targetDate: baselineDate,
  });
  await storeAddition(context, grid, { filter: where.inSet('attribute1', groups) });
  await calculateList(context, grid);

  const items = await findItems(context, grid, { criteria: allOf() });
  await gridItemApprovable.conclude(manager, items.map(idOf), 'APPROVED', 'Yearly price round.');
  const approvedAt = `${baselineDate}T09:00:00Z`;
  await context.db
    .updateTable('list_items')
    .set({ active_price_at: approvedAt, approved_at: approvedAt })
    .where('list_id', '=', grid.id)
    .execute();
  await context.db
    .updateTable('price_history')
    .set({ decided_at: approvedAt })
    .where('list_id', '=', grid.id)
    .execute();

  await updateRow(context, headerTable(context, PRICE_GRIDS), {
    data: { typedId: grid.typedId, targetDate: null },
  });
  await oweCalculation(context, grid);
  await calculateList(context, await getListNamed(context, grid.typedId));
  return getListNamed(context, grid.typedId);
}

async function submitChanges(context: Context, grid: List, random: Random): Promise<void> {
  const changed = await findItems(context, grid, {
    criteria: where.equals('approvalState', 'NOT_APPROVED'),
  });
  await submitItems(context, grid, changed.filter(() => random.chance(85)).map(idOf));
}

async function submitManualPrices(context: Context, grid: List): Promise<void> {
  const settled = allOf(
    where.isNull('previousPrice'),
    where.equals('approvalState', 'APPROVED'),
    where.equals('currency', 'EUR'),
  );
  const items = await findItems(context, grid, { criteria: settled });
  for (const [index, { factor, comment }] of MANUAL_PRICES.entries()) {
    const item = items[index];
    if (!item?.activePrice) continue;
    const manualResultPrice = item.activePrice.times(Decimal.from(factor)).round(2);
    const data = { typedId: item.typedId, manualResultPrice, comment };
    const [outcome] = await editItems(context, grid, [{ data }], { recalculate: true });
    valueOf(outcome);
    await submitItems(context, grid, [idOf(item)]);
  }
}

/** The manager has dealt with all but the last few. */
async function decideMost(manager: Context, random: Random): Promise<void> {
  const waiting = await manager.db
    .selectFrom('workflow_steps')
    .select('id')
    .where('status', '=', 'PREEXECUTED')
    .orderBy('workflow_id')
    .execute();
  for (const { id } of waiting.slice(0, -3)) {
    if (random.chance(80)) await decide(manager, id, 'APPROVED', 'Follows the new supplier price.');
    else await decide(manager, id, 'DENIED', 'Too steep for one step. Split it over two quarters.');
  }
}

/** Spreads what has been decided over the working days of the last eight weeks. */
async function backdate({ db }: Context): Promise<void> {
  const day = sql`(current_date - (1 + id * id * 31 % 997 % 56)::integer)`;
  const workingDay = sql`${day} - case when extract(isodow from ${day}) > 5 then 2 + id::integer % 4 else 0 end`;
  const moment = sql`(${workingDay}) + (480 + id * 37 % 480) * interval '1 minute'`;
  await sql`
    with moved as (
      update workflows set created_at = ${moment} - interval '50 minutes', updated_at = ${moment}
      where status <> 'SUBMITTED' returning id, approvable_typed_id, status, updated_at
    ), decisions as (
      update workflow_decisions set decided_at = moved.updated_at
      from workflow_steps as step join moved on moved.id = step.workflow_id where step.id = step_id
    ), history as (
      update price_history as entry set decided_at = moved.updated_at
      from list_items as item join moved on moved.approvable_typed_id = item.id || '.PGI'
      where (entry.list_id, entry.sku) = (item.list_id, item.sku) and entry.earlier_price is not null
    )
    update list_items as item set active_price_at = moved.updated_at, approved_at = moved.updated_at
    from moved where moved.approvable_typed_id = item.id || '.PGI' and moved.status <> 'DENIED'
  `.execute(db);
}

export async function installPriceHistory(
  context: Context,
  people: People,
  random: Random,
): Promise<void> {
  const analyst = { ...context, user: people.analyst };
  const manager = { ...context, user: people.manager };
  const grids: List[] = [];
  for (const plan of GRIDS) {
    const grid = await createRepricedGrid(analyst, manager, plan);
    await submitChanges(analyst, grid, random);
    grids.push(grid);
  }
  await decideMost(manager, random);
  for (const grid of grids.slice(0, 1)) await submitManualPrices(analyst, grid);
  await backdate(context);
}
