import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { collectionTable } from '../../tables/collections.ts';
import { collectionQuery } from '../analytics/queries.ts';
import { useClient } from '../session.ts';
import { FilterField } from './FilterField.tsx';
import { filterIn } from './group-values.ts';
import type { InputProps } from './input-props.ts';

/** A filter on the rows of a datamart or a data source. The logic may limit its fields. */
export function DatamartFilterInput({ input, value, onChange }: InputProps): ReactElement {
  const { source, columns } = input.parameterConfig;
  const collection = useQuery(collectionQuery(useClient(), source ?? ''));
  const table = collection.data ? collectionTable(collection.data) : undefined;
  const fields = table?.fields.filter(({ name }) => columns.length === 0 || columns.includes(name));

  return (
    <FilterField
      input={input}
      table={table}
      fields={fields ?? []}
      filter={filterIn(value)}
      placeholder="All rows"
      error={collection.error?.message}
      onChange={onChange}
    />
  );
}
