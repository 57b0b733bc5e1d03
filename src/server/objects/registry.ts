/** Finds the table behind a type code, for the commands that work on any type. */
import { allOf, type Criteria } from '../../protocol/criteria.ts';
import {
  COMPETITION,
  CROSS_REFERENCES,
  CUSTOMER_DESCRIPTIONS,
  PRODUCT_DESCRIPTIONS,
  type DetailType,
} from '../../protocol/detail-types.ts';
import { toText, type JsonObject } from '../../protocol/json.ts';
import { PRICE_GRIDS, PRICE_LISTS, SIMULATIONS, type ListType } from '../../protocol/list-types.ts';
import type { LookupRowType } from '../../protocol/lookup-layouts.ts';
import { CUSTOMERS, PRODUCTS, type MasterType } from '../../protocol/master-types.ts';
import type { ObjectType } from '../../protocol/object-types.ts';
import { dataLoadTable } from '../analytics/data-loads/table.ts';
import { collectionListTable } from '../analytics/describe.ts';
import { assignmentTable } from '../assignments/table.ts';
import { billLineTable, billTable } from '../bills/tables.ts';
import { requestTable, requestTypeTable } from '../change-requests/tables.ts';
import type { Context } from '../context.ts';
import { dashboardTable } from '../dashboards/table.ts';
import { lineTable } from '../documents/tables.ts';
import { fieldSetTable } from '../field-sets/table.ts';
import { jobTable } from '../jobs/table.ts';
import { columnTable } from '../lists/columns.ts';
import { headerTable } from '../lists/header-tables.ts';
import { itemTable } from '../lists/item-tables.ts';
import { logicTable } from '../logics/table.ts';
import { lookupColumnTable } from '../lookup-tables/column-meta.ts';
import { lookupRowsOfType } from '../lookup-tables/row-tables.ts';
import { lookupTableTable } from '../lookup-tables/tables.ts';
import { manualColumnTable, manualItemTable, manualListTable } from '../manual-lists/tables.ts';
import { extensionMetaTable, masterMetaTable } from '../master-data/attribute-meta.ts';
import { masterTableWithDependents } from '../master-data/dependents.ts';
import { detailTable } from '../master-data/detail-tables.ts';
import { extensionTable, withExtensionsFor } from '../master-data/tables.ts';
import { deliveryTable } from '../outbox/log.ts';
import { priceRecordTable, QUOTES, quoteTable } from '../quotes/table.ts';
import { quoteTypeTable } from '../quotes/types.ts';
import { invalid } from '../refusal.ts';
import { idFrom, typedIdIn, type RowRequest } from '../tables/keys.ts';
import { getRow, selectRows } from '../tables/read.ts';
import type { Table } from '../tables/table.ts';

export interface ObjectKind {
  /** For a type that is many tables, each with its own attributes: the field that says which. */
  splitBy?: string;
  /** With no `part`, a table over all of them. */
  table: (context: Context, part?: string) => Table | Promise<Table>;
  /** Adds the related tables that a filter names. */
  relate?: (context: Context, table: Table, criteria: Criteria) => Promise<Table>;
}

function masters(master: MasterType): ObjectKind {
  return {
    table: (context) => masterTableWithDependents(context, master),
    relate: (context, table, criteria) => withExtensionsFor(context, master, table, criteria),
  };
}

function details(type: DetailType): ObjectKind {
  return { table: (context) => detailTable(context, type) };
}

function lookupRows(type: LookupRowType): ObjectKind {
  return { splitBy: 'lookupTable', table: (context, id) => lookupRowsOfType(context, type, id) };
}

function extensions(master: MasterType): ObjectKind {
  return { splitBy: 'name', table: (context, name) => extensionTable(context, master, name) };
}

function lists(type: ListType): ObjectKind {
  return { table: (context) => headerTable(context, type) };
}

function listItems(type: ListType): ObjectKind {
  return { splitBy: type.idField, table: (context, id) => itemTable(context, type, id) };
}

function listColumns(type: ListType): ObjectKind {
  return { table: (context) => columnTable(context, type) };
}

