import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo, type ReactElement } from 'react';
import { toDecimal, type Collection, type Criteria, type Json } from '../../client/index.ts';
import { descriptionSchema, type Measure } from '../../protocol/analytics/chart/description.ts';
import { fieldNamed } from '../../protocol/analytics/chart/fields.ts';
import { needOf } from '../../protocol/analytics/chart/kinds.ts';
import { baseOf, titleOfMeasure, unitOf } from '../../protocol/analytics/chart/measures.ts';
import { formatTypeOf, roundFigure } from '../../protocol/analytics/chart/units.ts';
import { resultSchema } from '../../protocol/shapes/results.ts';
import { collectionTable, referenceOf } from '../../tables/collections.ts';
import type { Table } from '../../tables/table.ts';
import { formatValue } from '../format.ts';
import { columnsOf, type GridColumn } from '../grid/columns.ts';
import type { GridView } from '../grid/grid-state.ts';
import { useGrid } from '../grid/use-grid.ts';
import { Figures } from '../results/Figures.tsx';
import { useClient } from '../session.ts';
import { TableView } from '../table/TableView.tsx';
import { chartQuery } from './queries.ts';

interface CollectionRowsProps {
  collection: Collection;
  currency: string | null;
  /** Shown above the rows, for all that match. It must keep its identity between renders. */
  measures: readonly Measure[];
  view: GridView;
  onViewChange: (change: GridView) => void;
}

/** A converted amount has many places. Copies, sums and exports keep them all. */
function amountText(value: Json | undefined, currency: string | null): string {
  const amount = toDecimal(value);
  return formatValue(amount && roundFigure(amount, 'amount', currency), {
    formatType: 'MONEY',
    currency,
  });
}

/** The keys come first, then what the figures are made of. The periods of dates start hidden. */
function arranged(
  table: Table,
  { fields }: Collection,
  measures: readonly Measure[],
  currency: string | null,
): GridColumn[] {
  const measured = measures.flatMap((measure) => {
    const field = fieldNamed(fields, measure.field);
    const inside = field?.aggregation ? field.expression?.split(/\W+/) : null;
    return [measure.field, baseOf(measure, fields), ...(inside ?? [])];
  });
  const columns = columnsOf(table).map((column): GridColumn => {
    const field = fieldNamed(fields, column.name);
    return {
      ...column,
      currencyOf: () => currency,
      render: field?.type === 'MONEY' ? (row) => amountText(row[column.name], currency) : undefined,
      hidden: field?.system,
      searchable: field?.system ? false : undefined,
      emphasised: measured.includes(column.name),
    };
  });
  const rankOf = ({ name, emphasised }: GridColumn): number => {
    if (table.businessKey.includes(name)) return 0;
    return emphasised ? 1 : 2;
  };
  return columns.toSorted((left, right) => rankOf(left) - rankOf(right));
}

function Totals(
  props: Pick<CollectionRowsProps, 'collection' | 'currency' | 'measures'> & { filter: Criteria },
): ReactElement {
  const { collection, currency, measures, filter } = props;
  const { fields } = collection;
  const description = descriptionSchema.parse({
    datamart: referenceOf(collection),
    kind: 'table',
    measures,
    filter,
    currency,
  });
  const query = useQuery({
    ...chartQuery(useClient(), description, collection),
    enabled: needOf(description, fields) === null,
    placeholderData: keepPreviousData,
  });
  const results = measures.map((measure, index) => {
    const unit = unitOf(measure, fields);
    const value = query.data?.rows[0]?.figures[index];
    return resultSchema.parse({
      resultName: String(index),
      resultLabel: titleOfMeasure(measure, fields),
      result: value && roundFigure(value, unit, currency),
      formatType: formatTypeOf(unit, currency),
    });
  });
  return (
    <div aria-busy={query.isFetching}>
      <Figures results={results} variant="strip" />
    </div>
  );
}

/** The rows of a datamart as a query sees them, so that they add up to a chart's figures. */
export function CollectionRows(props: CollectionRowsProps): ReactElement {
  const { collection, measures, view, onViewChange } = props;
  const currency = props.currency ?? collection.defaultCurrency;
  const table = useMemo(() => collectionTable(collection, { currency }), [collection, currency]);
  const columns = useMemo(
    () => arranged(table, collection, measures, currency),
    [table, collection, measures, currency],
  );
  const layoutName = `${referenceOf(collection)}/converted`;
  const grid = useGrid({ table, columns, view, onViewChange, layoutName, canEdit: false });
  return (
    <>
      {measures.length > 0 && (
        <Totals {...{ collection, currency, measures }} filter={grid.criteria} />
      )}
      <TableView grid={grid} />
    </>
  );
}
