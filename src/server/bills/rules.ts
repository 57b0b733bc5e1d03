/** What the lines of bills of materials must keep to, however they were written. */
import { sql } from 'kysely';
import { quote } from '../../protocol/fields.ts';
import type { Context } from '../context.ts';
import { invalid } from '../refusal.ts';
import { findCycle } from './find-cycle.ts';

const SKUS_SHOWN = 12;

async function refuseMalformedLines({ db }: Context, ids: readonly number[]): Promise<void> {
  const { rows } = await sql<{ sku: string; bom_id: number | null; parts: number }>`
    select sku, bom_id, num_nonnulls(sub_component_sku, raw_material) as parts
    from bill_lines as line
    where id = any(${ids}::bigint[]) and (
      num_nonnulls(sub_component_sku, raw_material) <> 1
      or bom_id is not null and not exists (
        select from bills
        where id = line.bom_id and partition_id = line.partition_id and sku = line.sku))
    limit 1
  `.execute(db);
  const [line] = rows;
  if (!line) return;
  if (line.parts === 1) {
    throw invalid({ bomId: `${quote(line.sku)} has no bill with the id ${line.bom_id}.` });
  }
  const rule = 'needs either a component SKU or a raw material';
  const fault = line.parts === 0 ? 'neither' : 'both';
  throw invalid({ subComponentSku: `A line of ${quote(line.sku)} ${rule}, and has ${fault}.` });
}

/** All versions of a bill count together, so no date and no deleted header can close a cycle. */
async function refuseCycles({ db, user }: Context, ids: readonly number[]): Promise<void> {
  // OFFSET keeps each step an index look-up, whatever the planner believes about the table's size.
  const { rows } = await sql<{ sku: string; component: string }>`
    with recursive edges (sku, component) as (
      select sku, sub_component_sku from bill_lines
      where id = any(${ids}::bigint[]) and sub_component_sku is not null
      union
      select next.sku, next.sub_component_sku from edges, lateral (
        select sku, sub_component_sku from bill_lines
        where partition_id = ${user.partitionId} and sku = edges.component offset 0) as next
      where next.sub_component_sku is not null
    )
    select sku, component from edges
  `.execute(db);

  const cycle = findCycle(rows.map(({ sku, component }) => [sku, component]));
  if (!cycle) return;
  const shown =
    cycle.length > SKUS_SHOWN
      ? [...cycle.slice(0, SKUS_SHOWN - 2), '…', ...cycle.slice(-2)]
      : cycle;
  throw invalid({ subComponentSku: `A product cannot contain itself: ${shown.join(' → ')}.` });
}

export async function checkLines(context: Context, ids: readonly number[]): Promise<void> {
  if (ids.length === 0) return;
  await refuseMalformedLines(context, ids);
  await refuseCycles(context, ids);
}
