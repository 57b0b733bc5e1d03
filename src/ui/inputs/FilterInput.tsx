import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { useClient } from '../session.ts';
import { masterTablesQuery } from '../table/queries.ts';
import { FilterField } from './FilterField.tsx';
import { filterIn, filterOfGroup, groupOfFilter } from './group-values.ts';
import type { InputProps } from './input-props.ts';

/** A filter on products or customers. A group of either is the same, stored in another shape. */
export function FilterInput({ input, value, onChange }: InputProps): ReactElement {
  const isForCustomers = input.type === 'CUSTOMERGROUP' || input.parameterConfig.typeCode === 'C';
  const master = isForCustomers ? CUSTOMERS : PRODUCTS;
  const isGroup = input.type !== 'FILTERBUILDER';
  const tables = useQuery(masterTablesQuery(useClient(), master));
  const table = tables.data?.main;
  const fields = table?.fields.filter(({ isSpare }) => !isSpare) ?? [];

  return (
    <FilterField
      input={input}
      table={table}
      fields={fields}
      filter={isGroup ? filterOfGroup(master, value) : filterIn(value)}
      placeholder={`All ${master.noun}s`}
      error={tables.error?.message}
      onChange={(next) => onChange(next && isGroup ? groupOfFilter(master, next, fields) : next)}
    />
  );
}
