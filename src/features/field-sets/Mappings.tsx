import { Button, CloseButton, Group, Input, Select, Stack } from '@mantine/core';
import { ArrowRight, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { LogicElement } from '../../client/index.ts';
import type { Mapping } from '../../protocol/shapes/field-set.ts';
import type { Field } from '../../tables/table.ts';
import { elementOptions } from '../../ui/lists/setup/choices.tsx';

interface MappingsProps {
  mappings: readonly Mapping[];
  elements: readonly LogicElement[];
  fields: readonly Field[];
  onChange: (mappings: Mapping[]) => void;
}

const BLANK: Mapping = { fromEntry: '', toEntry: '' };

function namesake(element: LogicElement | undefined, fields: readonly Field[]): Field | undefined {
  const names = [element?.elementName, element?.elementLabel].flatMap(
    (name) => name?.toLowerCase() ?? [],
  );
  return fields.find(({ title, label }) =>
    [title, label].some((name) => name && names.includes(name.toLowerCase())),
  );
}

function MappingRow(props: MappingsProps & { index: number }): ReactElement {
  const { mappings, elements, fields, index, onChange } = props;
  const mapping = mappings[index] ?? BLANK;
  const { fromEntry, toEntry } = mapping;
  const replace = (change: Partial<Mapping>): void =>
    onChange(mappings.with(index, { ...mapping, ...change }));
  const free = fields.filter(
    ({ name }) => name === toEntry || mappings.every((other) => other.toEntry !== name),
  );
  const options = (isSpare: boolean): { value: string; label: string }[] =>
    free
      .filter((field) => Boolean(field.isSpare) === isSpare)
      .map(({ name, title }) => ({ value: name, label: title }));

  function chooseElement(name: string | null): void {
    const element = elements.find(({ elementName }) => elementName === name);
    replace({ fromEntry: name ?? '', toEntry: toEntry || (namesake(element, free)?.name ?? '') });
  }

  return (
    <Group gap={6} wrap="nowrap">
      <Select
        flex={1}
        aria-label={`Result ${index + 1}`}
        placeholder={fromEntry || 'Result'}
        data={elementOptions(elements)}
        value={fromEntry || null}
        onChange={chooseElement}
      />
      <ArrowRight size={15} aria-hidden style={{ flex: 'none' }} />
      <Select
        flex={1}
        searchable
        aria-label={`Field ${index + 1}`}
        placeholder="Field"
        data={[...options(false), { group: 'Not named yet', items: options(true) }]}
        value={toEntry || null}
        onChange={(name) => replace({ toEntry: name ?? '' })}
      />
      <CloseButton
        aria-label={`Remove result ${index + 1}`}
        disabled={mappings.length === 1 && !fromEntry && !toEntry}
        onClick={() => onChange(mappings.toSpliced(index, 1))}
      />
    </Group>
  );
}

/** Which result of the logic goes to which field. */
export function Mappings(props: MappingsProps): ReactElement {
  const mappings = props.mappings.length > 0 ? props.mappings : [BLANK];
  const unnamed = props.fields.filter(({ isSpare }) => isSpare).map(({ name }) => name);
  return (
    <Stack component="fieldset" gap={6} m={0} p={0} bd={0} miw={0}>
      <Input.Label component="legend" p={0} mb={4}>
        Results and their fields
      </Input.Label>
      {mappings.map((_, index) => (
        <MappingRow key={`${index}/${mappings.length}`} {...props} {...{ mappings, index }} />
      ))}
      {mappings.some(({ toEntry }) => unnamed.includes(toEntry)) && (
        <Input.Description>
          An attribute gets its name and its type under Attributes, on the screen of its table.
        </Input.Description>
      )}
      <Group>
        <Button
          variant="subtle"
          size="compact-sm"
          leftSection={<Plus size={14} />}
          onClick={() => props.onChange([...mappings, BLANK])}
        >
          Another result
        </Button>
      </Group>
    </Stack>
  );
}
