import { Button, Checkbox, Group, Stack, Text, TextInput } from '@mantine/core';
import { ListFilter } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { CriteriaGroup, FieldSetConfiguration, Json } from '../../client/index.ts';
import { toText } from '../../protocol/json.ts';
import { abortsOnError } from '../../protocol/shapes/list.ts';
import type { Table } from '../../tables/table.ts';
import { FilterBuilder } from '../../ui/filters/FilterBuilder.tsx';
import { FilterChips } from '../../ui/filters/FilterChips.tsx';
import { formatCount } from '../../ui/format.ts';
import { LogicInputs } from '../../ui/inputs/LogicInputs.tsx';
import { ValueInput } from '../../ui/inputs/ValueInput.tsx';
import { Refused } from '../../ui/layout/states.tsx';
import { LogicSelect } from '../../ui/lists/setup/choices.tsx';
import { filterFields, writableFields } from './fields.ts';
import { Mappings } from './Mappings.tsx';
import { TargetSelect } from './TargetSelect.tsx';
import type { DraftControl } from './use-draft.ts';
import type { Setup } from './use-setup.ts';
import type { Place } from './use-targets.ts';

interface RowFilterProps {
  table: Table;
  setup: Setup;
  onChange: (filter: CriteriaGroup) => void;
}

function RowFilter({ table, setup: { filter, count }, onChange }: RowFilterProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  const fields = filterFields(table);
  const rows = count == null ? '' : formatCount(count, table.noun);
  const isFiltered = filter.criteria.length > 0;
  return (
    <Stack gap={6}>
      <Group gap="sm">
        <Button
          variant="default"
          leftSection={<ListFilter size={15} />}
          onClick={() => setIsOpen(true)}
        >
          Filter
        </Button>
        <Text size="sm" component="output">
          {rows && (isFiltered ? `Matches ${rows}` : `No filter: ${rows}`)}
        </Text>
      </Group>
      <FilterChips {...{ filter, fields, onChange }} onEdit={() => setIsOpen(true)} />
      {isOpen && (
        <FilterBuilder
          {...{ filter, fields, table }}
          onApply={onChange}
          onClose={() => setIsOpen(false)}
        />
      )}
    </Stack>
  );
}

export function SetupFields({ draft, setup }: { draft: DraftControl; setup: Setup }): ReactElement {
  const { label, targetDate, errorMode, configuration } = draft.form;
  const { table } = setup;
  const configure = (change: Partial<FieldSetConfiguration>): void =>
    draft.change({ configuration: { ...configuration, ...change } });

  // The same field name means something else in another table.
  function chooseTarget(place: Place): void {
    const mappings = configuration.mappings.map((mapping) => ({ ...mapping, toEntry: '' }));
    configure({ ...place, mappings, filterCriteria: null });
  }

  function chooseLogic(formulaName: string | null): void {
    if (formulaName === configuration.formulaName) return;
    const mappings = configuration.mappings.map((mapping) => ({ ...mapping, fromEntry: '' }));
    configure({ formulaName, mappings, inputs: [] });
  }

  function setInput(name: string, value: Json): void {
    const others = configuration.inputs.filter((input) => input.name !== name);
    configure({ inputs: [...others, { name, value }] });
  }

  return (
    <>
      <TextInput
        label="Name"
        required
        value={label}
        onChange={({ currentTarget }) => draft.change({ label: currentTarget.value })}
      />
      <TargetSelect place={configuration} description={setup.note} onChange={chooseTarget} />
      {table && (
        <RowFilter
          {...{ table, setup }}
          onChange={(filter) =>
            configure({ filterCriteria: filter.criteria.length > 0 ? filter : null })
          }
        />
      )}
      <LogicSelect
        label="Logic"
        description="It runs for each row, which it reads as api.currentItem()."
        logics={setup.logics}
        value={configuration.formulaName}
        onChange={chooseLogic}
      />
      <LogicInputs inputs={setup.inputs} values={setup.values} onChange={setInput} />
      {table && configuration.formulaName && (
        <Mappings
          mappings={configuration.mappings}
          elements={setup.elements}
          fields={writableFields(table)}
          onChange={(mappings) => configure({ mappings })}
        />
      )}
      <ValueInput
        field={{ type: 'date' }}
        label="Target date"
        description="Leave it empty to calculate by the day of each run."
        value={targetDate}
        onChange={(date) => draft.change({ targetDate: toText(date) || null })}
      />
      <Checkbox
        label="Stop at the first row that fails"
        description="Otherwise it is reported and left as it is."
        checked={abortsOnError(errorMode)}
        onChange={({ currentTarget }) =>
          draft.change({ errorMode: currentTarget.checked ? 'ABORT' : 'CONTINUE' })
        }
      />
      <Refused error={setup.error} />
    </>
  );
}
