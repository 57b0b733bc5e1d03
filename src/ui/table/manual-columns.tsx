/** How a linked field set shows in a list's grid. */
import type { ReactElement } from 'react';
import type { FieldSet, FieldSetConfiguration, Row } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import type { Field, Table } from '../../tables/table.ts';
import { formatList } from '../format.ts';
import { columnsOf, type GridColumn } from '../grid/columns.ts';
import { filterIn } from '../inputs/group-values.ts';
import { NameWithNotes } from '../lists/item-notes.tsx';

const PROBLEM: Field = {
  name: 'calculationMessage',
  title: 'Problem',
  type: 'text',
  isCalculated: true,
};

function isWrittenBy({ mappings }: FieldSetConfiguration, { name }: Field): boolean {
  return mappings.some(({ toEntry }) => toEntry === name);
}

export function calculatedTitles(table: Table, { configuration }: FieldSet): string {
  const fields = table.fields.filter((field) => isWrittenBy(configuration, field));
  return formatList(fields.map(({ title }) => title)) || 'no column';
}

/** What a field set writes on every item cannot be typed, since it would soon be replaced. */
export function withFieldSet(
  table: Table,
  configuration: FieldSetConfiguration | undefined,
): Table {
  if (!configuration) return table;
  const isCalculated = filterIn(configuration.filterCriteria).criteria.length === 0;
  const fields = table.fields.map((field) =>
    isWrittenBy(configuration, field) ? { ...field, isCalculated, isSpare: false } : field,
  );
  return { ...table, fields: [...fields, PROBLEM] };
}

/** The problem's own column may be scrolled out of sight. */
function renderName(row: Row): ReactElement {
  const notes = row[PROBLEM.name] ? [{ message: toText(row[PROBLEM.name]), isSevere: true }] : [];
  return (
    <span>
      <NameWithNotes name={toText(row.label)} notes={notes} />
    </span>
  );
}

const LOOKS: Record<string, Partial<GridColumn>> = {
  label: { render: renderName, width: 220, grows: true },
  unitOfMeasure: { width: 64 },
  currency: { width: 84 },
  resultPrice: { emphasised: true },
  [PROBLEM.name]: { width: 140, grows: true },
};

export function manualColumns(table: Table): GridColumn[] {
  // A new list has its own columns, so it need not show thirty unnamed ones.
  return columnsOf(table).map((column) => ({
    ...column,
    ...(column.isSpare && { hidden: true, searchable: false }),
    ...LOOKS[column.name],
  }));
}
