import { Tooltip } from '@mantine/core';
import type { ReactElement } from 'react';
import { listItemSchema, type ListItem, type Row } from '../../client/index.ts';
import { NoteIcon, notesOf, type Note } from '../AlertNotes.tsx';
import classes from './lists.module.css';

const OUT_OF_DATE: Note = { message: 'It has to be recalculated.', isSevere: false };

export function notesOfItem({ alerts, warnings, completeResultsAvailable }: ListItem): Note[] {
  const notes = [
    ...Object.values(alerts).flatMap(notesOf),
    ...notesOf({ warnings: Object.values(warnings).flat() }),
  ];
  return notes.length === 0 && !completeResultsAvailable ? [OUT_OF_DATE] : notes;
}

export function joinNotes(notes: Note[]): string {
  return notes.map((note) => note.message).join(' ');
}

export function NameWithNotes({
  name,
  notes,
}: {
  name: string | null;
  notes: Note[];
}): ReactElement {
  const messages = joinNotes(notes);
  return (
    <>
      {notes.length > 0 && (
        <Tooltip label={messages} multiline maw={320}>
          <span className={classes.mark}>
            <NoteIcon isSevere={notes.some((note) => note.isSevere)} label={messages} />
          </span>
        </Tooltip>
      )}
      {name}
    </>
  );
}

/** The product's name, with a mark if the item has alerts or warnings. */
export function ProductCell({ row }: { row: Row }): ReactElement {
  const item = listItemSchema.parse(row);
  return <NameWithNotes name={item.label} notes={notesOfItem(item)} />;
}
