import { Button, CloseButton, Group, Text, TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { NoteIcon } from '../../AlertNotes.tsx';
import { formatCount } from '../../format.ts';
import { useDocument, useEditor } from '../context.ts';
import type { Leftover } from '../state/entries.ts';
import classes from '../document.module.css';

/** The others move up as these are dealt with. */
const SHOWN = 30;

function LeftoverRow({ leftover, index }: { leftover: Leftover; index: number }): ReactElement {
  const { store } = useEditor();
  const number = index + 1;

  function field(name: 'sku' | 'quantity', label: string, width: number): ReactElement {
    function change(text: string): void {
      const corrected = { ...leftover, [name]: text };
      store.change(
        (entries) => ({ ...entries, leftovers: entries.leftovers.with(index, corrected) }),
        `leftover ${index} ${name}`,
      );
    }
    return (
      <TextInput
        size="xs"
        w={width}
        flex="none"
        aria-label={`${label} ${number}`}
        value={leftover[name]}
        onChange={(event) => change(event.currentTarget.value)}
      />
    );
  }

  function remove(): void {
    store.change((entries) => ({ ...entries, leftovers: entries.leftovers.toSpliced(index, 1) }));
  }

  return (
    <Group component="li" gap={6} wrap="nowrap">
      {field('sku', 'SKU', 150)}
      {field('quantity', 'Quantity', 76)}
      <CloseButton aria-label={`Leave out ${leftover.sku || `row ${number}`}`} onClick={remove} />
      <Text size="xs">{leftover.problem}</Text>
    </Group>
  );
}

/** What could not be added stays here until it is corrected or given up. */
export function Leftovers({ onRetry }: { onRetry: () => void }): ReactElement | null {
  const { store } = useEditor();
  const leftovers = useDocument(({ entries }) => entries.leftovers);
  if (leftovers.length === 0) return null;

  return (
    <form
      className={classes.leftovers}
      aria-label="Not added"
      onSubmit={(event) => {
        event.preventDefault();
        onRetry();
      }}
    >
      <Group gap="xs">
        <NoteIcon isSevere={false} label="Warning" />
        <Text size="sm" fw={600} mr="auto" role="alert">
          {formatCount(leftovers.length, 'row')} could not be added
          {leftovers.length > SHOWN && `. These are the first ${SHOWN}`}
        </Text>
        <Button type="submit" size="xs" variant="default">
          Try again
        </Button>
        <Button
          size="xs"
          variant="default"
          onClick={() => store.change((entries) => ({ ...entries, leftovers: [] }))}
        >
          Leave out all
        </Button>
      </Group>
      <ul>
        {leftovers.slice(0, SHOWN).map((leftover, index) => (
          <LeftoverRow key={index} leftover={leftover} index={index} />
        ))}
      </ul>
    </form>
  );
}
