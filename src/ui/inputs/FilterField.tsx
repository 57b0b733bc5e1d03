import { ListFilter } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { CriteriaGroup, Input } from '../../client/index.ts';
import type { Field, Table } from '../../tables/table.ts';
import { describe } from '../filters/conditions.ts';
import { FilterBuilder } from '../filters/FilterBuilder.tsx';
import { DialogField } from './DialogField.tsx';
import { filterIn } from './group-values.ts';

interface FilterFieldProps {
  input: Input;
  /** Undefined while it loads. */
  table: Table | undefined;
  fields: readonly Field[];
  filter: CriteriaGroup;
  placeholder: string;
  error: string | undefined;
  /** Null for a filter with no condition. */
  onChange: (filter: CriteriaGroup | null) => void;
}

/** A filter in words, which opens the filter builder. */
export function FilterField(props: FilterFieldProps): ReactElement {
  const { input, table, fields, filter, placeholder, error, onChange } = props;
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <DialogField
        input={input}
        icon={ListFilter}
        summary={describe(filter, fields)}
        placeholder={placeholder}
        error={error}
        onOpen={() => setIsOpen(true)}
        onClear={() => onChange(null)}
      />
      {isOpen && table && (
        <FilterBuilder
          filter={filter}
          fields={fields}
          table={table}
          scope={filterIn(input.filter)}
          onApply={(next) => onChange(next.criteria.length > 0 ? next : null)}
          onClose={() => setIsOpen(false)}
        />
      )}
    </>
  );
}