export const OBJECT_KINDS: Record<ObjectType, ObjectKind> = {
  P: masters(PRODUCTS),
  PX: extensions(PRODUCTS),
  PAM: { table: (context) => masterMetaTable(context, PRODUCTS) },
  PXAM: { table: (context) => extensionMetaTable(context, PRODUCTS) },
  PCOMP: details(COMPETITION),
  PXREF: details(CROSS_REFERENCES),
  PDESC: details(PRODUCT_DESCRIPTIONS),
  PBOM: { table: billTable },
  PBOME: { table: billLineTable },
  C: masters(CUSTOMERS),
  CX: extensions(CUSTOMERS),
  CAM: { table: (context) => masterMetaTable(context, CUSTOMERS) },
  CXAM: { table: (context) => extensionMetaTable(context, CUSTOMERS) },
  CDESC: details(CUSTOMER_DESCRIPTIONS),
  CA: { table: assignmentTable },
  LT: { table: lookupTableTable },
  LTV: lookupRows('LTV'),
  MLTV: lookupRows('MLTV'),
  MLTV2: lookupRows('MLTV2'),
  MLTV3: lookupRows('MLTV3'),
  MLTV4: lookupRows('MLTV4'),
  MLTV5: lookupRows('MLTV5'),
  MLTV6: lookupRows('MLTV6'),
  JLTV: lookupRows('JLTV'),
  JLTV2: lookupRows('JLTV2'),
  MLTVM: { table: (context) => lookupColumnTable(context, 'MLTVM') },
  JLTVM: { table: (context) => lookupColumnTable(context, 'JLTVM') },
  F: { table: (context) => logicTable(context, 'F') },
  WF: { table: (context) => logicTable(context, 'WF') },
  PG: lists(PRICE_GRIDS),
  PGI: listItems(PRICE_GRIDS),
  PGIM: listColumns(PRICE_GRIDS),
  PL: lists(PRICE_LISTS),
  PLI: listItems(PRICE_LISTS),
  PLIM: listColumns(PRICE_LISTS),
  SIM: lists(SIMULATIONS),
  SIMI: listItems(SIMULATIONS),
  SIMIM: listColumns(SIMULATIONS),
  MPL: { table: manualListTable },
  MPLI: { splitBy: 'pricelistId', table: manualItemTable },
  MPLAM: { table: manualColumnTable },
  DCR: { table: requestTable },
  DCRT: { table: requestTypeTable },
  CFS: { table: fieldSetTable },
  Q: { table: quoteTable },
  QLI: { table: (context) => lineTable(context, QUOTES) },
  QT: { table: quoteTypeTable },
  PR: { table: priceRecordTable },
  DLV: { table: deliveryTable },
  JST: { table: jobTable },
  DM: { table: (context) => collectionListTable(context, 'DM') },
  DMDS: { table: (context) => collectionListTable(context, 'DMDS') },
  DMDL: { table: dataLoadTable },
  DB: { table: dashboardTable },
};

/** The value that every match of `criteria` must have in a field, if there is one. */
function pinnedValue(criteria: Criteria, fieldName: string): string | undefined {
  if (!('criteria' in criteria)) {
    const isPin = criteria.operator === 'equals' && criteria.fieldName === fieldName;
    return isPin ? toText(criteria.value) : undefined;
  }
  if (criteria.operator !== 'and') return undefined;
  return criteria.criteria.map((part) => pinnedValue(part, fieldName)).find(Boolean);
}

export async function tableForFilter(
  context: Context,
  kind: ObjectKind,
  criteria: Criteria,
): Promise<Table> {
  const table = await kind.table(context, kind.splitBy && pinnedValue(criteria, kind.splitBy));
  return kind.relate ? kind.relate(context, table, criteria) : table;
}

export async function tableForData(
  context: Context,
  kind: ObjectKind,
  data: JsonObject,
): Promise<Table> {
  if (!kind.splitBy) return kind.table(context);
  const part = toText(data[kind.splitBy]);
  if (!part) throw invalid({ [kind.splitBy]: `"${kind.splitBy}" must say which table is meant.` });
  return kind.table(context, part);
}

export async function tableForRow(
  context: Context,
  kind: ObjectKind,
  request: RowRequest,
): Promise<Table> {
  const typedId = typedIdIn(request);
  if (!kind.splitBy || !typedId) return tableForData(context, kind, request.data);
  const all = await kind.table(context);
  return tableForData(context, kind, await getRow(context, all, idFrom(all, typedId)));
}

/** Every table of the type that a filter may reach into. */
export async function tablesForFilter(
  context: Context,
  kind: ObjectKind,
  criteria: Criteria = allOf(),
): Promise<Table[]> {
  const table = await tableForFilter(context, kind, criteria);
  if (!kind.splitBy || pinnedValue(criteria, kind.splitBy)) return [table];
  const parts = await selectRows(context, table, {
    criteria,
    fields: [kind.splitBy],
    distinct: true,
  });
  return Promise.all(parts.map((part) => tableForData(context, kind, part)));
}
