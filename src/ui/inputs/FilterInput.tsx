import { useQuery } from '@tanstack/react-query';
import { ListFilter } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { CriteriaGroup } from '../../client/index.ts';
import { CUSTOMERS, PRODUCTS } from '../../protocol/master-types.ts';
import { describe } from '../filters/conditions.ts';
import { FilterBuilder } from '../filters/FilterBuilder.tsx';
import { useClient } from '../session.ts';
import { masterTablesQuery } from '../table/queries.ts';
import { DialogField } from './DialogField.tsx';
import { filterIn, filterOfGroup, groupOfFilter } from './group-values.ts';
import type { InputProps } from './input-props.ts';

/** A filter on products or customers. A group of either is the same, stored in another shape. */
export function FilterInput({ input, value, onChange }: InputProps): ReactElement {
  const isForCustomers = input.type === 'CUSTOMERGROUP' || input.parameterConfig.typeCode === 'C';
  const master = isForCustomers ? CUSTOMERS : PRODUCTS;
  const isGroup = input.type !== 'FILTERBUILDER';
  const [isOpen, setIsOpen] = useState(false);
  const tables = useQuery(masterTablesQuery(useClient(), master));
  const table = tables.data?.main;
  const fields = table?.fields.filter(({ isSpare }) => !isSpare) ?? [];
  const filter = isGroup ? filterOfGroup(master, value) : filterIn(value);

  function apply(next: CriteriaGroup): void {
    if (isGroup) onChange(groupOfFilter(master, next, fields));
    else onChange(next.criteria.length > 0 ? next : null);
  }

  return (
    <>
      <DialogField
        input={input}
        icon={ListFilter}
        summary={describe(filter, fields)}
        placeholder={`All ${master.noun}s`}
        error={tables.error?.message}
        onOpen={() => setIsOpen(true)}
        onClear={() => onChange(null)}
      />
      {isOpen && table && (
        <FilterBuilder
          filter={filter}
          fields={fields}
          table={table}
          scope={filterIn(input.filter)}
          onApply={apply}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}
