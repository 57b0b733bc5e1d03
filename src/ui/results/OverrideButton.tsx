import { ActionIcon, Button, Group, Popover, Select, Stack } from '@mantine/core';
import { Pencil } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { type Json, type Result } from '../../client/index.ts';
import { convertValue } from '../../protocol/fields.ts';
import { formatResult } from '../../protocol/format.ts';
import { toText } from '../../protocol/json.ts';
import { ValueInput } from '../inputs/ValueInput.tsx';
import { typeOfResult } from './value-type.ts';

interface OverrideProps {
  result: Result;
  /** Null takes the override back. */
  onOverride: (value: Json) => void;
}

function OverrideForm({ result, onOverride }: OverrideProps): ReactElement {
  const [value, setValue] = useState(result.result);
  const field = { type: typeOfResult(result), formatType: result.formatType };
  const options = [...new Set(result.overrideValueOptions.map(toText))];
  const valueOf = (option: string | null): Json => convertValue(option, field.type).value ?? option;
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onOverride(value);
      }}
    >
      <Stack gap="xs">
        {options.length > 0 ? (
          <Select
            label="Manual value"
            comboboxProps={{ withinPortal: false }}
            data={options.map((option) => ({
              value: option,
              label: formatResult(valueOf(option), result),
            }))}
            value={toText(value)}
            onChange={(option) => setValue(valueOf(option))}
          />
        ) : (
          <ValueInput {...{ field, value }} label="Manual value" autoFocus onChange={setValue} />
        )}
        <Group justify="flex-end" gap="xs">
          {result.overridden && (
            <Button variant="default" onClick={() => onOverride(null)}>
              Use calculated
            </Button>
          )}
          <Button type="submit">Apply</Button>
        </Group>
      </Stack>
    </form>
  );
}

export function OverrideButton({ result, onOverride }: OverrideProps): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <Popover opened={isOpen} onDismiss={() => setIsOpen(false)} width={240} trapFocus returnFocus>
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={`Override ${result.resultLabel ?? result.resultName}`}
          onClick={() => setIsOpen(!isOpen)}
        >
          <Pencil size={14} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown p="sm">
        <OverrideForm
          result={result}
          onOverride={(value) => {
            setIsOpen(false);
            onOverride(value);
          }}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
