import { Button } from '@mantine/core';
import { ListFilter } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { allOf, type Collection, type CriteriaGroup } from '../../client/index.ts';
import { conditionsOf } from '../../protocol/criteria.ts';
import { collectionTable } from '../../tables/collections.ts';
import { dimensionsIn } from '../../ui/analytics/dimensions.ts';
import type { Exploration } from '../../ui/analytics/exploration.ts';
import { FilterBuilder } from '../../ui/filters/FilterBuilder.tsx';
import { FilterChips } from '../../ui/filters/FilterChips.tsx';

interface RowFilterProps {
  collection: Collection;
  exploration: Exploration;
  onChange: (filter: CriteriaGroup) => void;
}

/** The user's own filter. It offers the values that are left after drilling. */
export function RowFilter({ collection, exploration, onChange }: RowFilterProps): ReactElement {
  const [isBuilding, setIsBuilding] = useState(false);
  const table = collectionTable(collection);
  const filter = allOf(...conditionsOf(exploration.description.filter));
  const dimensions = dimensionsIn(collection.fields).map(({ name }) => name);
  const fields = [
    ...dimensions.flatMap((name) => table.fields.filter((field) => field.name === name)),
    ...table.fields.filter(({ name }) => !dimensions.includes(name)),
  ];
  return (
    <>
      <Button
        variant="default"
        leftSection={<ListFilter size={15} />}
        onClick={() => setIsBuilding(true)}
      >
        Filter
      </Button>
      <FilterChips {...{ filter, fields, onChange }} onEdit={() => setIsBuilding(true)} />
      {isBuilding && (
        <FilterBuilder
          {...{ filter, fields, table }}
          scope={allOf(...exploration.trail.flatMap(({ conditions }) => conditions))}
          onApply={onChange}
          onClose={() => setIsBuilding(false)}
        />
      )}
    </>
  );
}
