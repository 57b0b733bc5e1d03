import { Checkbox, Group, Input } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Collection } from '../../../client/index.ts';
import { titleOfField } from '../../../protocol/analytics/collections.ts';
import { loadableFields } from '../../../protocol/analytics/data-loads.ts';
import { formatList } from '../../../ui/format.ts';
import type { Output } from './outputs.ts';

interface OutputChoiceProps {
  target: Collection;
  outputs: Output[];
  onChange: (outputs: Output[]) => void;
}

export function OutputChoice({ target, outputs, onChange }: OutputChoiceProps): ReactElement {
  const names = formatList(loadableFields(target).map(({ name }) => name));
  const description =
    outputs.length > 0
      ? 'Each takes the value of the element of its name.'
      : `No visible element is named like one of the fields ${names}. The logic has to add its rows itself.`;
  const toggled = (output: Output): Output[] =>
    outputs.map((each) => (each === output ? { ...each, selected: !each.selected } : each));
  return (
    <Input.Wrapper label="Fields to write" labelElement="div" description={description}>
      <Group gap="8px 16px" mt={6}>
        {outputs.map((output) => (
          <Checkbox
            key={output.elementName}
            label={titleOfField(output.field)}
            checked={output.selected}
            onChange={() => onChange(toggled(output))}
          />
        ))}
      </Group>
    </Input.Wrapper>
  );
}
