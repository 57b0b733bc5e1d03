import { Checkbox, ScrollArea, Stack, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { useState, type ClipboardEvent, type ReactElement } from 'react';
import { allOf, where, type Criteria, type Scalar } from '../../client/index.ts';
import { sameValue, toText } from '../../protocol/json.ts';
import { fetchValues } from '../../tables/row-commands.ts';
import type { Field, TableAddress } from '../../tables/table.ts';
import { formatValue } from '../format.ts';
import { Refused } from '../layout/states.tsx';
import { useClient } from '../session.ts';
import { fromEditText } from '../typed-value.ts';

/** The rows whose values a filter offers. */
export interface RowSource {
  address: TableAddress;
  scope?: Criteria;
}

interface ValueListProps {
  field: Field;
  rows: RowSource;
  chosen: readonly Scalar[];
  onChange: (chosen: Scalar[]) => void;
}

const VALUES_SHOWN = 100;
const PAUSE_MS = 200;

function unique(values: readonly Scalar[]): Scalar[] {
  return [...new Map(values.map((value) => [toText(value), value])).values()];
}

/** The values that a field has, to tick. A column pasted from a spreadsheet ticks its values. */
export function ValueList({ field, rows, chosen, onChange }: ValueListProps): ReactElement {
  const client = useClient();
  const [text, setText] = useState('');
  const [searched] = useDebouncedValue(text.trim(), PAUSE_MS);
  const query = useQuery({
    queryKey: ['values', rows, field.name, searched],
    queryFn({ signal }) {
      const data = allOf(
        rows.scope,
        searched ? where.text(field.name, 'iContains', searched) : null,
      );
      return fetchValues(client, rows.address, field.name, { data, endRow: VALUES_SHOWN }, signal);
    },
    placeholderData: keepPreviousData,
  });

  const found = query.data ?? [];
  const isAmong = (values: readonly Scalar[], value: Scalar): boolean =>
    values.some((other) => sameValue(other, value));
  const elsewhere = searched
    ? []
    : chosen.slice(0, VALUES_SHOWN).filter((value) => !isAmong(found, value));

  function tickPasted(event: ClipboardEvent): void {
    const lines = event.clipboardData
      .getData('text/plain')
      .trim()
      .split(/[\r\n\t]+/);
    if (lines.length < 2) return;
    event.preventDefault();
    const values = lines.flatMap((line) => fromEditText(line, field).value ?? []);
    onChange(unique([...chosen, ...values]));
  }

  return (
    <Stack gap={6}>
      <TextInput
        aria-label={`Search the values of ${field.title}`}
        placeholder="Search, or paste a list"
        leftSection={<Search size={14} />}
        data-autofocus
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
        onPaste={tickPasted}
      />
      <ScrollArea h={180} type="auto" aria-busy={query.isFetching}>
        {[...elsewhere, ...found].map((value) => (
          <Checkbox
            key={toText(value)}
            size="xs"
            p={4}
            styles={{ label: { fontSize: 13 } }}
            label={formatValue(value, { ...field, isEntered: true }) || '(Empty)'}
            checked={isAmong(chosen, value)}
            onChange={({ currentTarget: { checked } }) =>
              onChange(
                checked ? [...chosen, value] : chosen.filter((other) => !sameValue(other, value)),
              )
            }
          />
        ))}
        <Text size="xs" c="dimmed" p={4}>
          {query.isPending && 'Loading'}
          {query.isSuccess && found.length === 0 && 'No value matches.'}
          {found.length === VALUES_SHOWN && 'There are more. Search to find them.'}
        </Text>
        <Refused error={query.error} />
      </ScrollArea>
    </Stack>
  );
}
