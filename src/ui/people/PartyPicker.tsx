import { MultiSelect, TagsInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { commands } from '../../client/index.ts';
import { groupedBy } from '../grouped-by.ts';
import { useSearch } from '../inputs/use-search.tsx';
import { useClient } from '../session.ts';
import { useHasCommand } from '../use-has-command.ts';
import { findParties, type Party } from './find-people.ts';

interface PartyPickerProps {
  label: string;
  value: Party[];
  onChange: (parties: Party[]) => void;
}

function keyOf({ kind, name }: Party): string {
  return `${kind} ${name}`;
}

function SearchedParties({ label, value, onChange }: PartyPickerProps): ReactElement {
  const client = useClient();
  const [isOpen, setIsOpen] = useState(false);
  const { matches, boxProps } = useSearch({
    queryKey: ['users and groups'],
    search: (text, signal) => findParties(client, text, signal),
  });
  const known = new Map([...matches, ...value].map((party) => [keyOf(party), party]));
  const sections = groupedBy([...known.values()], ({ kind }) =>
    kind === 'user' ? 'People' : 'Groups',
  );

  return (
    <MultiSelect
      {...boxProps}
      label={label}
      placeholder="Search people and groups"
      searchable
      hidePickedOptions
      data={sections.map(([group, parties]) => ({
        group,
        items: parties.map((party) => ({ value: keyOf(party), label: party.label })),
      }))}
      filter={({ options }) => options}
      value={value.map(keyOf)}
      dropdownOpened={isOpen}
      onDropdownOpen={() => {
        setIsOpen(true);
        boxProps.onDropdownOpen?.();
      }}
      onDropdownClose={() => setIsOpen(false)}
      // Most steps name one, and the open list would cover the rest of the form.
      onOptionSubmit={() => setIsOpen(false)}
      onChange={(keys) => onChange(keys.flatMap((key) => known.get(key) ?? []))}
    />
  );
}

function TypedParties({ label, value, onChange }: PartyPickerProps): ReactElement[] {
  return (['user', 'group'] as const).map((kind) => (
    <TagsInput
      key={kind}
      label={`${label} by ${kind} name`}
      value={value.filter((party) => party.kind === kind).map(({ name }) => name)}
      onChange={(names) =>
        onChange([
          ...value.filter((party) => party.kind !== kind),
          ...names.map((name) => ({ kind, name, label: name })),
        ])
      }
    />
  ));
}

/** Any number of users and groups. Where the server cannot search them, their names are typed. */
export function PartyPicker(props: PartyPickerProps): ReactElement {
  const canSearch = useHasCommand(commands.session.findGroups) ?? true;
  return canSearch ? <SearchedParties {...props} /> : <TypedParties {...props} />;
}
