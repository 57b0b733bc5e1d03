/** How a request's changes show in the columns of its table. */
import type { ReactNode } from 'react';
import {
  idOf,
  type ChangeRequest,
  type Json,
  type JsonObject,
  type Row,
} from '../../client/index.ts';
import { isJsonObject } from '../../protocol/json.ts';
import { SANDBOX_ROW_TYPE, type Conflict } from '../../protocol/shapes/change-request.ts';
import type { Field, Table, TableAddress } from '../../tables/table.ts';
import { columnsOf, formatCell, type CellMark, type GridColumn } from '../../ui/grid/columns.ts';
import { StatusBadge, type Status } from '../../ui/StatusBadge.tsx';
import { manualColumns } from '../../ui/table/manual-columns.tsx';
import { titleOf } from '../../ui/versions/versions.ts';

const CHANGE_TYPES: ReadonlyMap<unknown, Status> = new Map([
  ['CHANGED', { label: 'Changed', tone: 'waiting' }],
  ['ADDED', { label: 'Added', tone: 'good' }],
  ['DELETED', { label: 'Deleted', tone: 'bad' }],
]);
const CONFLICT: Status = { label: 'Conflict', tone: 'bad' };

const CHANGE: Field = { name: 'changeType', title: 'Change', type: 'text', isCalculated: true };
const DIFFERENCE: Field = {
  name: 'storedValues',
  title: 'What changes',
  type: 'text',
  isCalculated: true,
};

export function sandboxAddress(request: { typedId: string }): TableAddress {
  return { typeCode: SANDBOX_ROW_TYPE, part: String(idOf(request)) };
}

export function sandboxTable(
  source: Table,
  request: Pick<ChangeRequest, 'typedId' | 'label' | 'uniqueName'>,
): Table {
  return {
    ...source,
    address: sandboxAddress(request),
    title: titleOf(request),
    fields: [...source.fields, CHANGE, DIFFERENCE],
    relatedFields: undefined,
  };
}

function storedValuesOf({ storedValues }: Row): JsonObject {
  return isJsonObject(storedValues) ? storedValues : {};
}

function shown(column: GridColumn, row: Row, value: Json | undefined): string {
  return formatCell(column, row, value) || 'empty';
}

function rowMarksOf({ changeType }: Row): CellMark[] {
  if (changeType === 'ADDED') return [{ kind: 'added', note: '' }];
  return changeType === 'DELETED' ? [{ kind: 'deleted', note: '' }] : [];
}

function marksOf(column: GridColumn, row: Row, conflict: Conflict | undefined): CellMark[] {
  const clash = conflict?.cells.find(({ fieldName }) => fieldName === column.name);
  if (clash && conflict?.cause === 'valueChanged') {
    return [
      {
        kind: 'alert',
        note: `Was ${shown(column, row, clash.before)}, but is now ${shown(column, row, clash.stored)} in the table.`,
      },
    ];
  }
  const before = storedValuesOf(row)[column.name];
  return before === undefined
    ? rowMarksOf(row)
    : [{ kind: 'changed', note: `Was ${shown(column, row, before)}.` }];
}

/** It also names changes in columns that are hidden. */
function describeDifference(columns: readonly GridColumn[], row: Row): string {
  return Object.entries(storedValuesOf(row))
    .map(([name, value]) => {
      const column = columns.find((each) => each.name === name) ?? {
        name,
        title: name,
        type: 'untyped',
      };
      return `${column.title}: ${shown(column, row, value)} → ${shown(column, row, row[name])}`;
    })
    .join(' · ');
}

function lockOf({ changeType }: Row): string | null {
  return changeType === 'DELETED'
    ? 'This request deletes the row. Revert that to change it.'
    : null;
}

export function sandboxColumns(
  source: Table,
  conflicts: readonly Conflict[],
  isChangesOnly: boolean,
): GridColumn[] {
  const conflictOf = new Map(conflicts.map((conflict) => [conflict.typedId, conflict]));
  const statusOf = (row: Row): Status | undefined =>
    conflictOf.has(row.typedId) ? CONFLICT : CHANGE_TYPES.get(row.changeType);
  const plain = source.address.typeCode === 'MPLI' ? manualColumns(source) : columnsOf(source);
  const own = plain.map((column): GridColumn => ({
    ...column,
    lockOf,
    isUsuallyOpen: true,
    marksOf: (row) => marksOf(column, row, conflictOf.get(row.typedId)),
  }));

  const change: GridColumn = {
    ...CHANGE,
    width: 92,
    pinned: true,
    searchable: false,
    textOf: (row) => statusOf(row)?.label ?? '',
    render(row): ReactNode {
      const status = statusOf(row);
      return status && <StatusBadge {...status} />;
    },
  };
  const difference: GridColumn = {
    ...DIFFERENCE,
    hidden: !isChangesOnly,
    marksOf: rowMarksOf,
    searchable: false,
    textOf: (row) => describeDifference(plain, row),
    // It draws on other cells, and only a column that renders itself is redrawn for that.
    render: (row) => describeDifference(plain, row),
  };
  const keys = own.filter(({ identifiesRow }) => identifiesRow);
  return [change, ...keys, difference, ...own.filter((column) => !keys.includes(column))];
}
