/** A price list, price grid or simulation, as the server works on it. */
import { sql } from 'kysely';
import { findListType, type ListType } from '../../protocol/list-types.ts';
import {
  abortsOnError,
  listConfigurationSchema,
  lockOfList,
  type ListConfiguration,
} from '../../protocol/shapes/list.ts';
import type { Row } from '../../protocol/shapes/rows.ts';
import { parseTypedId } from '../../protocol/typed-id.ts';
import type { Context } from '../context.ts';
import { invalid, missing } from '../refusal.ts';
import { getRow } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';
import { readColumns, type Column, type ListRef } from './columns.ts';
import { headerTable } from './header-tables.ts';
import { itemsOfList } from './item-tables.ts';

/** All that pricing needs. A list that is only being set up has it too. */
export interface ListSettings {
  type: ListType;
  typedId: string;
  label: string;
  /** Null prices by the day of the calculation. */
  targetDate: string | null;
  configuration: ListConfiguration;
  /** The list that this one revises or simulates. */
  baseTypedId: string | null;
  keepsManualOverrides: boolean;
  simulationSet: string | null;
  columns: readonly Column[];
}

export interface List extends ListSettings, ListRef {
  items: Table;
  itemCount: number;
  abortsOnError: boolean;
  writesOnlyChangedItems: boolean;
  /** Why it cannot be changed, or null if it can. */
  lock: string | null;
  changeCount: number;
  /** The whole calculation that it is owed, or null. */
  owedRound: number | null;
}

function lockOf(row: {
  label: string;
  workflow_status: string | null;
  approval_state: string;
}): string | null {
  const { label, workflow_status: workflowStatus, approval_state: approvalState } = row;
  return lockOfList({ label, workflowStatus, approvalState });
}

export async function getList(context: Context, type: ListType, id: number): Promise<List> {
  const row = await context.db
    .selectFrom('lists')
    .selectAll()
    .where('partition_id', '=', context.user.partitionId)
    .where('type_code', '=', type.code)
    .where('id', '=', id)
    .executeTakeFirst();
  if (!row) throw missing(`${type.noun} with the id ${id}`);

  const columns = await readColumns(context, { type, id });
  return {
    type,
    id,
    typedId: `${id}.${type.code}`,
    label: row.label,
    targetDate: row.target_date,
    configuration: listConfigurationSchema.parse(row.configuration),
    baseTypedId: row.base_typed_id,
    keepsManualOverrides: row.keep_manual_overrides,
    simulationSet: row.simulation_set,
    columns,
    items: itemsOfList(context, type, id, columns),
    itemCount: row.item_count,
    abortsOnError: abortsOnError(row.error_mode),
    writesOnlyChangedItems: row.write_only_changed_items,
    lock: lockOf(row),
    changeCount: row.change_count,
    owedRound: row.asked_round > row.done_round ? row.asked_round : null,
  };
}

/** Each once, in the order in which they are named. */
export function getLists(
  context: Context,
  type: ListType,
  ids: readonly number[],
): Promise<List[]> {
  return Promise.all([...new Set(ids)].map((id) => getList(context, type, id)));
}

export function getListNamed(context: Context, typedId: string): Promise<List> {
  const named = parseTypedId(typedId);
  const type = findListType(named?.typeCode);
  if (named && type) return getList(context, type, named.id);
  throw invalid({ typedId: `${typedId} is not a price list, a price grid or a simulation.` });
}

/** The list as the wire shows it. */
export function getHeader(context: Context, { type, id }: ListRef): Promise<Row> {
  return getRow(context, headerTable(context, type), id);
}

export function refuseIfLocked({ lock }: Pick<List, 'lock'>): void {
  if (lock !== null) throw invalid({ workflowStatus: lock });
}

/**
 * Every write to a list or its items starts with this, in its transaction. It makes writers take
 * turns, and refuses a list that is submitted or approved. It answers with the number of earlier writes.
 */
export async function lockForChange({ db }: Context, { type, id }: ListRef): Promise<number> {
  const row = await db
    .updateTable('lists')
    .set({ change_count: sql`change_count + 1` })
    .where('id', '=', id)
    .returning(['label', 'workflow_status', 'approval_state', 'change_count'])
    .executeTakeFirst();
  if (!row) throw missing(`${type.noun} with the id ${id}`);
  refuseIfLocked({ lock: lockOf(row) });
  return row.change_count - 1;
}
