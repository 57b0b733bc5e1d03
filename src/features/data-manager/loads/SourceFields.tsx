import { Select, SimpleGrid } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactElement } from 'react';
import type { CollectionCode } from '../../../protocol/analytics/collections.ts';
import type { LoadSettings } from '../../../protocol/shapes/data-load.ts';
import { inputSchema } from '../../../protocol/shapes/inputs.ts';
import {
  codeOf,
  collectionTable,
  referenceOf,
  titleOfCollection,
} from '../../../tables/collections.ts';
import { formatCount } from '../../../ui/format.ts';
import { FilterField } from '../../../ui/inputs/FilterField.tsx';
import { filterIn } from '../../../ui/inputs/group-values.ts';
import { useClient } from '../../../ui/session.ts';
import { rowCountQuery } from './queries.ts';
import { useCollections } from './use-collections.ts';

const FILTER = inputSchema.parse({ name: 'Filter', type: 'DMFILTERBUILDER' });

interface SourceFieldsProps {
  settings: LoadSettings;
  onChange: (changes: Partial<LoadSettings>) => void;
}

/** Which rows the logic goes through. */
export function SourceFields({ settings, onChange }: SourceFieldsProps): ReactElement {
  const { targetName, sourceName, dtoFilter, calculationConfig } = settings;
  const { all, source } = useCollections(settings);
  const count = useQuery(rowCountQuery(useClient(), settings));
  const table = source && collectionTable(source);
  const optionsOf = (code: CollectionCode): { value: string; label: string }[] =>
    all
      .filter((each) => codeOf(each) === code)
      .map((each) => ({ value: referenceOf(each), label: titleOfCollection(each) }));

  // Another table has other fields.
  function choose(reference: string | null): void {
    if (reference === null || reference === (sourceName ?? targetName)) return;
    onChange({
      sourceName: reference === targetName ? null : reference,
      dtoFilter: null,
      calculationConfig: {
        ...calculationConfig,
        targetDateField: null,
        skuField: null,
        mappingParams: [],
      },
    });
  }

  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
      <Select
        label="Rows from"
        description={
          count.data == null ? '\u00A0' : `${formatCount(count.data, 'row')} to go through`
        }
        inputWrapperOrder={['label', 'input', 'description']}
        data={[
          { group: 'Datamarts', items: optionsOf('DM') },
          { group: 'Data sources', items: optionsOf('DMDS') },
        ]}
        value={sourceName ?? targetName}
        onChange={choose}
      />
      <FilterField
        input={FILTER}
        table={table}
        fields={table?.fields ?? []}
        filter={filterIn(dtoFilter)}
        placeholder="All rows"
        error={count.error?.message}
        onChange={(filter) => onChange({ dtoFilter: filter })}
      />
    </SimpleGrid>
  );
}
