/** The table that a field set writes to, and the date that it calculates by. */
import { allOf, where } from '../../protocol/criteria.ts';
import { today } from '../../protocol/dates.ts';
import { quote } from '../../protocol/fields.ts';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { OBJECT_TYPES } from '../../protocol/object-types.ts';
import {
  FIELD_SET_TARGETS,
  targetTypeOf,
  type FieldSetSettings,
} from '../../protocol/shapes/field-set.ts';
import { manualListSchema, type ManualList } from '../../protocol/shapes/manual-list.ts';
import { idOf } from '../../protocol/typed-id.ts';
import { requirePermission } from '../accounts/access.ts';
import type { Context } from '../context.ts';
import { getManualList, manualItemTable, manualListTable } from '../manual-lists/tables.ts';
import { validOn } from '../manual-lists/validity.ts';
import { extensionTable, masterTable, withExtensionsFor } from '../master-data/tables.ts';
import { invalid } from '../refusal.ts';
import { filterOf } from '../tables/fetch.ts';
import { findRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';

export interface Target {
  table: Table;
  targetDate: string;
  /** Of a manual list. */
  listId?: number;
}

export function badSetup(message: string): Error {
  return invalid({ configuration: message });
}

/** Of the list's versions, the one that is valid on the date, or else the latest. */
async function listNamed(context: Context, name: string | null, date: string): Promise<ManualList> {
  if (!name) throw badSetup('The field set names no manual list.');
  const named = where.equals('uniqueName', name);
  for (const criteria of [allOf(named, validOn(date)), named]) {
    const query = { criteria, sortBy: ['-validAfter'], limit: 1 };
    const [row] = await findRows(context, manualListTable(context), query);
    if (row) return manualListSchema.parse(row);
  }
  throw badSetup(`There is no manual list ${quote(name)}.`);
}

async function manualTarget(
  context: Context,
  { configuration, targetDate }: FieldSetSettings,
  chosenId?: number,
): Promise<Target> {
  const list = await (chosenId === undefined
    ? listNamed(context, configuration.manualListName, targetDate ?? today())
    : getManualList(context, chosenId));
  // Next year's list is calculated with next year's costs.
  const firstDay =
    list.validAfter !== null && list.validAfter > today() ? list.validAfter : today();
  const listId = idOf(list);
  const table = await manualItemTable(context, listId);
  return { table, listId, targetDate: targetDate ?? firstDay };
}

/** Refuses a caller who may not change it. `listId` takes the place of the list that is named. */
export async function targetOf(
  context: Context,
  settings: FieldSetSettings,
  listId?: number,
): Promise<Target> {
  const { sourceTypeCode, extensionName, filterCriteria } = settings.configuration;
  const type = targetTypeOf(settings.configuration);
  if (!type) {
    const choices = FIELD_SET_TARGETS.join(', ');
    throw badSetup(`sourceTypeCode is one of ${choices}, and not ${quote(sourceTypeCode)}.`);
  }
  requirePermission(context.user, OBJECT_TYPES[type].edit ?? 'settings.edit');
  if (type === 'MPLI') return manualTarget(context, settings, listId);

  const targetDate = settings.targetDate ?? today();
  const master = type === 'P' || type === 'PX' ? PRODUCTS : CUSTOMERS;
  if (type === master.typeCode) {
    const own = await masterTable(context, master);
    const table = await withExtensionsFor(context, master, own, filterOf(filterCriteria));
    return { table, targetDate };
  }
  if (!extensionName) throw badSetup('The field set names no extension.');
  return { table: await extensionTable(context, master, extensionName), targetDate };
}
