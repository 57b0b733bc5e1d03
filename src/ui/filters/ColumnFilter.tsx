import { Button, Group, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { allOf, type CriteriaGroup } from '../../client/index.ts';
import type { Field } from '../../tables/table.ts';
import { completed, conditionsOn, newCondition } from './conditions.ts';
import { Operands, OperatorSelect } from './Operands.tsx';
import type { RowSource } from './ValueList.tsx';

interface ColumnFilterProps {
  field: Field;
  rows: RowSource;
  filter: CriteriaGroup;
  onApply: (filter: CriteriaGroup) => void;
}

/** Edits the condition that the filter has on one column, and leaves the rest as it is. */
export function ColumnFilter({ field, rows, filter, onApply }: ColumnFilterProps): ReactElement {
  const existing = conditionsOn(filter, field.name);
  const [condition, setCondition] = useState(existing[0] ?? newCondition(field));
  const shared = { field, rows, condition, onChange: setCondition };

  function clear(): void {
    onApply(allOf(...filter.criteria.filter((part) => !existing.some((own) => own === part))));
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const others = filter.criteria.filter((part) => part !== existing[0]);
        onApply(completed(allOf(...others, condition)));
      }}
    >
      <Stack gap={6} p={4}>
        <OperatorSelect {...shared} />
        <Operands {...shared} />
        <Group gap={6} justify="flex-end">
          {existing.length > 0 && (
            <Button variant="default" onClick={clear}>
              Clear
            </Button>
          )}
          <Button type="submit">Apply</Button>
        </Group>
      </Stack>
    </form>
  );
}
